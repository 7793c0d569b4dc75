import isEqual from 'fast-deep-equal/es6';
import { create } from 'zustand';
import type { LayerThumbnails } from '../engine/operations/overview';

/** For the layers of the selected material. */
export const useThumbnails = create<{ byLayer: Record<string, LayerThumbnails | undefined> }>(() => ({
  byLayer: {},
}));

/** Most thumbnails are unchanged by an edit, and are not redrawn. */
export function setThumbnails(some: Record<string, LayerThumbnails>): void {
  const { byLayer } = useThumbnails.getState();
  if (Object.entries(some).every(([id, thumbnails]) => isEqual(thumbnails, byLayer[id]))) return;
  useThumbnails.setState({ byLayer: { ...byLayer, ...some } });
}
