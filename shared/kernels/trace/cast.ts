// One ray against four boxes or four triangles at a time. Triangles are projected along the ray and tested by
// edge functions, so that no ray slips between two (Woop, Benthin and Wald 2013, "Watertight Ray/Triangle
// Intersection"). The far side of a box is pushed out by its rounding error (Ize 2013, "Robust BVH Ray Traversal").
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
  sum3,
  zipHigh,
  zipLow,
} from '../simd/float4';
import { alphaTest, backFaceOffset, passesThrough } from './cutouts';
import { CHILDREN, INDEX_TAG, leafAddress, leafLanes, RAY_STACK, TRIANGLE_BYTES, workspace } from './layout';

/** Origin, length, unit direction, and the group of triangles that it sees, where 0 is all. */
export const RAY_BYTES: u32 = 32;
/** Distance, barycentric u and v, and the triangle or -1. */
export const HIT_BYTES: u32 = 16;
/** The last bytes of the stack's space hold the lanes of vectors that are read one at a time. */
const LANES: u32 = RAY_STACK + 0xf00;

/** The leaf's triangles that a ray of this group sees. */
export function visibleLanes(reference: u32, group: f32): i32 {
  if (group === 0) return leafLanes(reference);
  const at = leafAddress(reference);
  const groups = f32x4(load<f32>(at, 28), load<f32>(at, 76), load<f32>(at, 124), load<f32>(at, 172));
  return leafLanes(reference) & i32x4.bitmask(f32x4.eq(groups, splat(group)));
}

/**
 * Records a hit that is nearer than the one in `hit`. `side` and `up` are perpendicular to the ray and to each other.
 * The corners are written out three times because the compiler keeps no arrays in registers.
 */
export function hitLeaf(reference: u32, ray: u32, side: v128, up: v128, hit: u32): bool {
  const at = leafAddress(reference);
  const originX = splatAt(ray);
  const originY = splatAt(ray + 4);
  const originZ = splatAt(ray + 8);
  const sideX = f32x4.shuffle(side, side, 0, 0, 0, 0);
  const sideY = f32x4.shuffle(side, side, 1, 1, 1, 1);
  const sideZ = f32x4.shuffle(side, side, 2, 2, 2, 2);
  const upX = f32x4.shuffle(up, up, 0, 0, 0, 0);
  const upY = f32x4.shuffle(up, up, 1, 1, 1, 1);
  const upZ = f32x4.shuffle(up, up, 2, 2, 2, 2);

  let x = sub(xOfCorners(at), originX);
  let y = sub(yOfCorners(at), originY);
  let z = sub(zOfCorners(at), originZ);
  const sideA = dot(x, y, z, sideX, sideY, sideZ);
  const upA = dot(x, y, z, upX, upY, upZ);
  x = sub(xOfCorners(at + 16), originX);
  y = sub(yOfCorners(at + 16), originY);
  z = sub(zOfCorners(at + 16), originZ);
  const sideB = dot(x, y, z, sideX, sideY, sideZ);
  const upB = dot(x, y, z, upX, upY, upZ);
  x = sub(xOfCorners(at + 32), originX);
  y = sub(yOfCorners(at + 32), originY);
  z = sub(zOfCorners(at + 32), originZ);
  const sideC = dot(x, y, z, sideX, sideY, sideZ);
  const upC = dot(x, y, z, upX, upY, upZ);

  const weightA = determinant(sideB, upB, sideC, upC);
  const weightB = determinant(sideC, upC, sideA, upA);
  const weightC = determinant(sideA, upA, sideB, upB);
  const inside = v128.or(
    f32x4.ge(least(least(weightA, weightB), weightC), splat(0)),
    f32x4.le(most(most(weightA, weightB), weightC), splat(0)),
  );
  let lanes = i32x4.bitmask(inside) & visibleLanes(reference, load<f32>(ray, 28));
  if (!lanes) return false;

  const weights = workspace + LANES;
  v128.store(weights, add(add(weightA, weightB), weightC));
  v128.store(weights, weightB, 16);
  v128.store(weights, weightC, 32);
  let found = false;
  for (; lanes; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    const triangle = at + lane * TRIANGLE_BYTES;
    const baryU = load<f32>(weights + 4 * lane, 16) / load<f32>(weights + 4 * lane);
    const baryV = load<f32>(weights + 4 * lane, 32) / load<f32>(weights + 4 * lane);
    const a = v128.load(triangle);
    const alongB = mul(sub(v128.load(triangle, 16), a), splat(baryU));
    const alongC = mul(sub(v128.load(triangle, 32), a), splat(baryV));
    const offset = add(sub(a, v128.load(ray)), add(alongB, alongC));
    const distance = sum3(mul(offset, v128.load(ray, 16)));
    const ranked = distance + select<f32>(backFaceOffset, 0, load<f32>(weights + 4 * lane) > 0);
    if (!(distance >= 0 && ranked < load<f32>(hit))) continue;
    if (alphaTest && passesThrough(triangle, baryU, baryV, load<f32>(ray) + load<f32>(ray, 16), distance))
      continue;
    store<f32>(hit, ranked);
    store<f32>(hit, baryU, 4);
    store<f32>(hit, baryV, 8);
    store<u32>(hit, load<u32>(triangle, 12) ^ INDEX_TAG, 12);
    found = true;
  }
  return found;
}

/** One coordinate of one corner of four triangles in a row. */
export function xOfCorners(at: u32): v128 {
  return lowHalves(zipLow(v128.load(at), v128.load(at, 48)), zipLow(v128.load(at, 96), v128.load(at, 144)));
}

export function yOfCorners(at: u32): v128 {
  return highHalves(zipLow(v128.load(at), v128.load(at, 48)), zipLow(v128.load(at, 96), v128.load(at, 144)));
}

export function zOfCorners(at: u32): v128 {
  return lowHalves(zipHigh(v128.load(at), v128.load(at, 48)), zipHigh(v128.load(at, 96), v128.load(at, 144)));
}

/** Two unit vectors perpendicular to the one at the address (Duff and others 2017, "Building an Orthonormal Basis, Revisited"). */
export function sideOf(at: u32): v128 {
  const x = load<f32>(at);
  const sign = copysign<f32>(1, load<f32>(at, 8));
  const scale = (-sign * x) / (sign + load<f32>(at, 8));
  return f32x4(1 + x * scale, load<f32>(at, 4) * scale, -sign * x, 0);
}

export function upOf(at: u32): v128 {
  const y = load<f32>(at, 4);
  const sign = copysign<f32>(1, load<f32>(at, 8));
  const scale = -y / (sign + load<f32>(at, 8));
  return f32x4(load<f32>(at) * scale, sign + y * scale, -y, 0);
}

/** Follows a ray from a node or leaf to the nearest hit, or else to any, within the distance in `hit`. */
export function castRay(start: u32, ray: u32, hit: u32, anyHit: bool): bool {
  const direction = v128.load(ray, 16);
  const signs = i32x4.bitmask(direction);
  const inverse = inverseOf(direction);
  const inverseX = f32x4.shuffle(inverse, inverse, 0, 0, 0, 0);
  const inverseY = f32x4.shuffle(inverse, inverse, 1, 1, 1, 1);
  const inverseZ = f32x4.shuffle(inverse, inverse, 2, 2, 2, 2);
  const originX = splatAt(ray);
  const originY = splatAt(ray + 4);
  const originZ = splatAt(ray + 8);
  const nearX = (signs & 1) << 4;
  const nearY = (signs & 2) << 3;
  const nearZ = (signs & 4) << 2;
  const side = sideOf(ray + 16);
  const up = upOf(ray + 16);
  const bottom = workspace + RAY_STACK;
  const entries = workspace + LANES + 48;
  let top = bottom;
  let node = start;
  let found = false;

  while (true) {
    if (node & 1) {
      if (hitLeaf(node, ray, side, up, hit)) {
        if (anyHit) return true;
        found = true;
      }
    } else {
      const enterX = mul(sub(v128.load(node + nearX), originX), inverseX);
      const enterY = mul(sub(v128.load(node + nearY, 32), originY), inverseY);
      const enterZ = mul(sub(v128.load(node + nearZ, 64), originZ), inverseZ);
      const leaveX = mul(sub(v128.load(node + (nearX ^ 16)), originX), inverseX);
      const leaveY = mul(sub(v128.load(node + (nearY ^ 16), 32), originY), inverseY);
      const leaveZ = mul(sub(v128.load(node + (nearZ ^ 16), 64), originZ), inverseZ);
      const enter = most(most(enterX, enterY), most(enterZ, splat(0)));
      const leave = mul(least(least(leaveX, leaveY), least(leaveZ, splatAt(hit))), splat(1.000001));
      let lanes = i32x4.bitmask(f32x4.le(enter, leave));
      if (lanes) {
        const parent = node;
        let lane = ctz(lanes) << 2;
        node = load<u32>(parent + lane, CHILDREN);
        lanes &= lanes - 1;
        if (!lanes) continue;
        // The nearest child is next, and the others wait. Distances that are not negative order as integers.
        v128.store(entries, enter);
        let nearest = load<i32>(entries + lane);
        do {
          lane = ctz(lanes) << 2;
          const other = load<u32>(parent + lane, CHILDREN);
          const distance = load<i32>(entries + lane);
          const isNearer = distance < nearest;
          store<u32>(top, select(node, other, isNearer));
          store<i32>(top, select(nearest, distance, isNearer), 4);
          top += 8;
          node = select(other, node, isNearer);
          nearest = select(distance, nearest, isNearer);
          lanes &= lanes - 1;
        } while (lanes);
        continue;
      }
    }
    do {
      if (top === bottom) return found;
      top -= 8;
    } while (load<f32>(top, 4) > load<f32>(hit));
    node = load<u32>(top);
  }
}

/** False for a ray with no length, or with a NaN, which every box would let in. */
export function isSound(ray: u32): bool {
  const origin = sum3(v128.load(ray));
  const direction = v128.load(ray, 16);
  return load<f32>(ray, 12) > 0 && origin - origin === 0 && abs(sum3(mul(direction, direction)) - 1) < 0.5;
}
