import { input, type Expression, type Field, type KernelCall } from '../generators/expression';
import type { Plane } from '../generators/plane';
import { filled } from './arithmetic';
import { newPlane, runKernel, type Block } from './block';
import { compileFields, kernelResults, runProgram, type Program } from './compile-fields';

/**
 * The results of a kernel that works only where they are needed: where the block's gates are open, and `where` is
 * not 0. `run` gets its inputs, and a way to make planes that are 0 at the texels that it leaves out.
 */
export function neededResults(
  { inputs, where = 1, results }: { inputs: Field[]; where?: Field; results: number },
  run: (block: Block, inputs: Plane[], newResult: () => Plane, used: boolean[]) => Plane[],
  traits?: Pick<KernelCall, 'holdsImage'>,
): Expression[] {
  const gates = typeof where === 'number' ? [] : [where];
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

/**
 * The fields that `describe` makes of the inputs, and of nothing else, which may be anything finite where `where` is 0.
 * A block in which it is 0 throughout takes no work at all.
 */
export function onlyWhere(
  where: Field,
  inputs: Field[],
  describe: (inputs: Field[]) => Field[],
  traits?: Pick<KernelCall, 'holdsImage'>,
): Field[] {
  if (typeof where === 'number') return describe(inputs);
  const inner = inputs.map(input);
  const outputs = describe(inner);
  let program: Program | undefined;
  const run: KernelCall<Block>['run'] = (block, planes, used) => {
    const plane = planes.pop() as Plane;
    if (runKernel(block, 'isAll', plane, 0)) return new Array<Plane>(used.length).fill(plane);
    program ??= compileFields(
      inner,
      outputs.map((output, index) => (used[index] ? output : inner[0])),
    );
    return runProgram(program, { ...block, gates: [...(block.gates ?? []), { plane, closedAt: 0 }] }, planes);
  };
  return kernelResults([...inputs, where], outputs.length, run, traits);
}
