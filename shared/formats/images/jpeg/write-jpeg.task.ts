import startEncoder, { type MozJPEGModule } from '@jsquash/jpeg/codec/enc/mozjpeg_enc.js';
import wasmBytes from '@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm?bytes';
import { defaultOptions } from '@jsquash/jpeg/meta.js';
import { withChannels } from '../../../image/convert';
import type { Image } from '../../../image/image';
import { runTask, type Context } from '../../../jobs/context';
import { defineTask } from '../../../jobs/task';
import { startLibrary } from '../emscripten';
import type { WriteOptions } from '../writers';

const GRAY = 1;
const YCBCR = 3;

/** Baseline, and with chroma at full size, because a map's channels may be unrelated. */
const LAYOUT = { baseline: true, progressive: false, auto_subsample: false, chroma_subsample: 1 };

export const writeJpegTask = defineTask(
  'write-jpeg',
  async ({ image, quality }: { image: Image; quality: number }) => {
    const encoder = await startLibrary<MozJPEGModule>(startEncoder, wasmBytes);
    const options = {
      ...defaultOptions,
      ...LAYOUT,
      quality,
      color_space: image.channels === 1 ? GRAY : YCBCR,
    };
    return encoder
      .encode(new Uint8Array(withChannels(image, 4).data), image.width, image.height, options)
      .slice();
  },
);

export function writeJpeg(
  context: Context,
  image: Image,
  { quality = 95 }: WriteOptions,
): Promise<Uint8Array> {
  return runTask(context, writeJpegTask, { image, quality });
}
