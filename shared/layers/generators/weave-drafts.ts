// How the threads of a weave lie over one repeat.
import { fract, smoothstep } from '../../math/scalar';

/** Drafts of four by four crossings, bottom row first: 1 where the warp, which runs along V, lies on top. */
export const DRAFTS = {
  plain: [1, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0, 1],
  basket: [1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1],
  twill: [1, 1, 0, 0, 0, 1, 1, 0, 0, 0, 1, 1, 1, 0, 0, 1],
  denim: [1, 1, 1, 0, 0, 1, 1, 1, 1, 0, 1, 1, 1, 1, 0, 1],
};

/** Steps along one thread's width in the table of a draft. */
const STEPS = 32;
export const SIDE = 4 * STEPS;

/** `lift` runs from 0 under the other thread to 1 over it, and `aside` from 0 to 1 across the thread. */
function threadHeight(lift: number, aside: number, gap: number): number {
  const round = 1 - ((2 * aside - 1) / (1 - gap)) ** 2;
  return round > 0 ? (0.3 + 0.7 * lift) * (0.35 + 0.65 * Math.sqrt(round)) : 0;
}

function crossingAt(draft: number[], gap: number, x: number, y: number): number[] {
  const isWarp = (column: number, row: number): number =>
    draft[4 * (Math.floor(row) & 3) + (Math.floor(column) & 3)];
  const between = (from: number, to: number, place: number): number =>
    from + (to - from) * smoothstep(0, 1, fract(place - 0.5));
  const warp = threadHeight(between(isWarp(x, y - 0.5), isWarp(x, y + 0.5), y), fract(x), gap);
  const weft = threadHeight(1 - between(isWarp(x - 0.5, y), isWarp(x + 0.5, y), x), fract(y), gap);
  return [Math.max(warp, weft), warp > weft ? 1 : 0, warp + weft > 0 ? 1 : 0];
}

/** The height, the warp's share and the cover at a step of the table. */
export function draftAt(draft: number[], gap: number, column: number, row: number): number[] {
  return crossingAt(draft, gap, (column + 0.5) / STEPS, (row + 0.5) / STEPS);
}
