// The alpha test. A triangle that has an opacity mask names a record with its UVs and the mask's address.
// shared/rays/cutouts.ts writes both.
import { cutouts, INDEX_TAG } from './layout';

/** Where a triangle keeps the tagged index of its record, or 0 if it is opaque. */
export const CUTOUT_WORD: u32 = 44;
/** Three corners in the mask's texels, with y down, and the mask's address. */
const RECORD_BYTES: u32 = 32;

/** A mask is its width, height, two wrap modes, cutoff and whether it blends, and then a byte per texel. */
const MASK_WRAP: u32 = 8;
const MASK_CUTOFF: u32 = 16;
const MASK_BLENDS: u32 = 20;
const MASK_TEXELS: u32 = 32;

/** As in `ALPHA_TESTS` and `WRAP_CODES`. */
const TEST_NONE: i32 = 0;
const TEST_CUTOFF: i32 = 1;
const TEST_VISIBLE: i32 = 2;
const WRAP_MIRROR: i32 = 1;
const WRAP_CLAMP: i32 = 2;

export let alphaTest: i32 = TEST_NONE;
/** Added to the distance of a hit on a back face. Infinity ignores such faces. */
export let backFaceOffset: f32 = 0;

export function setFilter(test: i32, offset: f32): void {
  alphaTest = cutouts ? test : TEST_NONE;
  backFaceOffset = offset;
}

function wrap(index: i32, size: i32, mode: i32): i32 {
  if (<u32>index < <u32>size) return index;
  if (mode === WRAP_CLAMP) return index < 0 ? 0 : size - 1;
  const period = mode === WRAP_MIRROR ? 2 * size : size;
  const inPeriod = ((index % period) + period) % period;
  return inPeriod < size ? inPeriod : period - 1 - inPeriod;
}

/** Bilinear, from 0 to 255. */
function sampleMask(mask: u32, x: f32, y: f32): f32 {
  const width = load<i32>(mask);
  const height = load<i32>(mask, 4);
  const left = floor(x);
  const top = floor(y);
  const first = mask + wrap(<i32>left, width, load<i32>(mask, MASK_WRAP));
  const second = mask + wrap(<i32>left + 1, width, load<i32>(mask, MASK_WRAP));
  const upper = width * wrap(<i32>top, height, load<i32>(mask, MASK_WRAP + 4));
  const lower = width * wrap(<i32>top + 1, height, load<i32>(mask, MASK_WRAP + 4));
  const a = <f32>load<u8>(first + upper, MASK_TEXELS);
  const b = <f32>load<u8>(first + lower, MASK_TEXELS);
  const above = a + (x - left) * (<f32>load<u8>(second + upper, MASK_TEXELS) - a);
  const below = b + (x - left) * (<f32>load<u8>(second + lower, MASK_TEXELS) - b);
  return above + (y - top) * (below - above);
}

/**
 * From 0 to 255. It depends on the ray and the rounded distance, and not on the triangle, so that the two faces of
 * a doubled card agree.
 */
function randomCutoff(seed: f32, distance: f32): f32 {
  let hash = reinterpret<u32>(seed) * 0x9e3779b1 + (reinterpret<u32>(distance) >> 13);
  hash = (hash ^ (hash >> 16)) * 0x7feb352d;
  hash = (hash ^ (hash >> 15)) * 0x846ca68b;
  return (<f32>(hash >> 16) + 0.5) * (255.0 / 65536.0);
}

/** Whether a ray goes through the triangle at the address. `seed` is any number that differs from ray to ray. */
export function passesThrough(triangle: u32, baryU: f32, baryV: f32, seed: f32, distance: f32): bool {
  const word = load<u32>(triangle, CUTOUT_WORD);
  if (!word) return false;
  const record = cutouts + (word ^ INDEX_TAG) * RECORD_BYTES;
  const baryW: f32 = 1 - baryU - baryV;
  const x = baryW * load<f32>(record) + baryU * load<f32>(record, 8) + baryV * load<f32>(record, 16);
  const y = baryW * load<f32>(record, 4) + baryU * load<f32>(record, 12) + baryV * load<f32>(record, 20);
  const mask = load<u32>(record, 24);
  const opacity = sampleMask(mask, x, y);
  if (alphaTest === TEST_CUTOFF || !load<u32>(mask, MASK_BLENDS))
    return opacity < load<f32>(mask, MASK_CUTOFF);
  return opacity < (alphaTest === TEST_VISIBLE ? 0.5 : randomCutoff(seed, distance));
}
