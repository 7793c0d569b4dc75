import { useMemo, type ReactNode } from 'react';
import type { Image } from '@shared/image/image';
import { scaled } from '../styles/interface-scale';
import { drawImage } from './draw-image';

interface ThumbnailProps {
  /** 8-bit sRGB, with any number of channels. */
  image: Image<Uint8Array> | undefined;
  /** The side of its square, in CSS pixels. */
  size: number;
}

/**
 * A small preview. It is an `img`, because the browser would composite each canvas as a separate layer in every frame.
 */
export function Thumbnail({ image, size }: ThumbnailProps): ReactNode {
  const source = useMemo(() => image && toUrl(image), [image]);
  const common = { className: 'thumbnail', style: { width: scaled(size), height: scaled(size) } };
  return source ? <img {...common} src={source} alt="" draggable={false} /> : <div {...common} />;
}

const scratch = document.createElement('canvas');

function toUrl(image: Image<Uint8Array>): string {
  drawImage(scratch, image);
  return scratch.toDataURL();
}
