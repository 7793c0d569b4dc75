// Converts between signed Y+ normals and their encoding in a file, (n + 1) / 2 at any bit depth.
import { toFloat, withChannels } from '../image/convert';
import { bitsOf, createImage, hasAlpha, whiteOf, type FloatImage, type Image } from '../image/image';

export const GREEN_DIRECTIONS = ['up', 'down'] as const;
export type GreenDirection = (typeof GREEN_DIRECTIONS)[number];

export function normalsFromStored(stored: Image, green: GreenDirection = 'up'): FloatImage {
  const source = toFloat(withChannels(stored, hasAlpha(stored) ? 4 : 3));
  const sign = green === 'up' ? 1 : -1;
  return mapComponents(source, source === stored, [2, 2 * sign, 2], [-1, -sign, -1]);
}

export function storedFromNormals(normals: FloatImage, green: GreenDirection = 'up'): FloatImage {
  return mapComponents(normals, true, [0.5, green === 'up' ? 0.5 : -0.5, 0.5], [0.5, 0.5, 0.5]);
}

/** Exact at every depth: flipping twice gives the same samples. */
export function withGreenFlipped(stored: Image): Image {
  const source = withChannels(stored, hasAlpha(stored) ? 4 : 3);
  const flipped = createImage(source, source.channels, bitsOf(source));
  const { data, channels } = flipped;
  const white = whiteOf(bitsOf(source));
  data.set(source.data);
  for (let i = 1; i < data.length; i += channels) data[i] = white - data[i];
  return flipped;
}

function mapComponents(source: FloatImage, copy: boolean, scales: number[], offsets: number[]): FloatImage {
  const image = copy ? createImage(source, source.channels, 32) : source;
  const { data, channels } = image;
  if (copy) data.set(source.data);
  for (let axis = 0; axis < 3; axis++) {
    for (let i = axis; i < data.length; i += channels) data[i] = data[i] * scales[axis] + offsets[axis];
  }
  return image;
}
