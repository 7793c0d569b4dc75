import { defineTask } from '../jobs/task';
import type { Band } from './bands';
import { linearFromEncoded, type ColorSpace } from './color-space';
import { bitsOf, whiteOf, type Image } from './image';
import { readRow, writeRow } from './rows';

interface ColorConversion extends Band {
  source: Image;
  target: Image;
  space: ColorSpace;
  /** For an integer source: the linear value of each sample, per component. */
  tables?: Float32Array[];
}

export function transferOf(
  { transfer }: ColorSpace,
  component: number,
): Parameters<typeof linearFromEncoded>[0] {
  return typeof transfer === 'string' ? transfer : (transfer[component] ?? transfer[0]);
}

export const convertColorTask = defineTask(
  'convert-color',
  ({ source, target, space, tables, top, bottom }: ColorConversion): void => {
    const { width, channels } = source;
    const components = channels < 3 ? 1 : 3;
    // Gray has no primaries to convert.
    const matrix = components === 3 ? space.srgbFromRgb : undefined;
    const white = whiteOf(bitsOf(source));
    const row = new Float32Array(width * channels);
    for (let y = top; y < bottom; y++) {
      readRow(source, y, 'linear', row);
      for (let component = 0; component < components; component++) {
        const [table, transfer] = [tables?.[component], transferOf(space, component)];
        for (let at = component; at < row.length; at += channels)
          row[at] = table ? table[Math.round(row[at] * white)] : linearFromEncoded(transfer, row[at]);
      }
      if (matrix) convertPrimaries(row, channels, matrix);
      writeRow(target, y, row, { encoding: 'srgb' });
    }
  },
);

/** Colors outside the sRGB gamut are clipped, since a negative reflectance would darken whatever it is mixed with. */
function convertPrimaries(row: Float32Array, channels: number, matrix: number[]): void {
  for (let at = 0; at < row.length; at += channels) {
    const red = row[at];
    const green = row[at + 1];
    const blue = row[at + 2];
    for (let to = 0; to < 3; to++)
      row[at + to] = Math.max(matrix[to] * red + matrix[to + 3] * green + matrix[to + 6] * blue, 0);
  }
}
