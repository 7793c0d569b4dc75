// Where few rays of a fan are left, each is tested exactly, against a child's box and its disc's two planes.
// Steps are taken several at a time and without branches, so that the processor overlaps them.
import { add, determinant, dot, least, most, mul, splat, splatAt, sub, sum3 } from '../simd/float4';
import { visibleLanes, xOfCorners, yOfCorners, zOfCorners } from './cast';
import { alphaTest, backFaceOffset } from './cutouts';
import { blockedByLeaf } from './fan-culling';
import { RAY_DIRECTION, RAY_INVERSE } from './fan-rays';
import {
  CHILDREN,
  DISC_AXIS,
  DISC_HALF_THICKNESS,
  DISC_PLANE,
  discOffset,
  leafAddress,
  SINGLES_STACK,
  workspace,
} from './layout';

/** A step is a reference, and four times the index of a ray. */
export const STEP_BYTES: u32 = 8;
const WAVE_BYTES: u32 = 8 * STEP_BYTES;

/**
 * One ray against an opaque leaf (Möller and Trumbore 1997), which takes half the setup of `blockedByLeaf`. The
 * triangles are widened by the rounding error, so that no ray slips between two.
 */
function hitsLeaf(reference: u32, fan: u32, ray: u32): bool {
  const at = leafAddress(reference);
  const aX = xOfCorners(at);
  const aY = yOfCorners(at);
  const aZ = zOfCorners(at);
  const abX = sub(xOfCorners(at + 16), aX);
  const abY = sub(yOfCorners(at + 16), aY);
  const abZ = sub(zOfCorners(at + 16), aZ);
  const acX = sub(xOfCorners(at + 32), aX);
  const acY = sub(yOfCorners(at + 32), aY);
  const acZ = sub(zOfCorners(at + 32), aZ);
  const x = sub(aX, splatAt(fan));
  const y = sub(aY, splatAt(fan + 4));
  const z = sub(aZ, splatAt(fan + 8));
  const directionX = v128.load32_splat(ray, RAY_DIRECTION);
  const directionY = v128.load32_splat(ray, RAY_DIRECTION + 256);
  const directionZ = v128.load32_splat(ray, RAY_DIRECTION + 512);
  const normalX = determinant(abY, abZ, acY, acZ);
  const normalY = determinant(abZ, abX, acZ, acX);
  const normalZ = determinant(abX, abY, acX, acY);
  const slope = dot(directionX, directionY, directionZ, normalX, normalY, normalZ);
  const inverse = f32x4.div(splat(1), slope);
  const distance = mul(dot(x, y, z, normalX, normalY, normalZ), inverse);
  const crossX = determinant(y, z, directionY, directionZ);
  const crossY = determinant(z, x, directionZ, directionX);
  const crossZ = determinant(x, y, directionX, directionY);
  const baryU = mul(dot(crossX, crossY, crossZ, acX, acY, acZ), inverse);
  const minusBaryV = mul(dot(crossX, crossY, crossZ, abX, abY, abZ), inverse);
  const nearestEdge = least(least(baryU, f32x4.neg(minusBaryV)), add(sub(splat(1), baryU), minusBaryV));
  const isAhead = v128.and(f32x4.gt(distance, splat(0)), f32x4.lt(distance, splatAt(fan + 12)));
  const facing = backFaceOffset === Infinity ? i32x4.bitmask(slope) : 15;
  const met = i32x4.bitmask(v128.and(isAhead, f32x4.ge(nearestEdge, splat(-1e-5))));
  return (met & facing & visibleLanes(reference, load<f32>(fan, 28))) !== 0;
}

/** Takes all steps on the stack below `top`, and gives those of the open rays that are still open. */
export function takeSteps(fan: u32, top: u32, open: u64): u64 {
  const base = workspace;
  const discs = discOffset;
  const bottom = base + SINGLES_STACK + WAVE_BYTES;
  const originX = splatAt(fan);
  const originY = splatAt(fan + 4);
  const originZ = splatAt(fan + 8);
  const slack = splat(4e-7 * sum3(f32x4.abs(v128.load(fan))));
  while (top > bottom) {
    const taken = min(top - bottom, WAVE_BYTES);
    top -= taken;
    for (let at: u32 = 0; at < WAVE_BYTES; at += 16)
      v128.store(bottom - WAVE_BYTES + at, v128.load(top + at));
    for (let step = bottom - WAVE_BYTES; step < bottom - WAVE_BYTES + taken; step += STEP_BYTES) {
      const node = load<u32>(step);
      const offset = load<u32>(step, 4);
      const bit = open & ((<u64>1) << (offset >> 2));
      if (!bit) continue;
      if (node & 1) {
        if (alphaTest) open &= ~blockedByLeaf(node, fan, bit);
        else open &= ~select<u64>(bit, 0, hitsLeaf(node, fan, base + offset));
        continue;
      }
      const ray = base + offset;
      const nearX = node + ((load<u32>(ray, RAY_INVERSE) >> 31) << 4);
      const nearY = node + ((load<u32>(ray, RAY_INVERSE + 256) >> 31) << 4);
      const nearZ = node + ((load<u32>(ray, RAY_INVERSE + 512) >> 31) << 4);
      const inverseX = v128.load32_splat(ray, RAY_INVERSE);
      const inverseY = v128.load32_splat(ray, RAY_INVERSE + 256);
      const inverseZ = v128.load32_splat(ray, RAY_INVERSE + 512);
      let enter = most(splat(0), mul(sub(v128.load(nearX), originX), inverseX));
      enter = most(enter, mul(sub(v128.load(nearY, 32), originY), inverseY));
      enter = most(enter, mul(sub(v128.load(nearZ, 64), originZ), inverseZ));
      let leave = least(v128.load32_splat(fan, 12), mul(sub(v128.load(nearX ^ 16), originX), inverseX));
      leave = least(leave, mul(sub(v128.load(nearY ^ 16, 32), originY), inverseY));
      leave = least(leave, mul(sub(v128.load(nearZ ^ 16, 64), originZ), inverseZ));

      const disc = node + discs;
      const axisX = v128.load(disc, DISC_AXIS);
      const axisY = v128.load(disc, DISC_AXIS + 16);
      const axisZ = v128.load(disc, DISC_AXIS + 32);
      const directionX = v128.load32_splat(ray, RAY_DIRECTION);
      const directionY = v128.load32_splat(ray, RAY_DIRECTION + 256);
      const directionZ = v128.load32_splat(ray, RAY_DIRECTION + 512);
      const inverse = f32x4.div(splat(1), dot(axisX, axisY, axisZ, directionX, directionY, directionZ));
      const gap = sub(v128.load(disc, DISC_PLANE), dot(axisX, axisY, axisZ, originX, originY, originZ));
      const middle = mul(gap, inverse);
      const half = mul(add(v128.load(disc, DISC_HALF_THICKNESS), slack), f32x4.abs(inverse));
      enter = most(enter, sub(middle, half));
      leave = least(leave, add(middle, half));

      const lanes = i32x4.bitmask(f32x4.le(enter, mul(leave, splat(1.000001))));
      const tag = (<u64>offset) << 32;
      store<u64>(top, tag | load<u32>(node, CHILDREN));
      top += (lanes & 1) << 3;
      store<u64>(top, tag | load<u32>(node, CHILDREN + 4));
      top += (lanes & 2) << 2;
      store<u64>(top, tag | load<u32>(node, CHILDREN + 8));
      top += (lanes & 4) << 1;
      store<u64>(top, tag | load<u32>(node, CHILDREN + 12));
      top += lanes & 8;
    }
  }
  return open;
}

/** The address of the first step. */
export function firstStep(): u32 {
  return workspace + SINGLES_STACK + WAVE_BYTES;
}
