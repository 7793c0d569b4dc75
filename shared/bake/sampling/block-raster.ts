import { interpolate } from '../../mesh/interpolate';
import { forEachCoveredTexel } from '../../mesh/rasterize-uvs';
import { TEXEL, type BakeJob } from '../scene/job';
import type { BakeBlock } from './blocks';

/** The low-poly under each of a block's places, of which a texel has N x N. */
export interface BlockRaster {
  /** Places in a row. */
  width: number;
  triangles: Int32Array;
  weights: Float32Array;
  /** `TEXEL.overlapped` where a second triangle lies on the place. */
  overlaps: Uint8Array;
}

let triangles = new Int32Array(0);
let weights = new Float32Array(0);
let overlaps = new Uint8Array(0);
/** Set only during a call, since it would keep a whole scene in memory. */
let current: { uvs: Float32Array; indices: Uint32Array } | undefined;

const uv = new Float64Array(2);

/** One function for all blocks, so that the rasterizer's call to it can be inlined. */
function keepFirst(place: number, triangle: number, baryU: number, baryV: number): void {
  if (triangles[place] < 0) {
    triangles[place] = triangle;
    weights[2 * place] = baryU;
    weights[2 * place + 1] = baryV;
    return;
  }
  // An island that was moved by a whole tile shares its texels on purpose.
  if (current) interpolate(current.uvs, 2, current.indices, triangle, baryU, baryV, uv, 0);
  if (uv[0] >= 0 && uv[0] <= 1 && uv[1] >= 0 && uv[1] <= 1) overlaps[place] = TEXEL.overlapped;
}

/** The result holds until the next call. */
export function rasterizeBlock(job: BakeJob, block: BakeBlock): BlockRaster {
  const { supersample } = job.settings.output;
  const [x, y, width, height] = [block.x, block.y, block.width, block.height].map(
    (value) => value * supersample,
  );
  if (triangles.length < width * height) {
    triangles = new Int32Array(width * height);
    weights = new Float32Array(2 * width * height);
    overlaps = new Uint8Array(width * height);
  }
  triangles.fill(-1);
  overlaps.fill(0);
  const { low } = job.scene;
  current = { uvs: (job.uvSet === 1 && low.uvs2) || low.uvs, indices: low.indices };
  const parts = Array.from({ length: block.runs.length / 2 }, (_, run) => ({
    object: '',
    slot: 0,
    firstTriangle: block.runs[2 * run],
    triangleCount: block.runs[2 * run + 1],
  }));
  const size = { width: job.size.width * supersample, height: job.size.height * supersample };
  forEachCoveredTexel({ ...current, parts }, size, { rectangle: { x, y, width, height } }, keepFirst);
  current = undefined;
  return { width, triangles: triangles.subarray(0, width * height), weights, overlaps };
}
