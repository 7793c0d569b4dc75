import type { Band } from '../image/bands';
import type { FloatImage } from '../image/image';

export const SLOPE_METHODS = {
  forward: 'Forward',
  backward: 'Backward',
  central: 'Central',
  sobel: 'Sobel',
  scharr: 'Scharr',
} as const;

export type SlopeMethod = keyof typeof SLOPE_METHODS;

/** How far a difference reaches each way, and the weight of the two differences beside it. */
const STENCILS: Record<SlopeMethod, { behind: number; ahead: number; side: number }> = {
  forward: { behind: 0, ahead: 1, side: 0 },
  backward: { behind: 1, ahead: 0, side: 0 },
  central: { behind: 1, ahead: 1, side: 0 },
  sobel: { behind: 1, ahead: 1, side: 1 / 4 },
  scharr: { behind: 1, ahead: 1, side: 3 / 16 },
};

export interface SlopeOptions {
  /** The height of 1 over 0, in texture widths. */
  height: number;
  /** Central by default. */
  method?: SlopeMethod;
  /** Whether the image repeats across its edges. If not, differences there are one-sided. */
  wraps: boolean;
  /** The length of the texture's v over that of its u. By default, texels are square. */
  aspect?: number;
}

/** For each texel of an axis: the two texels that its difference spans, and one over their distance. */
interface Spans {
  low: Int32Array;
  high: Int32Array;
  inverse: Float64Array;
}

function spansOf(length: number, below: number, above: number, wraps: boolean): Spans {
  const spans = {
    low: new Int32Array(length),
    high: new Int32Array(length),
    inverse: new Float64Array(length),
  };
  for (let index = 0; index < length; index++) {
    const low = wraps ? index - below : Math.max(Math.min(index - below, length - 2), 0);
    const high = wraps ? index + above : Math.min(Math.max(index + above, 1), length - 1);
    spans.low[index] = (low + length) % length;
    spans.high[index] = high % length;
    spans.inverse[index] = high > low ? 1 / (high - low) : 0;
  }
  return spans;
}

/** Gives the rise over the run of the image's first channel along u and v, a row at a time. */
export function forEachSlopeRow(
  { width, height, channels, data }: FloatImage,
  options: SlopeOptions & { band?: Band },
  visit: (y: number, alongU: Float64Array, alongV: Float64Array) => void,
): void {
  const { behind, ahead, side } = STENCILS[options.method ?? 'central'];
  const columns = spansOf(width, behind, ahead, options.wraps);
  // v points up, against the order of the rows.
  const rows = spansOf(height, ahead, behind, options.wraps);
  const scaleU = options.height * width;
  const scaleV = options.height * (options.aspect ? height / options.aspect : width);
  const [smoothed, rises, alongU, alongV] = Array.from({ length: 4 }, () => new Float64Array(width));
  const middle = 1 - 2 * side;
  const stride = width * channels;
  const { top = 0, bottom = height } = options.band ?? {};

  for (let y = top; y < bottom; y++) {
    const row = y * stride;
    const above = rows.low[y] * stride;
    const below = rows.high[y] * stride;
    const perRise = scaleV * rows.inverse[y];
    for (let x = 0, i = 0; x < width; x++, i += channels) {
      smoothed[x] = middle * data[row + i] + side * (data[above + i] + data[below + i]);
      rises[x] = (data[above + i] - data[below + i]) * perRise;
    }
    for (let x = 0; x < width; x++) {
      const left = columns.low[x];
      const right = columns.high[x];
      alongU[x] = (smoothed[right] - smoothed[left]) * columns.inverse[x] * scaleU;
      alongV[x] = middle * rises[x] + side * (rises[left] + rises[right]);
    }
    visit(y, alongU, alongV);
  }
}
