import { LRUCache } from 'lru-cache';
import type { Size } from '../../image/image';
import type { Block, Value } from './block';
import { compileFormula, signatureOf, type CompiledFormula, type FieldValue, type Formula } from './formula';
import { OPERATIONS } from './operations';
import { formulaOf, type Fused, type Step } from './steps';

/** An edit leaves most steps as they were, so they outlive their task. */
const lasting = new LRUCache<string, CompiledFormula>({ max: 1024 });
const ofThisTask = new WeakMap<Step, { signature: string; compiled: CompiledFormula }>();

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

function compiledStep(block: Block, step: Step, inputs: Value[]): CompiledFormula {
  const signature = signatureOf(block, inputs);
  const last = ofThisTask.get(step);
  if (last?.signature === signature) return last.compiled;
  const key = `${step.key} ${signature}`;
  const compiled = lasting.get(key) ?? compileFormula(inputs, (fields) => trace(step, fields, block.size));
  if (!compiled.holdsImage) lasting.set(key, compiled);
  ofThisTask.set(step, { signature, compiled });
  return compiled;
}

export function runStep(block: Block, step: Step, inputs: Value[]): Value {
  if (formulaOf(step.operation)) return compiledStep(block, step, inputs).run(block, inputs);
  const operands = step.operands.map((place) => inputs[place as number]);
  return OPERATIONS[step.operation](block, operands, step.settings as never);
}
