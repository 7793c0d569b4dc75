import * as ktx from 'ktx-parse';
import { isOpaque, withoutAlpha } from '../../../image/convert';
import { checkImageSize, type Image, type Size } from '../../../image/image';
import { mipCount, mipSize } from '../../../image/mips';
import { expandZlib } from '../compression/zlib';
import { expandZstd } from '../compression/zstd';
import { damaged, unsupported } from '../errors';
import { imageOfFaces } from '../gpu/cube-cross';
import { decodeSurface, surfaceBytes } from '../gpu/surface';
import { orientationOf, upright } from '../orientation';
import type { ReadImage } from '../readers';
import { ktx2Metadata } from './ktx2-metadata';
import { vulkanFormat } from './vulkan-formats';

type DecodeFace = (face: number) => Image;

const BASIS_MODELS: number[] = [ktx.KHR_DF_MODEL_ETC1S, ktx.KHR_DF_MODEL_UASTC];

/** Higher than the compression ratio of Zstandard or ETC1S on one flat color. */
const MAX_RATIO = 2 ** 23;

/** Reads one mip level. Of an array or a volume, only the first layer is read. */
export async function readKtx2(shared: Uint8Array, level: number): Promise<ReadImage> {
  // The parser decodes text, which browsers refuse to do in shared memory.
  const bytes = new Uint8Array(shared);
  const container = parse(bytes);
  const full = { width: container.pixelWidth, height: container.pixelHeight || 1 };
  checkImageSize(full);
  const size = mipSize(full, level);
  const isCube = container.faceCount === 6;
  const isBasis =
    container.vkFormat === 0 && BASIS_MODELS.includes(container.dataFormatDescriptor[0].colorModel);
  const decodeFace = isBasis
    ? await basisFaces(bytes, container, level, size)
    : plainFaces(container, level, size);
  const [across, down] = String(container.keyValue.KTXorientation ?? 'rd');
  const orientation = orientationOf({ bottomUp: down === 'u', rightToLeft: across === 'l' });
  const image = imageOfFaces(size, isCube, (face) => upright(decodeFace(face), orientation));
  return { ...image, ...ktx2Metadata(container), levels: Math.min(container.levels.length, mipCount(full)) };
}

function parse(bytes: Uint8Array): ktx.KTX2Container {
  try {
    return ktx.read(bytes);
  } catch {
    throw damaged('its header is damaged, or the file is cut short');
  }
}

function plainFaces(container: ktx.KTX2Container, level: number, size: Size): DecodeFace {
  const format = vulkanFormat(container.vkFormat);
  if (!format) throw unsupported(`KTX2 in Vulkan format ${container.vkFormat}`);
  const length = surfaceBytes(format, size);
  const data = expand(container, level, length * (container.faceCount === 6 ? 6 : 1));
  return (face) => decodeSurface(data.subarray(face * length), format, size);
}

function expand(
  { levels, supercompressionScheme: scheme }: ktx.KTX2Container,
  level: number,
  length: number,
): Uint8Array {
  const { levelData } = levels[level];
  if (scheme === ktx.KHR_SUPERCOMPRESSION_NONE) return levelData;
  if (scheme === ktx.KHR_SUPERCOMPRESSION_ZSTD) return expandZstd(levelData, length);
  if (scheme === ktx.KHR_SUPERCOMPRESSION_ZLIB) return expandZlib(levelData, length);
  throw unsupported(`KTX2 with supercompression scheme ${scheme}`);
}

async function basisFaces(
  bytes: Uint8Array,
  container: ktx.KTX2Container,
  level: number,
  size: Size,
): Promise<DecodeFace> {
  // The transcoder would allocate whatever the file claims.
  const { levelData, uncompressedByteLength } = container.levels[level];
  const blocks = Math.max(container.layerCount, 1) * container.faceCount * surfaceBytes('bc7', size);
  const isUastc = container.dataFormatDescriptor[0].colorModel === ktx.KHR_DF_MODEL_UASTC;
  const stored = container.supercompressionScheme ? uncompressedByteLength : levelData.length;
  if (blocks > levelData.length * MAX_RATIO || (isUastc && stored !== blocks)) {
    throw damaged('a level holds more or less data than its size needs');
  }
  const { transcodeKtx2 } = await import('./basis');
  const faces = await transcodeKtx2(bytes, level, size, container.faceCount === 6 ? 6 : 1);
  return (face) => (isOpaque(faces[face]) ? withoutAlpha(faces[face]) : faces[face]);
}
