// What a fan does at a node and at a leaf. Both work in the fan's frame, where z is the normal.
import {
  add,
  along,
  determinant,
  dot,
  greatestLane,
  highHalves,
  least,
  lowHalves,
  most,
  mul,
  splat,
  splatAt,
  sub,
  zipHigh,
  zipLow,
} from '../simd/float4';
import { visibleLanes } from './cast';
import { alphaTest, backFaceOffset, CUTOUT_WORD, passesThrough } from './cutouts';
import { BATCH, FRAME, RAY_X, RAY_Y, RAY_Z, SECTORS } from './fan-rays';
import {
  DISC_AXIS,
  DISC_HALF_THICKNESS,
  DISC_RADIUS,
  DISC_SHIFT,
  DISC_SPHERE,
  discOffset,
  leafAddress,
  TRIANGLE_BYTES,
  WIDE_STACK,
  workspace,
} from './layout';

/** For four children: offsets into the tables of the lowest ray, the highest, the first sector and the last. */
export const SPANS: u32 = WIDE_STACK + 0x1f00;

/** Four vectors of scratch space. */
const LANES: u32 = SPANS + 64;
/** A word for each child that is reached, the farthest first. Its bits `LANE_BITS` are four times the child's index. */
export const ORDER: u32 = SPANS + 128;
export const LANE_BITS: u32 = 12;

/** Nine vectors: the corners of a leaf's triangles. */
const CORNERS: u32 = SPANS - 144;

const TURN: f32 = 2 * <f32>Math.PI;
/** Covers the error of `sectorOf`. */
const SECTOR_SLACK: f32 = 0.25;

/** Truncates numbers from 0 to 2^22 and multiplies them by 8, in fewer steps than a saturating conversion. */
function tableOffset(value: v128): v128 {
  return i32x4.shr_u(i32x4.shl(add(f32x4.floor(value), splat(8388608)), 12), 9);
}

/** atan2 in sectors, from minus to plus half a turn, within 0.005 radians. */
function sectorOf(x: v128, y: v128): v128 {
  const sizeX = f32x4.abs(x);
  const sizeY = f32x4.abs(y);
  const slope = f32x4.div(sub(sizeY, sizeX), add(add(sizeX, sizeY), splat(1e-30)));
  const cubic = sub(
    splat((0.97239 * <f32>SECTORS) / TURN),
    mul(mul(slope, slope), splat((0.19195 * <f32>SECTORS) / TURN)),
  );
  const fromY = sub(splat(<f32>SECTORS / 8), mul(slope, cubic));
  const sign = i32x4.splat(1 << 31);
  return v128.xor(sub(splat(<f32>SECTORS / 4), v128.xor(fromY, v128.and(x, sign))), v128.and(y, sign));
}

/** How many of the batch's rays have a squared sine of elevation below this, give or take `margin`. */
function raysBelow(square: v128, start: f32, samples: f32, margin: f32): v128 {
  const count = add(mul(square, splat(samples)), splat(1 + margin - start));
  return least(splat(<f32>BATCH), most(splat(0), count));
}

/** Sorts by a network of three steps. Distances that are not negative order as integers. */
function storeOrder(distances: v128, isReached: v128): void {
  const ranks = v128.or(v128.and(distances, i32x4.splat(0x7ffffff0)), i32x4.splat(16));
  let keys = v128.or(v128.and(ranks, isReached), i32x4(0, 4, 8, 12));
  let others = i32x4.shuffle(keys, keys, 1, 0, 3, 2);
  keys = i32x4.shuffle(i32x4.max_s(keys, others), i32x4.min_s(keys, others), 0, 5, 2, 7);
  others = i32x4.shuffle(keys, keys, 2, 3, 0, 1);
  keys = i32x4.shuffle(i32x4.max_s(keys, others), i32x4.min_s(keys, others), 0, 1, 6, 7);
  others = i32x4.shuffle(keys, keys, 0, 2, 1, 3);
  v128.store(
    workspace,
    i32x4.shuffle(i32x4.max_s(keys, others), i32x4.min_s(keys, others), 0, 1, 6, 7),
    ORDER,
  );
}

/** Writes each child's span to `SPANS` and their order to `ORDER`, and gives a bit for each child that any ray may reach. */
export function narrowToChildren(node: u32, fan: u32, start: f32, samples: f32): i32 {
  const frame = workspace + FRAME;
  const disc = node + discOffset;
  const half = splat(0.5);
  const zero = splat(0);
  const halfX = mul(sub(v128.load(node, 16), v128.load(node)), half);
  const halfY = mul(sub(v128.load(node, 48), v128.load(node, 32)), half);
  const halfZ = mul(sub(v128.load(node, 80), v128.load(node, 64)), half);
  const boxX = add(sub(v128.load(node), splatAt(fan)), halfX);
  const boxY = add(sub(v128.load(node, 32), splatAt(fan + 4)), halfY);
  const boxZ = add(sub(v128.load(node, 64), splatAt(fan + 8)), halfZ);
  const gapX = most(sub(f32x4.abs(boxX), halfX), zero);
  const gapY = most(sub(f32x4.abs(boxY), halfY), zero);
  const gapZ = most(sub(f32x4.abs(boxZ), halfZ), zero);
  const gapSquared = dot(gapX, gapY, gapZ, gapX, gapY, gapZ);

  const axisX = v128.load(disc, DISC_AXIS);
  const axisY = v128.load(disc, DISC_AXIS + 16);
  const axisZ = v128.load(disc, DISC_AXIS + 32);
  const shift = v128.load(disc, DISC_SHIFT);
  const centerX = add(boxX, mul(axisX, shift));
  const centerY = add(boxY, mul(axisY, shift));
  const centerZ = add(boxZ, mul(axisZ, shift));
  const radius = v128.load(disc, DISC_RADIUS);
  const thickness = v128.load(disc, DISC_HALF_THICKNESS);
  const cosine = f32x4.abs(along(frame + 32, axisX, axisY, axisZ));
  const sine = f32x4.sqrt(sub(splat(1.000002), mul(cosine, cosine)));
  const sphere = v128.load(disc, DISC_SPHERE);
  const rise = least(sphere, add(mul(radius, sine), mul(thickness, cosine)));
  const z = along(frame + 32, centerX, centerY, centerZ);
  const top = add(z, rise);
  // An empty child is NaN, and fails both.
  const far = splatAt(fan + 12);
  const isReached = v128.and(f32x4.gt(top, zero), f32x4.le(gapSquared, mul(far, far)));
  const lanes = i32x4.bitmask(isReached);
  if (!lanes) return 0;

  const x = along(frame, centerX, centerY, centerZ);
  const y = along(frame + 16, centerX, centerY, centerZ);
  const across = f32x4.sqrt(add(mul(x, x), mul(y, y)));
  const reach = least(sphere, add(radius, mul(thickness, sine)));
  const nearest = most(sub(across, reach), zero);
  const farthest = add(across, reach);
  const topSquared = mul(top, top);
  let highest = f32x4.div(topSquared, most(add(topSquared, mul(nearest, nearest)), gapSquared));
  const bottom = most(sub(z, rise), zero);
  let lowest = f32x4.div(mul(bottom, bottom), add(mul(bottom, bottom), mul(farthest, farthest)));

  // The sines of the center's elevation plus and minus the half angle of the sphere. Both are NaN inside it.
  const centerSquared = add(mul(across, across), mul(z, z));
  const inverse = f32x4.div(splat(1), centerSquared);
  const middleSine = mul(mul(z, f32x4.sqrt(sub(centerSquared, mul(sphere, sphere)))), inverse);
  const halfSpan = mul(mul(across, sphere), inverse);
  const upper = add(middleSine, halfSpan);
  const lower = most(zero, sub(middleSine, halfSpan));
  highest = least(highest, v128.bitselect(mul(upper, upper), splat(1), f32x4.gt(across, sphere)));
  lowest = most(lowest, mul(lower, lower));
  storeOrder(add(gapSquared, mul(centerSquared, splat(0.02))), isReached);

  const spans = workspace + SPANS;
  v128.store(spans, tableOffset(raysBelow(lowest, start, samples, -0.01)));
  v128.store(spans, tableOffset(raysBelow(highest, start, samples, 0.01)), 16);

  // asin(s) is at most s + (pi / 2 - 1) s^3. A disc over the origin spans the whole turn.
  const ratio = f32x4.div(reach, across);
  const arc = mul(
    ratio,
    add(splat(<f32>SECTORS / TURN), mul(mul(ratio, ratio), splat((0.571 * <f32>SECTORS) / TURN))),
  );
  const spread = add(arc, splat(SECTOR_SLACK));
  const middle = add(sectorOf(x, y), splat(<f32>SECTORS));
  const isBeside = f32x4.lt(reach, across);
  v128.store(spans, v128.and(tableOffset(sub(middle, spread)), isBeside), 32);
  const last = tableOffset(add(add(middle, spread), splat(1)));
  v128.store(spans, v128.bitselect(last, i32x4.splat(8 * SECTORS), isBeside), 48);
  return lanes;
}

/**
 * Whether the opacity mask of any of the lanes' triangles stops a ray. `LANES` holds the ray's products with the
 * planes opposite the third, first and second corner, and the volume that they add up to at a distance of 1.
 */
function isStopped(leaf: u32, lanes: i32, seed: f32): bool {
  for (; lanes; lanes &= lanes - 1) {
    const at = workspace + LANES + 4 * ctz(lanes);
    const scale: f32 = 1 / (load<f32>(at) + load<f32>(at, 16) + load<f32>(at, 32));
    const triangle = leaf + ctz(lanes) * TRIANGLE_BYTES;
    const distance = scale * load<f32>(at, 48);
    if (!passesThrough(triangle, scale * load<f32>(at, 32), scale * load<f32>(at), seed, distance))
      return true;
  }
  return false;
}

/** Stores one corner of four triangles in the fan's frame. Held in registers, all three would be spilled. */
function turnCorners(at: u32, fan: u32, to: u32): void {
  const frame = workspace + FRAME;
  const first = v128.load(at);
  const second = v128.load(at, 48);
  const third = v128.load(at, 96);
  const fourth = v128.load(at, 144);
  const x = sub(lowHalves(zipLow(first, second), zipLow(third, fourth)), splatAt(fan));
  const y = sub(highHalves(zipLow(first, second), zipLow(third, fourth)), v128.load32_splat(fan, 4));
  const z = sub(lowHalves(zipHigh(first, second), zipHigh(third, fourth)), v128.load32_splat(fan, 8));
  v128.store(to, inline.always(along(frame, x, y, z)));
  v128.store(to, inline.always(along(frame + 16, x, y, z)), 16);
  v128.store(to, inline.always(along(frame + 32, x, y, z)), 32);
}

function hasCutout(leaf: u32): bool {
  const at = leaf + CUTOUT_WORD;
  return (load<u32>(at) | load<u32>(at, 48) | load<u32>(at, 96) | load<u32>(at, 144)) !== 0;
}

/**
 * A ray from the origin passes through a triangle if it lies on one side of the three planes through the origin
 * and an edge. The triangle across an edge computes exactly the opposite plane, so no ray slips between them.
 */
export function blockedByLeaf(reference: u32, fan: u32, rays: u64): u64 {
  const at = leafAddress(reference);
  const corners = workspace + CORNERS;
  inline.always(turnCorners(at, fan, corners));
  inline.always(turnCorners(at + 16, fan, corners + 48));
  inline.always(turnCorners(at + 32, fan, corners + 96));
  const az = v128.load(corners, 32);
  const bz = v128.load(corners, 80);
  const cz = v128.load(corners, 128);
  const risen = i32x4.bitmask(f32x4.gt(most(most(az, bz), cz), splat(0)));
  const lanes = risen & visibleLanes(reference, load<f32>(fan, 28));
  if (!lanes) return 0;

  const ax = v128.load(corners);
  const ay = v128.load(corners, 16);
  const bx = v128.load(corners, 48);
  const by = v128.load(corners, 64);
  const cx = v128.load(corners, 96);
  const cy = v128.load(corners, 112);
  // The edges' planes are turned to face inward, by the side of the triangle that the origin is on.
  const normalX = determinant(sub(by, ay), sub(bz, az), sub(cy, ay), sub(cz, az));
  const normalY = determinant(sub(bz, az), sub(bx, ax), sub(cz, az), sub(cx, ax));
  const normalZ = determinant(sub(bx, ax), sub(by, ay), sub(cx, ax), sub(cy, ay));
  const volume = dot(ax, ay, az, normalX, normalY, normalZ);
  const sign = v128.and(volume, i32x4.splat(1 << 31));
  // A plane that passes under the origin can be met only by rays that rise less steeply than it does.
  const level = add(mul(normalX, normalX), mul(normalY, normalY));
  const tilt = f32x4.sqrt(f32x4.div(level, add(level, mul(normalZ, normalZ))));
  const isUnder = f32x4.lt(v128.xor(normalZ, sign), splat(0));
  const isSeen = i32x4.ne(v128.and(i32x4.splat(lanes), i32x4(1, 2, 4, 8)), i32x4.splat(0));
  const steepest =
    greatestLane(v128.and(v128.bitselect(least(splat(1), tilt), splat(1), isUnder), isSeen)) + 1e-3;
  const base = workspace;
  if (load<f32>(base + 4 * <u32>ctz(rays), RAY_Z) > steepest) return 0;

  const firstX = v128.xor(determinant(ay, az, by, bz), sign);
  const firstY = v128.xor(determinant(az, ax, bz, bx), sign);
  const firstZ = v128.xor(determinant(ax, ay, bx, by), sign);
  const secondX = v128.xor(determinant(by, bz, cy, cz), sign);
  const secondY = v128.xor(determinant(bz, bx, cz, cx), sign);
  const secondZ = v128.xor(determinant(bx, by, cx, cy), sign);
  const thirdX = v128.xor(determinant(cy, cz, ay, az), sign);
  const thirdY = v128.xor(determinant(cz, cx, az, ax), sign);
  const thirdZ = v128.xor(determinant(cx, cy, ax, ay), sign);
  const leastSum = f32x4.div(f32x4.abs(volume), splatAt(fan + 12));
  const facing = backFaceOffset === Infinity ? i32x4.bitmask(volume) : 15;
  const solid = lanes & facing & i32x4.bitmask(f32x4.gt(leastSum, splat(0)));
  const isMasked = alphaTest !== 0 && hasCutout(at);

  let blocked: u64 = 0;
  for (; rays; rays &= rays - 1) {
    const ray = base + 4 * <u32>ctz(rays);
    if (load<f32>(ray, RAY_Z) > steepest) break;
    const rayX = v128.load32_splat(ray, RAY_X);
    const rayY = v128.load32_splat(ray, RAY_Y);
    const rayZ = v128.load32_splat(ray, RAY_Z);
    const first = dot(rayX, rayY, rayZ, firstX, firstY, firstZ);
    const second = dot(rayX, rayY, rayZ, secondX, secondY, secondZ);
    const third = dot(rayX, rayY, rayZ, thirdX, thirdY, thirdZ);
    const inside = f32x4.ge(least(least(first, second), third), splat(0));
    // The three add up to the volume over the distance.
    const near = f32x4.gt(add(add(first, second), third), leastSum);
    const met = i32x4.bitmask(v128.and(inside, near)) & solid;
    if (isMasked && met) {
      v128.store(base + LANES, first);
      v128.store(base + LANES, second, 16);
      v128.store(base + LANES, third, 32);
      v128.store(base + LANES, f32x4.abs(volume), 48);
      if (!isStopped(at, met, load<f32>(fan, 44) + load<f32>(ray, RAY_X))) continue;
    }
    blocked |= select<u64>(rays & -rays, 0, met !== 0);
  }
  return blocked;
}
