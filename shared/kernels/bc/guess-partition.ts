// Guesses which of BC7's partitions, and which separate channel, suit the cloud of a whole block.
import { total } from '../simd/float4';
import { axis, OFFSETS, project } from './cloud';
import { secondSubset } from './partitions';

const VALUES = memory.data(64, 16);

/** The partition that best splits the whole block's cloud across its axis. */
export function partitionAcrossAxis(): i32 {
  for (let at = 0; at < 64; at += 16) v128.store(VALUES + at, project(at, axis));
  return bestSplit();
}

/** The partition that best splits the cloud in the channel that strays farthest from its axis. */
export function partitionBesideAxis(): i32 {
  const channel = strayChannel();
  for (let at = 0; at < 64; at += 16) v128.store(VALUES + at, strayOf(channel, at));
  return bestSplit();
}

const AXIS = memory.data(16, 16);

function strayOf(channel: i32, at: usize): v128 {
  const along = f32x4.mul(project(at, axis), v128.load32_splat(AXIS + 4 * channel));
  return f32x4.sub(v128.load(OFFSETS + 64 * channel + at), along);
}

/** The channel that the cloud's axis explains worst, for its size. */
export function strayChannel(): i32 {
  v128.store(AXIS, axis);
  let best = 0;
  let most: f32 = -1;
  for (let channel = 0; channel < 4; channel++) {
    let squares = f32x4.splat(0);
    for (let at = 0; at < 64; at += 16) {
      const stray = strayOf(channel, at);
      squares = f32x4.add(squares, f32x4.mul(stray, stray));
    }
    const share = load<f32>(AXIS + 4 * channel);
    const gain = total(squares) / (1.001 - share * share);
    if (gain > most) best = channel;
    most = max(most, gain);
  }
  return best;
}

/** For each row and each subset of its texels, the sum of their values. */
const ROW_SUMS = memory.data(4 * 16 * 4, 16);

/** The partition whose subsets' means account for the most variance of the values, which sum to zero. */
function bestSplit(): i32 {
  for (let row = 0; row < 4; row++) {
    const sums = ROW_SUMS + 64 * row;
    for (let bits = 1; bits < 16; bits++) {
      store<f32>(
        sums + 4 * bits,
        load<f32>(sums + 4 * (bits & (bits - 1))) + load<f32>(VALUES + 16 * row + 4 * ctz(bits)),
      );
    }
  }
  let best = 0;
  let most: f32 = -1;
  for (let partition = 0; partition < 64; partition++) {
    const texels = secondSubset(partition);
    let sum: f32 = 0;
    for (let row = 0; row < 4; row++)
      sum += load<f32>(ROW_SUMS + 64 * row + 4 * ((texels >> (4 * row)) & 15));
    const explained = (sum * sum) / <f32>(popcnt(texels) * (16 - popcnt(texels)));
    if (explained > most) {
      best = partition;
      most = explained;
    }
  }
  return best;
}
