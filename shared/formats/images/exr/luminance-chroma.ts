import { luminance } from '../../../image/color';
import type { FloatImage } from '../../../image/image';

/** Half of the windowed sinc with which OpenEXR's own reader fills in chroma, nearest sample first. */
const WEIGHTS = [0.627123, -0.186077, 0.087929, -0.043159, 0.019597, -0.00754, 0.002128];

/** In place, from (R - Y) / Y, Y and (B - Y) / Y, of which the first and last are given at even pixels only. */
export function rgbFromLuminanceChroma({ width, height, channels, data }: FloatImage): void {
  for (const channel of [0, 2]) {
    for (let y = 0; y < height; y += 2) fillOdd(data, y * width * channels + channel, channels, width);
    for (let x = 0; x < width; x++) fillOdd(data, x * channels + channel, width * channels, height);
  }
  for (let at = 0; at < data.length; at += channels) {
    const own = data[at + 1];
    data[at] = (data[at] + 1) * own;
    data[at + 2] = (data[at + 2] + 1) * own;
    data[at + 1] = (own - luminance(data[at], 0, data[at + 2])) / luminance(0, 1, 0);
  }
}

function fillOdd(data: Float32Array, start: number, stride: number, count: number): void {
  const lastEven = (count - 1) & ~1;
  for (let at = 1; at < count; at += 2) {
    let sum = 0;
    for (let tap = 0; tap < WEIGHTS.length; tap++) {
      const before = Math.max(at - 1 - 2 * tap, 0);
      const after = Math.min(at + 1 + 2 * tap, lastEven);
      sum += WEIGHTS[tap] * (data[start + before * stride] + data[start + after * stride]);
    }
    data[start + at * stride] = sum;
  }
}
