import type { Rectangle } from '../../image/image';
import { clamp } from '../../math/scalar';
import type { MeshPart } from '../../mesh/mesh';
import type { BakeJob } from '../scene/job';

export interface BakeBlock extends Rectangle {
  /** The runs of triangles that may touch it, each as its first triangle and its count. */
  runs: Uint32Array;
}

/** About 30 ms of work: little enough that canceling is prompt, and enough to outweigh a message. */
const RAYS_PER_BLOCK = 2 ** 18;
const MAX_SIDE = 256;
const RUN_TRIANGLES = 32;

/** Splits the texture, top row first. `raysPerTexel` counts those of all maps. */
export function planBlocks(job: BakeJob, raysPerTexel: number): BakeBlock[] {
  const { width, height } = job.size;
  const side = clamp(2 ** Math.round(Math.log2(RAYS_PER_BLOCK / raysPerTexel) / 2), 4, MAX_SIDE);
  const [across, down] = [Math.ceil(width / side), Math.ceil(height / side)];
  const runsOfBlock = Array.from({ length: across * down }, (): number[] => []);
  const blockAt = (share: number, length: number, count: number): number =>
    clamp(Math.floor((share * length) / side), 0, count - 1);

  for (const part of job.scene.low.parts) {
    if (!job.slots.includes(part.slot)) continue;
    forEachRun(job, part, (first, count, [left, right, bottom, top]) => {
      for (let row = blockAt(1 - top, height, down); row <= blockAt(1 - bottom, height, down); row++) {
        for (let column = blockAt(left, width, across); column <= blockAt(right, width, across); column++) {
          const runs = runsOfBlock[row * across + column];
          if (runs.length > 0 && runs[runs.length - 2] + runs[runs.length - 1] === first)
            runs[runs.length - 1] += count;
          else runs.push(first, count);
        }
      }
    });
  }
  return runsOfBlock.map((runs, index) => {
    const [x, y] = [side * (index % across), side * Math.floor(index / across)];
    return {
      x,
      y,
      width: Math.min(side, width - x),
      height: Math.min(side, height - y),
      runs: Uint32Array.from(runs),
    };
  });
}

/** Gives the least and greatest u and v of each run, moved into the unit square. One that straddles it spans it. */
function forEachRun(
  { scene: { low }, size, uvSet }: BakeJob,
  { firstTriangle, triangleCount }: MeshPart,
  visit: (first: number, count: number, bounds: number[]) => void,
): void {
  const uvs = (uvSet === 1 && low.uvs2) || low.uvs;
  for (let first = firstTriangle; first < firstTriangle + triangleCount; first += RUN_TRIANGLES) {
    const count = Math.min(RUN_TRIANGLES, firstTriangle + triangleCount - first);
    const bounds = [0, 1].flatMap((axis) => {
      let [least, greatest] = [Infinity, -Infinity];
      for (let corner = 3 * first; corner < 3 * (first + count); corner++) {
        least = Math.min(least, uvs[2 * low.indices[corner] + axis]);
        greatest = Math.max(greatest, uvs[2 * low.indices[corner] + axis]);
      }
      const repeat = Math.floor(least);
      const straddles = greatest - repeat > 1 || least === 1;
      const margin = 0.01 / (axis === 0 ? size.width : size.height);
      return straddles ? [0, 1] : [least - repeat - margin, greatest - repeat + margin];
    });
    visit(first, count, bounds);
  }
}
