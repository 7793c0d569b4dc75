import { withoutAlpha } from '../../image/convert';
import { checkImageSize, hasAlpha, type Image, type Size } from '../../image/image';
import { ByteReader } from './byte-reader';
import { readIccProfile } from './color/icc-profile';
import { cutShort, damaged, unsupported } from './errors';
import { isAlphaUnused, unpackMasked } from './masked-pixels';
import { orientationOf, upright } from './orientation';
import { unpackBits } from './packed-bits';
import { applyPalette } from './palette';
import type { ReadImage } from './readers';

const FILE_HEADER_BYTES = 14;
const OS2_HEADER_BYTES = 12;
const V5_HEADER_BYTES = 124;
const PLAIN = 0;
const RUN_LENGTHS = [1, 2];
const BIT_FIELDS = 3;
const ALPHA_BIT_FIELDS = 6;
const BGR = [0xff0000, 0xff00, 0xff];

/** A run gives 255 pixels for two bytes; this leaves room for skipped ones. */
const MAX_RUN_RATIO = 1024;

export function readBmp(bytes: Uint8Array): ReadImage {
  const reader = new ByteReader(bytes, true).seek(10);
  const pixels = bytes.subarray(reader.uint32());
  const headerBytes = reader.uint32();
  const isOs2 = headerBytes === OS2_HEADER_BYTES;
  const [width, signedHeight] = isOs2 ? [reader.uint16(), reader.uint16()] : [reader.int32(), reader.int32()];
  const size = { width, height: Math.abs(signedHeight) };
  checkImageSize(size);
  reader.skip(2);
  const depth = reader.uint16();
  const compression = isOs2 ? PLAIN : reader.uint32();
  if (![PLAIN, ...RUN_LENGTHS, BIT_FIELDS, ALPHA_BIT_FIELDS].includes(compression)) {
    throw unsupported('A BMP that wraps a JPEG or PNG');
  }
  if (![1, 2, 4, 8, 16, 24, 32].includes(depth)) throw unsupported(`BMP with ${depth} bits a pixel`);
  const rowBytes = Math.ceil((width * depth) / 32) * 4;

  let image: Image;
  if (depth <= 8) {
    const entries = Math.min((isOs2 ? 0 : reader.seek(46).uint32()) || Infinity, 2 ** depth);
    const colors = bytes.subarray(FILE_HEADER_BYTES + headerBytes);
    const palette = unpackMasked(
      colors,
      { width: entries, height: 1 },
      { pixelBytes: isOs2 ? 3 : 4, masks: BGR },
    );
    const hasRuns = RUN_LENGTHS.includes(compression);
    image = applyPalette(
      hasRuns ? expandRuns(pixels, size, depth) : unpackRows(pixels, size, depth, rowBytes),
      size,
      palette,
    );
  } else {
    const stored = compression === BIT_FIELDS && headerBytes < 56 ? 3 : 4;
    const masks = compression === PLAIN ? plainMasks(depth) : readMasks(reader, stored);
    image = unpackMasked(pixels, size, { pixelBytes: depth / 8, masks }, rowBytes);
    if (hasAlpha(image) && compression === PLAIN && isAlphaUnused(image)) image = withoutAlpha(image);
  }
  return {
    ...upright(image, orientationOf({ bottomUp: signedHeight > 0, rightToLeft: false })),
    ...readIccProfile(headerBytes === V5_HEADER_BYTES ? embeddedProfile(reader) : undefined),
  };
}

function embeddedProfile(file: ByteReader): Uint8Array | undefined {
  // The color space type is "MBED", as a little-endian number.
  if (file.seek(FILE_HEADER_BYTES + 56).ascii(4) !== 'DEBM') return undefined;
  const start = FILE_HEADER_BYTES + file.seek(FILE_HEADER_BYTES + 112).uint32();
  return file.bytes.subarray(start, start + file.uint32());
}

function plainMasks(depth: number): number[] {
  return depth === 16 ? [0x7c00, 0x3e0, 0x1f] : depth === 24 ? BGR : [...BGR, 0xff000000];
}

function readMasks(reader: ByteReader, count: number): number[] {
  const masks = Array.from({ length: count }, (_, at) => reader.seek(54 + 4 * at).uint32());
  return masks[3] ? masks : masks.slice(0, 3);
}

function unpackRows(
  pixels: Uint8Array,
  { width, height }: Size,
  depth: number,
  rowBytes: number,
): Uint8Array {
  if (pixels.length < rowBytes * height) throw cutShort();
  const indices = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    indices.set(
      unpackBits(pixels.subarray(y * rowBytes, (y + 1) * rowBytes), depth).subarray(0, width),
      y * width,
    );
  }
  return indices;
}

function expandRuns(pixels: Uint8Array, { width, height }: Size, depth: number): Uint8Array {
  if (depth < 4) throw damaged('its depth does not go with its compression');
  if (width * height > pixels.length * MAX_RUN_RATIO) throw cutShort();
  const indices = new Uint8Array(width * height);
  const reader = new ByteReader(pixels, true);
  for (let x = 0, y = 0; y < height;) {
    const [count, code] = reader.take(2);
    if (count === 0 && code === 1) break;
    if (count === 0 && code < 3) {
      x = code === 0 ? 0 : x + reader.uint8();
      y += code === 0 ? 1 : reader.uint8();
      continue;
    }
    const run = unpackBits(count > 0 ? [code] : reader.take(Math.ceil((code * depth) / 16) * 2), depth);
    for (let at = 0; at < (count || code) && x < width; at++) indices[y * width + x++] = run[at % run.length];
  }
  return indices;
}
