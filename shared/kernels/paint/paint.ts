// asc: --initialMemory 4
// The brush's kernels. They work on one block of 256 texels, four at a time. A plane is a float for each texel.
import { dot, saturate } from '../simd/float4';

const PLANE: usize = 1024;

export const heapBase: usize = __heap_base;

/**
 * Raises the plane `cover` under one dab. `sheet` is seven planes: the position, the triangle's normal and the width
 * of a texel. `dab` is eight floats: the center, the radius, the direction to the painter and the most to cover.
 * The plane `tip` multiplies its shape.
 */
export function stamp(cover: usize, sheet: usize, dab: usize, tip: usize, hardness: f32, flow: f32): void {
  const zero = f32x4.splat(0);
  const radius = v128.load32_splat(dab, 12);
  for (let i: usize = 0; i < PLANE; i += 16) {
    const at = sheet + i;
    const x = f32x4.sub(v128.load(at), v128.load32_splat(dab));
    const y = f32x4.sub(v128.load(at, PLANE), v128.load32_splat(dab, 4));
    const z = f32x4.sub(v128.load(at, 2 * PLANE), v128.load32_splat(dab, 8));
    const texel = v128.load(at, 6 * PLANE);
    // A dab narrower than a texel is widened to reach one, and made as much fainter.
    const widened = f32x4.pmax(radius, f32x4.mul(texel, f32x4.splat(0.7)));
    const reach = f32x4.add(widened, f32x4.mul(texel, f32x4.splat(0.5)));
    const squared = dot(x, y, z, x, y, z);
    if (!v128.any_true(f32x4.lt(squared, f32x4.mul(reach, reach)))) continue;

    const ramp = f32x4.add(f32x4.mul(widened, f32x4.splat(1 - hardness)), texel);
    const t = saturate(f32x4.div(f32x4.sub(reach, f32x4.sqrt(squared)), ramp));
    const falloff = f32x4.mul(f32x4.mul(t, t), f32x4.sub(f32x4.splat(3), f32x4.add(t, t)));
    const narrowness = f32x4.div(radius, widened);
    const cosine = dot(
      v128.load(at, 3 * PLANE),
      v128.load(at, 4 * PLANE),
      v128.load(at, 5 * PLANE),
      v128.load32_splat(dab, 16),
      v128.load32_splat(dab, 20),
      v128.load32_splat(dab, 24),
    );
    // It fades from 83 to 88 degrees. The rest of the right angle allows for the rounding of stored directions.
    const facing = saturate(f32x4.mul(f32x4.sub(cosine, f32x4.splat(0.03125)), f32x4.splat(10)));
    const strength = f32x4.mul(f32x4.mul(narrowness, narrowness), f32x4.splat(flow));
    const amount = f32x4.mul(f32x4.mul(falloff, facing), f32x4.mul(strength, v128.load(tip + i)));
    const covered = v128.load(cover + i);
    const room = f32x4.pmax(zero, f32x4.sub(v128.load32_splat(dab, 28), covered));
    v128.store(cover + i, f32x4.add(covered, f32x4.mul(room, amount)));
  }
}

/** Lays one component of a color over a plane with straight alpha. Call `moveAlpha` after the last. */
export function lay(plane: usize, alpha: usize, cover: usize, opacity: f32, value: f32): void {
  const one = f32x4.splat(1);
  for (let i: usize = 0; i < PLANE; i += 16) {
    const above = f32x4.mul(v128.load(cover + i), f32x4.splat(opacity));
    const sum = f32x4.add(above, f32x4.mul(v128.load(alpha + i), f32x4.sub(one, above)));
    const share = f32x4.div(above, f32x4.pmax(sum, f32x4.splat(1e-30)));
    const kept = f32x4.mul(v128.load(plane + i), f32x4.sub(one, share));
    v128.store(plane + i, f32x4.add(kept, f32x4.mul(f32x4.splat(value), share)));
  }
}

/** Moves alpha toward `goal`, which is 1 to paint and 0 to erase. */
export function moveAlpha(alpha: usize, cover: usize, opacity: f32, goal: f32): void {
  for (let i: usize = 0; i < PLANE; i += 16) {
    const above = f32x4.mul(v128.load(cover + i), f32x4.splat(opacity));
    const kept = f32x4.mul(v128.load(alpha + i), f32x4.sub(f32x4.splat(1), above));
    v128.store(alpha + i, f32x4.add(kept, f32x4.mul(above, f32x4.splat(goal))));
  }
}
