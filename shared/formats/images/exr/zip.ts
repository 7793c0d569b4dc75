// OpenEXR's ZIP, RLE and PXR24.
import { compressZlib, expandZlib } from '../compression/zlib';
import { damagedStream } from '../errors';
import { FLOAT } from './exr-header';
import { fillFromLines, forEachRow, type Chunk } from './planes';

/** Even bytes go before odd ones, and each is stored as its difference from the one before. */
export function zip(bytes: Uint8Array): Uint8Array {
  const differences = new Uint8Array(bytes.length);
  for (let parity = 0, to = 0, previous = 128; parity < 2; parity++) {
    for (let from = parity; from < bytes.length; from += 2) {
      differences[to++] = bytes[from] - previous + 128;
      previous = bytes[from];
    }
  }
  return compressZlib(differences);
}

export function undoDifferences(differences: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(differences.length);
  for (let parity = 0, from = 0, previous = 128; parity < 2; parity++) {
    for (let to = parity; to < bytes.length; to += 2)
      bytes[to] = previous = (previous + differences[from++] - 128) & 255;
  }
  return bytes;
}

export function expandRuns(bytes: Uint8Array, length: number): Uint8Array {
  const out = new Uint8Array(length);
  let to = 0;
  for (let from = 0; from < bytes.length && to < length;) {
    const code = bytes[from++];
    if (code < 128) out.fill(bytes[from++], to, (to += code + 1));
    else for (const end = from + 256 - code; from < end;) out[to++] = bytes[from++];
  }
  return out.subarray(0, to);
}

export function decodeZip(bytes: Uint8Array, chunk: Chunk): void {
  fillFromLines(undoDifferences(expandZlib(bytes, chunk.length)), chunk);
}

export function decodeRle(bytes: Uint8Array, chunk: Chunk): void {
  fillFromLines(undoDifferences(expandRuns(bytes, chunk.length)), chunk);
}

/** Each row holds differences, with all highest bytes first. A float lacks its lowest byte. */
export function decodePxr24(bytes: Uint8Array, chunk: Chunk): void {
  const expanded = expandZlib(bytes, chunk.length);
  let from = 0;
  forEachRow(chunk, (row, { type, width, sampleBytes }) => {
    const stored = type === FLOAT ? 3 : sampleBytes;
    if (from + stored * width > expanded.length) throw damagedStream();
    for (let x = 0, value = 0; x < width; x++) {
      for (let byte = 0; byte < stored; byte++) {
        value = (value + (expanded[from + byte * width + x] << (8 * (sampleBytes - 1 - byte)))) | 0;
      }
      for (let byte = 0; byte < sampleBytes; byte++) row[x * sampleBytes + byte] = value >> (8 * byte);
    }
    from += stored * width;
  });
}
