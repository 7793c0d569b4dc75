import type { Image } from '../../image/image';
import { clamp } from '../../math/scalar';
import type { AtlasPiece } from '../inputs/export-material';

/** Copies a piece's image, or its one texel, to its place on the page, and repeats its edges across the gutter. */
export function copyPiece(image: Image, page: Image, { material, x, y, gutter }: AtlasPiece): void {
  const { data, channels } = page;
  const length = image.width * channels;
  for (let row = -gutter; row < material.height + gutter; row++) {
    const from = clamp(row, 0, image.height - 1) * length;
    const start = ((y + row) * page.width + x) * channels;
    data.set(image.data.subarray(from, from + length), start);
    for (let at = start - 1; at >= start - gutter * channels; at--) data[at] = data[at + channels];
    const end = start + (material.width + gutter) * channels;
    for (let at = start + length; at < end; at++) data[at] = data[at - channels];
  }
}
