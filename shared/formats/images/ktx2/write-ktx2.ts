import * as ktx from 'ktx-parse';
import { concatenate } from '../../../files/bytes';
import { bandsOf } from '../../../image/bands';
import { isOpaque } from '../../../image/convert';
import { runTask, runTasks, type Context } from '../../../jobs/context';
import { LIMITS } from '../../../problems/limits';
import { VeneerError } from '../../../problems/problem';
import type { GpuOptions, MipLevels } from '../gpu/encode-gpu-texture';
import { etc1sTask } from './etc1s.task';
import { uastcBandTask } from './uastc-band.task';

// Channel ids of the Khronos Data Format Specification.
const RGB = 0;
const UASTC_RGBA = 3;
const ETC1S_ALPHA = 15;

/** Takes 8 bits. The file is as glTF's KHR_texture_basisu asks. */
export async function writeKtx2(
  context: Context,
  levels: MipLevels,
  options: GpuOptions,
): Promise<Uint8Array> {
  const container = ktx.createDefaultContainer();
  const [{ width, height }] = levels[0];
  Object.assign(container, {
    pixelWidth: width,
    pixelHeight: height,
    faceCount: levels[0].length,
    levelCount: levels.length,
  });
  container.keyValue.KTXwriter = 'Veneer';
  const [descriptor] = container.dataFormatDescriptor;
  const isColor = options.content === 'color';
  descriptor.colorPrimaries = isColor ? ktx.KHR_DF_PRIMARIES_BT709 : ktx.KHR_DF_PRIMARIES_UNSPECIFIED;
  descriptor.transferFunction = isColor ? ktx.KHR_DF_TRANSFER_SRGB : ktx.KHR_DF_TRANSFER_LINEAR;
  descriptor.texelBlockDimension = [3, 3, 0, 0];
  if (options.codec === 'etc1s') await fillEtc1s(context, container, levels, options);
  else await fillUastc(context, container, levels);
  return ktx.write(container, { keepWriter: true });
}

async function fillUastc(context: Context, container: ktx.KTX2Container, levels: MipLevels): Promise<void> {
  const bands = levels.flatMap((faces, level) =>
    faces.flatMap((image) =>
      bandsOf(image, { texels: 2 ** 15, multiple: 4 }).map((band) => ({ image, level, ...band })),
    ),
  );
  const blocks = await runTasks(context, uastcBandTask, bands);
  container.levels = levels.map((_, level) => {
    const levelData = concatenate(blocks.filter((_, at) => bands[at].level === level));
    return { levelData, uncompressedByteLength: levelData.length };
  });
  describeBlocks(container, ktx.KHR_DF_MODEL_UASTC, 16, [levels[0].every(isOpaque) ? RGB : UASTC_RGBA]);
}

async function fillEtc1s(
  context: Context,
  container: ktx.KTX2Container,
  levels: MipLevels,
  { content }: GpuOptions,
): Promise<void> {
  if (container.pixelWidth * container.pixelHeight * container.faceCount > LIMITS.etc1sTexels) {
    const side = Math.sqrt(LIMITS.etc1sTexels);
    throw new VeneerError(
      'too-large',
      `ETC1S takes at most ${side} x ${side} texels; use UASTC, or scale the texture down.`,
    );
  }
  const { levelData, globalData, hasAlpha } = await runTask(context, etc1sTask, { levels, content });
  container.supercompressionScheme = ktx.KHR_SUPERCOMPRESSION_BASISLZ;
  container.globalData = globalData;
  container.levels = levelData.map((bytes) => ({ levelData: bytes, uncompressedByteLength: 0 }));
  describeBlocks(container, ktx.KHR_DF_MODEL_ETC1S, 8, hasAlpha ? [RGB, ETC1S_ALPHA] : [RGB]);
}

function describeBlocks(container: ktx.KTX2Container, model: number, bytes: number, planes: number[]): void {
  const [descriptor] = container.dataFormatDescriptor;
  descriptor.colorModel = model;
  descriptor.bytesPlane.fill(bytes, 0, planes.length);
  descriptor.samples = planes.map((channelType, plane) => ({
    bitOffset: 8 * bytes * plane,
    bitLength: 8 * bytes - 1,
    channelType,
    samplePosition: [0, 0, 0, 0],
    sampleLower: 0,
    sampleUpper: 0xffffffff,
  }));
}
