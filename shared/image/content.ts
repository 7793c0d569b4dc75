import type { ColorEncoding } from '../math/color';

export const CONTENT_LABELS = { color: 'Color', data: 'Data', normal: 'Normal map' } as const;

/**
 * How an image is filtered. Color is sRGB in 8 and 16 bits, and is averaged in linear light and weighted by alpha.
 * Data is averaged as it is stored. Normals are stored as 0.5 + 0.5 n, in float too, and keep unit length.
 */
export type ImageContent = keyof typeof CONTENT_LABELS;

export function encodingOf(content: ImageContent | 'scalar' | 'vector'): ColorEncoding {
  return content === 'color' ? 'srgb' : 'linear';
}

/** Normalizes encoded normals in place. A zero vector becomes +Z. */
export function renormalize(samples: Float32Array, channels: number): void {
  if (channels < 3) return;
  for (let at = 0; at < samples.length; at += channels) {
    const x = samples[at] - 0.5;
    const y = samples[at + 1] - 0.5;
    const z = samples[at + 2] - 0.5;
    const length = Math.sqrt(x * x + y * y + z * z);
    const scale = length > 1e-6 ? 0.5 / length : 0;
    samples[at] = 0.5 + x * scale;
    samples[at + 1] = 0.5 + y * scale;
    samples[at + 2] = scale > 0 ? 0.5 + z * scale : 1;
  }
}
