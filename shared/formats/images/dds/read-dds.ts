import { checkImageSize } from '../../../image/image';
import { mipCount, mipSize } from '../../../image/mips';
import { ByteReader } from '../byte-reader';
import { damaged, unsupported } from '../errors';
import { imageOfFaces } from '../gpu/cube-cross';
import { decodeSurface, surfaceBytes, type SurfaceFormat } from '../gpu/surface';
import type { ReadImage } from '../readers';
import {
  ALL_CUBE_FACES,
  dxgiFormat,
  FOUR_CC_FORMATS,
  HAS_ALPHA,
  HAS_FOUR_CC,
  HEADER_BYTES,
  IS_CUBE,
  IS_RGB,
} from './dds-formats';
import { ddsMetadata } from './dds-metadata';

const IS_ALPHA_ALONE = 0x2;
const IS_LUMINANCE = 0x20000;
const IS_VOLUME = 0x200000;
const DX10_IS_CUBE = 0x4;

/** Reads one mip level. Of an array or a volume, only the first layer is read. */
export function readDds(bytes: Uint8Array, level: number): ReadImage {
  const reader = new ByteReader(bytes, true).seek(12);
  const size = { height: reader.uint32(), width: reader.uint32() };
  checkImageSize(size);
  const caps = reader.seek(112).uint32();
  const levels = caps & IS_VOLUME ? 1 : Math.min(reader.seek(28).uint32() || 1, mipCount(size));
  const isExtended = reader.seek(84).ascii(4) === 'DX10';
  const format = isExtended ? extendedFormat(reader.seek(HEADER_BYTES).uint32()) : classicFormat(reader);
  const isCube = Boolean(isExtended ? reader.seek(HEADER_BYTES + 8).uint32() & DX10_IS_CUBE : caps & IS_CUBE);
  if (isCube && !isExtended && (caps & ALL_CUBE_FACES) !== ALL_CUBE_FACES) {
    throw unsupported('A cube map with fewer than six faces');
  }

  const lengths = Array.from({ length: levels }, (_, each) => surfaceBytes(format, mipSize(size, each)));
  const bytesBefore = (end: number): number => lengths.slice(0, end).reduce((sum, length) => sum + length, 0);
  const start = HEADER_BYTES + (isExtended ? 20 : 0) + bytesBefore(level);
  const image = imageOfFaces(mipSize(size, level), isCube, (face) =>
    decodeSurface(bytes.subarray(start + face * bytesBefore(levels)), format, mipSize(size, level)),
  );
  return { ...image, ...ddsMetadata(reader), levels };
}

function extendedFormat(number: number): SurfaceFormat {
  const format = dxgiFormat(number);
  if (!format) throw unsupported(`DDS in DXGI format ${number}`);
  return format;
}

function classicFormat(reader: ByteReader): SurfaceFormat {
  const [flags, code, bits, red, green, blue, alpha] = Array.from({ length: 7 }, (_, at) =>
    reader.seek(80 + 4 * at).uint32(),
  );
  if (flags & HAS_FOUR_CC) {
    const name = code < 256 ? String(code) : reader.seek(84).ascii(4).replace(/\W/g, '?');
    const format = FOUR_CC_FORMATS[name];
    if (!format) throw unsupported(`DDS in format ${name}`);
    return format;
  }
  if (!(flags & (IS_RGB | IS_LUMINANCE | IS_ALPHA_ALONE)))
    throw unsupported('DDS with a palette, YUV or signed texels');
  if (![8, 16, 24, 32].includes(bits)) throw damaged('its header names no texel size');
  if (!(flags & (IS_RGB | IS_LUMINANCE))) return { pixelBytes: bits / 8, masks: [alpha] };
  const color = flags & IS_LUMINANCE || (green | blue) === 0 ? [red] : [red, green, blue];
  return { pixelBytes: bits / 8, masks: flags & HAS_ALPHA && alpha ? [...color, alpha] : color };
}
