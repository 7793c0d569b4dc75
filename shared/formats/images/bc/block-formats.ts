import type { Size } from '../../../image/image';

/** Bytes per 4 x 4 block. */
export const BLOCK_BYTES = {
  bc1: 8,
  bc2: 16,
  bc3: 16,
  bc4: 8,
  'bc4-signed': 8,
  bc5: 16,
  'bc5-signed': 16,
  bc6h: 16,
  'bc6h-signed': 16,
  bc7: 16,
} as const;

export type BlockFormat = keyof typeof BLOCK_BYTES;

export function blockBytes(format: BlockFormat, { width, height }: Size): number {
  return Math.ceil(width / 4) * Math.ceil(height / 4) * BLOCK_BYTES[format];
}
