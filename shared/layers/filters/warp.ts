import { readBilinear } from '../../image-processing/bilinear';
import { forEachRow, stage } from '../../image-processing/stages';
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
  plan([input], { distance, scale, detail, seed }, { wraps }) {
    const { width, channels } = input;
    const farthest = distance * width;
    return stage([input], { reach: farthest + 1 }, ([image], warped, area) => {
      const [acrossAt, downAt] = [0, 1].map((axis) =>
        wobbleRows(image, { cells: scale, octaves: detail, seed: 2 * seed + axis }),
      );
      forEachRow(area, (y, left, right) => {
        const [across, down] = [acrossAt(y), downAt(y)];
        for (let x = left, at = (y * width + x) * channels; x < right; x++, at += channels) {
          readBilinear(image, x + farthest * across[x], y + farthest * down[x], wraps, warped.data, at);
        }
      });
    });
  },
});
