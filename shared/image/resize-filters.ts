import { wrapIndex, type WrapMode } from './wrap';

/** `box` averages by area, and enlarges by linear interpolation. `kaiser` is a windowed sinc, and sharper. */
export type ResizeFilter = 'box' | 'kaiser';

/** For each target texel along one axis, `count` source texels and their weights, which sum to 1. */
interface Taps {
  count: number;
  indices: Int32Array;
  weights: Float32Array;
}

/** In texels of the coarser image. */
const KAISER_RADIUS = 3;
const KAISER_ALPHA = 4;

/** The modified Bessel function I0, by its series. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; k < 16; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

function kaiser(distance: number): number {
  const sinc = distance === 0 ? 1 : Math.sin(Math.PI * distance) / (Math.PI * distance);
  return sinc * bessel(KAISER_ALPHA * Math.sqrt(Math.max(1 - (distance / KAISER_RADIUS) ** 2, 0)));
}

/** The taps of the target texels from `first` up to `end`. */
export function tapsOf(
  { from, to, filter, wrap }: { from: number; to: number; filter: ResizeFilter; wrap: WrapMode },
  first = 0,
  end = to,
): Taps {
  const scale = Math.max(from / to, 1);
  const isBox = filter === 'box' || from === to;
  const radius = isBox ? (scale + 1) / 2 : KAISER_RADIUS * scale;
  const weightAt = (distance: number): number =>
    isBox ? Math.min(radius - distance, 1) : kaiser(distance / scale);
  const windows = Array.from({ length: end - first }, (_, at) => {
    const center = ((first + at + 0.5) * from) / to - 0.5;
    const start = Math.floor(center - radius) + 1;
    const length = Math.ceil(center + radius) - start;
    return { start, weights: Array.from({ length }, (_, tap) => weightAt(Math.abs(start + tap - center))) };
  });
  const count = windows.reduce((most, { weights }) => Math.max(most, weights.length), 0);
  const indices = new Int32Array(windows.length * count);
  const normalized = new Float32Array(indices.length);
  windows.forEach(({ start, weights }, at) => {
    const total = weights.reduce((sum, weight) => sum + weight);
    for (let tap = 0; tap < count; tap++) {
      const index = start + Math.min(tap, weights.length - 1);
      indices[at * count + tap] = wrapIndex(index, from, wrap === 'border' ? 'clamp' : wrap);
      normalized[at * count + tap] = (weights[tap] ?? 0) / total;
    }
  });
  return { count, indices, weights: normalized };
}
