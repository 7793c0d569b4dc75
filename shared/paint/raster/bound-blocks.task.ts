import { defineTask } from '../../jobs/task';
import { DAB_MARGIN } from '../wrap';
import { BLOCK_SIDE, BOX_FLOATS, emptyBox, growBox } from './blocks';
import { BlockRuns, type TexelMap } from './runs';

const MAX_BOXES = 12;

function isNear(box: number[], x: number, y: number, z: number, gap: number): boolean {
  return (
    x > box[0] - gap &&
    x < box[3] + gap &&
    y > box[1] - gap &&
    y < box[4] + gap &&
    z > box[2] - gap &&
    z < box[5] + gap
  );
}

/** A block that holds parts of several islands gets a box for each, since one around all would span the mesh. */
function boxesOf(runs: BlockRuns): number[][] {
  const { line } = runs;
  const boxes: number[][] = [];
  let box = emptyBox();
  for (let run = 0; run < runs.count; run++) {
    runs.locate(run);
    const x = line[0];
    const y = line[1];
    const z = line[2];
    const width = line[9];
    if (!isNear(box, x, y, z, BLOCK_SIDE * width)) {
      let index = 0;
      while (index < boxes.length && !isNear(boxes[index], x, y, z, BLOCK_SIDE * width)) index++;
      box = boxes[Math.min(index, MAX_BOXES - 1)] ??= emptyBox();
    }
    growBox(box, x, y, z, DAB_MARGIN * width);
    const steps = runs.lengths[run] - 1;
    if (steps > 0)
      growBox(box, x + steps * line[3], y + steps * line[4], z + steps * line[5], DAB_MARGIN * width);
  }
  return boxes;
}

/** For a run of blocks: boxes that hold the surface under them, how many each has, and the range of its triangles. */
export const boundBlocksTask = defineTask(
  'bound-blocks',
  ({ map, first, end }: { map: TexelMap; first: number; end: number }) => {
    const runs = new BlockRuns(map);
    const counts = new Uint8Array(end - first);
    const ranges = new Int32Array(2 * (end - first));
    const floats: number[] = [];
    for (let block = first; block < end; block++) {
      const before = floats.length;
      runs.read(block);
      for (const box of boxesOf(runs)) floats.push(...box);
      let [least, greatest] = [2 ** 31 - 1, -1];
      for (let run = 0; run < runs.count; run++) {
        least = Math.min(least, runs.triangleOf(run));
        greatest = Math.max(greatest, runs.triangleOf(run));
      }
      ranges[2 * (block - first)] = least;
      ranges[2 * (block - first) + 1] = greatest;
      counts[block - first] = (floats.length - before) / BOX_FLOATS;
    }
    return { counts, ranges, boxes: new Float32Array(floats) };
  },
);
