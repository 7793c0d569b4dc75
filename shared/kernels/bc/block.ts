// The 4 x 4 block being encoded. A set of its texels is 16 bits, the top left texel lowest.
export const RED = 0;
export const GREEN = 1;
export const ALPHA = 3;
export const ALL_TEXELS = 0xffff;

/** 16 bytes for each of R, G, B and A. */
const BYTES = memory.data(64, 16);
/** The same as floats. */
export const FLOATS = memory.data(256, 16);

const EARLIER = memory.data(64, 16);

/** A block at the image's edge repeats the texels that it has. False if it is the same as the block before. */
export function loadBlock(corner: usize, rowBytes: i32, channels: i32, width: i32, height: i32): bool {
  const step = channels < 3 ? 0 : 1;
  for (let y = 0; y < 4; y++) {
    for (let x = 0; x < 4; x++) {
      const from = corner + (y < height ? y : y % height) * rowBytes + (x < width ? x : x % width) * channels;
      const to = BYTES + 4 * y + x;
      store<u8>(to, load<u8>(from));
      store<u8>(to, load<u8>(from + step), 16);
      store<u8>(to, load<u8>(from + 2 * step), 32);
      store<u8>(to, channels & 1 ? 255 : load<u8>(from + channels - 1), 48);
    }
  }
  for (let at = 0; at < 64; at += 4) {
    const wide = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(BYTES + at)));
    v128.store(FLOATS + 4 * at, f32x4.convert_i32x4_s(wide));
  }
  let changes = i32x4.splat(0);
  for (let at = 0; at < 64; at += 16) {
    changes = v128.or(changes, v128.xor(v128.load(BYTES + at), v128.load(EARLIER + at)));
    v128.store(EARLIER + at, v128.load(BYTES + at));
  }
  return v128.any_true(changes);
}

export function channelBytes(channel: i32): v128 {
  return v128.load(BYTES + 16 * channel);
}

/** In the floats only. */
export function swapWithAlpha(channel: i32): void {
  for (let at = FLOATS; at < FLOATS + 64; at += 16) {
    const own = v128.load(at + 64 * channel);
    v128.store(at + 64 * channel, v128.load(at + 64 * ALPHA));
    v128.store(at + 64 * ALPHA, own);
  }
}
