import { LRUCache } from 'lru-cache';
import type { Size } from '../../image/image';
import type { Block, Value } from './block';
import {
  compileFormula,
  fits,
  runFormula,
  shapeOf,
  type CompiledFormula,
  type FieldValue,
  type Formula,
} from './formula';
import { OPERATIONS } from './operations';
import { formulaOf, type Fused, type Step } from './steps';

/** An edit leaves most steps as they were, so they outlive their task. */
const lasting = new LRUCache<string, CompiledFormula>({ max: 1024 });

export type StepRunner = (block: Block, inputs: Value[]) => Value;

function trace(step: Step, inputs: FieldValue[], size: Size): FieldValue {
  const traced = new Map<Fused, FieldValue>();
  function valueOf(part: Fused | number): FieldValue {
    if (typeof part === 'number') return inputs[part];
    const formula = formulaOf(part.operation) as Formula<unknown>;
    const value = traced.get(part) ?? formula(part.operands.map(valueOf), part.settings, size);
    traced.set(part, value);
    return value;
  }
  const { planes, alpha } = valueOf(step);
  const { used } = step;
  return {
    planes: planes.map((plane, index) => (!used || used.includes(index) ? plane : planes[used[0] ?? 0])),
    alpha,
  };
}

function compile(step: Step, { size }: Block, inputs: Value[]): CompiledFormula {
  const key = JSON.stringify([step.key, size, inputs.map(shapeOf)]);
  const compiled = lasting.get(key) ?? compileFormula(inputs, (fields) => trace(step, fields, size));
  if (!compiled.holdsImage) lasting.set(key, compiled);
  return compiled;
}

/** For blocks of one texture. */
export function runnerOf(step: Step): StepRunner {
  if (!formulaOf(step.operation)) {
    return (block, inputs) => OPERATIONS[step.operation](block, inputs, step.settings as never);
  }
  let compiled: CompiledFormula | undefined;
  return (block, inputs) => {
    if (!compiled || !fits(compiled, inputs)) compiled = compile(step, block, inputs);
    return runFormula(compiled, block, inputs);
  };
}
