import type { ImageContent } from '../../../image/content';
import { isOpaque } from '../../../image/convert';
import { bitsOf, whiteOf, type Bits, type Image } from '../../../image/image';

export type GpuExtension = 'dds' | 'ktx2';

interface CodecFacts {
  label: string;
  extension: GpuExtension;
  /** The channels of RGBA that it stores. */
  keeps: 'r' | 'rg' | 'rgb' | 'rgba';
}

export const GPU_CODECS = {
  bc1: { label: 'BC1 (color, cut-out alpha)', extension: 'dds', keeps: 'rgb' },
  bc3: { label: 'BC3 (color and alpha)', extension: 'dds', keeps: 'rgba' },
  bc4: { label: 'BC4 (one channel)', extension: 'dds', keeps: 'r' },
  bc5: { label: 'BC5 (normals)', extension: 'dds', keeps: 'rg' },
  bc7: { label: 'BC7 (high quality)', extension: 'dds', keeps: 'rgba' },
  half: { label: 'Half float', extension: 'dds', keeps: 'rgba' },
  rgba8: { label: 'Uncompressed', extension: 'dds', keeps: 'rgba' },
  etc1s: { label: 'ETC1S (small)', extension: 'ktx2', keeps: 'rgba' },
  uastc: { label: 'UASTC (high quality)', extension: 'ktx2', keeps: 'rgba' },
} as const satisfies Record<string, CodecFacts>;

export type GpuCodec = keyof typeof GPU_CODECS;

export const CODEC_LABELS = Object.fromEntries(
  Object.entries(GPU_CODECS).map(([codec, { label }]) => [codec, label]),
) as Record<GpuCodec, string>;

export function isGpuExtension(extension: string): extension is GpuExtension {
  return extension === 'dds' || extension === 'ktx2';
}

export function codecsOf(extension: string): GpuCodec[] {
  return (Object.keys(GPU_CODECS) as GpuCodec[]).filter((codec) => GPU_CODECS[codec].extension === extension);
}

/** The codec that keeps all that the image holds, at the best quality for its size. `bits` is the depth asked for. */
export function defaultCodec(
  extension: GpuExtension,
  image: Image,
  content: ImageContent,
  bits?: Bits,
): GpuCodec {
  if (extension === 'ktx2') return 'uastc';
  if (bits === 16 || (bits !== 8 && bitsOf(image) === 32 && exceedsWhite(image))) return 'half';
  if (content === 'normal' && isOpaque(image) && !pointsDown(image)) return 'bc5';
  return content === 'data' && image.channels === 1 ? 'bc4' : 'bc7';
}

function exceedsWhite({ data }: Image): boolean {
  return data.some((value) => value > 1.01);
}

/** BC5 cannot store a negative Z, which object-space normals have. A black background is ignored. */
function pointsDown(image: Image): boolean {
  const { channels, data } = image;
  const white = whiteOf(bitsOf(image));
  for (let at = 0; at < data.length; at += channels) {
    if (data[at + 2] < 0.4 * white && data[at] + data[at + 1] > 0.1 * white) return true;
  }
  return false;
}
