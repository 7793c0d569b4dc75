import type { Image } from '@shared/image/image';

/** Shows 8-bit sRGB with any number of channels. Nothing is read back, since a canvas does not keep exact values. */
export function drawImage(
  canvas: HTMLCanvasElement,
  { width, height, channels, data }: Image<Uint8Array>,
): void {
  const shown = new ImageData(width, height);
  const stride = channels < 3 ? 0 : 1;
  for (let from = 0, to = 0; from < data.length; from += channels, to += 4) {
    for (let component = 0; component < 3; component++)
      shown.data[to + component] = data[from + component * stride];
    shown.data[to + 3] = channels % 2 === 0 ? data[from + channels - 1] : 255;
  }
  Object.assign(canvas, { width, height });
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(shown, 0, 0);
}
