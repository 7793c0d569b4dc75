import type { Band } from '../../../image/bands';
import type { Image } from '../../../image/image';
import { defineTask } from '../../../jobs/task';

/** The format allows no run-length encoding in narrower rows. */
const MIN_WIDTH_FOR_RUNS = 8;
const MAX_RUN = 127;
const LARGEST = 255 * 2 ** 119;

export const hdrBandTask = defineTask('hdr-band', ({ image, top, bottom }: { image: Image } & Band) => {
  const { width } = image;
  const out = new Uint8Array((bottom - top) * (5 * width + 12));
  const row = new Uint8Array(4 * width);
  let to = 0;
  for (let y = top; y < bottom; y++) {
    fillRow(image, y, row);
    const start = width < MIN_WIDTH_FOR_RUNS ? row : [2, 2, width >> 8, width & 255];
    out.set(start, to);
    to += start.length;
    for (let channel = 0; channel < 4 && start !== row; channel++) to = putRuns(row, channel, out, to);
  }
  return out.slice(0, to);
});

/** RGBE has no negative values, and no NaN. */
function fillRow({ width, channels, data }: Image, y: number, row: Uint8Array): void {
  const stride = channels === 1 ? 0 : 1;
  const sample = (at: number): number => (data[at] > 0 ? Math.min(data[at], LARGEST) : 0);
  row.fill(0);
  for (let to = 0, from = y * width * channels; to < row.length; to += 4, from += channels) {
    const greatest = Math.max(sample(from), sample(from + stride), sample(from + 2 * stride));
    if (greatest < 2 ** -120) continue;
    const exponent = Math.floor(Math.log2(greatest / 255.5)) + 1;
    const scale = 2 ** -exponent;
    for (let channel = 0; channel < 3; channel++)
      row[to + channel] = sample(from + channel * stride) * scale + 0.5;
    row[to + 3] = exponent + 136;
  }
}

function putRuns(row: Uint8Array, channel: number, out: Uint8Array, to: number): number {
  for (let from = channel, counter = -1; from < row.length;) {
    let run = 1;
    while (run < MAX_RUN && from + 4 * run < row.length && row[from + 4 * run] === row[from]) run++;
    if (run > 2) {
      out[to++] = 128 + run;
      counter = -1;
    } else {
      if (counter < 0 || out[counter] === MAX_RUN) counter = to++;
      out[counter]++;
      run = 1;
    }
    out[to++] = row[from];
    from += 4 * run;
  }
  return to;
}
