// Between planes and texels of one to four samples. Each function may touch a few samples past the end.

/** Transposes four vectors. They are stored in order, so that each may overlap the one before. */
function transpose(
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  to0: usize,
  to1: usize,
  to2: usize,
  to3: usize,
): void {
  const lowAb = v128.shuffle<f32>(v128.load(a), v128.load(b), 0, 4, 1, 5);
  const lowCd = v128.shuffle<f32>(v128.load(c), v128.load(d), 0, 4, 1, 5);
  const highAb = v128.shuffle<f32>(v128.load(a), v128.load(b), 2, 6, 3, 7);
  const highCd = v128.shuffle<f32>(v128.load(c), v128.load(d), 2, 6, 3, 7);
  v128.store(to0, v128.shuffle<f32>(lowAb, lowCd, 0, 1, 4, 5));
  v128.store(to1, v128.shuffle<f32>(lowAb, lowCd, 2, 3, 6, 7));
  v128.store(to2, v128.shuffle<f32>(highAb, highCd, 0, 1, 4, 5));
  v128.store(to3, v128.shuffle<f32>(highAb, highCd, 2, 3, 6, 7));
}

/** `stride` is the bytes of a texel. The planes that it has no room for are read, and left out. */
export function interleave(
  texels: usize,
  stride: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  count: usize,
): void {
  for (let i: usize = 0, at = texels; i < count << 2; i += 16, at += 4 * stride) {
    inline.always(transpose(a + i, b + i, c + i, d + i, at, at + stride, at + 2 * stride, at + 3 * stride));
  }
}

/** The planes that a texel has no sample for are overwritten too. */
export function separate(
  texels: usize,
  stride: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  count: usize,
): void {
  for (let i: usize = 0, at = texels; i < count << 2; i += 16, at += 4 * stride) {
    inline.always(transpose(at, at + stride, at + 2 * stride, at + 3 * stride, a + i, b + i, c + i, d + i));
  }
}
