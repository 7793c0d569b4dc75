import type { FloatImage } from '../../../image/image';
import { luminance } from '../../../math/color';
import { clamp } from '../../../math/scalar';

/** Half of the windowed sinc with which OpenEXR's own reader fills in chroma, nearest sample first. */
const WEIGHTS = [0.627123, -0.186077, 0.087929, -0.043159, 0.019597, -0.00754, 0.002128];

/** In place, from (R - Y) / Y, Y and (B - Y) / Y, of which the first and last are given at even pixels only. */
export function rgbFromLuminanceChroma(image: FloatImage): void {
  const { width, height, channels, data } = image;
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
  calmSaturation(image);
}

/** The filter rings at edges. As in that reader, a texel's saturation is limited by that of its neighbors. */
function calmSaturation({ width, height, channels, data }: FloatImage): void {
  const saturations = new Float32Array(width * height).map((_, texel) => {
    const color = data.subarray(texel * channels, texel * channels + 3);
    const greatest = Math.max(color[0], color[1], color[2]);
    return greatest > 0 ? 1 - Math.min(color[0], color[1], color[2]) / greatest : 0;
  });
  const around = (x: number, y: number): number =>
    saturations[clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1)];
  saturations.forEach((own, texel) => {
    const [x, y] = [texel % width, Math.floor(texel / width)];
    const mean =
      (around(x - 1, y - 1) + around(x + 1, y - 1) + around(x - 1, y + 1) + around(x + 1, y + 1)) / 4;
    const most = 1 - Math.max(1 - mean, 0) / 4;
    if (own > most) desaturate(data.subarray(texel * channels, texel * channels + 3), most / own);
  });
}

/** Keeps the luminance. */
function desaturate(color: Float32Array, share: number): void {
  const greatest = Math.max(...color);
  const [red, green, blue] = color.map((value) => Math.max(greatest - (greatest - value) * share, 0));
  const scale = luminance(color[0], color[1], color[2]) / luminance(red, green, blue);
  color.set([red * scale, green * scale, blue * scale]);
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
