// An image lies outside the kernel's memory, and is decoded into a cache of small pages as it is needed, at four
// floats a texel. Neighboring pages overlap, so any three by three texels lie in one.
import { least, most, mul, splat } from '../simd/float4';
import { callBack } from './host';

// As in blocks/image-pages.ts.
const PAGES: i32 = 512;
export const ROW_BYTES: usize = 34 * 16;
const PAGE_BYTES: usize = 18 * ROW_BYTES;

/** Stands for infinity, which a weight of 0 would turn into NaN. */
const HUGE: f32 = 1e30;

const TAGS = memory.data(8 * PAGES, 16);

/** Calls back with a page's address, its level and its first column and row, where the page is to be filled. */
export function addressOf(pages: usize, image: i32, level: i32, x: i32, y: i32): usize {
  const owner = (image << 5) | level;
  const slot = <usize>(((x >> 5) + 37 * (y >> 4) + 619 * owner) & (PAGES - 1));
  const tag = ((<i64>owner) << 32) | (<i64>(<u32>(((y >> 4) << 16) | ((x >> 5) & 0xffff))));
  const page = pages + slot * PAGE_BYTES;
  if (load<i64>(TAGS + 8 * slot) !== tag) {
    callBack(<i32>page, level, x & ~31, y & ~15);
    store<i64>(TAGS + 8 * slot, tag);
  }
  return page + <usize>(y & 15) * ROW_BYTES + <usize>(x & 31) * 16;
}

function integerAt(sample: usize, bytes: usize): usize {
  return bytes === 1 ? <usize>load<u8>(sample) : <usize>load<u16>(sample);
}

function decodeTexels(page: usize, samples: usize, bytes: usize, channels: usize, table: usize): void {
  const next = channels < 3 ? 0 : bytes;
  const last = (channels - 1) * bytes;
  for (let to = page, from = samples; to < page + PAGE_BYTES; to += 16, from += channels * bytes) {
    let alpha: f32 = 1;
    if (!(channels & 1)) {
      alpha =
        bytes === 4
          ? load<f32>(from + last)
          : <f32>(<i32>integerAt(from + last, bytes)) / (bytes === 1 ? 255 : 65535);
    }
    let texel = splat(alpha);
    texel = v128.load32_lane(bytes === 4 ? from : table + 4 * integerAt(from, bytes), texel, 0);
    texel = v128.load32_lane(bytes === 4 ? from + next : table + 4 * integerAt(from + next, bytes), texel, 1);
    texel = v128.load32_lane(
      bytes === 4 ? from + 2 * next : table + 4 * integerAt(from + 2 * next, bytes),
      texel,
      2,
    );
    if (bytes === 4) texel = least(most(v128.and(texel, f32x4.eq(texel, texel)), splat(-HUGE)), splat(HUGE));
    v128.store(to, texel);
  }
}

/**
 * Samples of 1 or 2 `bytes` have their color in `table`, and those of 4 are floats. Unless `leastWeight` is 0, color is
 * weighed by that plus its alpha.
 */
export function decodePage(
  page: usize,
  samples: usize,
  bytes: usize,
  channels: usize,
  table: usize,
  leastWeight: f32,
): void {
  if (bytes === 1) inline.always(decodeTexels(page, samples, 1, channels, table));
  else if (bytes === 2) inline.always(decodeTexels(page, samples, 2, channels, table));
  else inline.always(decodeTexels(page, samples, 4, channels, table));
  for (let at = page; leastWeight > 0 && at < page + PAGE_BYTES; at += 16) {
    const alpha = load<f32>(at, 12);
    v128.store(at, f32x4.replace_lane(mul(v128.load(at), splat(alpha + leastWeight)), 3, alpha));
  }
}
