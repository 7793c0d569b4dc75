import { channelsLike } from '../image-processing/planes';
import { mapTexels, stage, type Stage } from '../image-processing/stages';
import { forEachSlopeRow, type SlopeOptions } from './slopes';

/** Three components: a height field's first channel, and its rise over the run along u and v. Alpha is kept. */
export function heightsWithSlopes(heights: Stage, options: SlopeOptions): Stage {
  const { width } = heights;
  const channels = channelsLike(heights, 3);
  return stage([heights], { channels, reach: 1 }, ([image], { data }, area) => {
    const band = { top: area.y, bottom: area.y + area.height };
    forEachSlopeRow(image, { ...options, band }, (y, alongU, alongV) => {
      for (let x = area.x, texel = y * width + x; x < area.x + area.width; x++, texel++) {
        data[texel * channels] = image.data[texel * image.channels];
        data[texel * channels + 1] = alongU[x];
        data[texel * channels + 2] = alongV[x];
        if (channels === 4) data[texel * 4 + 3] = image.data[(texel + 1) * image.channels - 1];
      }
    });
  });
}

/** The signed unit normals (-Fu, -Fv, 1) of a height field, with Y+ (Blinn 1978). Alpha is kept. */
export function normalsFromHeight(heights: Stage, options: SlopeOptions): Stage {
  const slopes = heightsWithSlopes(heights, options);
  return mapTexels([slopes], slopes.channels, ([piece]) => {
    const { channels, data } = piece;
    for (let i = 0; i < data.length; i += channels) {
      const z = 1 / Math.sqrt(data[i + 1] * data[i + 1] + data[i + 2] * data[i + 2] + 1);
      data[i] = -data[i + 1] * z;
      data[i + 1] = -data[i + 2] * z;
      data[i + 2] = z;
    }
    return piece;
  });
}
