// Blocks to RGBA texels: bytes, or for BC6H half floats.
import { decodeBc6h } from './decode-bc6h';
import { decodeBc7 } from './decode-bc7';

const TEXELS = memory.data(128, 16);
const PALETTE = memory.data(16, 16);

/** Writes the first `channels` of each texel of one row of blocks, as four rows that are `blocks * 4` wide. */
export function decodeBlocks(
  format: i32,
  isSigned: bool,
  at: usize,
  blocks: i32,
  channels: i32,
  out: usize,
): void {
  const sampleBytes = format === 6 ? 2 : 1;
  const texelBytes = channels * sampleBytes;
  for (let block = 0; block < blocks; block++, at += format === 1 || format === 4 ? 8 : 16) {
    decodeBlock(format, isSigned, at);
    for (let texel = 0; texel < 16; texel++) {
      const to = out + (4 * (blocks * (texel >> 2) + block) + (texel & 3)) * texelBytes;
      const from = TEXELS + 4 * sampleBytes * texel;
      for (let byte = 0; byte < texelBytes; byte++) store<u8>(to + byte, load<u8>(from + byte));
    }
  }
}

function decodeBlock(format: i32, isSigned: bool, at: usize): void {
  if (format === 7) return decodeBc7(at, TEXELS);
  if (format === 6) return decodeBc6h(at, isSigned, TEXELS);
  if (format <= 3) decodeColors(format === 1 ? at : at + 8, format === 1);
  if (format >= 3) decodeChannel(at, isSigned, format === 3 ? 3 : 0);
  if (format === 5) decodeChannel(at + 8, isSigned, 1);
  for (let texel = 0; texel < 16; texel++) {
    const to = TEXELS + 4 * texel;
    if (format === 2) store<u8>(to, 17 * ((<u32>(load<u64>(at) >> (4 * texel))) & 15), 3);
    if (format === 5) store<u8>(to, normalZ(load<u8>(to), load<u8>(to, 1)), 2);
  }
}

/** BC5 holds X and Y of a unit normal. */
function normalZ(red: u8, green: u8): i32 {
  const x = <f32>red - 127.5;
  const y = <f32>green - 127.5;
  return <i32>(sqrt<f32>(max<f32>(127.5 * 127.5 - x * x - y * y, 0)) + 128);
}

function decodeColors(at: usize, mayHaveThree: bool): void {
  const hasThree = mayHaveThree && load<u16>(at) <= load<u16>(at, 2);
  for (let channel = 0; channel < 3; channel++) {
    const first = widen(load<u16>(at), channel);
    const second = widen(load<u16>(at, 2), channel);
    store<u8>(PALETTE + channel, first);
    store<u8>(PALETTE + channel, second, 4);
    store<u8>(PALETTE + channel, hasThree ? (first + second + 1) / 2 : (2 * first + second + 1) / 3, 8);
    store<u8>(PALETTE + channel, hasThree ? 0 : (first + 2 * second + 1) / 3, 12);
  }
  for (let entry = 0; entry < 4; entry++)
    store<u8>(PALETTE + 4 * entry, hasThree && entry === 3 ? 0 : 255, 3);
  for (let texel = 0; texel < 16; texel++) {
    store<u32>(TEXELS + 4 * texel, load<u32>(PALETTE + 4 * ((load<u32>(at, 4) >> (2 * texel)) & 3)));
  }
}

function widen(rgb565: i32, channel: i32): i32 {
  if (channel === 1) return (((rgb565 >> 5) & 63) * 65) >> 4;
  return (((channel === 0 ? rgb565 >> 11 : rgb565) & 31) * 33) >> 2;
}

/** Signed values from -1 to 1 become 0 to 255. */
function decodeChannel(at: usize, isSigned: bool, channel: i32): void {
  const first: i32 = isSigned ? load<i8>(at) : load<u8>(at);
  const second: i32 = isSigned ? load<i8>(at, 1) : load<u8>(at, 1);
  const steps = first > second ? 7 : 5;
  const start = isSigned ? (<f32>max(first + 127, 0) * 255) / 254 : <f32>first;
  const end = isSigned ? (<f32>max(second + 127, 0) * 255) / 254 : <f32>second;
  store<u16>(PALETTE, 0xff00, 6);
  for (let entry = 0; entry <= steps; entry++) {
    const place = entry === 0 ? 0 : entry === 1 ? steps : entry - 1;
    store<u8>(PALETTE + entry, <i32>(start + ((end - start) * <f32>place) / <f32>steps + 0.5));
  }
  for (let texel = 0; texel < 16; texel++) {
    store<u8>(
      TEXELS + 4 * texel + channel,
      load<u8>(PALETTE + ((<usize>(load<u64>(at) >> (16 + 3 * texel))) & 7)),
    );
  }
}
