import { sampleBilinear } from '../../bake/scene/sample-bilinear';
import type { FloatImage, Image } from '../../image/image';
import { defineTask } from '../../jobs/task';
import type { ColorEncoding } from '../../math/color';
import { interpolate } from '../../mesh/interpolate';
import type { Mesh } from '../../mesh/mesh';
import { forEachCoveredTexel } from '../../mesh/rasterize-uvs';
import { forEachTouchedTexel } from '../../mesh/touched-texels';

interface UvSetChange {
  mesh: Mesh & { uvs: Float32Array; uvs2: Float32Array };
  slots: number[];
  /** Laid out on the other set. */
  source: Image;
  encoding: ColorEncoding;
  uvSet: 0 | 1;
  /** Linear, and laid out on `uvSet`. */
  target: FloatImage;
  /** Gets 1 for each texel that is written. */
  coverage: Uint8Array;
}

/** Resamples a map from one of a mesh's UV sets to the other. */
export const changeUvSetTask = defineTask(
  'change-uv-set',
  ({ mesh, slots, source, encoding, uvSet, target, coverage }: UvSetChange) => {
    const value = new Float64Array(4);
    const reading = { wrap: ['repeat', 'repeat'], encoding } as const;
    function write(texel: number, triangle: number, baryU: number, baryV: number): void {
      if (coverage[texel]) return;
      coverage[texel] = 1;
      interpolate(uvSet === 0 ? mesh.uvs2 : mesh.uvs, 2, mesh.indices, triangle, baryU, baryV, value, 0);
      sampleBilinear(source, value[0], value[1], reading, value);
      for (let c = 0; c < target.channels; c++) target.data[target.channels * texel + c] = value[c];
    }
    forEachCoveredTexel(mesh, target, { slots, uvSet }, write);
    forEachTouchedTexel(mesh, target, { slots, uvSet, covered: coverage }, write);
  },
);
