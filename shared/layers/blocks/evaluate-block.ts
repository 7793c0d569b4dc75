import type { Plane } from '../generators/plane';
import { filled } from './arithmetic';
import { freePlanes, newPlane, runKernel, type Block, type Gate, type Value } from './block';
import { writeBytes } from './bytes';
import { runStep } from './run-step';
import type { Step } from './steps';
import { writeBlock } from './stored';

function neededPlane(block: Block, needed: Uint8Array): Plane {
  const [plane, { buffer, byteOffset }] = [newPlane(), newPlane()];
  const bytes = new Uint8Array(buffer, byteOffset, block.count);
  for (let y = 0; y < block.height; y++) {
    const start = (block.y + y) * block.size.width + block.x;
    bytes.set(needed.subarray(start, start + block.width), y * block.width);
  }
  runKernel(block, 'widenBytes', plane, byteOffset);
  return plane;
}

function isClosed(block: Block, { plane, closedAt }: Gate): boolean {
  return runKernel(block, 'isAll', plane, closedAt) !== 0;
}

/** Zeros, in as many planes as `like` has. */
function blank(block: Block, like: Value): Value {
  const zero = filled(block, 0);
  return { planes: like.planes.map(() => zero), alpha: like.alpha && zero };
}

/** Gives a function that runs the steps on one block, and writes their targets. */
export function blockEvaluator(steps: Step[], needed?: Uint8Array): (block: Block) => void {
  const reads = steps.map(({ inputs, gates }) => [...inputs, ...gates.map(({ step }) => step)]);
  const lastUses = steps.map(() => 0);
  reads.forEach((earlier, index) => earlier.forEach((step) => (lastUses[step] = index)));
  /** Only for their shape. A step is not skipped before it has shown that. */
  const lastValues: Value[] = [];

  return (block) => {
    const values = new Map<number, Value>();
    freePlanes([]);
    const islands: Gate[] = needed ? [{ plane: neededPlane(block, needed), closedAt: 0 }] : [];
    if (islands.some((gate) => isClosed(block, gate))) return;
    values.set(-1, { planes: islands.map(({ plane }) => plane) });
    const valueOf = (step: number): Value => values.get(step) as Value;

    for (const [index, step] of steps.entries()) {
      freePlanes(values.values());
      const gates = step.gates.map(({ step, closedAt }) => ({ plane: valueOf(step).planes[0], closedAt }));
      const isHidden = lastValues[index] && gates.some((gate) => isClosed(block, gate));
      block.gates = islands.concat(gates);
      const value = isHidden
        ? blank(block, lastValues[index])
        : runStep(block, step, step.inputs.map(valueOf));
      lastValues[index] = value;
      for (const target of step.targets) {
        if ('encoding' in target) writeBytes(block, value, target);
        else writeBlock(block, value, target.image);
      }
      if (lastUses[index] > index) values.set(index, value);
      for (const earlier of reads[index]) if (lastUses[earlier] === index) values.delete(earlier);
    }
  };
}
