import type { WebPModule } from '@jsquash/webp/codec/enc/webp_enc.js';
import startEncoder from '@jsquash/webp/codec/enc/webp_enc_simd.js';
import wasmBytes from '@jsquash/webp/codec/enc/webp_enc_simd.wasm?bytes';
import { defaultOptions } from '@jsquash/webp/meta.js';
import { withChannels } from '../../../image/convert';
import type { Image } from '../../../image/image';
import { runTask, type Context } from '../../../jobs/context';
import { defineTask } from '../../../jobs/task';
import { VeneerError } from '../../../problems/problem';
import { startLibrary } from '../emscripten';
import type { WriteOptions } from '../writers';

/** In the lossless mode, quality means effort. `exact` keeps the color under alpha 0. */
const LOSSLESS = { lossless: 1, quality: 25, method: 1, exact: 1 };

export const writeWebpTask = defineTask(
  'write-webp',
  async ({ image, quality }: { image: Image; quality: number }) => {
    const encoder = await startLibrary<WebPModule>(startEncoder, wasmBytes);
    const options = { ...defaultOptions, ...(quality === 100 ? LOSSLESS : { quality, exact: 1 }) };
    const bytes = encoder.encode(
      new Uint8Array(withChannels(image, 4).data),
      image.width,
      image.height,
      options,
    );
    if (bytes) return bytes.slice();
    throw new VeneerError(
      'too-large',
      `${image.width} x ${image.height} is too large for WebP; use PNG, or scale the image down.`,
    );
  },
);

export function writeWebp(
  context: Context,
  image: Image,
  { quality = 100 }: WriteOptions,
): Promise<Uint8Array> {
  return runTask(context, writeWebpTask, { image, quality });
}
