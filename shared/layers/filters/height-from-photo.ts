import { gaussianBlur } from '../../image-processing/gaussian';
import { copyOf, grayPlane, imageFromPlane, plainImage } from '../../image-processing/planes';
import { squeeze } from '../../image-processing/prominence';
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
  apply(image, { fine, medium, large, invert }, { wraps }) {
    const heights = plainImage(image, 1);
    const sharper = grayPlane(image);
    const blurred = copyOf(sharper);
    let variance = 0;
    [fine, medium, large].forEach((weight, band) => {
      gaussianBlur(blurred, Math.sqrt(RADII[band] ** 2 - (RADII[band - 1] ?? 0) ** 2), wraps);
      let squares = 0;
      for (let i = 0; i < heights.data.length; i++) {
        const detail = sharper.data[i] - blurred.data[i];
        heights.data[i] += weight * detail;
        squares += detail * detail;
      }
      // The finest band differs between a draft and the full size, so it has no say in the contrast.
      if (band > 0) variance += squares / heights.data.length;
      sharper.data.set(blurred.data);
    });
    const gain = (invert ? -0.5 : 0.5) / Math.max(Math.sqrt(variance), FAINTEST);
    for (let i = 0; i < heights.data.length; i++) heights.data[i] = squeeze(gain * heights.data[i]);
    return imageFromPlane(heights, image);
  },
});
