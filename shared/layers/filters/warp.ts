import { readBilinear } from '../../image-processing/bilinear';
import { plainImage } from '../../image-processing/planes';
import { wobbleRows } from '../../image-processing/wobble';
import { number } from '../../parameters/parameters';
import { length, seed } from './controls';
import { defineFilter } from './filter';

export const warp = defineFilter({
  type: 'warp',
  label: 'Warp',
  help: 'Pushes texels about with smooth noise that tiles, so that straight lines look worn or hand-made.',
  group: 'Adjust',
  parameters: {
    distance: length('Distance', 'The farthest that a texel moves along each axis', 0.02, 0.2),
    scale: number({
      label: 'Scale',
      help: 'The number of bends across the texture.',
      min: 1,
      max: 256,
      slider: [1, 64],
      integer: true,
      default: 8,
    }),
    detail: number({
      label: 'Detail',
      help: 'Octaves of noise, each twice as fine and half as strong.',
      min: 1,
      max: 6,
      integer: true,
      default: 3,
    }),
    seed,
  },
  kinds: ['color', 'scalar', 'vector'],
  pointwise: false,
  apply(image, { distance, scale, detail, seed }, { wraps }) {
    const { width, height, channels } = image;
    const warped = plainImage(image, channels);
    const [acrossAt, downAt] = [0, 1].map((axis) =>
      wobbleRows(image, { cells: scale, octaves: detail, seed: 2 * seed + axis }),
    );
    const reach = distance * width;
    for (let y = 0, at = 0; y < height; y++) {
      const [across, down] = [acrossAt(y), downAt(y)];
      for (let x = 0; x < width; x++, at += channels) {
        readBilinear(image, x + reach * across[x], y + reach * down[x], wraps, warped.data, at);
      }
    }
    return warped;
  },
});
