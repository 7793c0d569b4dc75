import { createImage, type Image, type Size } from '@shared/image/image';
import { beginFrame } from './draw-frame';
import type { RenderPass } from './pass';

/** The frame as 8-bit sRGB with straight alpha. */
export function captureFrame(
  pass: RenderPass,
  { width, height, density }: Size & { density: number },
): Image {
  const { device } = pass;
  const target = device.target({ width, height, format: 'rgba8' });
  const drawing = beginFrame(pass, { target, width, height, density });
  drawing.drawBand(0, 1);
  drawing.finish();
  drawing.present();
  const pixels = new Uint8Array(4 * width * height);
  device.read(target, pixels);
  target.destroy();
  const image = createImage({ width, height }, 4, 8);
  for (let y = 0, row = 4 * width; y < height; y++)
    image.data.set(pixels.subarray(y * row, (y + 1) * row), (height - 1 - y) * row);
  return image;
}
