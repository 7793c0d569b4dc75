import { bytesOf, concatenate, viewOf } from '../../../files/bytes';
import { encodeText } from '../../../files/text';
import { bandsOf } from '../../../image/bands';
import { withChannels } from '../../../image/convert';
import { halvesFromFloats } from '../../../image/half';
import type { Image } from '../../../image/image';
import { runTasks, type Context } from '../../../jobs/context';
import { bcBandTask, type BcCodec } from '../bc/bc-band.task';
import { blockBytes } from '../bc/block-formats';
import type { GpuOptions, MipLevels } from '../gpu/encode-gpu-texture';
import { BGRA } from '../gpu/surface';
import { ALL_CUBE_FACES, HAS_ALPHA, HAS_FOUR_CC, HEADER_BYTES, IS_RGB } from './dds-formats';

type DdsCodec = BcCodec | 'half' | 'rgba8';

/** The Direct3D 9 names where there are any, because more programs read them. 113 is four half floats. */
const FOUR_CC = {
  bc1: 'DXT1',
  bc3: 'DXT5',
  bc4: 'ATI1',
  bc5: 'ATI2',
  bc7: 'DX10',
  half: 'q\0\0\0',
  rgba8: '\0\0\0\0',
};
const DXGI_BC7 = 98;
const TEXTURE_2D = 3;

/** Takes floats for the half codec, and otherwise 8 bits. */
export async function writeDds(
  context: Context,
  levels: MipLevels,
  options: GpuOptions,
): Promise<Uint8Array> {
  const { content, alphaCutoff = 0.5 } = options;
  const codec = options.codec as DdsCodec;
  const header = headerOf(levels, codec);
  const images = levels[0].flatMap((_, face) => levels.map((faces) => faces[face]));
  if (codec === 'rgba8') return concatenate([header, ...images.map(bgraOf)]);
  if (codec === 'half') {
    return concatenate([
      header,
      ...images.map((image) => bytesOf(halvesFromFloats(withChannels(image, 4).data))),
    ]);
  }
  const minAlpha = content === 'color' ? Math.ceil(alphaCutoff * 255) : 0;
  const split = { texels: codec === 'bc7' ? 2 ** 15 : 2 ** 17, multiple: 4 };
  const bands = images.flatMap((image) =>
    bandsOf(image, split).map((band) => ({ ...band, image, codec, minAlpha })),
  );
  return concatenate([header, ...(await runTasks(context, bcBandTask, bands))]);
}

function bgraOf(image: Image): Uint8Array {
  const bytes = new Uint8Array(withChannels(image, 4).data);
  for (let at = 0; at < bytes.length; at += 4) [bytes[at], bytes[at + 2]] = [bytes[at + 2], bytes[at]];
  return bytes;
}

/** DDS_HEADER, and DDS_HEADER_DXT10 for BC7. */
function headerOf(levels: MipLevels, codec: DdsCodec): Uint8Array {
  const [image] = levels[0];
  const [isCube, hasMips] = [levels[0].length === 6, levels.length > 1];
  const isPlain = codec === 'half' || codec === 'rgba8';
  const pitch = isPlain ? image.width * (codec === 'half' ? 8 : 4) : blockBytes(codec, image);
  const flags = 0x1007 | (isPlain ? 0x8 : 0x80000) | (hasMips ? 0x20000 : 0);
  const fourCc = viewOf(encodeText(FOUR_CC[codec])).getUint32(0, true);

  const pixelFormat =
    codec === 'rgba8' ? [IS_RGB | HAS_ALPHA, 0, 32, ...BGRA.masks] : [HAS_FOUR_CC, fourCc, 0, 0, 0, 0, 0];
  const caps = 0x1000 | (hasMips ? 0x400008 : 0) | (isCube ? 0x8 : 0);
  const words = Uint32Array.from([
    ...[HEADER_BYTES - 4, flags, image.height, image.width, pitch, 0, levels.length],
    ...Array<number>(11).fill(0),
    ...[32, ...pixelFormat],
    ...[caps, isCube ? ALL_CUBE_FACES : 0, 0, 0, 0],
    ...(codec === 'bc7' ? [DXGI_BC7, TEXTURE_2D, isCube ? 4 : 0, 1, 0] : []),
  ]);
  return concatenate([encodeText('DDS '), bytesOf(words)]);
}
