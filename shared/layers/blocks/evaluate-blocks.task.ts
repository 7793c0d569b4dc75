import { gridRectangle } from '../../image/block-grid';
import type { FloatImage, Size } from '../../image/image';
import { defineTask } from '../../jobs/task';
import { freePlanes, type Block, type Value } from './block';
import { writeBytes, type ByteTarget } from './bytes';
import { OPERATIONS, type OperationName } from './operations';
import { writeBlock } from './stored';

export type BlockOutput = { image: FloatImage } | ByteTarget;

export interface BlockOperation {
  operation: OperationName;
  settings: unknown;
  /** Indices of earlier steps. */
  inputs: number[];
  /** Where its value is written to. */
  targets: BlockOutput[];
}

interface BlockWork {
  steps: BlockOperation[];
  size: Size;
  /** The size of one block. */
  shape: Size;
  blocks: Uint32Array;
  /** How many of the blocks have been claimed, by any thread. */
  claimed: Int32Array;
  milliseconds: number;
}

function evaluateBlock(block: Block, steps: BlockOperation[], lastUses: number[]): void {
  const values = new Map<number, Value>();
  for (const [index, { operation, settings, inputs, targets }] of steps.entries()) {
    freePlanes(values.values());
    const given = inputs.map((input) => values.get(input) as Value);
    const value = OPERATIONS[operation](block, given, settings as never);
    for (const target of targets) {
      if ('encoding' in target) writeBytes(block, value, target);
      else writeBlock(block, value, target.image);
    }
    if (lastUses[index] > index) values.set(index, value);
    for (const input of inputs) if (lastUses[input] === index) values.delete(input);
  }
}

/** Claims blocks until its time is up, so that a draft never waits long behind it, however heavy the stack. */
export const evaluateBlocksTask = defineTask('evaluate-blocks', (work: BlockWork) => {
  const { steps, size, shape, blocks, claimed } = work;
  const deadline = performance.now() + work.milliseconds;
  const lastUses = steps.map(() => 0);
  steps.forEach(({ inputs }, index) => inputs.forEach((input) => (lastUses[input] = index)));
  do {
    const next = Atomics.add(claimed, 0, 1);
    if (next >= blocks.length) return;
    const area = gridRectangle(size, blocks[next], shape);
    evaluateBlock({ ...area, index: blocks[next], count: area.width * area.height, size }, steps, lastUses);
  } while (performance.now() < deadline);
});
