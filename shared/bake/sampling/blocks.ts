import type { Rectangle } from '../../image/image';
import { clamp } from '../../math/scalar';
import type { BakeJob } from '../scene/job';

export interface BakeBlock extends Rectangle {
  /** The runs of triangles that may touch it, each as its first triangle and its count. */
  runs: Uint32Array;
}

/** About 30 ms of work: little enough that canceling is prompt, and enough to outweigh a message. */
const RAYS_PER_BLOCK = 2 ** 18;
const MAX_SIDE = 256;
/** In texels. A face on the border of two blocks may touch both. */
const MARGIN = 0.01;

/** Splits the texture, top row first. `raysPerTexel` counts those of all maps. */
export function planBlocks(job: BakeJob, raysPerTexel: number): BakeBlock[] {
  const { width, height } = job.size;
  const side = clamp(2 ** Math.round(Math.log2(RAYS_PER_BLOCK / raysPerTexel) / 2), 4, MAX_SIDE);
  const [across, down] = [Math.ceil(width / side), Math.ceil(height / side)];
  const runsOfBlock = Array.from({ length: across * down }, (): number[] => []);
  const { low } = job.scene;
  const uvs = (job.uvSet === 1 && low.uvs2) || low.uvs;
  for (const { slot, firstTriangle, triangleCount } of low.parts) {
    if (!job.slots.includes(slot)) continue;
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      findSpan(uvs, low.indices, triangle, 0, width);
      findSpan(uvs, low.indices, triangle, 1, height);
      const left = clamp(Math.floor(span[0] / side), 0, across - 1);
      const right = clamp(Math.floor(span[1] / side), 0, across - 1);
      const bottom = clamp(Math.floor((height - span[2]) / side), 0, down - 1);
      for (let row = clamp(Math.floor((height - span[3]) / side), 0, down - 1); row <= bottom; row++) {
        for (let column = left; column <= right; column++)
          addTo(runsOfBlock[row * across + column], triangle);
      }
    }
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

function addTo(runs: number[], triangle: number): void {
  const last = runs.length - 2;
  if (last >= 0 && triangle - runs[last] === runs[last + 1]) runs[last + 1]++;
  else runs.push(triangle, 1);
}

/** A triangle's least and greatest u, and then v, in texels. */
const span = new Float64Array(4);

/** Moves the triangle into the unit square. One that straddles a tile's border spans all of it. */
function findSpan(
  uvs: Float32Array,
  indices: Uint32Array,
  triangle: number,
  axis: number,
  texels: number,
): void {
  const a = uvs[2 * indices[3 * triangle] + axis];
  const b = uvs[2 * indices[3 * triangle + 1] + axis];
  const c = uvs[2 * indices[3 * triangle + 2] + axis];
  const least = Math.min(a, b, c);
  const greatest = Math.max(a, b, c);
  const tile = greatest === 1 && least === 1 ? 0 : Math.floor(least);
  const straddles = greatest - tile > 1;
  span[2 * axis] = straddles ? 0 : (least - tile) * texels - MARGIN;
  span[2 * axis + 1] = straddles ? texels : (greatest - tile) * texels + MARGIN;
}
