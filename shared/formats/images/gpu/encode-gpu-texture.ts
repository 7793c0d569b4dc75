import { encodingOf, type ImageContent } from '../../../image/content';
import { convertBits, isOpaque, sharedImage } from '../../../image/convert';
import { hasAlpha, whiteOf, type Image } from '../../../image/image';
import { mipSize } from '../../../image/mips';
import type { Context } from '../../../jobs/context';
import { GPU_CODECS, type GpuCodec } from './codecs';

export interface GpuOptions {
  codec: GpuCodec;
  content: ImageContent;
  /** The threshold for BC1's 1-bit alpha; 0.5 by default. */
  alphaCutoff?: number;
}

/** For each mip level, one image, or the six faces of a cube in the order +X, -X, +Y, -Y, +Z, -Z. */
export type MipLevels = readonly (readonly Image[])[];

/** Gives a DDS or KTX2 file, whichever holds the codec. Float images are linear. */
export async function encodeGpuTexture(
  context: Context,
  levels: MipLevels,
  options: GpuOptions,
): Promise<Uint8Array> {
  const { codec, content } = options;
  checkSizes(levels);
  const quiet = { ...context, progress() {} };
  const store = async (image: Image): Promise<Image> =>
    sharedImage(
      await convertBits(quiet, image, codec === 'half' ? 32 : 8, { encoding: encodingOf(content) }),
    );
  const stored = await Promise.all(levels.map((faces) => Promise.all(faces.map(store))));
  warnOfLosses(context, stored[0][0], options);
  return GPU_CODECS[codec].extension === 'dds'
    ? (await import('../dds/write-dds')).writeDds(context, stored, options)
    : (await import('../ktx2/write-ktx2')).writeKtx2(context, stored, options);
}

function checkSizes(levels: MipLevels): void {
  const [first] = levels[0];
  const faceCount = levels[0].length;
  const isChain = levels.every((faces, level) => {
    const { width, height } = mipSize(first, level);
    return (
      faces.length === faceCount && faces.every((face) => face.width === width && face.height === height)
    );
  });
  if (!isChain || !(faceCount === 1 || (faceCount === 6 && first.width === first.height))) {
    throw new Error('Each level of a GPU texture needs one image or six squares, of half the size before.');
  }
}

function warnOfLosses(context: Context, image: Image, { codec, content }: GpuOptions): void {
  const name = codec.toUpperCase();
  const isCutOut = codec === 'bc1' && content === 'color';
  if (GPU_CODECS[codec].keeps !== 'rgba' && (isCutOut ? hasPartialAlpha(image) : !isOpaque(image))) {
    const loss = isCutOut ? 'keeps alpha only as on or off' : 'drops the alpha channel';
    context.warn({ code: 'alpha-dropped', message: `${name} ${loss}; use BC3 or BC7 to keep it.` });
  }
  if (codec !== 'half' && codec !== 'rgba8' && (image.width % 4 > 0 || image.height % 4 > 0)) {
    context.warn({
      code: 'size-not-in-blocks',
      message: `${image.width} x ${image.height} is no multiple of 4, which Direct3D and WebGL ask of a ${name} texture; resize it if your engine refuses the file.`,
    });
  }
}

function hasPartialAlpha(image: Image): boolean {
  const { channels, data } = image;
  if (!hasAlpha(image)) return false;
  for (let at = channels - 1; at < data.length; at += channels) if (data[at] % whiteOf(8) > 0) return true;
  return false;
}
