import type { Bits, Image } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { WritableExtension } from './extensions';

export interface WriteOptions {
  bits: Bits;
  quality?: number;
}

/** Takes an image in shared memory, at a depth that its format stores. Formats of floats take floats. */
type Writer = (context: Context, image: Image, options: WriteOptions) => Promise<Uint8Array>;

export const WRITERS: Partial<Record<WritableExtension, () => Promise<Writer>>> = {
  png: async () => (await import('./png/write-png')).writePng,
};
