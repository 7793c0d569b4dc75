import { viewOf } from '../../../files/bytes';
import { createImage, whiteOf, type ChannelCount, type Image, type Size } from '../../../image/image';
import { damaged } from '../errors';
import { unpackBits } from '../packed-bits';

export interface PngHeader extends Size {
  depth: number;
  /** Samples per pixel. */
  samples: number;
  indexed: boolean;
  interlaced: boolean;
}

/** The pixels that one pass of an interlaced image holds. */
export interface InterlacePass {
  x: number;
  y: number;
  stepX: number;
  stepY: number;
}

type Row = Uint8Array | Uint16Array;

/** The image that a PNG becomes, and a function that puts one unfiltered row into it. */
export function createPngTarget(
  header: PngHeader,
  { palette, transparency }: { palette?: Uint8Array; transparency?: Uint8Array },
): { image: Image; place(row: Row, pass: InterlacePass, y: number): void } {
  const { width, depth, samples, indexed } = header;
  if (indexed && !palette) throw damaged('its palette is missing');
  const hasKey = !indexed && samples % 2 === 1 && transparency?.length === 2 * samples;
  const key = hasKey && Array.from({ length: samples }, (_, at) => viewOf(transparency).getUint16(2 * at));
  const channels = (indexed ? (transparency ? 4 : 3) : samples + (key ? 1 : 0)) as ChannelCount;
  const bits = depth === 16 ? 16 : 8;
  const image = createImage(header, channels, bits);
  const { data } = image;
  const white = whiteOf(bits);
  const scale = white / (2 ** depth - 1);

  function place(packed: Row, pass: InterlacePass, y: number): void {
    const row = depth < 8 ? unpackBits(packed, depth) : packed;
    if (pass.stepX === 1 && channels === samples && depth >= 8) return data.set(row, y * width * channels);
    for (let x = pass.x, from = 0; x < width; x += pass.stepX, from += samples) {
      const to = (y * width + x) * channels;
      if (indexed && palette) {
        for (let channel = 0; channel < 3; channel++) data[to + channel] = palette[3 * row[from] + channel];
        if (transparency) data[to + 3] = transparency[row[from]] ?? white;
        continue;
      }
      for (let channel = 0; channel < samples; channel++) {
        data[to + channel] = row[from + channel] * scale;
        if (key && row[from + channel] !== key[channel]) data[to + samples] = white;
      }
    }
  }
  return { image, place };
}
