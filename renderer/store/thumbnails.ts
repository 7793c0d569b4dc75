import { create } from 'zustand';
import type { LayerThumbnails } from '../engine/operations/overview';

/** For the layers of the selected material. */
export const useThumbnails = create<{ byLayer: Record<string, LayerThumbnails | undefined> }>(() => ({
  byLayer: {},
}));
