import { add, splat } from '../simd/float4';

export function fill(out: usize, value: f32, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) v128.store(out + i, splat(value));
}

/** The coordinates of a block's texels, whose rows are `row` long, in a texture of this size. */
export function texelCenters(
  u: usize,
  v: usize,
  left: f32,
  top: f32,
  row: usize,
  width: f32,
  height: f32,
  count: usize,
): void {
  for (let start: usize = 0, y = top; start < count << 2; start += row << 2, y++) {
    let centers = add(f32x4(0.5, 1.5, 2.5, 3.5), splat(left));
    for (let i = start; i < start + (row << 2); i += 16, centers = add(centers, splat(4))) {
      v128.store(u + i, f32x4.div(centers, splat(width)));
      v128.store(v + i, splat((height - y - 0.5) / height));
    }
  }
}
