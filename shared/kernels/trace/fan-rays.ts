// The rays of a fan form a Fibonacci lattice over the cosine-weighted hemisphere: ray i of n has
// z^2 = (i + jitter) / n, and turns i golden angles about the normal. They are traced 64 at a time, as the bits
// of a mask. So the rays between two elevations are a run of bits, and those between two azimuths are in a table.
import { add, dot, inverseOf, most, mul, splat, splatAt, sub } from '../simd/float4';
import { FAN_TABLES, workspace } from './layout';

export const BATCH: i32 = 64;
export const SECTORS: i32 = 256;
/** In turns. */
const GOLDEN_ANGLE: f64 = 0.3819660112501051;

/** The batch's x, y and z axes. */
export const FRAME: u32 = FAN_TABLES;
/** Each is 64 floats. The directions are in the batch's own frame. */
export const RAY_X: u32 = FRAME + 64;
export const RAY_Y: u32 = RAY_X + 256;
export const RAY_Z: u32 = RAY_Y + 256;
/** And in the mesh's axes: x, y and z, and then their inverses. */
export const RAY_DIRECTION: u32 = RAY_Z + 256;
export const RAY_INVERSE: u32 = RAY_DIRECTION + 768;
const COSINES: u32 = RAY_INVERSE + 768;
const SINES: u32 = COSINES + 256;
/** Entry n has its n lowest bits set. */
export const LOWEST_BITS: u32 = SINES + 256;
/** Three turns of sectors. Each entry toggles its sector's rays, so two entries differ by the rays between them. */
export const SWEPT: u32 = LOWEST_BITS + 1024;

/** A Taylor series, since the standard library's sine keeps a table in static data. */
export function sineOfTurns(turns: f64): f32 {
  const centered = turns - nearest(turns);
  const x = 2 * Math.PI * copysign(0.25 - abs(abs(centered) - 0.25), centered);
  const s = x * x;
  return <f32>(
    (x * (1 + s * (-1 / 6.0 + s * (1 / 120.0 + s * (-1 / 5040.0 + s * (1 / 362880.0 - s / 39916800.0))))))
  );
}

export function turnsOfRay(index: i32): f64 {
  const turns = <f64>index * GOLDEN_ANGLE;
  return turns - floor(turns);
}

export function fillTables(): void {
  const swept = workspace + SWEPT;
  memory.fill(swept, 0, 8 * (3 * SECTORS + 2));
  store<u64>(workspace, 0, LOWEST_BITS);
  for (let ray = 0; ray < BATCH; ray++) {
    const turns = turnsOfRay(ray);
    store<f32>(workspace + 4 * ray, sineOfTurns(turns + 0.25), COSINES);
    store<f32>(workspace + 4 * ray, sineOfTurns(turns), SINES);
    store<u64>(workspace + 8 * ray, ((<u64>2) << ray) - 1, LOWEST_BITS + 8);
    for (let sector = <i32>(turns * SECTORS) + 1; sector <= 3 * SECTORS; sector += SECTORS) {
      store<u64>(swept + 8 * sector, load<u64>(swept + 8 * sector) | ((<u64>1) << ray));
    }
  }
  for (let at = swept + 8; at <= swept + 8 * (3 * SECTORS + 1); at += 8) {
    store<u64>(at, load<u64>(at) ^ load<u64>(at - 8));
  }
}

/** `start` is the index of the batch's first ray plus the jitter. */
export function aimBatch(start: f32, samples: i32, count: i32): void {
  const scale = splat(1 / <f32>samples);
  let index = add(splat(start), f32x4(0, 1, 2, 3));
  for (let at = workspace; at < workspace + 4 * count; at += 16) {
    const square = mul(index, scale);
    const across = f32x4.sqrt(most(sub(splat(1), square), splat(0)));
    const x = mul(across, v128.load(at, COSINES));
    const y = mul(across, v128.load(at, SINES));
    const z = f32x4.sqrt(square);
    v128.store(at, x, RAY_X);
    v128.store(at, y, RAY_Y);
    v128.store(at, z, RAY_Z);
    for (let axis: u32 = 0, frame = workspace + FRAME; axis < 768; axis += 256, frame += 4) {
      const direction = dot(x, y, z, splatAt(frame), splatAt(frame + 16), splatAt(frame + 32));
      v128.store(at + axis, direction, RAY_DIRECTION);
      v128.store(at + axis, inverseOf(direction), RAY_INVERSE);
    }
    index = add(index, splat(4));
  }
}
