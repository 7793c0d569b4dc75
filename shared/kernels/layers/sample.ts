// Sums an image over a box for each texel.
import { add, least, most, mul, splat, sub } from '../simd/float4';
import { BATCH, held, NEEDED, neededEnd, SCRATCH } from './needed';
import { addressOf, ROW_BYTES } from './pages';
import { storeTexels } from './tables';

// For each axis of four boxes: their first texel, and their two ends as measured from that.
const FIRST: usize = 0;
const FROM: usize = 16;
const TO: usize = 32;
/** How much of the first two texels they cover. */
const SHARES: usize = 48;
const DOWN: usize = 80;
const SUMS = SCRATCH + BATCH;
const AREAS = SUMS + 64;

/** How much of the texels that begin at `starts` lies between the ends. */
function shareOf(starts: v128, from: v128, to: v128): v128 {
  return most(splat(0), sub(least(to, add(starts, splat(1))), most(from, starts)));
}

/** Gives the far ends. */
function locate(axis: usize, start: v128, length: v128): v128 {
  const first = f32x4.floor(start);
  const from = sub(start, first);
  const to = add(from, length);
  v128.store(axis, i32x4.trunc_sat_f32x4_s(first), FIRST);
  v128.store(axis, from, FROM);
  v128.store(axis, to, TO);
  v128.store(axis, inline.always(shareOf(splat(0), from, to)), SHARES);
  v128.store(axis, inline.always(shareOf(splat(1), from, to)), SHARES + 16);
  return to;
}

function weighed(a: v128, b: v128, c: v128, weights: v128): v128 {
  const two = add(
    mul(a, f32x4.shuffle(weights, weights, 0, 0, 0, 0)),
    mul(b, f32x4.shuffle(weights, weights, 1, 1, 1, 1)),
  );
  return add(two, mul(c, f32x4.shuffle(weights, weights, 2, 2, 2, 2)));
}

function sumRow(at: usize, weights: v128): v128 {
  return inline.always(weighed(v128.load(at), v128.load(at, 16), v128.load(at, 32), weights));
}

/** A box of any size, in patches of three by three. The area is summed alike, so that white averages to exactly 1. */
function sumBox(pages: usize, image: i32, level: i32, lane: usize): void {
  const axis = SCRATCH + lane;
  const one = splat(1);
  let sum = splat(0);
  let area = splat(0);
  for (let y = 0; <f32>y < load<f32>(axis, DOWN + TO); y += 3) {
    const rows = add(f32x4(0, 1, 2, 3), splat(<f32>y));
    const down = inline.always(
      shareOf(rows, v128.load32_splat(axis, DOWN + FROM), v128.load32_splat(axis, DOWN + TO)),
    );
    for (let x = 0; <f32>x < load<f32>(axis, TO); x += 3) {
      const at = inline.always(
        addressOf(pages, image, level, load<i32>(axis, FIRST) + x, load<i32>(axis, DOWN + FIRST) + y),
      );
      const columns = add(f32x4(0, 1, 2, 3), splat(<f32>x));
      const across = inline.always(
        shareOf(columns, v128.load32_splat(axis, FROM), v128.load32_splat(axis, TO)),
      );
      const upper = inline.always(sumRow(at, across));
      const middle = inline.always(sumRow(at + ROW_BYTES, across));
      const lower = inline.always(sumRow(at + 2 * ROW_BYTES, across));
      const width = inline.always(weighed(one, one, one, across));
      sum = add(sum, inline.always(weighed(upper, middle, lower, down)));
      area = add(area, inline.always(weighed(width, width, width, down)));
    }
  }
  v128.store(SUMS + 4 * lane, sum);
  store<f32>(AREAS + lane, f32x4.extract_lane(area, 0));
}

/** The same sum, for a box within two by two texels. */
function sumSmallBox(at: usize, lane: usize): void {
  const left = v128.load32_splat(SCRATCH + lane, SHARES);
  const right = v128.load32_splat(SCRATCH + lane, SHARES + 16);
  const upper = add(mul(v128.load(at), left), mul(v128.load(at, 16), right));
  const lower = add(mul(v128.load(at, ROW_BYTES), left), mul(v128.load(at, ROW_BYTES + 16), right));
  const top = v128.load32_splat(SCRATCH + lane, DOWN + SHARES);
  const bottom = v128.load32_splat(SCRATCH + lane, DOWN + SHARES + 16);
  v128.store(SUMS + 4 * lane, add(mul(upper, top), mul(lower, bottom)));
}

/** `image` is a number above 0 for these levels alone. The boxes are finite, and in the texels of the level that is `reduction` times smaller. */
export function sumImage(
  red: usize,
  green: usize,
  blue: usize,
  alpha: usize,
  area: usize,
  pages: usize,
  image: i32,
  reduction: usize,
  left: usize,
  top: usize,
  width: usize,
  height: usize,
  _count: usize,
): void {
  const two = held(splat(2));
  for (let entry = NEEDED; entry < neededEnd; entry += 4) {
    const i = load<usize>(entry);
    const right = inline.always(locate(SCRATCH, v128.load(left + i), v128.load(width + i)));
    const bottom = inline.always(locate(SCRATCH + DOWN, v128.load(top + i), v128.load(height + i)));
    const areSmall = i32x4.all_true(f32x4.le(most(right, bottom), two));
    const wide = add(v128.load(SCRATCH, SHARES), v128.load(SCRATCH, SHARES + 16));
    v128.store(
      AREAS,
      add(mul(wide, v128.load(SCRATCH, DOWN + SHARES)), mul(wide, v128.load(SCRATCH, DOWN + SHARES + 16))),
    );
    for (let lane: usize = 0; lane < 16; lane += 4) {
      const level = (load<i32>(reduction + i + lane) >> 23) - 127;
      if (areSmall) {
        const x = load<i32>(SCRATCH + lane, FIRST);
        const y = load<i32>(SCRATCH + lane, DOWN + FIRST);
        inline.always(sumSmallBox(inline.always(addressOf(pages, image, level, x, y)), lane));
      } else sumBox(pages, image, level, lane);
    }
    inline.always(storeTexels(SUMS, red + i, green + i, blue + i, alpha + i));
    v128.store(area + i, v128.load(AREAS));
  }
}
