// PIZ: a lookup table compacts the range of values, then come a Haar wavelet and Huffman coding.
import { ByteReader } from '../byte-reader';
import { damagedStream } from '../errors';
import { decodeHuffman } from './huffman';
import type { Chunk } from './planes';

const BITMAP_BYTES = 2 ** 13;

export function decodePiz(bytes: Uint8Array, { planes, length }: Chunk): void {
  const reader = new ByteReader(bytes, true);
  const values = readValues(reader);
  const words = decodeHuffman(reader.take(reader.uint32()), length / 2);
  let start = 0;
  for (const { width, height, sampleBytes, bytes: target } of planes) {
    const stride = sampleBytes / 2;
    const own = words.subarray(start, (start += width * height * stride));
    for (let word = 0; word < stride; word++)
      undoWavelet(own.subarray(word), width, height, stride, values.length <= 2 ** 14);
    const out = new Uint16Array(target.buffer);
    for (let at = 0; at < out.length; at++) out[at] = values[own[at]];
  }
}

/** The lookup table, from the bitmap of values that occur. Zero is always included. */
function readValues(reader: ByteReader): Uint16Array {
  const [first, last] = [reader.uint16(), reader.uint16()];
  if (last >= BITMAP_BYTES) throw damagedStream();
  const bitmap = reader.take(Math.max(last - first + 1, 0));
  const values = new Uint16Array(8 * bitmap.length + 1);
  let count = 1;
  for (let bit = first === 0 ? 1 : 0; bit < 8 * bitmap.length; bit++) {
    if ((bitmap[bit >> 3] >> (bit & 7)) & 1) values[count++] = 8 * first + bit;
  }
  return values.subarray(0, count);
}

/** Values of up to 14 bits are transformed as signed numbers, and wider ones modulo 2^16. */
function undoWavelet(
  words: Uint16Array,
  width: number,
  height: number,
  stride: number,
  isNarrow: boolean,
): void {
  const split = isNarrow ? splitNarrow : splitWide;
  for (let half = 2 ** (30 - Math.clz32(Math.min(width, height))); half >= 1; half /= 2) {
    const across = (half * stride) | 0;
    const down = across * width;
    for (let y = 0; y + half <= height; y += 2 * half) {
      for (let x = 0; x + half <= width; x += 2 * half) {
        const at = ((y * width + x) * stride) | 0;
        const hasRight = x + 2 * half <= width;
        const hasBelow = y + 2 * half <= height;
        if (hasBelow) split(words, at, at + down);
        if (hasBelow && hasRight) split(words, at + across, at + across + down);
        if (hasRight) split(words, at, at + across);
        if (hasBelow && hasRight) split(words, at + down, at + down + across);
      }
    }
  }
}

/** Turns a mean and a difference into the two values. */
function splitNarrow(words: Uint16Array, first: number, second: number): void {
  const difference = (words[second] << 16) >> 16;
  words[first] += (difference + 1) >> 1;
  words[second] = words[first] - difference;
}

function splitWide(words: Uint16Array, first: number, second: number): void {
  const difference = words[second];
  words[second] = words[first] - (difference >> 1);
  words[first] = difference + words[second] - 0x8000;
}
