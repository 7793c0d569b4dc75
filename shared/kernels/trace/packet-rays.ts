// A packet's rays lie in groups of four, with a vector for each field. These are offsets within a group.
import {
  add,
  determinant,
  dot,
  highHalves,
  inverseOf,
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
import { HIT_BYTES, RAY_BYTES } from './cast';
import { alphaTest, backFaceOffset, CUTOUT_WORD, passesThrough } from './cutouts';
import { INDEX_TAG, leafAddress, leafLanes, PACKET, TRIANGLE_BYTES, workspace } from './layout';

export const PACKET_RAYS: u32 = 16;
export const GROUP_BYTES: u32 = 320;
export const PACKET_BYTES: u32 = 4 * GROUP_BYTES;

export const ORIGIN: u32 = 0;
/** With the three after it, this is the hit. */
export const DISTANCE: u32 = 48;
export const DIRECTION: u32 = 112;
const INVERSE: u32 = 176;
const SIDE: u32 = 224;
const UP: u32 = 272;
/** Four vectors of scratch space, after the bounds of the packet. */
const LANES: u32 = PACKET + PACKET_BYTES + 128;

/** Transposes four vectors that lie `fromStep` bytes apart. */
function transpose(from: u32, fromStep: u32, to: u32): void {
  const a = v128.load(from);
  const b = v128.load(from + fromStep);
  const c = v128.load(from + 2 * fromStep);
  const d = v128.load(from + 3 * fromStep);
  v128.store(to, lowHalves(zipLow(a, b), zipLow(c, d)));
  v128.store(to, highHalves(zipLow(a, b), zipLow(c, d)), 16);
  v128.store(to, lowHalves(zipHigh(a, b), zipHigh(c, d)), 32);
  v128.store(to, highHalves(zipHigh(a, b), zipHigh(c, d)), 48);
}

/** The steps are those of `sideOf` and `upOf`, so that a ray sees the same edges when it goes on alone. */
export function loadGroup(group: u32, rays: u32): void {
  transpose(rays, RAY_BYTES, group + ORIGIN);
  transpose(rays + 16, RAY_BYTES, group + DIRECTION);
  v128.store(group, i32x4.splat(-1), DISTANCE + 48);
  const x = v128.load(group, DIRECTION);
  const y = v128.load(group, DIRECTION + 16);
  const z = v128.load(group, DIRECTION + 32);
  v128.store(group, inverseOf(x), INVERSE);
  v128.store(group, inverseOf(y), INVERSE + 16);
  v128.store(group, inverseOf(z), INVERSE + 32);
  const sign = v128.or(splat(1), v128.and(z, i32x4.splat(1 << 31)));
  const sideZ = mul(f32x4.neg(sign), x);
  const sideScale = f32x4.div(sideZ, add(sign, z));
  const upScale = f32x4.div(f32x4.neg(y), add(sign, z));
  v128.store(group, add(splat(1), mul(x, sideScale)), SIDE);
  v128.store(group, mul(y, sideScale), SIDE + 16);
  v128.store(group, sideZ, SIDE + 32);
  v128.store(group, mul(x, upScale), UP);
  v128.store(group, add(sign, mul(y, upScale)), UP + 16);
  v128.store(group, f32x4.neg(y), UP + 32);
}

export function storeGroup(group: u32, hits: u32): void {
  transpose(group + DISTANCE, 16, hits);
}

export function loadPacket(rays: u32): void {
  for (let index: u32 = 0; index < 4; index++)
    loadGroup(workspace + PACKET + index * GROUP_BYTES, rays + 4 * index * RAY_BYTES);
}

export function storePacket(hits: u32): void {
  for (let index: u32 = 0; index < 4; index++)
    storeGroup(workspace + PACKET + index * GROUP_BYTES, hits + 4 * index * HIT_BYTES);
}

/** A bit for each ray of the group that enters a child's box. The `near` offsets are those of `castRay`. */
export function raysInBox(group: u32, child: u32, nearX: u32, nearY: u32, nearZ: u32): i32 {
  const originX = v128.load(group, ORIGIN);
  const originY = v128.load(group, ORIGIN + 16);
  const originZ = v128.load(group, ORIGIN + 32);
  const enterX = mul(sub(splatAt(child + nearX), originX), v128.load(group, INVERSE));
  const enterY = mul(sub(splatAt(child + nearY + 32), originY), v128.load(group, INVERSE + 16));
  const enterZ = mul(sub(splatAt(child + nearZ + 64), originZ), v128.load(group, INVERSE + 32));
  const leaveX = mul(sub(splatAt(child + (nearX ^ 16)), originX), v128.load(group, INVERSE));
  const leaveY = mul(sub(splatAt(child + (nearY ^ 16) + 32), originY), v128.load(group, INVERSE + 16));
  const leaveZ = mul(sub(splatAt(child + (nearZ ^ 16) + 64), originZ), v128.load(group, INVERSE + 32));
  const enter = most(most(enterX, enterY), most(enterZ, splat(0)));
  const leave = least(least(leaveX, leaveY), least(leaveZ, v128.load(group, DISTANCE)));
  return i32x4.bitmask(f32x4.le(enter, mul(leave, splat(1.000001))));
}

function keep(at: u32, value: v128, lanes: v128): void {
  v128.store(at, v128.bitselect(value, v128.load(at), lanes));
}

/** Those of the lanes that the triangle's opacity mask stops. */
function stoppedLanes(
  group: u32,
  triangle: u32,
  baryU: v128,
  baryV: v128,
  distance: v128,
  lanes: v128,
): v128 {
  const scratch = workspace + LANES;
  v128.store(scratch, baryU);
  v128.store(scratch, baryV, 16);
  v128.store(scratch, distance, 32);
  v128.store(scratch, lanes, 48);
  for (let left = i32x4.bitmask(lanes); left; left &= left - 1) {
    const lane = 4 * ctz(left);
    const seed = load<f32>(group + lane, ORIGIN) + load<f32>(group + lane, DIRECTION);
    const at = scratch + lane;
    if (passesThrough(triangle, load<f32>(at), load<f32>(at, 16), seed, load<f32>(at, 32)))
      store<u32>(at, 0, 48);
  }
  return v128.load(scratch, 48);
}

/** From each ray's origin to a point of the triangle, along one axis. */
function offsetOfHit(group: u32, triangle: u32, axis: u32, baryU: v128, baryV: v128): v128 {
  const a = splatAt(triangle + 4 * axis);
  const alongB = mul(sub(v128.load32_splat(triangle + 4 * axis, 16), a), baryU);
  const alongC = mul(sub(v128.load32_splat(triangle + 4 * axis, 32), a), baryV);
  return add(sub(a, v128.load(group + 16 * axis, ORIGIN)), add(alongB, alongC));
}

/** The size of what `weighCorners` writes: the second and third corner's weights, the sum of all, and the rays inside. */
export const WEIGHTS_BYTES: u32 = 64;

/** Four rays against one triangle, by the steps of `hitLeaf`. True if the line of any passes through it. */
export function weighCorners(group: u32, at: u32, weights: u32): bool {
  const originX = v128.load(group, ORIGIN);
  const originY = v128.load(group, ORIGIN + 16);
  const originZ = v128.load(group, ORIGIN + 32);
  const sideX = v128.load(group, SIDE);
  const sideY = v128.load(group, SIDE + 16);
  const sideZ = v128.load(group, SIDE + 32);
  const upX = v128.load(group, UP);
  const upY = v128.load(group, UP + 16);
  const upZ = v128.load(group, UP + 32);
  let x = sub(v128.load32_splat(at), originX);
  let y = sub(v128.load32_splat(at, 4), originY);
  let z = sub(v128.load32_splat(at, 8), originZ);
  const sideA = dot(x, y, z, sideX, sideY, sideZ);
  const upA = dot(x, y, z, upX, upY, upZ);
  x = sub(v128.load32_splat(at, 16), originX);
  y = sub(v128.load32_splat(at, 20), originY);
  z = sub(v128.load32_splat(at, 24), originZ);
  const sideB = dot(x, y, z, sideX, sideY, sideZ);
  const upB = dot(x, y, z, upX, upY, upZ);
  const weightC = determinant(sideA, upA, sideB, upB);
  // V8 loads all that it can before the first store, and would run out of registers.
  v128.store(weights, weightC, 16);
  x = sub(v128.load32_splat(at, 32), originX);
  y = sub(v128.load32_splat(at, 36), originY);
  z = sub(v128.load32_splat(at, 40), originZ);
  const sideC = dot(x, y, z, sideX, sideY, sideZ);
  const upC = dot(x, y, z, upX, upY, upZ);
  const weightA = determinant(sideB, upB, sideC, upC);
  const weightB = determinant(sideC, upC, sideA, upA);
  const inside = v128.or(
    f32x4.ge(least(least(weightA, weightB), weightC), splat(0)),
    f32x4.le(most(most(weightA, weightB), weightC), splat(0)),
  );
  v128.store(weights, weightB);
  v128.store(weights, add(add(weightA, weightB), weightC), 32);
  v128.store(weights, inside, 48);
  return i32x4.bitmask(inside) !== 0;
}

/** Makes the triangle the hit of those rays that pass through it before their present one. */
export function keepNearer(group: u32, at: u32, weights: u32): void {
  const total = v128.load(weights, 32);
  const baryU = f32x4.div(v128.load(weights), total);
  const baryV = f32x4.div(v128.load(weights, 16), total);
  const distance = dot(
    inline.always(offsetOfHit(group, at, 0, baryU, baryV)),
    inline.always(offsetOfHit(group, at, 1, baryU, baryV)),
    inline.always(offsetOfHit(group, at, 2, baryU, baryV)),
    v128.load(group, DIRECTION),
    v128.load(group, DIRECTION + 16),
    v128.load(group, DIRECTION + 32),
  );
  const isAhead = v128.and(v128.load(weights, 48), f32x4.ge(distance, splat(0)));
  const ranked = add(distance, v128.and(splat(backFaceOffset), f32x4.gt(total, splat(0))));
  let isNearer = v128.and(isAhead, f32x4.lt(ranked, v128.load(group, DISTANCE)));
  if (alphaTest && load<u32>(at, CUTOUT_WORD))
    isNearer = stoppedLanes(group, at, baryU, baryV, distance, isNearer);
  keep(group + DISTANCE, ranked, isNearer);
  keep(group + DISTANCE + 16, baryU, isNearer);
  keep(group + DISTANCE + 32, baryV, isNearer);
  keep(group + DISTANCE + 48, i32x4.splat(load<u32>(at, 12) ^ INDEX_TAG), isNearer);
}

/** Four rays against each triangle of a leaf that is in the given group of the tree, or 0 for all. */
export function hitLeafWithGroup(group: u32, reference: u32, seen: f32): void {
  let at = leafAddress(reference);
  for (let lanes = leafLanes(reference); lanes; lanes >>= 1, at += TRIANGLE_BYTES) {
    if (seen !== 0 && load<f32>(at, 28) !== seen) continue;
    if (inline.always(weighCorners(group, at, workspace + LANES)))
      inline.always(keepNearer(group, at, workspace + LANES));
  }
}
