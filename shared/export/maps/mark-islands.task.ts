import type { Size } from '../../image/image';
import { allocateShared } from '../../jobs/shared-memory';
import { defineTask } from '../../jobs/task';
import type { Mesh } from '../../mesh/mesh';
import { forEachCoveredSpan } from '../../mesh/rasterize-uvs';
import { forEachTouchedTexel } from '../../mesh/touched-texels';

interface IslandRequest {
  mesh: Mesh;
  slots: readonly number[];
  uvSets: readonly (0 | 1)[];
  size: Size;
}

export interface Islands {
  /** 1 for each texel that padding extends: those of the islands, and those of thin faces apart from them. */
  coverage: Uint8Array;
  /** The texels beside an island that a face overlaps but does not center on. */
  rims: Uint32Array;
  /** 1 for all of these, and for the texels beside them, from which their slopes are found. */
  needed: Uint8Array;
}

/** Gives nothing where the slots have no islands. */
export const markIslandsTask = defineTask(
  'mark-islands',
  ({ mesh, slots, uvSets, size }: IslandRequest): Islands | undefined => {
    const coverage = allocateShared(Uint8Array, size.width * size.height);
    for (const uvSet of uvSets)
      forEachCoveredSpan(mesh, size, { slots, uvSet }, (first, _triangle, _baryU, _baryV, length) => {
        for (let texel = first; texel < first + length; texel++) coverage[texel] = 1;
      });
    const touched = new Set<number>();
    for (const uvSet of uvSets) {
      forEachTouchedTexel(mesh, size, { slots, uvSet, covered: coverage }, (texel) => touched.add(texel));
    }
    const rims = [...touched].filter((texel) => isBesideIsland(coverage, size.width, texel));
    for (const texel of touched) coverage[texel] = 1;
    const needed = grown(coverage, size);
    for (const texel of rims) coverage[texel] = 0;
    return coverage.includes(1) ? { coverage, rims: Uint32Array.from(rims), needed } : undefined;
  },
);

/** By one texel to the left, right, top and bottom, also across the image's edges. */
function grown(coverage: Uint8Array, { width, height }: Size): Uint8Array {
  const result = allocateShared(Uint8Array, coverage.length);
  for (let y = 0; y < height; y++) {
    const row = coverage.subarray(y * width, (y + 1) * width);
    const starts = [y + height - 1, y, y + 1].map((each) => (each % height) * width);
    for (let left = row.indexOf(1); left >= 0;) {
      const gap = row.indexOf(0, left);
      const right = gap < 0 ? width : gap;
      for (const start of starts) result.fill(1, start + left, start + right);
      result[y * width + ((left + width - 1) % width)] = result[y * width + (right % width)] = 1;
      left = row.indexOf(1, right);
    }
  }
  return result;
}

function isBesideIsland(coverage: Uint8Array, width: number, texel: number): boolean {
  for (let row = texel - width; row <= texel + width; row += width) {
    if (coverage[row - 1] || coverage[row] || coverage[row + 1]) return true;
  }
  return false;
}
