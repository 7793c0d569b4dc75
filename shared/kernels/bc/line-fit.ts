// Fits evenly spaced colors on a line to the cloud, for BC1 and BC7. It alternates between giving each texel its
// nearest color and solving for the endpoints by least squares. With the indices fixed, each channel's error is a
// quadratic in its two endpoints, so the lattice is searched for all channels at once.
import { clampTo, multiplyAdd, scale, total } from '../simd/float4';
import { axis, channelMask, correlate, count, mean, MEMBERS, project, spread } from './cloud';
import { codeOf, NO_PARITY, valueOf } from './lattice';

// A fit is the codes of two endpoints (four i32 each), and then 16 indices (i32).
export const FIT_BYTES = 96;
export const SECOND_ENDPOINT = 16;
export const INDICES = 32;

// Sets of parity pairs, as bits numbered by first + 2 * second.
export const WITHOUT_PARITY = 0;
export const ANY_PARITY = 0b1111;
export const SHARED_PARITY = 0b1001;
export const ODD_PARITY = 0b1000;

const MAX_ROUNDS = 4;
/** Each start puts the endpoints at this share of the way to the cloud's two ends. */
const STARTS = memory.data<f32>([0.92, 0.66]);

const TRIAL = memory.data(FIT_BYTES, 16);
const WEIGHTS = memory.data(64, 16);

let lastIndex: f32 = 0;
let weightSteps: f32 = 0;
let parities = 0;

// Sums over the cloud, where w is a texel's weight toward the second endpoint.
let firstSquared: f32 = 0;
let crossed: f32 = 0;
let secondSquared: f32 = 0;
let pull = f32x4(0, 0, 0, 0);

/** A weight is index / (colors - 1), rounded to a multiple of 1 / `steps`. */
export function setPalette(colors: i32, steps: i32, parityPairs: i32): void {
  lastIndex = <f32>(colors - 1);
  weightSteps = <f32>steps;
  parities = parityPairs;
}

/** Gives each texel the index nearest to `start + direction . offset`. */
function assignIndices(direction: v128, start: f32): void {
  let sum = f32x4.splat(0);
  let squares = sum;
  for (let at = 0; at < 64; at += 16) {
    const place = f32x4.add(inline.always(project(at, direction)), f32x4.splat(start));
    const index = inline.always(clampTo(f32x4.nearest(place), f32x4.splat(lastIndex)));
    const steps = f32x4.nearest(scale(index, weightSteps / lastIndex));
    const weight = v128.and(scale(steps, 1 / weightSteps), v128.load(MEMBERS + at));
    v128.store(TRIAL + INDICES + at, index);
    v128.store(WEIGHTS + at, weight);
    sum = f32x4.add(sum, weight);
    squares = multiplyAdd(squares, weight, weight);
  }
  secondSquared = inline.always(total(squares));
  crossed = inline.always(total(sum)) - secondSquared;
  firstSquared = count - 2 * crossed - secondSquared;
  pull = correlate(WEIGHTS);
}

/** The endpoints are offsets from the mean. If they are alike, the second color serves, which lies between codes. */
function assignBetween(first: v128, second: v128): void {
  const line = v128.and(f32x4.sub(second, first), channelMask);
  const squared = inline.always(total(f32x4.mul(line, line)));
  if (squared < 0.25) return assignIndices(f32x4.splat(0), 1);
  const direction = scale(line, lastIndex / squared);
  assignIndices(direction, -inline.always(total(f32x4.mul(first, direction))));
}

/** Stores the best codes of these parities for the assigned indices, if their error is under `limit`. */
function searchLattice(ideal: v128, firstParity: i32, secondParity: i32, limit: f32): f32 {
  let least = f32x4.splat(Infinity);
  let bestFirst = least;
  let bestSecond = least;
  const ownWeight = f32x4.splat(1 / (secondSquared + 1e-4));
  for (let nudge: f32 = -1; nudge <= 1; nudge++) {
    const firstCode = inline.always(codeOf(ideal, nudge, firstParity));
    const first = f32x4.sub(valueOf(firstCode), mean);
    const rest = f32x4.sub(pull, scale(first, crossed));
    const secondCode = inline.always(codeOf(multiplyAdd(mean, rest, ownWeight), 0, secondParity));
    const second = f32x4.sub(valueOf(secondCode), mean);
    let error = multiplyAdd(spread, first, f32x4.add(scale(first, firstSquared), f32x4.add(pull, pull)));
    error = multiplyAdd(error, second, f32x4.sub(scale(second, secondSquared), f32x4.add(rest, rest)));
    const isLess = f32x4.lt(error, least);
    least = f32x4.pmin(least, error);
    bestFirst = v128.bitselect(firstCode, bestFirst, isLess);
    bestSecond = v128.bitselect(secondCode, bestSecond, isLess);
  }
  const error = inline.always(total(v128.and(least, channelMask)));
  if (error >= limit) return limit;
  v128.store(TRIAL, bestFirst);
  v128.store(TRIAL, bestSecond, SECOND_ENDPOINT);
  return error;
}

function solveEndpoints(): f32 {
  const determinant = firstSquared * secondSquared - crossed * crossed;
  const ideal = f32x4.sub(
    mean,
    scale(pull, determinant > 1e-3 ? (secondSquared + crossed) / determinant : 0),
  );
  if (parities === WITHOUT_PARITY) return searchLattice(ideal, NO_PARITY, NO_PARITY, Infinity);
  let error: f32 = Infinity;
  for (let pair = 0; pair < 4; pair++) {
    if ((parities >> pair) & 1) error = searchLattice(ideal, pair & 1, pair >> 1, error);
  }
  return error;
}

/** Improves the assigned indices until they settle, and stores the fit if its error is under `limit`. */
function refine(fit: usize, limit: f32): f32 {
  let previous: f32 = Infinity;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const error = solveEndpoints();
    if (error < limit) {
      limit = error;
      for (let at = 0; at < FIT_BYTES; at += 16) {
        v128.store(fit + at, i32x4.trunc_sat_f32x4_s(v128.load(TRIAL + at)));
      }
    }
    if (error >= previous) break;
    previous = error;
    const earlier = pull;
    const second = valueOf(v128.load(TRIAL, SECOND_ENDPOINT));
    assignBetween(f32x4.sub(valueOf(v128.load(TRIAL)), mean), f32x4.sub(second, mean));
    if (!v128.any_true(f32x4.ne(pull, earlier))) break;
  }
  return limit;
}

/** Stores the best fit from one or two starts, and gives its sum of squared errors. */
export function fitLine(fit: usize, starts: i32): f32 {
  let lows = f32x4.splat(0);
  let highs = lows;
  for (let at = 0; at < 64; at += 16) {
    const place = inline.always(project(at, axis));
    lows = f32x4.pmin(lows, place);
    highs = f32x4.pmax(highs, place);
  }
  const low = -greatest(f32x4.neg(lows));
  const high = greatest(highs);
  let error: f32 = Infinity;
  for (let start = STARTS; start < STARTS + 4 * starts; start += 4) {
    assignBetween(scale(axis, low * load<f32>(start)), scale(axis, high * load<f32>(start)));
    error = refine(fit, error);
  }
  // A cloud narrower than the lattice may be served best by one color between two codes.
  if (high - low < 12) {
    assignIndices(f32x4.splat(0), 1);
    error = refine(fit, error);
  }
  return error;
}

function greatest(vector: v128): f32 {
  const pairs = f32x4.pmax(vector, v128.shuffle<f32>(vector, vector, 2, 3, 0, 1));
  return max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}
