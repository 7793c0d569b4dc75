// IEEE 754 half floats, which Node 20 has no array for.
import { createImage, type FloatImage, type Image } from './image';

const LARGEST_HALF = 0x7bff;

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);
let table: Float32Array | undefined;

/** The value of each of the 65,536 half floats. */
export function halfTable(): Float32Array {
  return (table ??= new Float32Array(2 ** 16).map((_, half) => {
    const exponent = (half >> 10) & 31;
    const fraction = half & 1023;
    const finite = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
    const size = exponent < 31 ? finite : fraction === 0 ? Infinity : NaN;
    return half >> 15 ? -size : size;
  }));
}

/** Rounds to nearest, ties to even. A finite value stays finite, since an infinite highlight would turn into NaN when filtered. */
export function halfFromFloat(value: number): number {
  float[0] = value;
  const sign = (floatBits[0] >>> 16) & 0x8000;
  const size = floatBits[0] & 0x7fffffff;
  if (size >= 0x7f800000) return sign | (size > 0x7f800000 ? 0x7e00 : 0x7c00);
  if (size < 0x38800000) {
    // Adding 0.5 leaves steps of 2^-24, those of a subnormal half.
    float[0] = Math.abs(value) + 0.5;
    return sign | (floatBits[0] - 0x3f000000);
  }
  return sign | Math.min((size - 0x38000000 + 0xfff + ((size >> 13) & 1)) >> 13, LARGEST_HALF);
}

export function halvesFromFloats(floats: ArrayLike<number>): Uint16Array<ArrayBuffer> {
  const halves = new Uint16Array(floats.length);
  for (let at = 0; at < halves.length; at++) halves[at] = halfFromFloat(floats[at]);
  return halves;
}

/** From a 16-bit image whose samples are the bits of half floats. */
export function floatsFromHalves(halves: Image): FloatImage {
  const image = createImage(halves, halves.channels, 32);
  const values = halfTable();
  for (let at = 0; at < image.data.length; at++) image.data[at] = values[halves.data[at]];
  return image;
}
