// The brush's kernels. They work on one block of 256 texels, four at a time. A plane is a float for each texel.
import { add, dot, lerp, mul, pick, saturate, splat, splatAt, sub } from '../simd/float4';

const PLANE: usize = 1024;
/** Where the axes of its tip lie in a dab. */
const AXES: usize = 40;

export const heapBase: usize = __heap_base;

/**
 * Raises the plane `cover` under one dab. `sheet` is seven planes: the position, the triangle's normal and the width
 * of a texel. `dab` begins with the center, the radius, the direction to the painter, the most to cover and the flow.
 * The plane `tip` multiplies its shape, and the plane `mask` the most to cover. Unless `share` is 0, that plane
 * gets the dab's share of each texel, as it lies over the earlier ones.
 */
export function stamp(
  cover: usize,
  sheet: usize,
  dab: usize,
  tip: usize,
  mask: usize,
  hardness: f32,
  share: usize,
): void {
  const zero = f32x4.splat(0);
  const radius = v128.load32_splat(dab, 12);
  for (let i: usize = 0; i < PLANE; i += 16) {
    const at = sheet + i;
    const x = f32x4.sub(v128.load(at), v128.load32_splat(dab));
    const y = f32x4.sub(v128.load(at, PLANE), v128.load32_splat(dab, 4));
    const z = f32x4.sub(v128.load(at, 2 * PLANE), v128.load32_splat(dab, 8));
    const texel = v128.load(at, 6 * PLANE);
    // A dab narrower than a texel is widened to reach one, and made as much fainter.
    const widened = f32x4.pmax(radius, f32x4.mul(texel, f32x4.splat(0.7)));
    const reach = f32x4.add(widened, f32x4.mul(texel, f32x4.splat(0.5)));
    const squared = dot(x, y, z, x, y, z);
    if (share) v128.store(share + i, zero);
    if (!v128.any_true(f32x4.lt(squared, f32x4.mul(reach, reach)))) continue;

    const ramp = f32x4.add(f32x4.mul(widened, f32x4.splat(1 - hardness)), texel);
    const t = saturate(f32x4.div(f32x4.sub(reach, f32x4.sqrt(squared)), ramp));
    const falloff = f32x4.mul(f32x4.mul(t, t), f32x4.sub(f32x4.splat(3), f32x4.add(t, t)));
    const narrowness = f32x4.div(radius, widened);
    const cosine = dot(
      v128.load(at, 3 * PLANE),
      v128.load(at, 4 * PLANE),
      v128.load(at, 5 * PLANE),
      v128.load32_splat(dab, 16),
      v128.load32_splat(dab, 20),
      v128.load32_splat(dab, 24),
    );
    // It fades from 83 to 88 degrees. The rest of the right angle allows for the rounding of stored directions.
    const facing = saturate(f32x4.mul(f32x4.sub(cosine, f32x4.splat(0.03125)), f32x4.splat(10)));
    const strength = f32x4.mul(f32x4.mul(narrowness, narrowness), splatAt(dab + 32));
    const amount = mul(mul(falloff, facing), mul(strength, saturate(v128.load(tip + i))));
    const covered = v128.load(cover + i);
    const limit = mul(splatAt(dab + 28), v128.load(mask + i));
    const room = f32x4.pmax(zero, sub(limit, covered));
    v128.store(cover + i, f32x4.add(covered, f32x4.mul(room, amount)));
    if (!share) continue;
    const above = mul(amount, limit);
    const sum = add(above, mul(covered, sub(splat(1), above)));
    v128.store(share + i, f32x4.div(above, f32x4.pmax(sum, splat(1e-30))));
  }
}

/** Moves each of `count` planes toward its source by the plane `share`. */
export function mixIn(planes: usize, sources: usize, share: usize, count: usize): void {
  for (let i: usize = 0; i < count * PLANE; i += 16) {
    const taken = v128.load(share + (i % PLANE));
    v128.store(
      planes + i,
      add(mul(v128.load(planes + i), sub(splat(1), taken)), mul(v128.load(sources + i), taken)),
    );
  }
}

/** Whole floats below 2 ** 23 as integers, in fewer instructions than a conversion takes. */
function wholeOf(value: v128): v128 {
  return v128.and(add(value, splat(8388608)), i32x4.splat(0x7fffff));
}

/** The pixel at each of two lanes' addresses, and the one to its right. */
function pairsAt(first: i32, second: i32): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** For each lane, the mix of the pixel at its address and the one to its right. */
function mixPairs(addresses: v128, share: v128): v128 {
  const low = pairsAt(i32x4.extract_lane(addresses, 0), i32x4.extract_lane(addresses, 1));
  const high = pairsAt(i32x4.extract_lane(addresses, 2), i32x4.extract_lane(addresses, 3));
  return lerp(f32x4.shuffle(low, high, 0, 2, 4, 6), f32x4.shuffle(low, high, 1, 3, 5, 7), share);
}

/**
 * Samples a tip bilinearly into the plane `out`, for the texels that are at least `from` wide. The dab ends with the
 * tip's right and up axes, along which its longer side runs from -1 to 1. `level` has a border of one pixel of 0.
 */
export function shapeTip(
  out: usize,
  sheet: usize,
  dab: usize,
  level: usize,
  width: i32,
  height: i32,
  from: f32,
): void {
  const zero = splat(0);
  const half = splat(<f32>max(width, height) / 2);
  const right = splat(<f32>(width + 1));
  const bottom = splat(<f32>(height + 1));
  const rowBytes = i32x4.splat(4 * (width + 2));
  for (let i: usize = 0; i < PLANE; i += 16) {
    const at = sheet + i;
    const x = sub(v128.load(at), splatAt(dab));
    const y = sub(v128.load(at, PLANE), splatAt(dab + 4));
    const z = sub(v128.load(at, 2 * PLANE), splatAt(dab + 8));
    const across = dot(x, y, z, splatAt(dab + AXES), splatAt(dab + AXES + 4), splatAt(dab + AXES + 8));
    const up = dot(x, y, z, splatAt(dab + AXES + 12), splatAt(dab + AXES + 16), splatAt(dab + AXES + 20));
    const column = add(mul(right, splat(0.5)), mul(across, half));
    const row = sub(mul(bottom, splat(0.5)), mul(up, half));
    const inside = v128.and(
      v128.and(f32x4.gt(column, zero), f32x4.lt(column, right)),
      v128.and(f32x4.gt(row, zero), f32x4.lt(row, bottom)),
    );
    let value = zero;
    if (v128.any_true(inside)) {
      const left = f32x4.floor(v128.and(column, inside));
      const top = f32x4.floor(v128.and(row, inside));
      const offsets = i32x4.add(i32x4.mul(wholeOf(top), rowBytes), i32x4.shl(wholeOf(left), 2));
      const above = i32x4.add(offsets, i32x4.splat(<i32>level));
      const share = sub(column, left);
      const mixed = lerp(mixPairs(above, share), mixPairs(i32x4.add(above, rowBytes), share), sub(row, top));
      value = v128.and(mixed, inside);
    }
    v128.store(out + i, pick(f32x4.ge(v128.load(at, 6 * PLANE), splat(from)), value, v128.load(out + i)));
  }
}

/** Whether each of `count` planes holds one value. */
export function isFlat(planes: usize, count: usize): bool {
  for (let plane = planes; plane < planes + count * PLANE; plane += PLANE) {
    const first = splatAt(plane);
    for (let i: usize = 0; i < PLANE; i += 16)
      if (v128.any_true(v128.xor(v128.load(plane + i), first))) return false;
  }
  return true;
}

/** Lays `bias` plus `gain` times the plane `values` over a plane with straight alpha. Call `moveAlpha` after the last. */
export function lay(
  plane: usize,
  alpha: usize,
  cover: usize,
  opacity: f32,
  bias: f32,
  gain: f32,
  values: usize,
): void {
  const one = f32x4.splat(1);
  for (let i: usize = 0; i < PLANE; i += 16) {
    const above = f32x4.mul(v128.load(cover + i), f32x4.splat(opacity));
    const sum = f32x4.add(above, f32x4.mul(v128.load(alpha + i), f32x4.sub(one, above)));
    const share = f32x4.div(above, f32x4.pmax(sum, f32x4.splat(1e-30)));
    const kept = f32x4.mul(v128.load(plane + i), f32x4.sub(one, share));
    const value = add(splat(bias), mul(splat(gain), v128.load(values + i)));
    v128.store(plane + i, add(kept, mul(value, share)));
  }
}

/** Moves alpha toward `goal`, which is 1 to paint and 0 to erase. */
export function moveAlpha(alpha: usize, cover: usize, opacity: f32, goal: f32): void {
  for (let i: usize = 0; i < PLANE; i += 16) {
    const above = f32x4.mul(v128.load(cover + i), f32x4.splat(opacity));
    const kept = f32x4.mul(v128.load(alpha + i), f32x4.sub(f32x4.splat(1), above));
    v128.store(alpha + i, f32x4.add(kept, f32x4.mul(above, f32x4.splat(goal))));
  }
}
