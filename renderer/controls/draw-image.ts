import { withChannels } from '@shared/image/convert';
import type { Image } from '@shared/image/image';

/** Shows 8-bit sRGB with any number of channels. Nothing is read back, since a canvas does not keep exact values. */
export function drawImage(canvas: HTMLCanvasElement, image: Image<Uint8Array>): void {
  const { width, height } = image;
  const shown = new ImageData(width, height);
  shown.data.set(withChannels(image, 4).data);
  Object.assign(canvas, { width, height });
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(shown, 0, 0);
}
