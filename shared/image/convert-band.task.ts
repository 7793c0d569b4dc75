import { defineTask } from '../jobs/task';
import type { Band } from './bands';
import { bitsOf, type Image } from './image';
import { readRow, writeRow, type QuantizeOptions } from './rows';

interface BandConversion extends Band {
  source: Image;
  target: Image;
  options: QuantizeOptions;
}

export function convertRows({ source, target, options, top, bottom }: BandConversion): void {
  // Between 8 and 16 bits the encoding stays, so there is nothing to decode.
  const encoding = bitsOf(source) === 32 || bitsOf(target) === 32 ? (options.encoding ?? 'linear') : 'linear';
  const row = new Float32Array(source.width * source.channels);
  for (let y = top; y < bottom; y++) {
    readRow(source, y, encoding, row);
    writeRow(target, y, row, { encoding, dither: options.dither });
  }
}

export const convertBandTask = defineTask('convert-band', convertRows);
