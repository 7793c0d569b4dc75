// Gradient noise with a quintic fade (Perlin 2002, "Improving Noise"). Each call adds one octave to a plane:
// `plain` times the noise, and `folded` times its size. This noise repeats at every whole u and v.
import { add, fract, lerp, mul, splat, sub } from '../simd/float4';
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

/** The loop holds the three constants. */
export function fadeOf(t: v128, six: v128, fifteen: v128, ten: v128): v128 {
  return mul(mul(mul(t, t), t), add(mul(t, sub(mul(t, six), fifteen)), ten));
}

/** Writes the fade of each place in a cell. */
function fadeAll(to: usize, from: usize, bytes: usize): void {
  const six = heldFloat(6);
  const fifteen = heldFloat(15);
  const ten = heldFloat(10);
  for (let i: usize = 0; i < bytes; i += 16)
    v128.store(to + i, inline.always(fadeOf(v128.load(from + i), six, fifteen, ten)));
}

/** A shift for each octave, so that their lattices, where the noise is 0, do not line up. */
export function shiftOf(seed: i32, skip: i32): v128 {
  return randomOf(i32x4.splat(seed + 1), skip);
}

export function addOctave(sum: usize, noise: v128, plain: v128, folded: v128): void {
  v128.store(sum, add(v128.load(sum), add(mul(noise, plain), mul(f32x4.abs(noise), folded))));
}

// What is known along one axis: the place in the cell, its fade, and the keys of the cell's two sides.
const PLACE: usize = 0;
const FADE: usize = BATCH;
const LOW: usize = 2 * BATCH;
const HIGH: usize = 3 * BATCH;
/** From the first axis to the second. */
const UP: usize = 4 * BATCH;
/** The terms of `crossLine`, for two lines. */
const TERMS: usize = 8 * BATCH;
const ONE_KEY = SCRATCH + TERMS + 4 * BATCH;

/** Fills in an axis at `to`, whose places hold coordinates at first. */
function locate(to: usize, bytes: usize, cells: f32, shift: v128, prime: i32, salt: i32): void {
  const period = heldFloat(cells);
  const one = heldFloat(1);
  const toLowBits = heldFloat(TO_LOW_BITS);
  const primes = heldInteger(prime);
  const salts = heldInteger(salt);
  for (let at = to; at < to + bytes; at += 16) {
    const place = add(mul(fract(v128.load(at, PLACE)), period), shift);
    const cell = wrapCell(f32x4.floor(place), period);
    v128.store(at, fract(place), PLACE);
    v128.store(at, i32x4.add(keyOf(cell, toLowBits, primes), salts), LOW);
    v128.store(at, i32x4.add(keyOf(wrapCell(add(cell, one), period), toLowBits, primes), salts), HIGH);
  }
  fadeAll(to + FADE, to + PLACE, bytes);
}

/**
 * For each texel, the noise on one line of the lattice, and its change with the height above that line. The lines' keys
 * lie at `keys`, `step` bytes apart.
 */
function crossLine(keys: usize, step: usize, to: usize, end: usize): void {
  const first = heldInteger(FIRST_FACTOR);
  const second = heldInteger(SECOND_FACTOR);
  const one = heldFloat(1);
  for (let at = SCRATCH, key = keys; at < end; at += 16, key += step) {
    const row = v128.load(key);
    const left = inline.always(scrambleBy(i32x4.add(v128.load(at, LOW), row), first, second));
    const right = inline.always(scrambleBy(i32x4.add(v128.load(at, HIGH), row), first, second));
    const x = v128.load(at, PLACE);
    const across = v128.load(at, FADE);
    v128.store(at + to, lerp(mul(signedOf(left, 0), x), mul(signedOf(right, 0), sub(x, one)), across));
    v128.store(at + to, lerp(signedOf(left, 10), signedOf(right, 10), across), BATCH);
  }
}

/** From the terms of a cell's two lines, and the heights above each. */
function betweenLines(low: usize, high: usize, rise: v128, fall: v128, fade: v128): v128 {
  const under = add(v128.load(low), mul(v128.load(low, BATCH), rise));
  return lerp(under, add(v128.load(high), mul(v128.load(high, BATCH), fall)), fade);
}

export function addNoise(
  out: usize,
  u: usize,
  v: usize,
  cellsU: f32,
  cellsV: f32,
  seed: i32,
  plain: f32,
  folded: f32,
  _count: usize,
): void {
  const shiftU = shiftOf(seed, 0);
  const shiftV = shiftOf(seed, 10);
  for (let first = NEEDED; first < neededEnd; first += BATCH >> 2) {
    const end = batchEnd(first);
    for (let at = SCRATCH, entry = first; at < end; at += 16, entry += 4) {
      v128.store(at, v128.load(u + load<usize>(entry)), PLACE);
      v128.store(at, v128.load(v + load<usize>(entry)), UP + PLACE);
    }
    locate(SCRATCH, end - SCRATCH, cellsU, shiftU, PRIME_X, seed);
    locate(SCRATCH + UP, end - SCRATCH, cellsV, shiftV, PRIME_Y, 0);
    crossLine(SCRATCH + UP + LOW, 16, TERMS, end);
    crossLine(SCRATCH + UP + HIGH, 16, TERMS + 2 * BATCH, end);
    const one = heldFloat(1);
    const plains = heldFloat(plain * UNIT);
    const foldeds = heldFloat(folded * UNIT);
    for (let at = SCRATCH, entry = first; at < end; at += 16, entry += 4) {
      const rise = v128.load(at, UP + PLACE);
      const up = v128.load(at, UP + FADE);
      const noise = inline.always(betweenLines(at + TERMS, at + TERMS + 2 * BATCH, rise, sub(rise, one), up));
      inline.always(addOctave(out + load<usize>(entry), noise, plains, foldeds));
    }
  }
}

function crossOneLine(key: usize, to: usize, end: usize): void {
  v128.store(ONE_KEY, v128.load32_splat(key));
  crossLine(ONE_KEY, 0, to, end);
}

/**
 * `addNoise`, to the last bit, where u is the same down each column, and v along each row. The rows between two lines of the lattice
 * then share all hashing. `width` is a multiple of 4, and there are at most 128 rows.
 */
export function addGridNoise(
  out: usize,
  u: usize,
  v: usize,
  cellsU: f32,
  cellsV: f32,
  seed: i32,
  plain: f32,
  folded: f32,
  width: usize,
  count: usize,
): void {
  const stride = width << 2;
  const rows = SCRATCH + UP;
  const height = count / width;
  for (let y: usize = 0; y < height; y++) store<f32>(rows + 4 * y, load<f32>(v + y * stride), PLACE);
  locate(rows, 4 * height, cellsV, shiftOf(seed, 10), PRIME_Y, 0);
  for (let left: usize = 0; left < stride; left += BATCH) {
    const bytes = min<usize>(stride - left, BATCH);
    const end = SCRATCH + bytes;
    for (let i: usize = 0; i < bytes; i += 16) v128.store(SCRATCH + i, v128.load(u + left + i), PLACE);
    locate(SCRATCH, bytes, cellsU, shiftOf(seed, 0), PRIME_X, seed);
    let low = TERMS;
    let high = TERMS + 2 * BATCH;
    for (let y: usize = 0; y < height; y++) {
      const row = rows + 4 * y;
      if (y === 0 || load<i32>(row, LOW) !== load<i32>(row - 4, LOW)) {
        // Rows run down the texture, so one cell's low line is mostly the next one's high line.
        const spare = high;
        high = low;
        low = spare;
        if (y === 0 || load<i32>(row, HIGH) !== load<i32>(row - 4, LOW)) crossOneLine(row + HIGH, high, end);
        crossOneLine(row + LOW, low, end);
      }
      const rise = v128.load32_splat(row, PLACE);
      const fall = sub(rise, splat(1));
      const up = v128.load32_splat(row, FADE);
      const plains = heldFloat(plain * UNIT);
      const foldeds = heldFloat(folded * UNIT);
      for (let at = SCRATCH, sum = out + y * stride + left; at < end; at += 16, sum += 16) {
        const noise = inline.always(betweenLines(at + low, at + high, rise, fall, up));
        inline.always(addOctave(sum, noise, plains, foldeds));
      }
    }
  }
}
