// The cells of cells.ts in space. A squared distance carries its cell in its lowest six bits, two for each axis,
// so that integer comparisons alone find the two nearest points.
import { add, mul, splat, sub } from '../simd/float4';
import {
  FIRST_FACTOR,
  heldFloat,
  heldInteger,
  keyOf,
  TO_LOW_BITS,
  PRIME_X,
  PRIME_Y,
  PRIME_Z,
  randomOf,
  scramble,
  scrambleBy,
  SECOND_FACTOR,
  signedOf,
  UNIT,
} from './lattice';
import { BATCH, batchEnd, NEEDED, neededEnd, SCRATCH } from './needed';

// A batch holds the key of each texel's cell, and the place in that cell.
const KEY: usize = 0;
const X: usize = BATCH;
const Y: usize = 2 * BATCH;
const Z: usize = 3 * BATCH;
const BEST: usize = 4 * BATCH;
const NEXT: usize = 5 * BATCH;
const HASH: usize = 6 * BATCH;

/** Writes the places along one axis at `to`, and adds the keys of their cells. `X` comes first, and adds to `seed`. */
function locateAlong(to: usize, first: usize, plane: usize, frequency: f32, prime: i32, seed: i32): void {
  const end = batchEnd(first);
  const scale = heldFloat(frequency);
  const toLowBits = heldFloat(TO_LOW_BITS);
  const primes = heldInteger(prime);
  const salt = heldInteger(seed);
  for (let at = SCRATCH, entry = first; at < end; at += 16, entry += 4) {
    const place = mul(v128.load(plane + load<usize>(entry)), scale);
    const cell = f32x4.floor(place);
    v128.store(at + to, sub(place, cell));
    v128.store(at, i32x4.add(to === X ? salt : v128.load(at, KEY), keyOf(cell, toLowBits, primes)), KEY);
  }
}

/** Each step is 0, 1 or 2, where 1 is the texel's own cell. */
function tryPoint(stepX: i32, stepY: i32, stepZ: i32, jitter: f32, end: usize): void {
  const first = heldInteger(FIRST_FACTOR);
  const second = heldInteger(SECOND_FACTOR);
  const offset = heldInteger(stepX * PRIME_X + stepY * PRIME_Y + stepZ * PRIME_Z);
  for (let at = SCRATCH; at < end; at += 16) {
    v128.store(at, inline.always(scrambleBy(i32x4.add(v128.load(at, KEY), offset), first, second)), HASH);
  }
  const reach = heldFloat(0.5 * jitter * UNIT);
  const centerX = heldFloat(<f32>stepX - 0.5);
  const centerY = heldFloat(<f32>stepY - 0.5);
  const centerZ = heldFloat(<f32>stepZ - 0.5);
  const upperBits = heldInteger(~63);
  const cell = heldInteger(stepX | (stepY << 2) | (stepZ << 4));
  for (let at = SCRATCH; at < end; at += 16) {
    const hash = v128.load(at, HASH);
    const x = add(sub(centerX, v128.load(at, X)), mul(signedOf(hash, 0), reach));
    const y = add(sub(centerY, v128.load(at, Y)), mul(signedOf(hash, 8), reach));
    const z = add(sub(centerZ, v128.load(at, Z)), mul(signedOf(hash, 16), reach));
    const point = v128.or(v128.and(add(add(mul(x, x), mul(y, y)), mul(z, z)), upperBits), cell);
    const best = v128.load(at, BEST);
    v128.store(at, i32x4.min_u(v128.load(at, NEXT), i32x4.max_u(best, point)), NEXT);
    v128.store(at, i32x4.min_u(best, point), BEST);
  }
}

function keyStep(point: v128, shift: i32, prime: i32): v128 {
  return i32x4.mul(v128.and(i32x4.shr_u(point, shift), i32x4.splat(3)), i32x4.splat(prime));
}

function writePoints(from: usize, distance: usize, random: usize, first: usize): void {
  const end = batchEnd(first);
  for (let at = SCRATCH, entry = first; at < end; at += 16, entry += 4) {
    const point = v128.load(at + from);
    const key = i32x4.add(
      i32x4.add(v128.load(at, KEY), keyStep(point, 0, PRIME_X)),
      i32x4.add(keyStep(point, 2, PRIME_Y), keyStep(point, 4, PRIME_Z)),
    );
    v128.store(distance + load<usize>(entry), f32x4.sqrt(point));
    v128.store(random + load<usize>(entry), inline.always(randomOf(inline.always(scramble(key)), 0)));
  }
}

export function solidCells(
  nearest: usize,
  second: usize,
  random: usize,
  secondRandom: usize,
  atX: usize,
  atY: usize,
  atZ: usize,
  frequency: f32,
  seed: i32,
  jitter: f32,
  _count: usize,
): void {
  const lowestCorner = seed - PRIME_X - PRIME_Y - PRIME_Z;
  for (let first = NEEDED; first < neededEnd; first += BATCH >> 2) {
    const end = batchEnd(first);
    locateAlong(X, first, atX, frequency, PRIME_X, lowestCorner);
    locateAlong(Y, first, atY, frequency, PRIME_Y, lowestCorner);
    locateAlong(Z, first, atZ, frequency, PRIME_Z, lowestCorner);
    for (let at = SCRATCH; at < end; at += 16) {
      v128.store(at, splat(64), BEST);
      v128.store(at, splat(64), NEXT);
    }
    for (let point = 0; point < 27; point++) tryPoint(point % 3, (point / 3) % 3, point / 9, jitter, end);
    writePoints(BEST, nearest, random, first);
    writePoints(NEXT, second, secondRandom, first);
  }
}
