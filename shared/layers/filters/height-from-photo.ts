import type { FloatImage } from '../../image/image';
import { blurred } from '../../image-processing/gaussian';
import { grayStage, stageFromPlane } from '../../image-processing/planes';
import { squeeze } from '../../image-processing/prominence';
import { forEachRow, mapTexels, stage, type Stage } from '../../image-processing/stages';
import { flag } from '../../parameters/parameters';
import { share } from './controls';
import { defineFilter } from './filter';

/** The blurs that separate the three bands, in texture widths. What is broader than the last is taken for stains. */
const RADII = [0.002, 0.01, 0.06];

/** Less contrast than this is noise, and is not stretched. */
const FAINTEST = 0.01;

export const heightFromPhoto = defineFilter({
  type: 'height-from-photo',
  label: 'Height from photo',
  help: 'Guesses a height by taking dark as deep, in three sizes of detail, whatever the contrast of the photo.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: {
    fine: share('Fine', 'The depth of grain and pores.', 0.15),
    medium: share('Medium', 'The depth of cracks and joints.', 0.6),
    large: share('Large', 'The depth of stones and folds.', 0.8),
    invert: flag({ label: 'Invert', help: 'Takes light as deep, as for pale mortar.', default: false }),
  },
  kinds: ['scalar'],
  reads: 'scalar',
  channels: ['bump'],
  pointwise: false,
  plan([image], { fine, medium, large, invert }, { wraps }) {
    const levels = [grayStage(image)];
    for (const [band, radius] of RADII.entries())
      levels.push(blurred(levels[band], Math.sqrt(radius ** 2 - (RADII[band - 1] ?? 0) ** 2), wraps));
    // The finest band differs between a draft and the full size, so it has no say in the contrast.
    const squares = squaresByRow(levels.slice(1));
    function relief([plane, { data: a }, { data: b }, { data: c }, rows]: FloatImage[]): FloatImage {
      const variance = rows.data.reduce((sum, row) => sum + row) / (image.width * image.height);
      const gain = (invert ? -0.5 : 0.5) / Math.max(Math.sqrt(variance), FAINTEST);
      const { data } = plane;
      for (let i = 0; i < data.length; i++)
        data[i] = squeeze(gain * (fine * (data[i] - a[i]) + medium * (a[i] - b[i]) + large * (b[i] - c[i])));
      return plane;
    }
    return stageFromPlane(mapTexels(levels, 1, relief, [squares]), image);
  },
});

/** For each row, the sum of the squared differences between one level and the next. */
function squaresByRow(levels: Stage[]): Stage {
  const [{ width, height }] = levels;
  const size = { width: 1, height };
  return stage(levels, { size, reach: Infinity }, ([{ data: a }, { data: b }, { data: c }], sums, area) =>
    forEachRow(area, (y) => {
      let sum = 0;
      for (let i = y * width; i < (y + 1) * width; i++) sum += (a[i] - b[i]) ** 2 + (b[i] - c[i]) ** 2;
      sums.data[y] = sum;
    }),
  );
}
