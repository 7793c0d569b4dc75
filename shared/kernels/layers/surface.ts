import { add, determinant, dot, mul, splat } from '../simd/float4';

/** Six values at a span's first texel, their six steps, and the index of that texel. */
const SPAN_BYTES: usize = 52;

function along(span: usize, steps: v128): v128 {
  return add(v128.load32_splat(span), mul(v128.load32_splat(span, 24), steps));
}

/** Each span ends where the next begins, so one more holds the last one's end. It writes whole vectors. */
export function fillSpans(
  spans: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  e: usize,
  f: usize,
  count: usize,
): void {
  for (let span = spans; span < spans + count * SPAN_BYTES; span += SPAN_BYTES) {
    const end = (<usize>load<f32>(span + SPAN_BYTES, 48)) << 2;
    let steps = f32x4(0, 1, 2, 3);
    for (let i = (<usize>load<f32>(span, 48)) << 2; i < end; i += 16, steps = add(steps, splat(4))) {
      v128.store(a + i, inline.always(along(span, steps)));
      v128.store(b + i, inline.always(along(span + 4, steps)));
      v128.store(c + i, inline.always(along(span + 8, steps)));
      v128.store(d + i, inline.always(along(span + 12, steps)));
      v128.store(e + i, inline.always(along(span + 16, steps)));
      v128.store(f + i, inline.always(along(span + 20, steps)));
    }
  }
}

/** In place. A vector with no length stays so. */
export function normalizeVectors(xs: usize, ys: usize, zs: usize, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    const x = v128.load(xs + i);
    const y = v128.load(ys + i);
    const z = v128.load(zs + i);
    const scale = f32x4.div(splat(1), f32x4.sqrt(add(dot(x, y, z, x, y, z), splat(1e-30))));
    v128.store(xs + i, mul(x, scale));
    v128.store(ys + i, mul(y, scale));
    v128.store(zs + i, mul(z, scale));
  }
}

/** `bx` comes with the length that the unit tangent gets, and `by` with the sign of the bitangent. */
export function completeFrame(
  nx: usize,
  ny: usize,
  nz: usize,
  tx: usize,
  ty: usize,
  tz: usize,
  bx: usize,
  by: usize,
  bz: usize,
  count: usize,
): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    const x = mul(v128.load(tx + i), v128.load(bx + i));
    const y = mul(v128.load(ty + i), v128.load(bx + i));
    const z = mul(v128.load(tz + i), v128.load(bx + i));
    const sign = v128.load(by + i);
    v128.store(tx + i, x);
    v128.store(ty + i, y);
    v128.store(tz + i, z);
    v128.store(bx + i, mul(sign, determinant(v128.load(ny + i), v128.load(nz + i), y, z)));
    v128.store(by + i, mul(sign, determinant(v128.load(nz + i), v128.load(nx + i), z, x)));
    v128.store(bz + i, mul(sign, determinant(v128.load(nx + i), v128.load(ny + i), x, y)));
  }
}
