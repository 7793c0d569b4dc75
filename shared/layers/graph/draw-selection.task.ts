import { createImage, type Size } from '../../image/image';
import { allocateShared } from '../../jobs/shared-memory';
import { defineTask } from '../../jobs/task';
import { forEachCoveredTexel, type UvMesh } from '../../mesh/rasterize-uvs';

interface Input {
  mesh: UvMesh;
  size: Size;
  uvSet: 0 | 1;
  slots: number[];
  /** A flag for each triangle. */
  selected: Uint8Array;
}

const [UNDER_SELECTED, UNDER_OTHER] = [1, 2];

/**
 * An 8-bit image that is white under the selected triangles, not yet padded. `sharedFraction` is how much of the
 * white also lies under other triangles.
 */
export const drawSelectionTask = defineTask(
  'draw-selection',
  ({ mesh, size, uvSet, slots, selected }: Input) => {
    const image = createImage(size, 1, 8);
    const coverage = allocateShared(Uint8Array, image.data.length);
    forEachCoveredTexel(mesh, size, { uvSet, slots }, (texel, triangle) => {
      coverage[texel] |= selected[triangle] ? UNDER_SELECTED : UNDER_OTHER;
    });
    let [white, shared] = [0, 0];
    for (let texel = 0; texel < coverage.length; texel++) {
      if (!(coverage[texel] & UNDER_SELECTED)) continue;
      image.data[texel] = 255;
      white++;
      if (coverage[texel] & UNDER_OTHER) shared++;
    }
    return { image, coverage, sharedFraction: shared / Math.max(white, 1) };
  },
);
