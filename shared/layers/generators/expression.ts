// What a field is made of. Nothing here computes: `blocks/compile-fields.ts` turns expressions into SIMD loops.
import type { Plane } from './plane';

/** A value at every texel: one number for all, or an expression in 32-bit floats. */
export type Field = number | Expression;

/** WebAssembly's instructions on four lanes. Those on integers take and give the bits of the floats. */
export type Instruction =
  | `f32x4.${'add' | 'sub' | 'mul' | 'div' | 'pmin' | 'pmax' | 'abs' | 'sqrt' | 'floor' | 'lt' | 'eq'}`
  | `i32x4.${'add' | 'sub' | 'mul' | 'shl' | 'shr_s' | 'shr_u' | 'trunc_sat_f32x4_s'}`
  | `v128.${'and' | 'andnot' | 'xor' | 'bitselect'}`
  | 'f32x4.convert_i32x4_s';

/** The directions of the texture in which a field may change, as flags. */
export const VARIES = { never: 0, across: 1, down: 2, anywhere: 3 };

export interface Expression {
  /** An `input` is given from outside, a `result` comes from a kernel, and an `integer` is a constant. */
  kind: Instruction | 'input' | 'result' | 'integer';
  operands: Field[];
  varies: number;
  /** The value of an integer, or the distance of a shift. */
  immediate?: number;
  call?: KernelCall;
}

/** Work that is no arithmetic on one texel's values, such as noise or reading an image. */
export interface KernelCall<Place = never> {
  inputs: Field[];
  results: Expression[];
  /** Gives a plane for each result. Those that are not `used` may hold anything. */
  run(block: Place, inputs: Plane[], used: boolean[]): Plane[];
  /** `run` keeps an image alive, and so is not to be kept itself. */
  holdsImage?: boolean;
}

export function variesOf(field: Field): number {
  return typeof field === 'number' ? VARIES.never : field.varies;
}

export function input(): Expression {
  return { kind: 'input', operands: [], varies: VARIES.anywhere };
}

export function integer(value: number): Expression {
  return { kind: 'integer', operands: [], varies: VARIES.never, immediate: value | 0 };
}

export function apply(kind: Instruction, operands: Field[], immediate?: number): Expression {
  const varies = operands.reduce<number>((all, operand) => all | variesOf(operand), VARIES.never);
  return { kind, operands, varies, immediate };
}
