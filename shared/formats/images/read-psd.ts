// The merged image of a Photoshop file (Adobe Photoshop File Formats Specification). Layers are not read.
import { bytesOf, reverseSampleBytes } from '../../files/bytes';
import {
  bitsOf,
  checkImageSize,
  createImage,
  type Bits,
  type ChannelCount,
  type Image,
  type Size,
} from '../../image/image';
import { VeneerError } from '../../problems/problem';
import { ByteReader } from './byte-reader';
import { readIccProfile } from './color/icc-profile';
import { inLinearLight } from './color/stated';
import { expandPackBits, MAX_PACK_BITS_RATIO } from './compression/pack-bits';
import { cutShort, damaged, damagedStream, unsupported } from './errors';
import { rgbFromInk } from './ink';
import { removeMatte } from './matte';
import { applyPalette } from './palette';
import type { ReadImage } from './readers';

const INDEXED = 2;
const CMYK = 4;
/** Gray, indexed, RGB, CMYK, and duotone, which stores gray. */
const COLORS_OF_MODE: Record<number, number | undefined> = { 1: 1, [INDEXED]: 1, 3: 3, [CMYK]: 4, 8: 1 };
const ICC_PROFILE = 1039;
const VERSION_INFO = 1057;

/** The first channel after the colors is alpha: the layers' transparency, or else the artist's own channel. */
export function readPsd(bytes: Uint8Array): ReadImage {
  const reader = new ByteReader(bytes, false).seek(4);
  const isLarge = reader.uint16() === 2;
  const stored = reader.seek(12).uint16();
  const size = { height: reader.uint32(), width: reader.uint32() };
  checkImageSize(size);
  const [bits, mode] = [reader.uint16(), reader.uint16()];
  const colors = COLORS_OF_MODE[mode];
  if (!colors || ![8, 16, 32].includes(bits)) throw unsupported('PSD in bitmap, Lab or multichannel mode');
  if (stored < colors) throw damaged('it has too few channels');
  const palette = reader.take(reader.uint32());
  const profile = readIccProfile(readResources(new ByteReader(reader.take(reader.uint32()), false)));
  const color = bits === 32 ? inLinearLight(profile) : profile;
  const layers = new ByteReader(reader.take(isLarge ? reader.uint64() : reader.uint32()), false);

  const channels = Math.min(stored, mode === INDEXED ? 1 : colors + 1, 4) as ChannelCount;
  const image = readPlanes(reader, { ...size, channels, bits: bits as Bits, stored, isLarge });
  if (mode === CMYK) return { ...rgbFromInk(image, true), ...color };
  if (mode === INDEXED) {
    const data = new Uint8Array(768).map((_, at) => palette[256 * (at % 3) + Math.floor(at / 3)]);
    return { ...applyPalette(image.data, size, { width: 256, height: 1, channels: 3, data }), ...color };
  }
  if (channels > colors && hasTransparency(layers, isLarge)) removeMatte(image, bitsOf(image) === 32 ? 0 : 1);
  return { ...image, ...color };
}

/** Returns the ICC profile, and throws if the file has no merged image. */
function readResources(resources: ByteReader): Uint8Array | undefined {
  let profile: Uint8Array | undefined;
  while (resources.remaining >= 12) {
    resources.skip(4);
    const id = resources.uint16();
    resources.skip(resources.uint8() | 1);
    const length = resources.uint32();
    const data = resources.take(Math.min(length + (length % 2), resources.remaining));
    if (id === ICC_PROFILE) profile = data;
    if (id === VERSION_INFO && data[4] === 0) {
      throw new VeneerError(
        'unsupported-format',
        'it holds no merged image; save it again with "Maximize Compatibility" on',
      );
    }
  }
  return profile;
}

/** Told by a negative count of layers, or, past 8 bits, by one of the blocks after them. */
function hasTransparency(layers: ByteReader, isLarge: boolean): boolean {
  if (layers.remaining < 10) return false;
  const lengthOf = (isLong: boolean): number => (isLong ? layers.uint64() : layers.uint32());
  if (lengthOf(isLarge) > 0) return layers.uint16() >= 0x8000;
  layers.skip(layers.uint32());
  while (layers.remaining >= 12) {
    const key = layers.ascii(8).slice(4);
    if (key.startsWith('Mt')) return true;
    const isLayers = key.startsWith('Lr');
    const length = lengthOf(isLarge && (isLayers || key === 'LMsk' || key === 'FMsk'));
    if (isLayers) return layers.uint16() >= 0x8000;
    layers.skip(Math.min(Math.ceil(length / 4) * 4, layers.remaining));
  }
  return false;
}

function readPlanes(
  reader: ByteReader,
  layout: Size & { channels: ChannelCount; bits: Bits; stored: number; isLarge: boolean },
): Image {
  const { width, height, channels, bits, stored, isLarge } = layout;
  const compression = reader.uint16();
  if (compression > 1) throw unsupported('PSD whose merged image is zipped');
  const rowBytes = (width * bits) / 8;
  if (rowBytes * height * channels > reader.remaining * (compression ? MAX_PACK_BITS_RATIO : 1))
    throw cutShort();
  const lengths = new ByteReader(reader.take(compression * stored * height * (isLarge ? 4 : 2)), false);
  const image = createImage(layout, channels, bits);
  const row = createImage({ width, height: 1 }, 1, bits).data;
  for (let channel = 0; channel < channels; channel++) {
    for (let y = 0; y < height; y++) {
      const packed = reader.take(compression ? (isLarge ? lengths.uint32() : lengths.uint16()) : rowBytes);
      const samples = compression ? expandPackBits(packed, rowBytes) : packed;
      if (samples.length < rowBytes) throw damagedStream();
      bytesOf(row).set(samples);
      reverseSampleBytes(bytesOf(row), bits / 8);
      for (let x = 0; x < width; x++) image.data[(y * width + x) * channels + channel] = row[x];
    }
  }
  return image;
}
