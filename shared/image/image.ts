import { allocateShared } from '../jobs/shared-memory';
import { fract } from '../math/scalar';
import { LIMITS } from '../problems/limits';
import { VeneerError } from '../problems/problem';

/** 8 and 16 are unsigned integers that stand for 0 to 1; 32 is float. */
export type Bits = 8 | 16 | 32;
export type Samples = Uint8Array | Uint16Array | Float32Array;

/** Gray, gray and alpha, RGB, or RGBA. */
export type ChannelCount = 1 | 2 | 3 | 4;

/**
 * Interleaved samples with straight alpha, top row first: the center of texel (x, y) lies at
 * u = (x + 0.5) / width, v = 1 - (y + 0.5) / height. An image does not know its color encoding; its role does.
 */
export interface Image<Data extends Samples = Samples> {
  width: number;
  height: number;
  channels: ChannelCount;
  data: Data;
}

export type FloatImage = Image<Float32Array>;

export interface Size {
  width: number;
  height: number;
}

/** In texels, from the top left. */
export interface Rectangle extends Size {
  x: number;
  y: number;
}

type SamplesOf<B extends Bits> = B extends 8 ? Uint8Array : B extends 16 ? Uint16Array : Float32Array;

export function areaOf({ width, height }: Size): number {
  return width * height;
}

/** The column and row that hold (u, v) of a texture that repeats. */
export function texelUnder({ width, height }: Size, [u, v]: readonly number[]): [number, number] {
  const within = (share: number, count: number): number =>
    Math.min(Math.floor(fract(share) * count), count - 1);
  return [within(u, width), within(1 - v, height)];
}

export function checkImageSize({ width, height }: Size): void {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new VeneerError('damaged-file', `${width} x ${height} is not a size that an image can have`);
  }
  if (Math.max(width, height) > LIMITS.imageSide) {
    const message = `${width} x ${height} is past the limit of ${LIMITS.imageSide} a side; scale the image down`;
    throw new VeneerError('too-large', message);
  }
}

/** A zeroed image in shared memory. */
export function createImage<B extends Bits>(
  size: Size,
  channels: ChannelCount,
  bits: B,
): Image<SamplesOf<B>> {
  checkImageSize(size);
  const { width, height } = size;
  const length = width * height * channels;
  const data =
    bits === 8
      ? allocateShared(Uint8Array, length)
      : bits === 16
        ? allocateShared(Uint16Array, length)
        : allocateShared(Float32Array, length);
  return { width, height, channels, data: data as SamplesOf<B> };
}

export function bitsOf(image: Image): Bits {
  return (image.data.BYTES_PER_ELEMENT * 8) as Bits;
}

/** The sample that stands for 1. */
export function whiteOf(bits: Bits): number {
  return bits === 32 ? 1 : 2 ** bits - 1;
}

export function hasAlpha(image: Image): boolean {
  return image.channels % 2 === 0;
}
