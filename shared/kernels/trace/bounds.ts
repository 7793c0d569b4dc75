import {
  add,
  cross,
  dot,
  greatestLane,
  highHalves,
  least,
  lowHalves,
  most,
  mul,
  splat,
  sub,
  sum3,
  zipHigh,
  zipLow,
} from '../simd/float4';
import {
  DISC_AXIS,
  DISC_HALF_THICKNESS,
  DISC_PLANE,
  DISC_RADIUS,
  DISC_SHIFT,
  DISC_SPHERE,
  discOffset,
  TRIANGLE_BYTES,
} from './layout';

/** Bounds grow by this share of their coordinates, so that rounding never loses a triangle at their edge. */
const SLACK: f32 = 2.4e-7;
const NORMAL_SAMPLES: u32 = 32;

// A `child` is the address of a node plus four times the child's index.

export function storeBox(child: u32, low: v128, high: v128): void {
  v128.store32_lane(child, low, 0, 0);
  v128.store32_lane(child, high, 0, 16);
  v128.store32_lane(child, low, 1, 32);
  v128.store32_lane(child, high, 1, 48);
  v128.store32_lane(child, low, 2, 64);
  v128.store32_lane(child, high, 2, 80);
}

function cornerOf(at: u32): v128 {
  return f32x4(load<f32>(at), load<f32>(at, 32), load<f32>(at, 64), 0);
}

export function boundTriangles(child: u32, from: u32, to: u32): void {
  let low = splat(Infinity);
  let high = splat(-Infinity);
  for (let at = from; at < to; at += TRIANGLE_BYTES) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    low = least(low, least(least(a, b), c));
    high = most(high, most(most(a, b), c));
  }
  const slack = mul(most(f32x4.abs(low), f32x4.abs(high)), splat(SLACK));
  storeBox(child, sub(low, slack), add(high, slack));
}

export function boundNode(child: u32, node: u32): void {
  let low = cornerOf(node);
  let high = cornerOf(node + 16);
  for (let at = node + 4; at < node + 16; at += 4) {
    low = least(low, cornerOf(at));
    high = most(high, cornerOf(at + 16));
  }
  storeBox(child, low, high);
}

function meanNormal(from: u32, to: u32): v128 {
  const stride = (((to - from) / (TRIANGLE_BYTES * NORMAL_SAMPLES)) | 1) * TRIANGLE_BYTES;
  let sum = splat(0);
  for (let at = from; at < to; at += stride) {
    const a = v128.load(at);
    sum = add(sum, cross(sub(v128.load(at, 16), a), sub(v128.load(at, 32), a)));
  }
  const square = sum3(mul(sum, sum));
  return square > 1e-36 && square < 1e36 ? mul(sum, splat(1 / sqrt(square))) : f32x4(0, 0, 1, 0);
}

/** The child's box must be set. */
export function fitDisc(child: u32, from: u32, to: u32): void {
  const center = mul(add(cornerOf(child), cornerOf(child + 16)), splat(0.5));
  const axis = meanNormal(from, to);
  const axisX = splat(f32x4.extract_lane(axis, 0));
  const axisY = splat(f32x4.extract_lane(axis, 1));
  const axisZ = splat(f32x4.extract_lane(axis, 2));
  let above = splat(-Infinity);
  let below = splat(-Infinity);
  let square = splat(0);
  let farthest = splat(0);
  for (let at = from; at < to; at += TRIANGLE_BYTES) {
    const a = sub(v128.load(at), center);
    const b = sub(v128.load(at, 16), center);
    const c = sub(v128.load(at, 32), center);
    const x = lowHalves(zipLow(a, b), zipLow(c, c));
    const y = highHalves(zipLow(a, b), zipLow(c, c));
    const z = lowHalves(zipHigh(a, b), zipHigh(c, c));
    const along = dot(x, y, z, axisX, axisY, axisZ);
    above = most(above, along);
    below = most(below, f32x4.neg(along));
    const fromCenter = dot(x, y, z, x, y, z);
    farthest = most(farthest, fromCenter);
    square = most(square, sub(fromCenter, mul(along, along)));
  }
  const top = greatestLane(above);
  const bottom = -greatestLane(below);
  const radius = sqrt(greatestLane(square));
  const slack = (sum3(f32x4.abs(center)) + radius + top - bottom) * SLACK;
  const disc = child + discOffset;
  v128.store32_lane(disc, axis, 0, DISC_AXIS);
  v128.store32_lane(disc, axis, 1, DISC_AXIS + 16);
  v128.store32_lane(disc, axis, 2, DISC_AXIS + 32);
  store<f32>(disc, (top + bottom) / 2, DISC_SHIFT);
  store<f32>(disc, sum3(mul(axis, center)) + (top + bottom) / 2, DISC_PLANE);
  store<f32>(disc, radius * 1.001 + slack, DISC_RADIUS);
  store<f32>(disc, (top - bottom) / 2 + slack, DISC_HALF_THICKNESS);
  const toRim = sqrt(radius * radius + ((top - bottom) * (top - bottom)) / 4);
  const sphere = min(toRim, sqrt(greatestLane(farthest)) + abs(top + bottom) / 2);
  store<f32>(disc, sphere * 1.001 + slack, DISC_SPHERE);
}
