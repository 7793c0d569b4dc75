import { degrees, radians } from '../../../math/scalar';
import type { Tiling } from '../../stack/projection';

type Move = Pick<Tiling, 'tiling' | 'rotation'>;

/** The steps along U and V of the directions that are tried. Longer ones are rarely the nearest. */
const MAX_STEP = 12;

/**
 * The nearest tiling and rotation whose matrix is whole, so that a tile maps onto whole tiles. Its rows are multiples
 * of (p, q) and (-q, p), for whole p and q.
 */
export function seamlessTiling({ tiling, rotation }: Move): Move {
  const [cosine, sine] = [Math.cos(radians(rotation)), Math.sin(radians(rotation))];
  let best = { error: Infinity, move: { tiling, rotation } };
  for (let p = -MAX_STEP; p <= MAX_STEP; p++) {
    for (let q = -MAX_STEP; q <= MAX_STEP; q++) {
      const length = Math.hypot(p, q);
      const alignment = (p * cosine + q * sine) / length;
      if (!(alignment > 0)) continue;
      const [u, v] = tiling.map(
        (wanted) => Math.sign(wanted) * Math.max(Math.round(Math.abs(wanted) / length), 1) * length,
      );
      const error = [u, v].reduce(
        (sum, each, axis) => sum + each ** 2 + tiling[axis] ** 2 - 2 * each * tiling[axis] * alignment,
        0,
      );
      if (error < best.error - 1e-9)
        best = { error, move: { tiling: [u, v], rotation: degrees(Math.atan2(q, p)) } };
    }
  }
  return best.move;
}
