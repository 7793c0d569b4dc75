// Occlusion of a hemisphere. All rays of a fan leave one point, so they walk the tree together as a bit mask
// (after Laine and Karras 2010, "Two Methods for Fast Ray-Cast Ambient Occlusion"). A node keeps only the rays
// within its span of elevation and azimuth, and most of a surface lies below the lowest ray. Nothing is
// approximated: up to rounding, the result is that of casting each ray by itself.
import { add, dot, mul, splat, sub, sum3 } from '../simd/float4';
import { isSound, sideOf, upOf } from './cast';
import { blockedByLeaf, LANE_BITS, narrowToChildren, ORDER, SPANS } from './fan-culling';
import {
  aimBatch,
  BATCH,
  fillTables,
  FRAME,
  LOWEST_BITS,
  RAY_DIRECTION,
  RAY_X,
  RAY_Y,
  RAY_Z,
  sineOfTurns,
  SWEPT,
  turnsOfRay,
} from './fan-rays';
import { firstStep, STEP_BYTES, takeSteps } from './fan-singles';
import { CHILDREN, WIDE_STACK, root, workspace } from './layout';

/**
 * A ray along the normal; then a normal below whose plane rays are left out, or zero; then the jitter of the
 * elevations and the turn about the normal, each from 0 to 1.
 */
const FAN_BYTES: u32 = 48;
/** The sum of the open directions, not normalized, and the share that is open. */
const RESULT_BYTES: u32 = 16;
/** With no more rays than this, each goes on alone. */
const FEW_RAYS: u64 = 14;
/** The steps of single rays that may wait. Taking them soon spares the rest of the tree the rays that they block. */
const WAITING_BYTES: u32 = 16 * STEP_BYTES;

/** Gives those of the rays that meet nothing. */
function traceBatch(fan: u32, open: u64, start: f32, samples: f32): u64 {
  const bottom = workspace + WIDE_STACK;
  const base = workspace;
  let steps = firstStep();
  store<u64>(bottom, open);
  store<u32>(bottom, root, 8);
  for (let top = bottom + 16; top > bottom;) {
    top -= 16;
    const rays = load<u64>(top) & open;
    const node = load<u32>(top, 8);
    if (!rays) continue;
    if (node & 1) {
      open &= ~blockedByLeaf(node, fan, rays);
    } else if (popcnt(rays) <= FEW_RAYS) {
      for (let left = rays; left; left &= left - 1, steps += STEP_BYTES) {
        store<u64>(steps, (ctz(left) << 34) | node);
      }
      if (steps - firstStep() < WAITING_BYTES) continue;
      open = takeSteps(fan, steps, open);
      steps = firstStep();
    } else {
      // The nearest child goes on top, since the rays that it blocks need not visit the others.
      const end = base + 4 * popcnt(narrowToChildren(node, fan, start, samples));
      for (let at = base; at < end; at += 4) {
        const lane = load<u32>(at, ORDER) & LANE_BITS;
        const span = base + SPANS + lane;
        const byElevation =
          load<u64>(base + load<u32>(span), LOWEST_BITS) ^ load<u64>(base + load<u32>(span, 16), LOWEST_BITS);
        const byAzimuth =
          load<u64>(base + load<u32>(span, 32), SWEPT) ^ load<u64>(base + load<u32>(span, 48), SWEPT);
        const kept = rays & byElevation & byAzimuth;
        store<u64>(top, kept);
        store<u32>(top, load<u32>(node + lane, CHILDREN), 8);
        top += select<u32>(16, 0, kept !== 0);
      }
    }
  }
  return takeSteps(fan, steps, open);
}

function turnFrame(fan: u32, turns: f64): void {
  const frame = workspace + FRAME;
  const cosine = splat(sineOfTurns(turns + 0.25));
  const sine = splat(sineOfTurns(turns));
  const side = sideOf(fan + 16);
  const up = upOf(fan + 16);
  v128.store(frame, add(mul(side, cosine), mul(up, sine)));
  v128.store(frame, sub(mul(up, cosine), mul(side, sine)), 16);
  v128.store(frame, f32x4.replace_lane(v128.load(fan, 16), 3, 0), 32);
}

function raysAboveFloor(fan: u32, count: i32): u64 {
  const all = load<u64>(workspace + 8 * count, LOWEST_BITS);
  const floor = f32x4.replace_lane(v128.load(fan, 32), 3, 0);
  if (!v128.any_true(floor)) return all;
  const x = splat(sum3(mul(floor, v128.load(workspace + FRAME))));
  const y = splat(sum3(mul(floor, v128.load(workspace + FRAME, 16))));
  const z = splat(sum3(mul(floor, v128.load(workspace + FRAME, 32))));
  let above: u64 = 0;
  for (let ray = 0, at = workspace; ray < count; ray += 4, at += 16) {
    const rise = dot(v128.load(at, RAY_X), v128.load(at, RAY_Y), v128.load(at, RAY_Z), x, y, z);
    above |= (<u64>i32x4.bitmask(f32x4.ge(rise, splat(0)))) << ray;
  }
  return above & all;
}

function sumOfDirections(rays: u64): v128 {
  let sum = splat(0);
  for (; rays; rays &= rays - 1) {
    const at = workspace + RAY_DIRECTION + 4 * <u32>ctz(rays);
    sum = add(sum, f32x4(load<f32>(at), load<f32>(at, 256), load<f32>(at, 512), 0));
  }
  return sum;
}

function castFan(fan: u32, result: u32, samples: i32, bends: bool): void {
  // One float carries both numbers: the jitter in its leading ten bits, and the turn in the rest.
  const packed = load<f32>(fan, 44) * 1024;
  const jitter = (floor(packed) + 0.5) / 1024;
  let cast: u64 = 0;
  let opened: u64 = 0;
  let all = splat(0);
  let blocked = splat(0);
  for (let first = 0; first < samples; first += BATCH) {
    const count = min(samples - first, BATCH);
    turnFrame(fan, <f64>packed + turnsOfRay(first));
    aimBatch(<f32>first + jitter, samples, count);
    const rays = raysAboveFloor(fan, count);
    const open = traceBatch(fan, rays, <f32>first + jitter, <f32>samples);
    cast += popcnt(rays);
    opened += popcnt(open);
    if (!bends) continue;
    all = add(all, sumOfDirections(rays));
    blocked = add(blocked, sumOfDirections(rays & ~open));
  }
  const share: f32 = cast ? <f32>opened / <f32>cast : 1;
  // The lattice's own error is taken out, so that an open hemisphere gives exactly the normal.
  const error = sub(all, mul(v128.load(fan, 16), splat((<f32>cast * 2) / 3)));
  v128.store(result, f32x4.replace_lane(sub(sub(all, blocked), mul(error, splat(share))), 3, share));
}

export function castFans(fans: u32, results: u32, count: u32, samples: i32, bends: bool): void {
  fillTables();
  for (let fan = fans, result = results; fan < fans + count * FAN_BYTES; fan += FAN_BYTES) {
    if (isSound(fan)) castFan(fan, result, samples, bends);
    else v128.store(result, f32x4(0, 0, 0, 1));
    result += RESULT_BYTES;
  }
}
