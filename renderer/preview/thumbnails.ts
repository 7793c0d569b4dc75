import { create } from 'zustand';
import type { Image } from '@shared/image/image';

export interface LayerThumbnails {
  content?: Image<Uint8Array>;
  mask?: Image<Uint8Array>;
}

/** For the layers of the selected material. */
export const useThumbnails = create<{ byLayer: Record<string, LayerThumbnails | undefined> }>(() => ({
  byLayer: {},
}));
