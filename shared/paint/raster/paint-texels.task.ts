import type { Size } from '../../image/image';
import { allocateShared, toShared } from '../../jobs/shared-memory';
import { defineTask } from '../../jobs/task';
import type { Mesh } from '../../mesh/mesh';
import { forEachCoveredTexel } from '../../mesh/rasterize-uvs';

/**
 * A spot is a surface point, in four integers: its triangle plus 1 (0 for none), its barycentric coordinates u and
 * v in units of `1 / WEIGHT_SCALE`, and 1 plus the index in `stacked` of the next spot on the same texel.
 */
export const SPOT_WORDS = 4;
export const WEIGHT_SCALE = 2 ** 24;

/** Where UVs are mirrored or stacked, a texel lies on the mesh several times. This many of them take paint. */
export const MAX_SHEETS = 8;

export interface TexelLayout {
  mesh: Mesh;
  size: Size;
  uvSet: 0 | 1;
  /** Indices into `Mesh.slots`. */
  slots: readonly number[];
}

/** The first spot of each texel, the further ones, and how many each texel has. */
export const texelsTask = defineTask('paint-texels', ({ mesh, size, uvSet, slots }: TexelLayout) => {
  const spots = allocateShared(Int32Array, SPOT_WORDS * size.width * size.height);
  const depths = allocateShared(Uint8Array, size.width * size.height);
  let stacked = new Int32Array(1024);
  let used = 0;
  forEachCoveredTexel(mesh, size, { uvSet, slots }, (texel, triangle, baryU, baryV) => {
    if (depths[texel] === MAX_SHEETS) return;
    const at = SPOT_WORDS * texel;
    if (depths[texel]++ > 0) {
      if (used === stacked.length) {
        const full = stacked;
        stacked = new Int32Array(2 * used);
        stacked.set(full);
      }
      for (let word = 0; word < SPOT_WORDS; word++) stacked[used++] = spots[at + word];
      spots[at + 3] = used / SPOT_WORDS;
    }
    spots[at] = triangle + 1;
    spots[at + 1] = baryU * WEIGHT_SCALE;
    spots[at + 2] = baryV * WEIGHT_SCALE;
  });
  return { spots, stacked: toShared(stacked.subarray(0, used)), depths };
});
