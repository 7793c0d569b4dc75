// Images that other features show in the 2D view, beside the material's own channels.
import type { ComponentType } from 'react';
import { create } from 'zustand';
import type { ImageContent } from '@shared/image/content';
import type { Image, Rectangle } from '@shared/image/image';
import { showPanel } from '../store/layout';
import { useTextureView } from './view-store';

export interface TexturePicture {
  label: string;
  /** Its heading in the view's list. */
  group: string;
  /** The image is as a file holds it, at any depth. */
  content: ImageContent;
  /** A function is called once the picture is shown. */
  image?: Image | ((signal: AbortSignal) => Promise<Image>);
  /** In place of `image`, by UDIM tile. A function is told how many texels the view needs of the longer side. */
  tiles?: Readonly<
    Record<number, Image | ((signal: AbortSignal, side: number) => Promise<Image>) | undefined>
  >;
  /** The UV set that it is laid out on; the first by default. */
  uvSet?: 0 | 1;
  /** The UV wireframe would hide what it is shown for. */
  hidesWireframe?: boolean;
  /** Shown in the view's toolbar. */
  Controls?: ComponentType;
}

export const usePictures = create<Readonly<Record<string, TexturePicture>>>(() => ({}));

/** Lists a picture in the view, replaces it, or withdraws it. */
export function offerPicture(id: string, picture: TexturePicture | undefined): void {
  const { [id]: _, ...others } = usePictures.getState();
  usePictures.setState(picture ? { ...usePictures.getState(), [id]: picture } : others, true);
}

export function showPicture(id: string): void {
  useTextureView.setState({ shown: id });
  showPanel('center', '2d');
}

type Redraw = (part: Rectangle, tile?: number) => void;

const watchers = new Map<string, Redraw>();

/** Call it after writing into the picture's image. */
export function redrawPicture(id: string, part: Rectangle, tile?: number): void {
  watchers.get(id)?.(part, tile);
}

/** Returns a function that unsubscribes. */
export function watchPicture(id: string, redraw: Redraw): () => void {
  watchers.set(id, redraw);
  return () => void watchers.delete(id);
}
