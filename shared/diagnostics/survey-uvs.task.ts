import { defineTask } from '../jobs/task';
import { clamp } from '../math/scalar';
import type { MeshWithUvs } from '../mesh/cut-triangles';
import { guessUvLayout } from '../mesh/guess-uv-layout';
import type { Mesh } from '../mesh/mesh';
import { forEachCoveredTexel } from '../mesh/rasterize-uvs';
import { splitSlots } from '../mesh/split-by-tile';

/** Rounding in exporters leaves UVs this far outside the unit square. */
const RANGE_TOLERANCE = 1e-3;

const OVERLAP_SIDE = 512;
const OVERLAP_TEXEL_BUDGET = 2 ** 24;

const BINS_PER_OCTAVE = 16;
const OCTAVES = 64;

/** Counts are of triangles that have an area in space. */
export interface UvSurvey {
  triangles: number;
  degenerate: number;
  /** The share of the surface that those triangles cover. */
  degenerateSurface: number;
  /** None count in a UDIM material. */
  outside: number;
  /** The material wraps, though its layout looks like UDIM tiles. */
  wrapsUdim: boolean;
  /** The whole layout lies in one tile, which is not the unit square. */
  isShifted: boolean;
  /** The share of the layout's area that is mirrored. */
  mirrored: number;
  /** The share of the covered texels that lie under more than one triangle. */
  overlap: number;
  /** The 90th percentile of texel density over the 10th. */
  densityRatio: number;
}

export const surveyUvsTask = defineTask(
  'survey-uvs',
  ({ mesh, slots, isUdim }: { mesh: Mesh; slots: number[]; isUdim?: boolean }): UvSurvey => {
    const { indices, uvs = new Float32Array() } = mesh;
    const counts = { triangles: 0, degenerate: 0, outside: 0 };
    const bySurface = new Float64Array(BINS_PER_OCTAVE * OCTAVES);
    const byTexture = new Float64Array(bySurface.length);
    let [boxArea, layoutArea, mirroredArea, surface, degenerateSurface] = [0, 0, 0, 0, 0];
    let [minU, minV, maxU, maxV] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const { slot, firstTriangle, triangleCount } of mesh.parts) {
      if (!slots.includes(slot)) continue;
      for (let at = 3 * firstTriangle; at < 3 * (firstTriangle + triangleCount); at += 3) {
        const [a, b, c] = [2 * indices[at], 2 * indices[at + 1], 2 * indices[at + 2]];
        const [left, right] = [Math.min(uvs[a], uvs[b], uvs[c]), Math.max(uvs[a], uvs[b], uvs[c])];
        const [low, high] = [
          Math.min(uvs[a + 1], uvs[b + 1], uvs[c + 1]),
          Math.max(uvs[a + 1], uvs[b + 1], uvs[c + 1]),
        ];
        boxArea += Math.min(right - left, 1) * Math.min(high - low, 1);
        const area = doubleArea(mesh, at);
        if (area === 0) continue;
        counts.triangles++;
        surface += area;
        minU = Math.min(minU, left);
        minV = Math.min(minV, low);
        maxU = Math.max(maxU, right);
        maxV = Math.max(maxV, high);
        if (Math.min(left, low) < -RANGE_TOLERANCE || Math.max(right, high) > 1 + RANGE_TOLERANCE)
          counts.outside++;
        const signed =
          (uvs[b] - uvs[a]) * (uvs[c + 1] - uvs[a + 1]) - (uvs[c] - uvs[a]) * (uvs[b + 1] - uvs[a + 1]);
        if (!(Math.abs(signed) > 1e-6 * ((right - left) ** 2 + (high - low) ** 2))) {
          counts.degenerate++;
          degenerateSurface += area;
          continue;
        }
        layoutArea += Math.abs(signed);
        if (signed < 0) mirroredArea -= signed;
        const octave = Math.log2(Math.abs(signed) / area) / 2 + OCTAVES / 2;
        const bin = clamp(Math.round(octave * BINS_PER_OCTAVE), 0, bySurface.length - 1);
        bySurface[bin] += area;
        byTexture[bin] += Math.abs(signed);
      }
    }
    const tile = [minU, minV].map((least) => Math.floor(least + RANGE_TOLERANCE));
    const isShifted = counts.outside > 0 && Math.max(maxU - tile[0], maxV - tile[1]) <= 1 + RANGE_TOLERANCE;
    const shifted = (): Mesh => ({ ...mesh, uvs: uvs.map((value, at) => value - tile[at % 2]) });
    return {
      ...counts,
      outside: isUdim ? 0 : counts.outside,
      wrapsUdim: !isUdim && counts.outside > 0 && guessUvLayout(mesh, slots) === 'udim',
      isShifted,
      degenerateSurface: degenerateSurface / surface,
      mirrored: mirroredArea / layoutArea,
      overlap: isUdim
        ? overlapOfTiles({ ...mesh, uvs }, slots, boxArea)
        : overlapOf(isShifted ? shifted() : mesh, [slots], boxArea),
      densityRatio: spreadOf(bySurface, byTexture),
    };
  },
);

/** Twice the area of the triangle whose indices begin at `at`, or 0 for a sliver that rounding made. */
function doubleArea({ positions, indices }: Mesh, at: number): number {
  const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
  let [square, extent] = [0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const next = (axis + 1) % 3;
    const first = positions[b + axis] - positions[a + axis];
    const second = positions[c + axis] - positions[a + axis];
    square +=
      (first * (positions[c + next] - positions[a + next]) -
        second * (positions[b + next] - positions[a + next])) **
      2;
    extent += first * first + second * second;
  }
  return Math.sqrt(square) > 1e-4 * extent ? Math.sqrt(square) : 0;
}

/** Over textures that each show some slots. The raster is coarser where many large triangles are stacked, which bounds the work. */
function overlapOf(mesh: Mesh, textures: number[][], boxArea: number): number {
  const side = Math.min(Math.ceil(Math.sqrt(OVERLAP_TEXEL_BUDGET / boxArea)), OVERLAP_SIDE) || 1;
  const layers = new Uint8ClampedArray(side * side);
  let [covered, shared] = [0, 0];
  for (const slots of textures) {
    layers.fill(0);
    forEachCoveredTexel(
      mesh,
      { width: side, height: side },
      { slots, repeats: false },
      (texel) => layers[texel]++,
    );
    for (const count of layers) {
      if (count > 0) covered++;
      if (count > 1) shared++;
    }
  }
  return shared / Math.max(covered, 1);
}

function overlapOfTiles(whole: MeshWithUvs, slots: number[], boxArea: number): number {
  const { mesh, slotOfTile } = splitSlots(whole, slots);
  return overlapOf(
    mesh,
    [...slotOfTile.values()].map((slot) => [slot]),
    boxArea,
  );
}

/** Surface and texture weigh the same, so that a small part that takes much of the texture counts too. */
function spreadOf(bySurface: Float64Array, byTexture: Float64Array): number {
  const [surface, texture] = [bySurface, byTexture].map((bins) =>
    bins.reduce((sum, value) => sum + value, 0),
  );
  let sum = 0;
  const cumulative = bySurface.map((value, bin) => (sum += (value / surface + byTexture[bin] / texture) / 2));
  const [low, high] = [0.1, 0.9].map((share) => cumulative.findIndex((value) => value >= share));
  return 2 ** ((high - low) / BINS_PER_OCTAVE);
}
