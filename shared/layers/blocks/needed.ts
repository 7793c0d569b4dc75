import type { Expression, Field, KernelCall } from '../generators/expression';
import type { Plane } from '../generators/plane';
import { filled } from './arithmetic';
import { newPlane, runKernel, type Block } from './block';
import { kernelResults } from './compile-fields';

/**
 * The results of a kernel that works only where they are needed: where the block's gates are open, and none of `where`
 * is 0. `run` gets its inputs, and a way to make planes that are 0 at the texels that it leaves out.
 */
export function neededResults(
  { inputs, where, results }: { inputs: Field[]; where: Field[]; results: number },
  run: (block: Block, inputs: Plane[], newResult: () => Plane, used: boolean[]) => Plane[],
  traits?: Pick<KernelCall, 'holdsImage'>,
): Expression[] {
  const gates = where.filter((field) => typeof field !== 'number');
  const count = inputs.length;
  return kernelResults(
    [...inputs, ...gates],
    results,
    (block, planes, used) => {
      let left = block.count;
      runKernel(block, 'needAll');
      for (const { plane, closedAt } of block.gates ?? [])
        left = runKernel(block, 'needWhere', plane, closedAt);
      for (const plane of planes.slice(count)) left = runKernel(block, 'needWhere', plane, 0);
      return run(block, planes, left < block.count ? () => filled(block, 0) : newPlane, used);
    },
    traits,
  );
}
