import type { Bits, Image } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { WritableExtension } from './extensions';
import type { GpuExtension } from './gpu/codecs';

export interface WriteOptions {
  bits: Bits;
  quality?: number;
}

/** Takes an image in shared memory, at a depth that its format stores. Formats of floats take floats. */
type Write = (context: Context, image: Image, options: WriteOptions) => Uint8Array | Promise<Uint8Array>;

interface Writer {
  hasAlpha: boolean;
  load(): Promise<Write>;
}

const TIFF: Writer = { hasAlpha: true, load: async () => (await import('./tiff/write-tiff')).writeTiff };
const JPEG: Writer = {
  hasAlpha: false,
  load: async () => (await import('./jpeg/write-jpeg.task')).writeJpeg,
};

export const WRITERS: Record<Exclude<WritableExtension, GpuExtension>, Writer> = {
  png: { hasAlpha: true, load: async () => (await import('./png/write-png')).writePng },
  tga: { hasAlpha: true, load: async () => (await import('./tga/write-tga')).writeTga },
  tif: TIFF,
  tiff: TIFF,
  jpg: JPEG,
  jpeg: JPEG,
  webp: { hasAlpha: true, load: async () => (await import('./webp/write-webp.task')).writeWebp },
  hdr: { hasAlpha: false, load: async () => (await import('./hdr/write-hdr')).writeHdr },
  exr: { hasAlpha: true, load: async () => (await import('./exr/write-exr')).writeExr },
};
