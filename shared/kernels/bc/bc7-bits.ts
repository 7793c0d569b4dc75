// The fields of a BC7 block, lowest bit first. The fits of a block's subsets lie one after another.
import { FIT_BYTES, INDICES, SECOND_ENDPOINT } from './line-fit';

let block: usize = 0;
let position = 0;

export function startBlock(out: usize, mode: i32): void {
  block = out;
  position = 0;
  v128.store(out, i32x4.splat(0));
  put(1 << mode, mode + 1);
}

/** Up to 8 bits. */
export function put(value: i32, bits: i32): void {
  const at = block + (position >> 3);
  store<u16>(at, load<u16>(at) | (value << (position & 7)));
  position += bits;
}

/** An anchor's highest index bit is not stored, so the endpoints are swapped where that bit is set. */
export function anchorLow(fit: usize, anchor: i32, indexBits: i32): void {
  if (load<i32>(fit + INDICES + 4 * anchor) >> (indexBits - 1) === 0) return;
  const first = v128.load(fit);
  v128.store(fit, v128.load(fit, SECOND_ENDPOINT));
  v128.store(fit, first, SECOND_ENDPOINT);
  for (let at = fit + INDICES; at < fit + FIT_BYTES; at += 16) {
    v128.store(at, v128.xor(v128.load(at), i32x4.splat((1 << indexBits) - 1)));
  }
}

export function putEndpoints(
  fits: usize,
  subsets: i32,
  channel: i32,
  end: i32,
  bits: i32,
  parityBits: i32,
): void {
  for (; channel < end; channel++) {
    for (let fit = fits; fit < fits + subsets * FIT_BYTES; fit += FIT_BYTES) {
      put(load<i32>(fit + 4 * channel) >> parityBits, bits);
      put(load<i32>(fit + 4 * channel, SECOND_ENDPOINT) >> parityBits, bits);
    }
  }
}

export function putParities(fits: usize, subsets: i32, perSubset: i32): void {
  for (let fit = fits; fit < fits + subsets * FIT_BYTES; fit += FIT_BYTES) {
    put(load<i32>(fit) & 1, 1);
    if (perSubset === 2) put(load<i32>(fit, SECOND_ENDPOINT) & 1, 1);
  }
}

export function putIndices(fits: usize, secondSubset: i32, secondAnchor: i32, indexBits: i32): void {
  for (let texel = 0; texel < 16; texel++) {
    const fit = fits + ((secondSubset >> texel) & 1) * FIT_BYTES;
    put(
      load<i32>(fit + INDICES + 4 * texel),
      texel === 0 || texel === secondAnchor ? indexBits - 1 : indexBits,
    );
  }
}
