import type { ImageContent } from '../../../image/content';
import type { Bits, Image } from '../../../image/image';
import { buildMips, type MipSettings } from '../../../image/mips';
import { step, type Context } from '../../../jobs/context';
import { VeneerError } from '../../../problems/problem';
import { codecsOf, defaultCodec, type GpuCodec, type GpuExtension } from './codecs';
import { facesOfCross } from './cube-cross';
import { encodeGpuTexture, type MipLevels } from './encode-gpu-texture';

export interface TextureOptions {
  bits?: Bits;
  /** How DDS and KTX2 filter and compress the image. OpenEXR premultiplies color. Data by default. */
  content?: ImageContent;
  /** For DDS and KTX2. By default, the one that suits the content. */
  codec?: GpuCodec;
  /** For DDS and KTX2: adds a full mip chain. */
  mips?: MipSettings;
  /** For DDS and KTX2: the image is a 4 x 3 cross, to be stored as a cube. */
  isCube?: boolean;
}

const MIPS_SHARE = 0.15;

/** Gives the file, and the levels that went into it. */
export async function encodeWithMips(
  context: Context,
  image: Image,
  extension: GpuExtension,
  options: TextureOptions,
): Promise<{ bytes: Uint8Array; levels: MipLevels; codec: GpuCodec }> {
  const {
    bits,
    content = 'data',
    codec = defaultCodec(extension, image, content, bits),
    mips,
    isCube,
  } = options;
  const codecs = codecsOf(extension);
  if (!codecs.includes(codec)) {
    throw new VeneerError('usage', `A .${extension} file does not hold ${codec}; use ${codecs.join(', ')}.`);
  }
  if (bits && bits !== (codec === 'half' ? 16 : 8)) {
    throw new VeneerError(
      'usage',
      `The codec ${codec} does not store ${bits} bits; leave the depth to the codec.`,
    );
  }
  const chains: Image[][] = [];
  for (const face of isCube ? facesOfCross(image) : [image]) {
    chains.push(
      mips ? await buildMips(step(context, 0, isCube ? 0 : MIPS_SHARE), face, content, mips) : [face],
    );
  }
  const levels = chains[0].map((_, level) => chains.map((chain) => chain[level]));
  const bytes = await encodeGpuTexture(step(context, MIPS_SHARE, 1), levels, {
    codec,
    content,
    alphaCutoff: mips?.alphaCutoff,
  });
  return { bytes, levels, codec };
}
