// Operations that are written as fields. Each is traced once for its settings, and then runs as compiled loops.
import { input, type Expression, type Field } from '../generators/expression';
import type { Plane } from '../generators/plane';
import type { Block, Value } from './block';
import { compileFields } from './compile-fields';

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

export interface CompiledFormula {
  run(block: Block, inputs: Value[]): Value;
  holdsImage: boolean;
}

function partsOf<Part>({ planes, alpha }: { planes: Part[]; alpha?: Part }): Part[] {
  return alpha === undefined ? planes : [...planes, alpha];
}

/** What a compiled formula depends on besides its settings. */
export function signatureOf({ size }: Block, inputs: Value[]): string {
  let signature = `${size.width} ${size.height}`;
  for (const { planes, alpha } of inputs) signature += alpha ? `+${planes.length}` : ` ${planes.length}`;
  return signature;
}

/** For inputs of the same shapes as these. */
export function compileFormula(like: Value[], trace: (inputs: FieldValue[]) => FieldValue): CompiledFormula {
  const inputs = like.map(({ planes, alpha }) => ({ planes: planes.map(input), alpha: alpha && input() }));
  const output = trace(inputs);
  const { run, holdsImage } = compileFields(inputs.flatMap(partsOf<Expression>), partsOf(output));
  const hasAlpha = output.alpha !== undefined;
  return {
    holdsImage,
    run(block, values) {
      const given: Plane[] = [];
      for (const value of values) given.push(...partsOf(value));
      const planes = run(block, given);
      const alpha = hasAlpha ? planes.pop() : undefined;
      return { planes, alpha };
    },
  };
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
  const compiled = new WeakMap<object, { signature: string; run: CompiledFormula['run'] }>();
  function operation(block: Block, inputs: Value[], settings: Settings): Value {
    const [key, signature] = [Object(settings ?? formula) as object, signatureOf(block, inputs)];
    let last = compiled.get(key);
    if (last?.signature !== signature) {
      const { run } = compileFormula(inputs, (fields) => formula(fields, settings, block.size));
      compiled.set(key, (last = { signature, run }));
    }
    return last.run(block, inputs);
  }
  return Object.assign(operation, { formula });
}
