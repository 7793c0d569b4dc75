// The form in which both renderers filter a channel. Each of its components may be averaged linearly.
import type { Sampling } from '../appearance/sampling';
import { CHANNEL_INFO, type Channel } from '../channels/channels';
import type { Band } from '../image/bands';
import { createImage, type FloatImage, type Rectangle, type Size } from '../image/image';
import { reorientNormal } from '../normal-math/blend';

type Wraps = Pick<Sampling, 'wrapU' | 'wrapV'>;

/** The components of a packed texel: 1 for a scalar that is filtered as it is, and otherwise 4. */
export function packedComponentsOf(channel: Channel): 1 | 4 {
  const { kind, isHeight, isAngle } = CHANNEL_INFO[channel];
  return kind === 'scalar' && !isHeight && !isAngle ? 1 : 4;
}

/**
 * Writes a rectangle of the channel, row by row. A color with coverage is premultiplied. A height is in the derivative
 * layout: the height, and its central differences along u and v for each texture width. An angle is followed by
 * the cosine and sine of its double, which are the same for opposite directions.
 */
export function packTexels(
  channel: Channel,
  image: FloatImage,
  part: Rectangle,
  wraps: Wraps,
  out: Float32Array,
): void {
  if (CHANNEL_INFO[channel].isHeight) return packHeights(image, part, wraps, out);
  const { channels, data } = image;
  for (let row = 0; row < part.height; row++) {
    const start = ((part.y + row) * image.width + part.x) * channels;
    const end = start + part.width * channels;
    if (CHANNEL_INFO[channel].isAngle) {
      packAngles(data.subarray(start, end), out, 4 * row * part.width);
      continue;
    }
    if (channels === 1) {
      out.set(data.subarray(start, end), row * part.width);
      continue;
    }
    for (let from = start, to = 4 * row * part.width; from < end; from += channels, to += 4) {
      const coverage = channels === 4 ? data[from + 3] : 1;
      out[to] = data[from] * coverage;
      out[to + 1] = data[from + 1] * coverage;
      out[to + 2] = data[from + 2] * coverage;
      out[to + 3] = coverage;
    }
  }
}

function packAngles(turns: Float32Array, out: Float32Array, start: number): void {
  for (let from = 0, to = start; from < turns.length; from++, to += 4) {
    out[to] = turns[from];
    out[to + 1] = Math.cos(4 * Math.PI * turns[from]);
    out[to + 2] = Math.sin(4 * Math.PI * turns[from]);
    out[to + 3] = 0;
  }
}

function packHeights(
  { width, height, data }: FloatImage,
  part: Rectangle,
  wraps: Wraps,
  out: Float32Array,
): void {
  const [repeatsU, repeatsV] = [wraps.wrapU === 'repeat', wraps.wrapV === 'repeat'];
  for (let y = part.y, to = 0; y < part.y + part.height; y++) {
    const above = y > 0 ? y - 1 : repeatsV ? height - 1 : y;
    const below = y < height - 1 ? y + 1 : repeatsV ? 0 : y;
    const perRise = above === y || below === y ? width : width / 2;
    for (let x = part.x, row = y * width; x < part.x + part.width; x++, to += 4) {
      const left = x > 0 ? x - 1 : repeatsU ? width - 1 : x;
      const right = x < width - 1 ? x + 1 : repeatsU ? 0 : x;
      out[to] = data[row + x];
      out[to + 1] = (data[row + right] - data[row + left]) * (left === x || right === x ? width : width / 2);
      out[to + 2] = (data[above * width + x] - data[below * width + x]) * perRise;
      out[to + 3] = 0;
    }
  }
}

export function packImage(channel: Channel, image: FloatImage, wraps: Wraps): FloatImage {
  const { width, height } = image;
  const packed = createImage(image, packedComponentsOf(channel), 32);
  packTexels(channel, image, { x: 0, y: 0, width, height }, wraps, packed.data);
  return packed;
}

/** LEAN mapping (Olano and Baker 2010), for the slope B = n.xy / n.z. */
interface LeanMaps {
  /** Bx, By and their squares. */
  moments: FloatImage;
  /** Bx By. */
  products: FloatImage;
}

/** Keeps the slope of a normal that lies in the surface finite. */
const MIN_NORMAL_Z = 0.05;

interface Bumps {
  normal?: FloatImage;
  bump?: FloatImage;
}

/** The size of the LEAN maps: that of the larger input. */
export function leanSizeOf({ normal, bump }: Bumps): Size {
  return {
    width: Math.max(normal?.width ?? 1, bump?.width ?? 1),
    height: Math.max(normal?.height ?? 1, bump?.height ?? 1),
  };
}

/** The LEAN maps of the tangent-space normals combined with the bump. With a band, only those rows. */
export function leanMapsOf({ normal, bump }: Bumps, bumpHeight: number, wraps: Wraps, band?: Band): LeanMaps {
  const { width, height } = leanSizeOf({ normal, bump });
  const { top, bottom } = band ?? { top: 0, bottom: height };
  const size = { width, height: bottom - top };
  const [moments, products] = [createImage(size, 4, 32), createImage(size, 1, 32)];
  const rowIn = (image: Size, y: number): number => Math.floor((y * image.height) / height);
  const columnIn = (image: Size, x: number): number => Math.floor((x * image.width) / width);
  const slopes = new Float32Array(4 * (bump?.width ?? 0));
  const [n, detail] = [new Float32Array(3), Float32Array.of(0, 0, 1)];
  for (let y = top, to = 0; y < bottom; y++) {
    if (bump) packHeights(bump, { x: 0, y: rowIn(bump, y), width: bump.width, height: 1 }, wraps, slopes);
    for (let x = 0; x < width; x++, to++) {
      const at = normal ? normal.channels * (rowIn(normal, y) * normal.width + columnIn(normal, x)) : 0;
      for (let c = 0; c < 3; c++) n[c] = normal ? normal.data[at + c] : Number(c === 2);
      if (bump) {
        for (let c = 0; c < 2; c++) detail[c] = -slopes[4 * columnIn(bump, x) + 1 + c];
        reorientNormal(n, 0, detail, 0, bumpHeight);
      }
      const z = Math.max(n[2], MIN_NORMAL_Z);
      moments.data[4 * to] = n[0] / z;
      moments.data[4 * to + 1] = n[1] / z;
      moments.data[4 * to + 2] = (n[0] / z) ** 2;
      moments.data[4 * to + 3] = (n[1] / z) ** 2;
      products.data[to] = (n[0] * n[1]) / (z * z);
    }
  }
  return { moments, products };
}
