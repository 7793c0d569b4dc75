// Distances to scattered points, one in each cell (Worley 1996, "A Cellular Texture Basis Function").
import { add, fract, least, most, mul, pick, splat, sub } from '../simd/float4';
import {
  FIRST_FACTOR,
  heldFloat,
  heldInteger,
  keyOf,
  PRIME_X,
  PRIME_Y,
  randomOf,
  scrambleBy,
  SECOND_FACTOR,
  signedOf,
  TO_LOW_BITS,
  UNIT,
  wrapCell,
} from './lattice';
import { BATCH, batchEnd, NEEDED, neededEnd, SCRATCH } from './needed';

// A batch holds, for each axis, the place in the cell and the keys of the three cells around it.
const PLACE: usize = 0;
const KEYS: usize = BATCH;
const UP: usize = 4 * BATCH;
// The nearest point so far: its squared distance, the way to it, and its hash.
const BEST: usize = 8 * BATCH;
const OWN_X: usize = 9 * BATCH;
const OWN_Y: usize = 10 * BATCH;
const OWN_HASH: usize = 11 * BATCH;
const BORDER: usize = 12 * BATCH;
/** From the texel to each of the nine points around it: x, then y. */
const POINTS: usize = 13 * BATCH;

function locate(to: usize, first: usize, plane: usize, cells: f32, prime: i32, seed: i32): void {
  const end = batchEnd(first);
  const period = heldFloat(cells);
  const one = heldFloat(1);
  const toLowBits = heldFloat(TO_LOW_BITS);
  const primes = heldInteger(prime);
  const salt = heldInteger(seed);
  for (let at = SCRATCH, entry = first; at < end; at += 16, entry += 4) {
    const place = mul(fract(v128.load(plane + load<usize>(entry))), period);
    const cell = wrapCell(f32x4.floor(place), period);
    const before = wrapCell(add(cell, sub(period, one)), period);
    const after = wrapCell(add(cell, one), period);
    v128.store(at + to, fract(place), PLACE);
    v128.store(at + to, i32x4.add(keyOf(before, toLowBits, primes), salt), KEYS);
    v128.store(at + to, i32x4.add(keyOf(cell, toLowBits, primes), salt), KEYS + BATCH);
    v128.store(at + to, i32x4.add(keyOf(after, toLowBits, primes), salt), KEYS + 2 * BATCH);
  }
}

function tryPoint(column: usize, row: usize, jitter: f32, end: usize): void {
  const first = heldInteger(FIRST_FACTOR);
  const second = heldInteger(SECOND_FACTOR);
  const reach = heldFloat(0.5 * jitter * UNIT);
  const centerX = heldFloat(<f32>column - 0.5);
  const centerY = heldFloat(<f32>row - 0.5);
  const point = POINTS + 2 * (3 * row + column) * BATCH;
  for (let at = SCRATCH; at < end; at += 16) {
    const key = i32x4.add(v128.load(at + column * BATCH, KEYS), v128.load(at + row * BATCH, UP + KEYS));
    const hash = inline.always(scrambleBy(key, first, second));
    const x = add(sub(centerX, v128.load(at, PLACE)), mul(signedOf(hash, 0), reach));
    const y = add(sub(centerY, v128.load(at, UP + PLACE)), mul(signedOf(hash, 10), reach));
    v128.store(at + point, x);
    v128.store(at + point, y, BATCH);
    const squared = add(mul(x, x), mul(y, y));
    const best = v128.load(at, BEST);
    const isNearer = f32x4.lt(squared, best);
    v128.store(at, least(best, squared), BEST);
    v128.store(at, pick(isNearer, x, v128.load(at, OWN_X)), OWN_X);
    v128.store(at, pick(isNearer, y, v128.load(at, OWN_Y)), OWN_Y);
    v128.store(at, pick(isNearer, hash, v128.load(at, OWN_HASH)), OWN_HASH);
  }
}

/** Lowers the border to the bisector between the cell's point and another, by a smooth minimum. */
function tryBisector(point: usize, rounding: f32, end: usize): void {
  const half = heldFloat(0.5);
  const same = heldFloat(1e-10);
  const far = heldFloat(16);
  for (let at = SCRATCH; at < end; at += 16) {
    const x = v128.load(at + point);
    const y = v128.load(at + point, BATCH);
    const apartX = sub(x, v128.load(at, OWN_X));
    const apartY = sub(y, v128.load(at, OWN_Y));
    const apart = add(mul(apartX, apartX), mul(apartY, apartY));
    const along = add(mul(add(x, v128.load(at, OWN_X)), apartX), mul(add(y, v128.load(at, OWN_Y)), apartY));
    v128.store(at + point, pick(f32x4.gt(apart, same), f32x4.div(mul(half, along), f32x4.sqrt(apart)), far));
  }
  const radius = heldFloat(max<f32>(rounding, 1e-6));
  const depth = f32x4.div(splat(0.25), radius);
  for (let at = SCRATCH; at < end; at += 16) {
    const border = v128.load(at, BORDER);
    const distance = v128.load(at + point);
    const overlap = most(sub(radius, f32x4.abs(sub(border, distance))), splat(0));
    v128.store(at, sub(least(border, distance), mul(mul(overlap, overlap), depth)), BORDER);
  }
}

/** It repeats at every whole u and v. The border is left out where its address is 0. */
export function cells(
  nearest: usize,
  random: usize,
  border: usize,
  offsetU: usize,
  offsetV: usize,
  u: usize,
  v: usize,
  cellsU: f32,
  cellsV: f32,
  seed: i32,
  jitter: f32,
  rounding: f32,
  _count: usize,
): void {
  for (let first = NEEDED; first < neededEnd; first += BATCH >> 2) {
    const end = batchEnd(first);
    locate(0, first, u, cellsU, PRIME_X, seed);
    locate(UP, first, v, cellsV, PRIME_Y, 0);
    for (let at = SCRATCH; at < end; at += 16) {
      v128.store(at, splat(64), BEST);
      v128.store(at, splat(0), OWN_X);
      v128.store(at, splat(0), OWN_Y);
      v128.store(at, splat(0), OWN_HASH);
      v128.store(at, splat(8), BORDER);
    }
    for (let point: usize = 0; point < 9; point++) tryPoint(point % 3, point / 3, jitter, end);
    for (let point: usize = 0; border && point < 9; point++)
      tryBisector(POINTS + 2 * point * BATCH, rounding, end);
    for (let at = SCRATCH, entry = first; at < end; at += 16, entry += 4) {
      const i = load<usize>(entry);
      v128.store(nearest + i, f32x4.sqrt(v128.load(at, BEST)));
      v128.store(random + i, inline.always(randomOf(v128.load(at, OWN_HASH), 0)));
      if (border) v128.store(border + i, v128.load(at, BORDER));
      v128.store(offsetU + i, f32x4.neg(v128.load(at, OWN_X)));
      v128.store(offsetV + i, f32x4.neg(v128.load(at, OWN_Y)));
    }
  }
}
