// Short rays that start near each other, in any direction. The top of the tree is walked once for all of them, down to a
// cut of a few boxes (after Reshetov, Soupikov and Hurley 2005, "Multi-Level Ray Tracing Algorithm"). From there they
// go a level at a time and without branches, so that the processor overlaps them. The hits are those of `castRay`.
import { add, inverseOf, least, most, mul, splat, splatAt, sub, sum3 } from '../simd/float4';
import { storeBox } from './bounds';
import { castBundle, lengthOfBundle, prepareBundles } from './bundle';
import { castRay, hitLeaf, HIT_BYTES, isSound, RAY_BYTES, sideOf, upOf } from './cast';
import { CHILDREN, FAN_TABLES, NODE_BYTES, root, SINGLES_STACK, WIDE_STACK, workspace } from './layout';

/** A step is a node's address, plus 32 times the index of a child, plus the index of a ray in its wave. */
const WAVE_RAYS: u32 = 32;
const CUT_BOXES: u32 = 20;
/** Further waves share a cut while their bounds are at most this many times as large. */
const CUT_GROWTH: f32 = 1.25;

/** The cut's boxes, laid out as nodes. */
const CUT: u32 = WIDE_STACK;
/** A ring of the children that the cut may still be refined at. */
const RING: u32 = WIDE_STACK + 0x800;
const RING_MASK: u32 = 0xff;
/** For each set of four bits, 32 times the index of each that is set. */
const LANE_LISTS: u32 = WIDE_STACK + 0x900;
/** For each ray: its inverse direction, the offsets of the near sides of boxes, `sideOf` and `upOf`. */
const AIMS: u32 = FAN_TABLES;
const AIM_BYTES: u32 = 64;
const QUEUE_BYTES: u32 = 0x1000;
/** Two queues of nodes take turns, and one of leaves follows them. */
const NODE_STEPS: u32 = SINGLES_STACK;
const LEAF_STEPS: u32 = SINGLES_STACK + 2 * QUEUE_BYTES;

let nodeTop: u32 = 0;
let leafTop: u32 = 0;

function fillLaneLists(): void {
  for (let lanes: u32 = 0; lanes < 16; lanes++) {
    let at = workspace + LANE_LISTS + 16 * lanes;
    for (let left = lanes; left; left &= left - 1, at += 4) store<u32>(at, ctz(left) << 5);
  }
}

/** Stores the least and the greatest corner of the rays' bounds in `box`, and gives the sum of its sides. */
function widen(box: u32, rays: u32, end: u32): f32 {
  let low = v128.load(box);
  let high = v128.load(box, 16);
  for (let ray = rays; ray < end; ray += RAY_BYTES) {
    const origin = v128.load(ray);
    const tip = add(origin, mul(v128.load(ray, 16), v128.load32_splat(ray, 12)));
    low = least(least(low, origin), tip);
    high = most(most(high, origin), tip);
  }
  v128.store(box, low);
  v128.store(box, high, 16);
  return sum3(sub(high, low));
}

function overlapping(node: u32, box: u32): u32 {
  const x = v128.and(
    f32x4.le(v128.load(node), splatAt(box + 16)),
    f32x4.ge(v128.load(node, 16), splatAt(box)),
  );
  const y = v128.and(
    f32x4.le(v128.load(node, 32), splatAt(box + 20)),
    f32x4.ge(v128.load(node, 48), splatAt(box + 4)),
  );
  const z = v128.and(
    f32x4.le(v128.load(node, 64), splatAt(box + 24)),
    f32x4.ge(v128.load(node, 80), splatAt(box + 8)),
  );
  return i32x4.bitmask(v128.and(v128.and(x, y), z));
}

function childOfCut(index: u32): u32 {
  return workspace + CUT + (index >> 2) * NODE_BYTES + 4 * (index & 3);
}

/** Finds boxes that hold all of the tree within `box`, and gives the end of their nodes. */
function cutTree(box: u32): u32 {
  // The margin covers the rounding of the rays' tips.
  const margin = mul(add(f32x4.abs(v128.load(box)), f32x4.abs(v128.load(box, 16))), splat(1e-6));
  v128.store(box, sub(v128.load(box), margin));
  v128.store(box, add(v128.load(box, 16), margin), 16);
  const ring = workspace + RING;
  let head: u32 = 0;
  let tail: u32 = 0;
  let count: u32 = 0;
  for (let node = root, child: u32 = 0; ; node = load<u32>(child, CHILDREN)) {
    let lanes: u32 = node & 1 ? 0 : overlapping(node, box);
    if (node & 1 || count + ((tail - head) >> 2) + popcnt(lanes) > CUT_BOXES) {
      const to = childOfCut(count++);
      for (let field: u32 = 0; field <= CHILDREN; field += 16)
        store<u32>(to + field, load<u32>(child + field));
    } else {
      for (; lanes; lanes &= lanes - 1, tail += 4)
        store<u32>(ring + (tail & RING_MASK), node + 4 * ctz(lanes));
    }
    if (head === tail) break;
    child = load<u32>(ring + (head & RING_MASK));
    head += 4;
  }
  for (; count & 3; count++) storeBox(childOfCut(count), splat(Infinity), splat(-Infinity));
  return childOfCut(count);
}

/** Queues the children that the ray enters, of the nodes from `first` to `end`. */
function visit(first: u32, end: u32, rays: u32, index: u32): void {
  const ray = rays + index * RAY_BYTES;
  const aim = workspace + AIMS + index * AIM_BYTES;
  const lists = workspace + LANE_LISTS;
  const nearX = load<u32>(aim, 16);
  const nearY = load<u32>(aim, 20);
  const nearZ = load<u32>(aim, 24);
  const originX = splatAt(ray);
  const originY = v128.load32_splat(ray, 4);
  const originZ = v128.load32_splat(ray, 8);
  const length = v128.load32_splat(ray, 12);
  const inverseX = splatAt(aim);
  const inverseY = v128.load32_splat(aim, 4);
  const inverseZ = v128.load32_splat(aim, 8);
  let nodes = nodeTop;
  let leaves = leafTop;
  let node = first;
  do {
    let enter = most(splat(0), mul(sub(v128.load(node + nearX), originX), inverseX));
    enter = most(enter, mul(sub(v128.load(node + nearY, 32), originY), inverseY));
    enter = most(enter, mul(sub(v128.load(node + nearZ, 64), originZ), inverseZ));
    let leave = least(length, mul(sub(v128.load(node + (nearX ^ 16)), originX), inverseX));
    leave = least(leave, mul(sub(v128.load(node + (nearY ^ 16), 32), originY), inverseY));
    leave = least(leave, mul(sub(v128.load(node + (nearZ ^ 16), 64), originZ), inverseZ));
    const entered = i32x4.bitmask(f32x4.le(enter, mul(leave, splat(1.000001))));
    const ofLeaves = entered & i32x4.bitmask(i32x4.shl(v128.load(node, CHILDREN), 31));
    const ofNodes = entered ^ ofLeaves;
    const step = i32x4.splat(node + index);
    v128.store(leaves, i32x4.add(step, v128.load(lists + (ofLeaves << 4))));
    v128.store(nodes, i32x4.add(step, v128.load(lists + (ofNodes << 4))));
    leaves += popcnt(ofLeaves) << 2;
    nodes += popcnt(ofNodes) << 2;
    node += NODE_BYTES;
  } while (node < end);
  nodeTop = nodes;
  leafTop = leaves;
}

function referenceOf(step: u32): u32 {
  return load<u32>((step & ~127) + ((step >> 3) & 12), CHILDREN);
}

function testLeaves(rays: u32, hits: u32): void {
  const first = workspace + LEAF_STEPS;
  for (let at = first, end = leafTop; at < end; at += 4) {
    const index = load<u32>(at) & (WAVE_RAYS - 1);
    const aim = workspace + AIMS + index * AIM_BYTES;
    const hit = hits + index * HIT_BYTES;
    inline.always(
      hitLeaf(
        referenceOf(load<u32>(at)),
        rays + index * RAY_BYTES,
        v128.load(aim, 32),
        v128.load(aim, 48),
        hit,
      ),
    );
  }
  leafTop = first;
}

function castWave(rays: u32, hits: u32, count: u32, cutEnd: u32): void {
  let queue = workspace + NODE_STEPS;
  nodeTop = queue;
  leafTop = workspace + LEAF_STEPS;
  for (let index: u32 = 0; index < count; index++) {
    const ray = rays + index * RAY_BYTES;
    store<f32>(hits + index * HIT_BYTES, load<f32>(ray, 12));
    store<i32>(hits + index * HIT_BYTES, -1, 12);
    if (cutEnd === workspace + CUT || !inline.always(isSound(ray))) continue;
    const aim = workspace + AIMS + index * AIM_BYTES;
    v128.store(aim, inline.always(inverseOf(v128.load(ray, 16))));
    v128.store(aim, i32x4.shl(i32x4.shr_u(v128.load(ray, 16), 31), 4), 16);
    v128.store(aim, inline.always(sideOf(ray + 16)), 32);
    v128.store(aim, inline.always(upOf(ray + 16)), 48);
    inline.always(visit(workspace + CUT, cutEnd, rays, index));
  }
  while (nodeTop > queue) {
    const end = nodeTop;
    let at = queue;
    nodeTop = queue = 2 * (workspace + NODE_STEPS) + QUEUE_BYTES - queue;
    for (; at < end; at += 4) {
      const index = load<u32>(at) & (WAVE_RAYS - 1);
      const node = referenceOf(load<u32>(at));
      if (leafTop > workspace + LEAF_STEPS + QUEUE_BYTES) testLeaves(rays, hits);
      if (nodeTop + 16 <= queue + QUEUE_BYTES) inline.always(visit(node, node, rays, index));
      else castRay(node, rays + index * RAY_BYTES, hits + index * HIT_BYTES, false);
    }
  }
  testLeaves(rays, hits);
}

function castWaves(rays: u32, hits: u32, count: u32): void {
  const box = workspace + LANE_LISTS + 256;
  const trial = box + 32;
  for (let first: u32 = 0, end: u32 = 0; first < count;) {
    v128.store(trial, splat(Infinity));
    v128.store(trial, splat(-Infinity), 16);
    for (let limit = <f32>Infinity; end < count;) {
      const next = min(end + WAVE_RAYS, count);
      const size = widen(trial, rays + end * RAY_BYTES, rays + next * RAY_BYTES);
      if (end === first) limit = CUT_GROWTH * size;
      else if (!(size <= limit)) break;
      v128.store(box, v128.load(trial));
      v128.store(box, v128.load(trial, 16), 16);
      end = next;
    }
    for (const cutEnd = cutTree(box); first < end; first += WAVE_RAYS)
      castWave(rays + first * RAY_BYTES, hits + first * HIT_BYTES, min(WAVE_RAYS, end - first), cutEnd);
  }
}

/** The nearest hit of each ray. Those that run side by side go as bundles, and those between them as waves. */
export function castShortRays(rays: u32, hits: u32, count: u32): void {
  fillLaneLists();
  prepareBundles();
  let done: u32 = 0;
  for (let first: u32 = 0; first < count;) {
    const length = lengthOfBundle(rays + first * RAY_BYTES, count - first);
    if (castBundle(rays + first * RAY_BYTES, hits + first * HIT_BYTES, length)) {
      castWaves(rays + done * RAY_BYTES, hits + done * HIT_BYTES, first - done);
      done = first + length;
    }
    first += length;
  }
  castWaves(rays + done * RAY_BYTES, hits + done * HIT_BYTES, count - done);
}
