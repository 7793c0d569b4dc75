import { add, mul, splat, sub } from '../simd/float4';

/** `x`, `y` and `z` come with the heights to the left, below and to the right, and get the unit normals. */
export function bumpNormals(x: usize, y: usize, z: usize, above: usize, gain: f32, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    const alongU = mul(sub(v128.load(x + i), v128.load(z + i)), splat(gain));
    const alongV = mul(sub(v128.load(y + i), v128.load(above + i)), splat(gain));
    const squared = add(add(mul(alongU, alongU), mul(alongV, alongV)), splat(1));
    const scale = f32x4.div(splat(1), f32x4.sqrt(squared));
    v128.store(x + i, mul(alongU, scale));
    v128.store(y + i, mul(alongV, scale));
    v128.store(z + i, scale);
  }
}
