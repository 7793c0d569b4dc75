// Sixteen rays walk the tree as one, with intervals for their origins and directions (Boulos, Wald and Shirley
// 2006, "Geometric and Arithmetic Culling Methods for Entire Ray Packets"). At boxes that are small beside the
// packet, each ray goes on alone.
import { add, greatestLane, least, most, mul, splat, splatAt, sub, sum3 } from '../simd/float4';
import { castRay, RAY_BYTES } from './cast';
import { CHILDREN, WIDE_STACK, PACKET, root, workspace } from './layout';
import {
  DISTANCE,
  GROUP_BYTES,
  hitLeafWithGroup,
  loadPacket,
  PACKET_BYTES,
  PACKET_RAYS,
  raysInBox,
  storePacket,
} from './packet-rays';

/** For the near sides of boxes and then the far: the origin, and the inverse direction, that bound all rays. */
const INTERVALS: u32 = PACKET + PACKET_BYTES;
const SINGLE_HIT: u32 = INTERVALS + 64;
const ENTRIES: u32 = SINGLE_HIT + 16;

/** Gives the packet's width, or -1 unless all its rays are sound, have one group and head into one octant. */
function boundPacket(rays: u32): f32 {
  let lowOrigin = v128.load(rays);
  let highOrigin = lowOrigin;
  const first = v128.load(rays, 16);
  let low = first;
  let high = first;
  let differing = splat(0);
  let nan = splat(0);
  for (let ray = rays; ray < rays + PACKET_RAYS * RAY_BYTES; ray += RAY_BYTES) {
    const origin = v128.load(ray);
    const direction = v128.load(ray, 16);
    lowOrigin = least(lowOrigin, origin);
    highOrigin = most(highOrigin, origin);
    low = least(low, direction);
    high = most(high, direction);
    differing = v128.or(differing, v128.xor(direction, first));
    nan = v128.or(nan, f32x4.ne(add(origin, direction), add(origin, direction)));
  }
  if (i32x4.bitmask(v128.or(differing, nan)) || i32x4.extract_lane(differing, 3)) return -1;
  const isNegative = i32x4.shr_s(first, 31);
  const sign = v128.and(first, i32x4.splat(1 << 31));
  const steepest = most(most(f32x4.abs(low), f32x4.abs(high)), splat(1e-18));
  const flattest = most(least(f32x4.abs(low), f32x4.abs(high)), splat(1e-18));
  const intervals = workspace + INTERVALS;
  v128.store(intervals, v128.bitselect(lowOrigin, highOrigin, isNegative));
  v128.store(intervals, v128.or(f32x4.div(splat(1), steepest), sign), 16);
  v128.store(intervals, v128.bitselect(highOrigin, lowOrigin, isNegative), 32);
  v128.store(intervals, v128.or(f32x4.div(splat(1), flattest), sign), 48);
  const width =
    sum3(sub(highOrigin, lowOrigin)) + (sum3(sub(high, low)) * f32x4.extract_lane(highOrigin, 3)) / 2;
  return width < Infinity && f32x4.extract_lane(lowOrigin, 3) > 0 ? width : -1;
}

function farthestDistance(): f32 {
  const at = workspace + PACKET + DISTANCE;
  const pair = most(v128.load(at), v128.load(at, GROUP_BYTES));
  return greatestLane(most(pair, most(v128.load(at, 2 * GROUP_BYTES), v128.load(at, 3 * GROUP_BYTES))));
}

function castAlone(start: u32, group: u32, rays: u32, lanes: i32): void {
  const hit = workspace + SINGLE_HIT;
  for (; lanes; lanes &= lanes - 1) {
    const field = group + DISTANCE + 4 * ctz(lanes);
    store<f32>(hit, load<f32>(field));
    if (!castRay(start, rays + ctz(lanes) * RAY_BYTES, hit, false)) continue;
    for (let word: u32 = 0; word < 4; word++) store<u32>(field + 16 * word, load<u32>(hit + 4 * word));
  }
}

/** A child where the packet stops: a leaf, or a small node. */
function finishChild(child: u32, rays: u32, signs: i32): void {
  const reference = load<u32>(child, CHILDREN);
  for (let index: u32 = 0; index < 4; index++) {
    const group = workspace + PACKET + index * GROUP_BYTES;
    const lanes = raysInBox(group, child, (signs & 1) << 4, (signs & 2) << 3, (signs & 4) << 2);
    if (!lanes) continue;
    if (reference & 1) hitLeafWithGroup(group, reference, load<f32>(rays, 28));
    else castAlone(reference, group, rays + 4 * index * RAY_BYTES, lanes);
  }
}

/** The distances at which the packet passes one side of four boxes. */
function crossing(side: u32, interval: u32): v128 {
  return mul(sub(v128.load(side), splatAt(interval)), v128.load32_splat(interval, 16));
}

/** Pushes the children that the packet may enter, the nearest last, and gives the new top of the stack. */
function pushChildren(node: u32, signs: i32, far: f32, top: u32): u32 {
  const intervals = workspace + INTERVALS;
  const nearX = node + ((signs & 1) << 4);
  const nearY = node + ((signs & 2) << 3) + 32;
  const nearZ = node + ((signs & 4) << 2) + 64;
  const enterXY = most(crossing(nearX, intervals), crossing(nearY, intervals + 4));
  const enter = most(enterXY, most(crossing(nearZ, intervals + 8), splat(0)));
  const leaveXY = least(crossing(nearX ^ 16, intervals + 32), crossing(nearY ^ 16, intervals + 36));
  const leave = least(leaveXY, least(crossing(nearZ ^ 16, intervals + 40), splat(far)));
  v128.store(workspace, enter, ENTRIES);
  const first = top;
  for (let lanes = i32x4.bitmask(f32x4.le(enter, mul(leave, splat(1.000001)))); lanes; lanes &= lanes - 1) {
    const distance = load<f32>(workspace + 4 * ctz(lanes), ENTRIES);
    let at = top;
    for (; at > first && load<f32>(at - 4) < distance; at -= 8) store<u64>(at, load<u64>(at - 8));
    store<u32>(at, node + 4 * ctz(lanes));
    store<f32>(at, distance, 4);
    top += 8;
  }
  return top;
}

function sizeOf(child: u32): f32 {
  const high = load<f32>(child, 16) + load<f32>(child, 48) + load<f32>(child, 80);
  return high - load<f32>(child) - load<f32>(child, 32) - load<f32>(child, 64);
}

/** False, with nothing done, if the rays make no packet. */
export function castPacket(rays: u32, hits: u32): bool {
  const width = boundPacket(rays);
  if (width < 0) return false;
  loadPacket(rays);
  const signs = i32x4.bitmask(v128.load(rays, 16));
  const bottom = workspace + WIDE_STACK;
  let far = farthestDistance();
  for (let top = pushChildren(root, signs, far, bottom); top > bottom;) {
    top -= 8;
    if (load<f32>(top, 4) > far) continue;
    const child = load<u32>(top);
    const reference = load<u32>(child, CHILDREN);
    if (!(reference & 1) && sizeOf(child) > width) {
      top = pushChildren(reference, signs, far, top);
    } else {
      finishChild(child, rays, signs);
      far = farthestDistance();
    }
  }
  storePacket(hits);
  return true;
}
