// The noise of noise.ts in space, where it does not repeat.
import { add, lerp, mul, sub } from '../simd/float4';
import {
  FIRST_FACTOR,
  heldFloat,
  heldInteger,
  keyOf,
  PRIME_X,
  PRIME_Y,
  PRIME_Z,
  scrambleBy,
  SECOND_FACTOR,
  signedOf,
  TO_LOW_BITS,
  UNIT,
} from './lattice';
import { BATCH, batchEnd, NEEDED, neededEnd, SCRATCH } from './needed';
import { addOctave, fadeAll, shiftOf } from './noise';

// A batch holds the key of each texel's cell, and the place in that cell.
export const KEY: usize = 0;
export const X: usize = BATCH;
export const Y: usize = 2 * BATCH;
export const Z: usize = 3 * BATCH;
/** From a place to its fade. */
const FADE: usize = 3 * BATCH;
/** The hash of each of the eight corners. The noise along four edges then takes the place of every second one. */
const CORNERS: usize = 7 * BATCH;

/** Writes the places along one axis at `to`, and adds the keys of their cells. `X` comes first, and adds to `seed`. */
export function locateAlong(
  to: usize,
  first: usize,
  plane: usize,
  frequency: f32,
  shift: v128,
  prime: i32,
  seed: i32,
): void {
  const end = batchEnd(first);
  const scale = heldFloat(frequency);
  const toLowBits = heldFloat(TO_LOW_BITS);
  const primes = heldInteger(prime);
  const salt = heldInteger(seed);
  for (let at = SCRATCH, entry = first; at < end; at += 16, entry += 4) {
    const place = add(mul(v128.load(plane + load<usize>(entry)), scale), shift);
    const cell = f32x4.floor(place);
    v128.store(at + to, sub(place, cell));
    v128.store(at, i32x4.add(to === X ? salt : v128.load(at, KEY), keyOf(cell, toLowBits, primes)), KEY);
  }
}

/** The four corners of the face whose keys are `offset` from the cell's. */
function hashFace(offset: i32, to: usize, end: usize): void {
  const first = heldInteger(FIRST_FACTOR);
  const second = heldInteger(SECOND_FACTOR);
  const face = heldInteger(offset);
  const right = heldInteger(PRIME_X);
  const up = heldInteger(PRIME_Y);
  for (let at = SCRATCH; at < end; at += 16) {
    const low = i32x4.add(v128.load(at, KEY), face);
    const high = i32x4.add(low, up);
    v128.store(at + to, inline.always(scrambleBy(low, first, second)));
    v128.store(at + to, inline.always(scrambleBy(i32x4.add(low, right), first, second)), BATCH);
    v128.store(at + to, inline.always(scrambleBy(high, first, second)), 2 * BATCH);
    v128.store(at + to, inline.always(scrambleBy(i32x4.add(high, right), first, second)), 3 * BATCH);
  }
}

function slope(hash: v128, x: v128, y: v128, z: v128): v128 {
  return add(add(mul(signedOf(hash, 0), x), mul(signedOf(hash, 8), y)), mul(signedOf(hash, 16), z));
}

/** Replaces the hash at `corner` by the noise along the edge from it to the next. */
function crossEdge(corner: usize, atY: f32, atZ: f32, end: usize): void {
  const one = heldFloat(1);
  const edgeY = heldFloat(atY);
  const edgeZ = heldFloat(atZ);
  for (let at = SCRATCH; at < end; at += 16) {
    const x = v128.load(at, X);
    const y = sub(v128.load(at, Y), edgeY);
    const z = sub(v128.load(at, Z), edgeZ);
    const left = inline.always(slope(v128.load(at + corner), x, y, z));
    const right = inline.always(slope(v128.load(at + corner, BATCH), sub(x, one), y, z));
    v128.store(at + corner, lerp(left, right, v128.load(at, X + FADE)));
  }
}

export function addSolidNoise(
  out: usize,
  atX: usize,
  atY: usize,
  atZ: usize,
  frequencyX: f32,
  frequencyY: f32,
  frequencyZ: f32,
  seed: i32,
  plain: f32,
  folded: f32,
  _count: usize,
): void {
  const shiftX = shiftOf(seed, 0);
  const shiftY = shiftOf(seed, 8);
  const shiftZ = shiftOf(seed, 16);
  for (let first = NEEDED; first < neededEnd; first += BATCH >> 2) {
    const end = batchEnd(first);
    inline.always(locateAlong(X, first, atX, frequencyX, shiftX, PRIME_X, seed));
    inline.always(locateAlong(Y, first, atY, frequencyY, shiftY, PRIME_Y, seed));
    inline.always(locateAlong(Z, first, atZ, frequencyZ, shiftZ, PRIME_Z, seed));
    fadeAll(SCRATCH + X + FADE, SCRATCH + X, 2 * BATCH + end - SCRATCH);
    hashFace(0, CORNERS, end);
    hashFace(PRIME_Z, CORNERS + 4 * BATCH, end);
    for (let edge: usize = 0; edge < 4; edge++) {
      crossEdge(CORNERS + 2 * edge * BATCH, <f32>(edge & 1), <f32>(edge >> 1), end);
    }
    const plains = heldFloat(plain * UNIT);
    const foldeds = heldFloat(folded * UNIT);
    for (let at = SCRATCH, entry = first; at < end; at += 16, entry += 4) {
      const up = v128.load(at, Y + FADE);
      const near = lerp(v128.load(at, CORNERS), v128.load(at, CORNERS + 2 * BATCH), up);
      const far = lerp(v128.load(at, CORNERS + 4 * BATCH), v128.load(at, CORNERS + 6 * BATCH), up);
      const noise = lerp(near, far, v128.load(at, Z + FADE));
      inline.always(addOctave(out + load<usize>(entry), noise, plains, foldeds));
    }
  }
}
