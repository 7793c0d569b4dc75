import { useMemo, type ReactNode } from 'react';
import type { Image } from '@shared/image/image';

interface ThumbnailProps {
  /** 8-bit sRGB, with any number of channels. */
  image: Image<Uint8Array> | undefined;
  /** The side of its square, in CSS pixels. */
  size: number;
}

/**
 * A small picture to look at, whose values are not exact. It is no canvas, since the browser would compose each
 * of those as a layer of its own, in every frame.
 */
export function Thumbnail({ image, size }: ThumbnailProps): ReactNode {
  const source = useMemo(() => image && toUrl(image), [image]);
  const common = { className: 'thumbnail', style: { width: size, height: size } };
  return source ? <img {...common} src={source} alt="" draggable={false} /> : <span {...common} />;
}

function toUrl(image: Image<Uint8Array>): string {
  const { width, height } = image;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(toImageData(image), 0, 0);
  return canvas.toDataURL();
}

function toImageData({ width, height, channels, data }: Image<Uint8Array>): ImageData {
  const shown = new ImageData(width, height);
  const stride = channels < 3 ? 0 : 1;
  for (let from = 0, to = 0; from < data.length; from += channels, to += 4) {
    for (let component = 0; component < 3; component++)
      shown.data[to + component] = data[from + component * stride];
    shown.data[to + 3] = channels % 2 === 0 ? data[from + channels - 1] : 255;
  }
  return shown;
}
