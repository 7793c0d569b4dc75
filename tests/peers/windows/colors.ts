import { readFileSync } from 'node:fs';
import sharp from 'sharp';

export async function writeColor(path: string, background: string) {
  await sharp({ create: { width: 4, height: 4, channels: 3, background } }).toFile(path);
}

/** The first texel's red, green and blue. */
export async function colorOf(path: string) {
  return [...(await sharp(readFileSync(path)).raw().toBuffer()).subarray(0, 3)];
}
