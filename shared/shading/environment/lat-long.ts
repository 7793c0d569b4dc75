// The layout of OpenEXR's latitude-longitude maps: +Z in the middle, +X a quarter from the left, and +Y on top.
import { createImage, type FloatImage } from '../../image/image';
import type { Color } from '../../math/color';
import { clamp } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';

/** From 0 at the left edge to 1 at the right. */
export function latLongX(x: number, z: number): number {
  return 0.5 - Math.atan2(x, z) / (2 * Math.PI);
}

/** From 0 at the top edge to 1 at the bottom. */
export function latLongY(y: number): number {
  return Math.acos(clamp(y, -1, 1)) / Math.PI;
}

/** Calls `visit` with the direction through each texel's center, and the texel's index. */
export function forEachDirection(width: number, visit: (direction: Vector3, texel: number) => void): void {
  const longitudes = Float64Array.from({ length: width }, (_, x) => (0.5 - (x + 0.5) / width) * 2 * Math.PI);
  const [sines, cosines] = [longitudes.map(Math.sin), longitudes.map(Math.cos)];
  const direction: Vector3 = [0, 0, 0];
  for (let y = 0; y < width / 2; y++) {
    const fromTop = ((y + 0.5) / width) * 2 * Math.PI;
    const level = Math.sin(fromTop);
    direction[1] = Math.cos(fromTop);
    for (let x = 0; x < width; x++) {
      direction[0] = level * sines[x];
      direction[2] = level * cosines[x];
      visit(direction, y * width + x);
    }
  }
}

/** The brightest half float. A sun above it would become infinite in the viewport. */
const MAX_RADIANCE = 65504;

export function paintLatLong(width: number, radiance: (direction: Vector3, out: Color) => void): FloatImage {
  const image = createImage({ width, height: width / 2 }, 3, 32);
  const color: Color = [0, 0, 0];
  forEachDirection(width, (direction, texel) => {
    radiance(direction, color);
    for (let c = 0; c < 3; c++)
      image.data[3 * texel + c] = color[c] > 0 ? Math.min(color[c], MAX_RADIANCE) : 0;
  });
  return image;
}

/** Adds a bilinear sample times `weight` to `sum`. */
export function addLatLong(
  image: FloatImage,
  across: number,
  down: number,
  weight: number,
  sum: Color,
): void {
  const { width, height, data } = image;
  const x = across * width - 0.5;
  const y = clamp(down * height - 0.5, 0, height - 1);
  const column = Math.floor(x);
  const row = Math.floor(y);
  // Widths are powers of two.
  const left = 3 * (column & (width - 1));
  const right = 3 * ((column + 1) & (width - 1));
  const top = 3 * width * row;
  const bottom = row + 1 < height ? top + 3 * width : top;
  const toRight = x - column;
  const toBottom = y - row;
  for (let c = 0; c < 3; c++) {
    const upper = data[top + left + c] + toRight * (data[top + right + c] - data[top + left + c]);
    const lower = data[bottom + left + c] + toRight * (data[bottom + right + c] - data[bottom + left + c]);
    sum[c] += weight * (upper + toBottom * (lower - upper));
  }
}

/** The mip chain down to a width of 8, each texel the mean over its solid angle. */
export function latLongPyramid(image: FloatImage): FloatImage[] {
  if (image.width <= 8) return [image];
  const half = createImage({ width: image.width / 2, height: image.height / 2 }, 3, 32);
  const { data } = image;
  const stride = 3 * image.width;
  for (let y = 0; y < half.height; y++) {
    const upper = Math.sin(((2 * y + 0.5) / image.height) * Math.PI);
    const lower = Math.sin(((2 * y + 1.5) / image.height) * Math.PI);
    const scale = 0.5 / (upper + lower);
    for (let x = 0; x < half.width; x++) {
      for (let c = 0, at = 2 * y * stride + 6 * x; c < 3; c++, at++) {
        const sum = upper * (data[at] + data[at + 3]) + lower * (data[at + stride] + data[at + stride + 3]);
        half.data[3 * (y * half.width + x) + c] = scale * sum;
      }
    }
  }
  return [image, ...latLongPyramid(half)];
}
