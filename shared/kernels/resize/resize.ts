// The inner loops of resizing. Rows are interleaved floats, with 16 spare bytes after them.
export const heapBase = __heap_base;

/** Looks up one channel of 8- or 16-bit samples in a table of floats. */
export function decodeChannel(
  samples: usize,
  sampleBytes: i32,
  channel: i32,
  channels: i32,
  length: i32,
  table: usize,
  out: usize,
): void {
  for (let at = channel; at < length; at += channels) {
    const sample: usize = sampleBytes === 1 ? load<u8>(samples + at) : load<u16>(samples + 2 * at);
    store<f32>(out + 4 * at, load<f32>(table + 4 * sample));
  }
}

/** One texel per step. The lanes past the texel hold garbage, which the next step overwrites. */
export function filterAcross(
  row: usize,
  channels: i32,
  indices: usize,
  weights: usize,
  taps: i32,
  width: i32,
  out: usize,
): void {
  for (let x = 0; x < width; x++) {
    let sum = f32x4.splat(0);
    for (let tap = 0; tap < taps; tap++, indices += 4, weights += 4) {
      const texel = v128.load(row + 4 * channels * load<i32>(indices));
      sum = f32x4.add(sum, f32x4.mul(texel, v128.load32_splat(weights)));
    }
    v128.store(out + 4 * channels * x, sum);
  }
}

export function multiplyByAlpha(row: usize, channels: i32, length: i32): void {
  for (let alpha = row + 4 * (channels - 1); alpha < row + 4 * length; alpha += 4 * channels) {
    for (let at = alpha - 4 * (channels - 1); at < alpha; at += 4)
      store<f32>(at, load<f32>(at) * load<f32>(alpha));
  }
}

export function addScaled(sum: usize, row: usize, weight: f32, length: i32): void {
  for (let at = 0; at < 4 * length; at += 16) {
    v128.store(sum + at, f32x4.add(v128.load(sum + at), f32x4.mul(v128.load(row + at), f32x4.splat(weight))));
  }
}

/** A sharp filter's lobes go below zero beside a bright texel. */
export function clampToBlack(row: usize, length: i32): void {
  for (let at = row; at < row + 4 * length; at += 16)
    v128.store(at, f32x4.pmax(v128.load(at), f32x4.splat(0)));
}
