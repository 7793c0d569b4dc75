// Operations that are written as fields. Each is traced once for its settings, and then runs as compiled loops.
import { input, type Expression, type Field } from '../generators/expression';
import type { Plane } from '../generators/plane';
import type { Block, Value } from './block';
import { compileFields, runProgram, type Program } from './compile-fields';

/** A `Value` that is yet to be computed. */
export interface FieldValue {
  planes: Field[];
  alpha?: Field;
}

/** It may depend on nothing but its arguments, and the size of the texture. */
export type Formula<Settings> = (inputs: FieldValue[], settings: Settings, size: Block['size']) => FieldValue;

export interface FormulaOperation<Settings> {
  (block: Block, inputs: Value[], settings: Settings): Value;
  /** For the runner, which fuses neighboring operations. */
  formula: Formula<Settings>;
}

export interface CompiledFormula extends Program {
  /** Those of the inputs that it takes. */
  shapes: number[];
  hasAlpha: boolean;
}

function partsOf<Part>({ planes, alpha }: { planes: Part[]; alpha?: Part }): Part[] {
  return alpha === undefined ? planes : [...planes, alpha];
}

export function shapeOf({ planes, alpha }: Value): number {
  return 2 * planes.length + (alpha ? 1 : 0);
}

export function fits({ shapes }: CompiledFormula, inputs: Value[]): boolean {
  for (let i = 0; i < inputs.length; i++) if (shapes[i] !== shapeOf(inputs[i])) return false;
  return shapes.length === inputs.length;
}

/** For inputs of the same shapes as these. */
export function compileFormula(like: Value[], trace: (inputs: FieldValue[]) => FieldValue): CompiledFormula {
  const inputs = like.map(({ planes, alpha }) => ({ planes: planes.map(input), alpha: alpha && input() }));
  const output = trace(inputs);
  const program = compileFields(inputs.flatMap(partsOf<Expression>), partsOf(output));
  return { ...program, shapes: like.map(shapeOf), hasAlpha: output.alpha !== undefined };
}

export function runFormula(compiled: CompiledFormula, block: Block, inputs: Value[]): Value {
  const given: Plane[] = [];
  for (const { planes, alpha } of inputs) {
    for (const plane of planes) given.push(plane);
    if (alpha) given.push(alpha);
  }
  const planes = runProgram(compiled, block, given);
  return { planes, alpha: compiled.hasAlpha ? planes.pop() : undefined };
}

/**
 * Declares an operation of the graph by what it does to one texel.
 * @example const darken = defineOperation(([{ planes, alpha }], { gain }: { gain: number }) => ({
 *   planes: planes.map((plane) => mul(plane, gain)),
 *   alpha,
 * }));
 */
export function defineOperation<Settings = undefined>(
  formula: Formula<Settings>,
): FormulaOperation<Settings> {
  const latest = new WeakMap<object, { size: Block['size']; compiled: CompiledFormula }>();
  function operation(block: Block, inputs: Value[], settings: Settings): Value {
    const { size } = block;
    const key = Object(settings ?? formula) as object;
    let last = latest.get(key);
    if (last?.size !== size || !fits(last.compiled, inputs)) {
      last = { size, compiled: compileFormula(inputs, (fields) => formula(fields, settings, size)) };
      latest.set(key, last);
    }
    return runFormula(last.compiled, block, inputs);
  }
  return Object.assign(operation, { formula });
}
