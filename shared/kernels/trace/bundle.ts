// Short rays of one length that run side by side. One box, swept along them, finds the leaves for all. Seen along that
// way, each four rays cover a small rectangle, and only the triangles that overlap it are tested. Those tests are
// listed first, and then taken without branches, so that the processor overlaps them.
import {
  add,
  along,
  highHalves,
  inverseOf,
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
  HIT_BYTES,
  isSound,
  RAY_BYTES,
  sideOf,
  upOf,
  visibleLanes,
  xOfCorners,
  yOfCorners,
  zOfCorners,
} from './cast';
import {
  CHILDREN,
  FAN_TABLES,
  leafAddress,
  root,
  SINGLES_STACK,
  TRIANGLE_BYTES,
  triangles,
  WIDE_STACK,
  workspace,
} from './layout';
import {
  DIRECTION,
  DISTANCE,
  GROUP_BYTES,
  keepNearer,
  loadGroup,
  ORIGIN,
  storeGroup,
  weighCorners,
  WEIGHTS_BYTES,
} from './packet-rays';

const LEAST_RAYS: u32 = 4;
const MOST_RAYS: u32 = 48;
/** On a mesh with more leaves than this in the way of each ray, they share too little. */
const LEAVES_PER_RAY: u32 = 6;

/** The least and the greatest corner of the box, and the way that it is swept. */
const LOW: u32 = WIDE_STACK;
const HIGH: u32 = LOW + 16;
const WAY: u32 = HIGH + 16;
/** Two axes across the way. */
const SIDE: u32 = WAY + 16;
const UP: u32 = SIDE + 16;
/** For each group: its left, its bottom, and the negatives of its right and its top. */
const RECTANGLES: u32 = UP + 16;
const GROUPS: u32 = FAN_TABLES;
const NODES: u32 = SINGLES_STACK;
const LEAVES: u32 = SINGLES_STACK + 0x800;
/** A test is 16 times the index of a triangle, plus that of a group. */
const TESTS: u32 = SINGLES_STACK + 0x1000;
/** The weights of these, and of those of one more leaf, must fit in the stack. */
const WAITING_TESTS: u32 = 80;
const WEIGHTS: u32 = SINGLES_STACK + 0x1800;

/** How many of the rays, from the first on, have its length and its group and about its direction. */
export function lengthOfBundle(rays: u32, count: u32): u32 {
  if (!isSound(rays)) return 1;
  const origin = v128.load(rays);
  const direction = v128.load(rays, 16);
  let length: u32 = 1;
  for (let ray = rays + RAY_BYTES; length < min(count, MOST_RAYS); length++, ray += RAY_BYTES) {
    const isAsLong = f32x4.le(f32x4.abs(sub(v128.load(ray), origin)), f32x4(1e18, 1e18, 1e18, 0));
    const isAlong = f32x4.le(f32x4.abs(sub(v128.load(ray, 16), direction)), f32x4(0.5, 0.5, 0.5, 0));
    if (i32x4.bitmask(v128.and(isAsLong, isAlong)) !== 15) break;
  }
  return length;
}

/** Sets the box and its way, and gives the margin for rounding that the box includes. */
function sweepBox(rays: u32, count: u32): f32 {
  const length = v128.load32_splat(rays, 12);
  let low = splat(Infinity);
  let high = splat(-Infinity);
  let lowTip = low;
  let highTip = high;
  for (let ray = rays, end = rays + count * RAY_BYTES; ray < end; ray += RAY_BYTES) {
    const origin = v128.load(ray);
    const tip = add(origin, mul(v128.load(ray, 16), length));
    low = least(low, origin);
    high = most(high, origin);
    lowTip = least(lowTip, tip);
    highTip = most(highTip, tip);
  }
  const way = mul(add(sub(lowTip, low), sub(highTip, high)), splat(0.5));
  const margin = <f32>1e-3 * (sum3(sub(high, low)) + load<f32>(rays, 12)) + <f32>1e-6 * sum3(f32x4.abs(low));
  v128.store(workspace, sub(least(low, sub(lowTip, way)), splat(margin)), LOW);
  v128.store(workspace, add(most(high, sub(highTip, way)), splat(margin)), HIGH);
  v128.store(workspace, way, WAY);
  return margin;
}

/** Lists the leaves that the box sweeps, and gives the end of the list, or 0 if there are more than `limit`. */
function findLeaves(limit: u32): u32 {
  const base = workspace;
  const inverse = inverseOf(v128.load(base, WAY));
  const isNegative = i32x4.shr_s(inverse, 31);
  const front = v128.bitselect(v128.load(base, LOW), v128.load(base, HIGH), isNegative);
  const back = v128.bitselect(v128.load(base, HIGH), v128.load(base, LOW), isNegative);
  const signs = i32x4.bitmask(inverse);
  const nearX = (signs & 1) << 4;
  const nearY = ((signs & 2) << 3) + 32;
  const nearZ = ((signs & 4) << 2) + 64;
  const inverseX = f32x4.shuffle(inverse, inverse, 0, 0, 0, 0);
  const inverseY = f32x4.shuffle(inverse, inverse, 1, 1, 1, 1);
  const inverseZ = f32x4.shuffle(inverse, inverse, 2, 2, 2, 2);
  const frontX = f32x4.shuffle(front, front, 0, 0, 0, 0);
  const frontY = f32x4.shuffle(front, front, 1, 1, 1, 1);
  const frontZ = f32x4.shuffle(front, front, 2, 2, 2, 2);
  const backX = f32x4.shuffle(back, back, 0, 0, 0, 0);
  const backY = f32x4.shuffle(back, back, 1, 1, 1, 1);
  const backZ = f32x4.shuffle(back, back, 2, 2, 2, 2);
  let leaves = base + LEAVES;
  let nodes = base + NODES + 4;
  store<u32>(base, root, NODES);
  for (let at = base + NODES; at < nodes; at += 4) {
    const node = load<u32>(at);
    let enter = most(splat(0), mul(sub(v128.load(node + nearX), frontX), inverseX));
    enter = most(enter, mul(sub(v128.load(node + nearY), frontY), inverseY));
    enter = most(enter, mul(sub(v128.load(node + nearZ), frontZ), inverseZ));
    let leave = least(splat(1), mul(sub(v128.load(node + (nearX ^ 16)), backX), inverseX));
    leave = least(leave, mul(sub(v128.load(node + (nearY ^ 16)), backY), inverseY));
    leave = least(leave, mul(sub(v128.load(node + (nearZ ^ 16)), backZ), inverseZ));
    const entered = i32x4.bitmask(f32x4.le(enter, leave));
    const children = v128.load(node, CHILDREN);
    const ofLeaves = entered & i32x4.bitmask(i32x4.shl(children, 31));
    leaves = inline.always(append(leaves, children, ofLeaves));
    nodes = inline.always(append(nodes, children, entered ^ ofLeaves));
    if (leaves > base + LEAVES + 4 * limit || nodes > base + NODES + 4 * limit + 64) return 0;
  }
  return leaves;
}

/** For each set of four bits, the bytes of those lanes of a vector. */
const PICKS: u32 = FAN_TABLES + 0x2000;

export function prepareBundles(): void {
  for (let lanes: u32 = 0; lanes < 16; lanes++) {
    let at = workspace + PICKS + 16 * lanes;
    for (let left = lanes; left; left &= left - 1, at += 4)
      store<u32>(at, 0x03020100 + 0x04040404 * ctz(left));
  }
}

function append(end: u32, words: v128, lanes: u32): u32 {
  v128.store(end, i8x16.swizzle(words, v128.load(workspace + (lanes << 4), PICKS)));
  return end + (popcnt(lanes) << 2);
}

/** Gives the rectangle about a group's rays. */
function rectangleOf(group: u32): v128 {
  const base = workspace;
  const x = sub(v128.load(group, ORIGIN), v128.load32_splat(base, LOW));
  const y = sub(v128.load(group, ORIGIN + 16), v128.load32_splat(base, LOW + 4));
  const z = sub(v128.load(group, ORIGIN + 32), v128.load32_splat(base, LOW + 8));
  const length = v128.load(group, DISTANCE);
  const tipX = add(x, mul(v128.load(group, DIRECTION), length));
  const tipY = add(y, mul(v128.load(group, DIRECTION + 16), length));
  const tipZ = add(z, mul(v128.load(group, DIRECTION + 32), length));
  const side = inline.always(along(base + SIDE, x, y, z));
  const up = inline.always(along(base + UP, x, y, z));
  const tipSide = inline.always(along(base + SIDE, tipX, tipY, tipZ));
  const tipUp = inline.always(along(base + UP, tipX, tipY, tipZ));
  const left = least(side, tipSide);
  const bottom = least(up, tipUp);
  const right = f32x4.neg(most(side, tipSide));
  const top = f32x4.neg(most(up, tipUp));
  const lows = least(zipLow(left, bottom), zipHigh(left, bottom));
  const highs = least(zipLow(right, top), zipHigh(right, top));
  return least(lowHalves(lows, highs), highHalves(lows, highs));
}

/** Where the rays do not fill the last group, it begins within the one before. */
function firstRayOf(group: u32, count: u32): u32 {
  return min(4 * group, count - 4);
}

function loadGroups(rays: u32, count: u32, margin: f32): void {
  const base = workspace;
  for (let index: u32 = 0; index << 2 < count; index++) {
    const group = base + GROUPS + index * GROUP_BYTES;
    loadGroup(group, rays + firstRayOf(index, count) * RAY_BYTES);
    const rectangle = sub(inline.always(rectangleOf(group)), splat(margin));
    v128.store(base + 16 * index, rectangle, RECTANGLES);
  }
}

/** Lists the tests of a leaf's triangles against the groups that they overlap, and gives the new end of the list. */
function listTests(tests: u32, leaf: u32, seen: i32, groupCount: u32): u32 {
  const base = workspace;
  let left = splat(Infinity);
  let bottom = left;
  let right = splat(-Infinity);
  let top = right;
  for (let offset: u32 = 0, at = leafAddress(leaf); offset < TRIANGLE_BYTES; offset += 16) {
    const x = sub(inline.always(xOfCorners(at + offset)), v128.load32_splat(base, LOW));
    const y = sub(inline.always(yOfCorners(at + offset)), v128.load32_splat(base, LOW + 4));
    const z = sub(inline.always(zOfCorners(at + offset)), v128.load32_splat(base, LOW + 8));
    const side = inline.always(along(base + SIDE, x, y, z));
    const up = inline.always(along(base + UP, x, y, z));
    left = least(left, side);
    right = most(right, side);
    bottom = least(bottom, up);
    top = most(top, up);
  }
  left = f32x4.neg(left);
  bottom = f32x4.neg(bottom);
  const ofLeaf = i32x4.add(i32x4.splat(leaf & ~15), i32x4(0, 16, 32, 48));
  for (let group: u32 = 0; group < groupCount; group++) {
    const rectangle = base + 16 * group;
    const across = v128.and(
      f32x4.le(v128.load32_splat(rectangle, RECTANGLES), right),
      f32x4.le(v128.load32_splat(rectangle, RECTANGLES + 8), left),
    );
    const upward = v128.and(
      f32x4.le(v128.load32_splat(rectangle, RECTANGLES + 4), top),
      f32x4.le(v128.load32_splat(rectangle, RECTANGLES + 12), bottom),
    );
    const lanes = seen & i32x4.bitmask(v128.and(across, upward));
    tests = inline.always(append(tests, i32x4.add(ofLeaf, i32x4.splat(group)), lanes));
  }
  return tests;
}

function groupOfTest(test: u32): u32 {
  return workspace + GROUPS + (test & 15) * GROUP_BYTES;
}

function triangleOfTest(test: u32): u32 {
  return triangles + (test >> 4) * TRIANGLE_BYTES;
}

function takeTests(end: u32): void {
  const first = workspace + TESTS;
  let passed: u32 = 0;
  for (let at = first; at < end; at += 4) {
    const test = load<u32>(at);
    store<u32>(first + 4 * passed, test);
    const weights = workspace + WEIGHTS + passed * WEIGHTS_BYTES;
    passed += <u32>inline.always(weighCorners(groupOfTest(test), triangleOfTest(test), weights));
  }
  for (let index: u32 = 0; index < passed; index++) {
    const test = load<u32>(first + 4 * index);
    const weights = workspace + WEIGHTS + index * WEIGHTS_BYTES;
    inline.always(keepNearer(groupOfTest(test), triangleOfTest(test), weights));
  }
}

/** The nearest hits of rays that `lengthOfBundle` has counted. False, with nothing done, where that would not pay. */
export function castBundle(rays: u32, hits: u32, count: u32): bool {
  if (count < LEAST_RAYS || !(load<f32>(rays, 12) < 1e18)) return false;
  const margin = sweepBox(rays, count);
  const end = findLeaves(LEAVES_PER_RAY * count);
  if (!end) return false;
  const base = workspace;
  const middle = rays + (count >> 1) * RAY_BYTES + 16;
  v128.store(base, sideOf(middle), SIDE);
  v128.store(base, upOf(middle), UP);
  loadGroups(rays, count, margin);
  const groupCount = (count + 3) >> 2;
  let tests = base + TESTS;
  for (let at = base + LEAVES; at < end; at += 4) {
    const seen = inline.always(visibleLanes(load<u32>(at), load<f32>(rays, 28)));
    tests = inline.always(listTests(tests, load<u32>(at), seen, groupCount));
    if (tests <= base + TESTS + 4 * WAITING_TESTS) continue;
    takeTests(tests);
    tests = base + TESTS;
  }
  takeTests(tests);
  for (let index: u32 = 0; index < groupCount; index++)
    storeGroup(base + GROUPS + index * GROUP_BYTES, hits + firstRayOf(index, count) * HIT_BYTES);
  return true;
}
