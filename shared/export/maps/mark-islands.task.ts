import type { Size } from '../../image/image';
import { defineTask } from '../../jobs/task';
import type { Mesh } from '../../mesh/mesh';
import { forEachCoveredTexel } from '../../mesh/rasterize-uvs';
import { forEachTouchedTexel } from '../../mesh/touched-texels';

interface IslandRequest {
  mesh: Mesh;
  slots: readonly number[];
  uvSets: readonly (0 | 1)[];
  size: Size;
  /** Gets 1 for each texel that padding extends: those of the islands, and those of thin faces apart from them. */
  coverage: Uint8Array;
}

/** Fills `coverage`, and gives the rims: the texels beside an island that a face overlaps but does not center on. */
export const markIslandsTask = defineTask(
  'mark-islands',
  ({ mesh, slots, uvSets, size, coverage }: IslandRequest): Uint32Array => {
    for (const uvSet of uvSets)
      forEachCoveredTexel(mesh, size, { slots, uvSet }, (texel) => (coverage[texel] = 1));
    const touched = new Set<number>();
    for (const uvSet of uvSets) {
      forEachTouchedTexel(mesh, size, { slots, uvSet, covered: coverage }, (texel) => touched.add(texel));
    }
    const rims = [...touched].filter((texel) => isBesideIsland(coverage, size.width, texel));
    for (const texel of touched) coverage[texel] = 1;
    for (const texel of rims) coverage[texel] = 0;
    return Uint32Array.from(rims);
  },
);

function isBesideIsland(coverage: Uint8Array, width: number, texel: number): boolean {
  for (let row = texel - width; row <= texel + width; row += width) {
    if (coverage[row - 1] || coverage[row] || coverage[row + 1]) return true;
  }
  return false;
}
