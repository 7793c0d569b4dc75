import { gridRectangle } from '../../image/block-grid';
import type { Size } from '../../image/image';
import { defineTask } from '../../jobs/task';
import { blockEvaluator } from './evaluate-block';
import type { Step } from './steps';

interface BlockWork {
  steps: Step[];
  size: Size;
  /** The size of one block. */
  shape: Size;
  blocks: Uint32Array;
  /** One byte a texel, which is 0 where no target is read. */
  needed?: Uint8Array;
  /** How many of the blocks have been claimed, by any thread. */
  claimed: Int32Array;
  milliseconds: number;
}

/** Claims blocks until its time is up, so that a draft never waits long behind it, however heavy the stack. */
export const evaluateBlocksTask = defineTask('evaluate-blocks', (work: BlockWork) => {
  const { steps, size, shape, blocks, needed, claimed } = work;
  const deadline = performance.now() + work.milliseconds;
  const evaluate = blockEvaluator(steps, needed);
  do {
    const next = Atomics.add(claimed, 0, 1);
    if (next >= blocks.length) return;
    const { x, y, width, height } = gridRectangle(size, blocks[next], shape);
    evaluate({ x, y, width, height, count: width * height, size, gates: [] });
  } while (performance.now() < deadline);
});
