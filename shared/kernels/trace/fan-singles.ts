// Where few rays of a fan are left, each is tested exactly, against a child's box and its disc's two planes.
// Steps are taken several at a time and without branches, so that the processor overlaps them.
import { add, dot, least, most, mul, splat, splatAt, sub, sum3 } from '../simd/float4';
import { blockedByLeaf } from './fan-culling';
import { RAY_DIRECTION, RAY_INVERSE } from './fan-rays';
import {
  CHILDREN,
  DISC_AXIS,
  DISC_HALF_THICKNESS,
  DISC_PLANE,
  discOffset,
  SINGLES_STACK,
  workspace,
} from './layout';

/** A step is a reference, and four times the index of a ray. */
export const STEP_BYTES: u32 = 8;
const WAVE_BYTES: u32 = 8 * STEP_BYTES;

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
        open &= ~blockedByLeaf(node, fan, bit);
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
