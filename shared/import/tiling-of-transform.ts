import type { Tiling } from '../layers/stack/projection';
import { toDecimals } from '../math/rounding';
import { clamp, degrees } from '../math/scalar';
import type { UvTransform } from '../mesh/uv-transform';

const LARGEST = 4096;

/** A projection turns and then scales, so it holds a transform exactly only if its rows are at right angles. */
export function tilingOfTransform([a, b, c, d, e, f]: UvTransform): {
  tiling: Pick<Tiling, 'tiling' | 'offset' | 'rotation'>;
  isExact: boolean;
} {
  const angle = a < 0 ? Math.atan2(-c, -a) : Math.atan2(c, a);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [across, up] = [a * cos + c * sin, d * cos - b * sin];
  const [right, top] = [(a + c - across) / 2 + e, (b + d - up) / 2 + f];
  const tidy = (value: number): number => toDecimals(clamp(value, -LARGEST, LARGEST), 9);
  return {
    tiling: {
      tiling: [tidy(across), tidy(up)],
      offset: [tidy(right), tidy(top)],
      rotation: tidy(degrees(angle)),
    },
    isExact: Math.abs(b * cos + d * sin) <= 1e-4 * Math.abs(up),
  };
}
