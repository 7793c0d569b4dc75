import { useEffect, useRef, type ReactNode } from 'react';
import type { Image } from '@shared/image/image';

interface ThumbnailProps {
  /** 8-bit sRGB, with any number of channels. */
  image: Image<Uint8Array> | undefined;
  /** The side of its square, in CSS pixels. */
  size: number;
}

/** A small picture to look at. Nothing is read back from it, since a canvas does not keep exact values. */
export function Thumbnail({ image, size }: ThumbnailProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (image) context?.putImageData(toImageData(image), 0, 0);
    else context?.reset();
  }, [image]);
  const style = { width: size, height: size };
  return (
    <canvas ref={canvas} className="thumbnail" width={image?.width} height={image?.height} style={style} />
  );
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
