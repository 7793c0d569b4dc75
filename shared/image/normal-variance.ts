// Bumps that a mip level averages away come back as roughness, by LEAN mapping's moments (Olano and Baker 2010).
import { createImage, type FloatImage, type Image } from './image';
import { readRow } from './rows';

export interface RoughnessChannel {
  /** Counted from 0. */
  channel: number;
  /** The channel holds 1 - roughness. */
  isSmoothness?: boolean;
}

/** Limits the slope of a normal that is nearly tangent to the surface. */
const MIN_Z = 0.2;

/** Each texel's slopes and their squared length, which all filter linearly. */
export function slopeMoments(normals: Image): FloatImage {
  const { width, height, channels } = normals;
  const moments = createImage(normals, 3, 32);
  if (channels < 3) return moments;
  const row = new Float32Array(width * channels);
  for (let y = 0, to = 0; y < height; y++) {
    readRow(normals, y, 'linear', row);
    for (let at = 0; at < row.length; at += channels) {
      const z = Math.max(2 * row[at + 2] - 1, MIN_Z);
      const slopeX = (moments.data[to++] = (2 * row[at] - 1) / z);
      const slopeY = (moments.data[to++] = (2 * row[at + 1] - 1) / z);
      moments.data[to++] = slopeX * slopeX + slopeY * slopeY;
    }
  }
  return moments;
}

/** In place. The lobe's variance along an axis is 1 / m, with m = 2 / roughness^4 - 2, and the slopes' adds to it. */
export function widenRoughness(
  { channels, data }: FloatImage,
  { channel, isSmoothness }: RoughnessChannel,
  { data: moments }: FloatImage,
): void {
  for (let at = channel, from = 0; at < data.length; at += channels, from += 3) {
    const variance = (moments[from + 2] - moments[from] ** 2 - moments[from + 1] ** 2) / 2;
    const roughness = Math.max(isSmoothness ? 1 - data[at] : data[at], 0);
    if (!(variance > 0 && roughness < 1)) continue;
    const exponent = 1 / (1 / (2 / roughness ** 4 - 2) + variance);
    const widened = (2 / (exponent + 2)) ** 0.25;
    data[at] = isSmoothness ? 1 - widened : widened;
  }
}
