// Truevision TGA File Format Specification 2.0.
import { withoutAlpha } from '../../../image/convert';
import { checkImageSize, hasAlpha, type Image } from '../../../image/image';
import { ByteReader } from '../byte-reader';
import { cutShort, damaged } from '../errors';
import { isAlphaUnused, unpackMasked, type MaskedFormat } from '../masked-pixels';
import { orientationOf, upright } from '../orientation';
import { applyPalette } from '../palette';
import type { ReadImage } from '../readers';

const INDEXED = 1;
const GRAY = 3;
const RUN_LENGTH = 8;
const MAX_RUN = 128;

const FOOTER_BYTES = 26;
/** The offset of the attributes type in the extension area, and its value for premultiplied alpha. */
const ATTRIBUTES_TYPE = 494;
const PREMULTIPLIED = 4;

export function readTga(bytes: Uint8Array): ReadImage {
  const reader = new ByteReader(bytes, true);
  const [idLength, hasPalette, type] = reader.take(3);
  const [firstEntry, entries, entryBits] = [reader.uint16(), reader.uint16(), reader.uint8()];
  const size = { width: reader.seek(12).uint16(), height: reader.uint16() };
  const [depth, descriptor] = reader.take(2);
  checkImageSize(size);
  reader.skip(idLength);
  const colors = reader.take(hasPalette ? entries * Math.ceil(entryBits / 8) : 0);
  const pixelBytes = Math.ceil(depth / 8);
  const length = size.width * size.height * pixelBytes;
  const pixels = type & RUN_LENGTH ? expandRuns(reader, length, pixelBytes) : reader.take(length);

  const alphaBits = descriptor & 15;
  let image: Image;
  if ((type & 3) === INDEXED) {
    if (colors.length === 0 || depth !== 8) throw damaged('its palette is missing or damaged');
    const palette = unpackMasked(colors, { width: entries, height: 1 }, colorFormat(entryBits, alphaBits));
    image = applyPalette(firstEntry ? pixels.map((index) => index - firstEntry) : pixels, size, palette);
  } else {
    const gray = { pixelBytes, masks: [0xff, 0xff00].slice(0, pixelBytes) };
    image = unpackMasked(pixels, size, (type & 3) === GRAY ? gray : colorFormat(depth, alphaBits));
  }
  // Many programs store alpha and do not declare it.
  if (hasAlpha(image) && alphaBits === 0 && isAlphaUnused(image)) image = withoutAlpha(image);
  const orientation = orientationOf({ bottomUp: !(descriptor & 32), rightToLeft: Boolean(descriptor & 16) });
  return { ...upright(image, orientation), isPremultiplied: statesPremultiplied(reader) };
}

function statesPremultiplied(file: ByteReader): boolean {
  if (file.bytes.length < FOOTER_BYTES) return false;
  const extensionArea = file.seek(file.bytes.length - FOOTER_BYTES).uint32();
  const hasFooter = file.ascii(20).endsWith('TRUEVISION-XFILE');
  return hasFooter && extensionArea > 0 && file.bytes[extensionArea + ATTRIBUTES_TYPE] === PREMULTIPLIED;
}

function colorFormat(depth: number, alphaBits: number): MaskedFormat {
  if (depth === 24 || depth === 32) {
    return { pixelBytes: depth / 8, masks: [0xff0000, 0xff00, 0xff, 0xff000000].slice(0, depth / 8) };
  }
  if (depth !== 15 && depth !== 16) throw damaged(`its header names colors of ${depth} bits`);
  return { pixelBytes: 2, masks: [0x7c00, 0x3e0, 0x1f, 0x8000].slice(0, alphaBits === 1 ? 4 : 3) };
}

function expandRuns(reader: ByteReader, length: number, pixelBytes: number): Uint8Array {
  if (length > reader.remaining * MAX_RUN) throw cutShort();
  const { bytes } = reader;
  const pixels = new Uint8Array(length);
  for (let to = 0; to < length;) {
    const packet = reader.uint8();
    const runBytes = ((packet % MAX_RUN) + 1) * pixelBytes;
    const storedBytes = packet >= MAX_RUN ? pixelBytes : runBytes;
    const from = reader.skip(storedBytes);
    for (let at = 0; at < storedBytes; at++) pixels[to++] = bytes[from + at];
    for (let at = storedBytes; at < runBytes; at++, to++) pixels[to] = pixels[to - pixelBytes];
  }
  return pixels;
}
