// The costly kernels work only on a list of the vectors that are needed, and take those in batches.
// A batch goes through several short loops: in one long loop, the processor mostly waits for the last result.
import { splat } from '../simd/float4';

const MAX_VECTORS = 2048;

/** The offset in a plane of each vector that is needed. */
export const NEEDED = memory.data(4 * MAX_VECTORS, 16);
/** The end of that list. */
export let neededEnd: usize = NEEDED;

/** The bytes of one quantity for a whole batch. */
export const BATCH: usize = 512;
/** Room for a batch's quantities, one after another. */
export const SCRATCH = memory.data(32 * 512, 64);

export function needAll(count: usize): void {
  neededEnd = NEEDED;
  for (let i: usize = 0; i < count << 2; i += 16, neededEnd += 4) store<usize>(neededEnd, i);
}

/** Drops the vectors in which the plane is `closed` throughout. Gives the texels that are left, in whole vectors. */
export function needWhere(plane: usize, closed: f32, _count: usize): usize {
  let kept = NEEDED;
  for (let entry = NEEDED; entry < neededEnd; entry += 4) {
    const i = load<usize>(entry);
    store<usize>(kept, i);
    kept += (<usize>v128.any_true(f32x4.ne(v128.load(plane + i), splat(closed)))) << 2;
  }
  neededEnd = kept;
  return kept - NEEDED;
}

export function isAll(plane: usize, value: f32, count: usize): bool {
  const whole = (count & ~3) << 2;
  for (let i: usize = 0; i < whole; i += 16) {
    if (v128.any_true(f32x4.ne(v128.load(plane + i), splat(value)))) return false;
  }
  for (let i = whole; i < count << 2; i += 4) if (load<f32>(plane + i) !== value) return false;
  return true;
}

/** Turns one byte a texel into one float. */
export function widenBytes(out: usize, bytes: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 4) {
    const halves = i16x8.extend_low_i8x16_u(v128.load32_zero(bytes + i));
    v128.store(out + (i << 2), f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(halves)));
  }
}

/** The end in `SCRATCH` of the batch that begins at this entry of the list. */
export function batchEnd(first: usize): usize {
  return SCRATCH + min<usize>((neededEnd - first) << 2, BATCH);
}

const HELD = memory.data(16, 16);

/** The same vector, by way of memory. V8 builds a literal anew in each turn of a loop, but keeps what it has loaded. */
export function held(vector: v128): v128 {
  v128.store(HELD, vector);
  return v128.load(HELD);
}
