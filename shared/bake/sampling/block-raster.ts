import { interpolate } from '../../mesh/interpolate';
import { forEachCoveredTexel, type UvMesh } from '../../mesh/rasterize-uvs';
import { forEachTouchedTexel } from '../../mesh/touched-texels';
import { areUdimTiles } from '../../mesh/uv-tiling';
import { TEXEL, type BakeJob } from '../scene/job';
import type { BakeBlock } from './blocks';

/** The low-poly under each of a block's subsamples, of which a texel has N x N. */
export interface BlockRaster {
  /** Subsamples in a row. */
  width: number;
  /** -1 where there is none. */
  triangles: Int32Array;
  /** Barycentric u and v. */
  weights: Float32Array;
  /** `TEXEL.overlapped` or `TEXEL.repeated` where a second triangle lies on the subsample. */
  overlaps: Uint8Array;
  /** 1 for the subsamples of a rim texel, which faces overlap without covering any of its subsamples. */
  rims: Uint8Array;
}

let triangles = new Int32Array(0);
let weights = new Float32Array(0);
let overlaps = new Uint8Array(0);
let rims = new Uint8Array(0);
/** Set only during a call, since it would keep a whole scene in memory. */
let current:
  { uvs: Float32Array; positions: Float32Array; indices: Uint32Array; tolerance: number } | undefined;

const scratch = new Float64Array(6);

/** One function for all blocks, so that the rasterizer's call to it can be inlined. */
function keepFirst(subsample: number, triangle: number, baryU: number, baryV: number): void {
  if (triangles[subsample] >= 0) {
    overlaps[subsample] |= overlapAt(subsample, triangle, baryU, baryV);
    return;
  }
  triangles[subsample] = triangle;
  weights[2 * subsample] = baryU;
  weights[2 * subsample + 1] = baryV;
}

function overlapAt(subsample: number, triangle: number, baryU: number, baryV: number): number {
  if (!current) return 0;
  const { uvs, positions, indices, tolerance } = current;
  interpolate(uvs, 2, indices, triangle, baryU, baryV, scratch, 0);
  if (!(scratch[0] >= 0 && scratch[0] <= 1 && scratch[1] >= 0 && scratch[1] <= 1)) return TEXEL.repeated;
  // The two sides of a doubled sheet share their texels on purpose.
  interpolate(positions, 3, indices, triangle, baryU, baryV, scratch, 0);
  interpolate(
    positions,
    3,
    indices,
    triangles[subsample],
    weights[2 * subsample],
    weights[2 * subsample + 1],
    scratch,
    3,
  );
  const gap =
    Math.abs(scratch[0] - scratch[3]) + Math.abs(scratch[1] - scratch[4]) + Math.abs(scratch[2] - scratch[5]);
  return gap > tolerance ? TEXEL.overlapped : 0;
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
    rims = new Uint8Array(width * height);
  }
  triangles.fill(-1);
  overlaps.fill(0);
  rims.fill(0);
  const { low, diagonal, asFormat1 } = job.scene;
  const parts = Array.from({ length: block.runs.length / 2 }, (_, run) => ({
    object: '',
    slot: 0,
    firstTriangle: block.runs[2 * run],
    triangleCount: block.runs[2 * run + 1],
  }));
  const mesh = { uvs: (job.uvSet === 1 && low.uvs2) || low.uvs, indices: low.indices, parts };
  current = { uvs: mesh.uvs, positions: low.positions, indices: low.indices, tolerance: 1e-4 * diagonal };
  const size = { width: job.size.width * supersample, height: job.size.height * supersample };
  const repeats = job.uvSet === 1 || !areUdimTiles(low, job.slots);
  forEachCoveredTexel(mesh, size, { rectangle: { x, y, width, height }, repeats }, keepFirst);
  current = undefined;
  const raster = { width, triangles: triangles.subarray(0, width * height), weights, overlaps, rims };
  if (!asFormat1 && raster.triangles.includes(-1)) addTouchedTexels(mesh, job, block);
  return raster;
}

/** Gives each texel that faces overlap, but that has no subsample on one, to the face that covers the most of it. */
function addTouchedTexels(mesh: UvMesh, { size, settings }: BakeJob, block: BakeBlock): void {
  const side = settings.output.supersample;
  const covered = coveredTexels(block, side);
  const areas = new Map<number, number>();
  forEachTouchedTexel(mesh, size, { rectangle: block, covered }, (texel, triangle, baryU, baryV, area) => {
    if (area <= (areas.get(texel) ?? -1)) return;
    areas.set(texel, area);
    const first = side * (Math.floor(texel / block.width) * side * block.width + (texel % block.width));
    for (let each = 0; each < side * side; each++) {
      const subsample = first + Math.floor(each / side) * side * block.width + (each % side);
      rims[subsample] = 1;
      triangles[subsample] = triangle;
      weights[2 * subsample] = baryU;
      weights[2 * subsample + 1] = baryV;
    }
  });
}

function coveredTexels({ width, height }: BakeBlock, side: number): Uint8Array {
  const covered = new Uint8Array(width * height);
  if (side === 1) {
    for (let texel = 0; texel < covered.length; texel++) covered[texel] = ~triangles[texel] >>> 31;
    return covered;
  }
  for (let y = 0, subsample = 0; y < height * side; y++) {
    const row = Math.floor(y / side) * width;
    for (let x = 0; x < width; x++) {
      for (let each = 0; each < side; each++) if (triangles[subsample++] >= 0) covered[row + x] = 1;
    }
  }
  return covered;
}
