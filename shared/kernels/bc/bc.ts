import { encodeBc1 } from './bc1';
import { encodeBc4 } from './bc4';
import { encodeBc7 } from './bc7';
import { ALPHA, GREEN, loadBlock, RED } from './block';

export { decodeBlocks } from './decode';

export const heapBase = __heap_base;

/** Compresses 8-bit texels to BC`format`. Only BC1 uses `minAlpha`. */
export function encodeBlocks(
  format: i32,
  texels: usize,
  width: i32,
  height: i32,
  channels: i32,
  minAlpha: i32,
  out: usize,
): void {
  const blockBytes = format === 1 || format === 4 ? 8 : 16;
  for (let y = 0; y < height; y += 4) {
    for (let x = 0; x < width; x += 4, out += blockBytes) {
      const corner = texels + (y * width + x) * channels;
      const isNew = loadBlock(corner, width * channels, channels, min(width - x, 4), min(height - y, 4));
      if (isNew || x === 0) encodeBlock(format, minAlpha, out);
      else memory.copy(out, out - blockBytes, blockBytes);
    }
  }
}

function encodeBlock(format: i32, minAlpha: i32, out: usize): void {
  if (format === 1) encodeBc1(out, minAlpha, true);
  else if (format === 7) encodeBc7(out);
  else encodeBc4(out, format === 3 ? ALPHA : RED);
  if (format === 3) encodeBc1(out + 8, 0, false);
  if (format === 5) encodeBc4(out + 8, GREEN);
}
