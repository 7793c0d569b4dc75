import { interpolate, startReading, take, takeWeight } from './block-reader';
import { isAnchor, subsetOf } from './partitions';

// For each mode: subsets, and the bits of the partition, color, alpha, parity (for a subset), index and second index.
// prettier-ignore
const MODES = memory.data<u8>([
  3, 4, 4, 0, 2, 3, 0,
  2, 6, 6, 0, 1, 3, 0,
  3, 6, 5, 0, 0, 2, 0,
  2, 6, 7, 0, 2, 2, 0,
  1, 0, 5, 6, 0, 2, 3,
  1, 0, 7, 8, 0, 2, 2,
  1, 0, 7, 7, 2, 4, 0,
  2, 6, 5, 5, 2, 2, 0,
]);

/** Up to six, of four bytes each. */
const ENDPOINTS = memory.data(24, 4);
const WEIGHTS = memory.data(16);

export function decodeBc7(at: usize, out: usize): void {
  const mode = ctz(<i32>load<u8>(at));
  if (mode > 7) return memory.fill(out, 0, 64);
  const facts = MODES + 7 * mode;
  const subsets = <i32>load<u8>(facts);
  const secondIndexBits = <i32>load<u8>(facts, 6);
  startReading(at);
  take(mode + 1);
  const partition = take(load<u8>(facts, 1));
  const rotation = take(secondIndexBits > 0 ? 2 : 0);
  const isAlphaFirst = take(mode === 4 ? 1 : 0) === 1;
  readEndpoints(2 * subsets, load<u8>(facts, 2), load<u8>(facts, 3), load<u8>(facts, 4));
  for (let texel = 0; texel < 16; texel++) {
    store<u8>(WEIGHTS + texel, takeWeight(load<u8>(facts, 5), isAnchor(subsets, partition, texel)));
  }
  for (let texel = 0; texel < 16; texel++) {
    const line = ENDPOINTS + 8 * subsetOf(subsets, partition, texel);
    const first = <i32>load<u8>(WEIGHTS + texel);
    const second = secondIndexBits > 0 ? takeWeight(secondIndexBits, texel === 0) : first;
    for (let channel = 0; channel < 4; channel++) {
      const weight = (channel === 3) === isAlphaFirst ? first : second;
      const rotated = channel === 3 ? (rotation + 3) & 3 : channel === rotation - 1 ? 3 : channel;
      store<u8>(
        out + 4 * texel + rotated,
        interpolate(load<u8>(line + channel), load<u8>(line + channel, 4), weight),
      );
    }
  }
}

function readEndpoints(count: i32, colorBits: i32, alphaBits: i32, parityBits: i32): void {
  for (let channel = 0; channel < 4; channel++) {
    for (let end = 0; end < count; end++)
      store<u8>(ENDPOINTS + 4 * end + channel, take(channel < 3 ? colorBits : alphaBits));
  }
  const extra = min(parityBits, 1);
  for (let end = 0, parity = 0; end < count; end++) {
    if ((end & 1) < parityBits) parity = take(1);
    for (let channel = 0; channel < 4; channel++) {
      const bits = (channel < 3 ? colorBits : alphaBits) + extra;
      const value = (((<i32>load<u8>(ENDPOINTS + 4 * end + channel)) << extra) | parity) << (8 - bits);
      store<u8>(ENDPOINTS + 4 * end + channel, bits === extra ? 255 : value | (value >> bits));
    }
  }
}
