// Classifies an image by a uniform sample of its texels.
import { bitsOf, hasAlpha, whiteOf, type Image } from '../image/image';
import { clamp } from '../math/scalar';

const SAMPLES = 4096;

/** A low-discrepancy step, so that the samples do not alias with a regular pattern. */
const GOLDEN_RATIO = 0.618034;

/** The share of texels for which the test holds. Components are 0 to 1, as stored. */
export function shareOfTexels(
  image: Image,
  test: (red: number, green: number, blue: number, alpha: number) => boolean,
): number {
  const { width, height, channels, data } = image;
  const white = whiteOf(bitsOf(image));
  const step = channels < 3 ? 0 : 1;
  const count = Math.min(SAMPLES, width * height);
  let passed = 0;
  for (let sample = 0; sample < count; sample++) {
    const spread =
      Math.floor(((sample + 0.5) / count) * height) * width +
      Math.floor(((sample * GOLDEN_RATIO) % 1) * width);
    const at = channels * (count < SAMPLES ? sample : spread);
    const alpha = hasAlpha(image) ? data[at + channels - 1] / white : 1;
    if (test(data[at] / white, data[at + step] / white, data[at + 2 * step] / white, alpha)) passed++;
  }
  return passed / count;
}

/** Tolerates JPEG's chroma noise. */
export function isGray(image: Image): boolean {
  return shareOfTexels(image, (r, g, b) => Math.max(r, g, b) - Math.min(r, g, b) > 0.03) < 0.02;
}

/** Whether the texels that are not black background are unit vectors that mostly point up. */
export function holdsTangentNormals(image: Image): boolean {
  const used = shareOfTexels(image, (r, g, b) => r + g + b > 0.05);
  const upward = shareOfTexels(
    image,
    (r, g, b) => b > 0.6 && Math.abs(Math.hypot(r - 0.5, g - 0.5, b - 0.5) - 0.52) < 0.1,
  );
  return upward > 0.85 * used && !isGray(image);
}

/** Whether the texels that are not background are unit vectors, and face both ways along each axis. */
export function holdsObjectNormals(image: Image): boolean {
  const lengthOf = (r: number, g: number, b: number): number => 2 * Math.hypot(r - 0.5, g - 0.5, b - 0.5);
  const used = shareOfTexels(image, (r, g, b) => r + g + b > 0.05 && lengthOf(r, g, b) > 0.1);
  const unitWith = (test: (texel: number[]) => boolean): number =>
    shareOfTexels(image, (r, g, b) => Math.abs(lengthOf(r, g, b) - 1) < 0.06 && test([r, g, b])) / used;
  const facesBothWays = (axis: number): boolean =>
    [-1, 1].every((sign) => unitWith((texel) => sign * (texel[axis] - 0.5) > 0.2) > 0.03);
  return unitWith(() => true) > 0.9 && [0, 1, 2].every(facesBothWays) && !isGray(image);
}

/** Whether a tangent-space normal map's X correlates with a height map's slope along u. */
export function holdSameRelief(normals: Image, heights: Image): boolean {
  const firstAt = ({ width, height, channels, data }: Image, u: number, v: number): number =>
    data[channels * (Math.floor(v * height) * width + clamp(Math.floor(u * width), 0, width - 1))];
  const [texel, flat] = [1 / heights.width, whiteOf(bitsOf(normals)) / 2];
  let [product, leanSquares, riseSquares] = [0, 0, 0];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const [u, v] = [(sample * GOLDEN_RATIO) % 1, sample / SAMPLES];
    const lean = flat - firstAt(normals, u, v);
    const rise = firstAt(heights, u + texel, v) - firstAt(heights, u - texel, v);
    product += lean * rise;
    leanSquares += lean * lean;
    riseSquares += rise * rise;
  }
  return product > 0.3 * Math.sqrt(leanSquares * riseSquares);
}
