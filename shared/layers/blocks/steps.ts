// A graph as the workers get it: a list of steps, each of which reads earlier ones.
import type { FloatImage } from '../../image/image';
import type { ByteTarget } from './bytes';
import type { Formula, FormulaOperation } from './formula';
import { OPERATIONS, type OperationName } from './operations';

export type BlockOutput = { image: FloatImage } | ByteTarget;

/** Where the first plane of a step holds this value, another step's has no effect. */
export interface StepGate {
  step: number;
  closedAt: number;
}

/** An operation on the values of a step's inputs, which are given by their place in `inputs`, or on further ones. */
export interface Fused {
  operation: OperationName;
  settings: unknown;
  operands: (number | Fused)[];
}

export interface Step extends Fused {
  /** Stands for the operations and their settings. */
  key: string;
  /** Indices of earlier steps. */
  inputs: number[];
  gates: StepGate[];
  /** The planes that anything reads. The default is all. */
  used?: number[];
  /** Where its value is written to. */
  targets: BlockOutput[];
}

/** Only operations that have one can be fused. */
export function formulaOf(operation: string): Formula<unknown> | undefined {
  return (OPERATIONS as Record<string, object> as Record<string, Partial<FormulaOperation<unknown>>>)[
    operation
  ]?.formula;
}
