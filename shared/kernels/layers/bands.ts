import { dot, most, mul, saturate, splat, sub } from '../simd/float4';

/**
 * Raises runs of texels to `proximityTo` of generators/edges/edge-field.ts. A record is a run's first texel and its
 * end, and then a band. The planes may be written up to a vector past a run, with what they held.
 */
export function raiseToBands(
  out: usize,
  x: usize,
  y: usize,
  z: usize,
  records: usize,
  end: usize,
  _count: usize,
): void {
  for (let record = records; record < end; record += 40) {
    const dx = v128.load32_splat(record, 20);
    const dy = v128.load32_splat(record, 24);
    const dz = v128.load32_splat(record, 28);
    const perLength = f32x4.div(splat(1), inline.always(dot(dx, dy, dz, dx, dy, dz)));
    const last = load<usize>(record, 4) << 2;
    for (let i = load<usize>(record) << 2; i < last; i += 16) {
      const px = sub(v128.load(x + i), v128.load32_splat(record, 8));
      const py = sub(v128.load(y + i), v128.load32_splat(record, 12));
      const pz = sub(v128.load(z + i), v128.load32_splat(record, 16));
      const t = saturate(mul(inline.always(dot(px, py, pz, dx, dy, dz)), perLength));
      const awayX = sub(px, mul(t, dx));
      const awayY = sub(py, mul(t, dy));
      const awayZ = sub(pz, mul(t, dz));
      const distance = f32x4.sqrt(inline.always(dot(awayX, awayY, awayZ, awayX, awayY, awayZ)));
      const near = mul(
        v128.load32_splat(record, 32),
        sub(splat(1), mul(distance, v128.load32_splat(record, 36))),
      );
      const inRun = i32x4.lt_s(i32x4(0, 4, 8, 12), i32x4.splat(<i32>(last - i)));
      v128.store(out + i, most(v128.load(out + i), v128.and(near, inRun)));
    }
  }
}
