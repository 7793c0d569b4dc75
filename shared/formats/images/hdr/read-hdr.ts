// Radiance's RGBE (Ward 1991). An EXPOSURE line is ignored, as engines do.
import { checkImageSize, createImage } from '../../../image/image';
import { ByteReader } from '../byte-reader';
import { statedPrimaries, type StatedColor } from '../color/stated';
import { cutShort, damaged, damagedStream, unsupported } from '../errors';
import { orientationOf, upright } from '../orientation';
import type { ReadImage } from '../readers';

const LINE_FEED = 10;
const MAX_LINE = 4096;
/** A run of 127 pixels takes 8 bytes; this leaves room for the older runs. */
const MAX_RATIO = 256;
const TRANSPOSED_ORIENTATIONS: Record<string, number> = { '+-': 5, '--': 6, '-+': 7, '++': 8 };

const SCALES = new Float32Array(256).map((_, exponent) => (exponent === 0 ? 0 : 2 ** (exponent - 136)));

export function readHdr(bytes: Uint8Array): ReadImage {
  const reader = new ByteReader(bytes, false);
  const nextLine = (): string => reader.asciiUntil(LINE_FEED, MAX_LINE).trim();
  let color: StatedColor = {};
  for (let line = nextLine(); line !== ''; line = nextLine()) {
    if (/^FORMAT=.*xyze/.test(line)) throw unsupported('Radiance HDR in XYZ');
    const primaries = /^PRIMARIES=(.*)/.exec(line)?.[1].trim().split(/\s+/).map(Number);
    // Some writers put zeros where they know no primaries.
    if (primaries?.some(Boolean)) color = statedPrimaries('linear', primaries);
  }
  const resolution = /^([-+])([XY]) +(\d+) +([-+])[XY] +(\d+)$/.exec(nextLine());
  if (!resolution) throw damaged('its header names no size');
  const [, rowSign, rowAxis, rows, pixelSign, pixels] = resolution;
  const size = { width: Number(pixels), height: Number(rows) };
  checkImageSize(size);
  if (size.width * size.height > reader.remaining * MAX_RATIO) throw cutShort();

  const image = createImage(size, 3, 32);
  const { data } = image;
  const row = new Uint8Array(4 * size.width);
  for (let to = 0; to < data.length;) {
    readRow(reader, row);
    for (let at = 0; at < row.length; at += 4) {
      for (let channel = 0; channel < 3; channel++) data[to++] = row[at + channel] * SCALES[row[at + 3]];
    }
  }
  const plain = orientationOf({ bottomUp: rowSign === '+', rightToLeft: pixelSign === '-' });
  return {
    ...upright(image, rowAxis === 'Y' ? plain : TRANSPOSED_ORIENTATIONS[rowSign + pixelSign]),
    ...color,
  };
}

function readRow(reader: ByteReader, row: Uint8Array): void {
  const { bytes, position } = reader;
  const hasRuns = bytes[position] === 2 && bytes[position + 1] === 2 && bytes[position + 2] < 128;
  if (!hasRuns || row.length < 4 * 8) return readPixels(reader, row);
  if (reader.uint32() % 65536 !== row.length / 4) throw damaged('a row has the wrong length');
  for (let channel = 0; channel < 4; channel++) {
    for (let to = channel; to < row.length;) {
      const code = reader.uint8();
      const [count, stride] = code > 128 ? [code - 128, 0] : [code, 1];
      const end = to + 4 * count;
      if (count === 0 || end > row.length + channel) throw damagedStream();
      for (let from = reader.skip(stride ? count : 1); to < end; to += 4, from += stride)
        row[to] = bytes[from];
    }
  }
}

/** Whole pixels, where 1, 1, 1 repeats the one before. */
function readPixels(reader: ByteReader, row: Uint8Array): void {
  for (let to = 0, factor = 1; to < row.length;) {
    const pixel = reader.take(4);
    if (to > 0 && pixel[0] === 1 && pixel[1] === 1 && pixel[2] === 1) {
      for (const end = Math.min(to + 4 * pixel[3] * factor, row.length); to < end; to++)
        row[to] = row[to - 4];
      factor = Math.min(factor * 256, 2 ** 24);
    } else {
      row.set(pixel, to);
      to += 4;
      factor = 1;
    }
  }
}
