// Shares a memory budget among UDIM tiles. Sides are those of a tile's longer edge, in texels.

export interface BudgetedTile {
  /** The most that it is ever previewed at. */
  full: number;
  /** What the views need of it now; 0 where it cannot be seen. */
  needed: number;
  /** What it has had so far. */
  held?: number;
  /** What it takes at its full side. */
  bytes: number;
}

/** A tile that cannot be seen keeps this much, so that it is not blank when the camera turns. */
const UNSEEN_SIDE = 256;
const LEAST_SIDE = 64;

/**
 * Each tile gets its full side halved as often as its need allows. It keeps a larger side that it has, until the
 * memory is wanted elsewhere. Past the budget, the tile with the most to spare is halved.
 */
export function sidesWithin(budgetBytes: number, tiles: readonly BudgetedTile[]): number[] {
  if (tiles.reduce((sum, { bytes }) => sum + bytes, 0) <= budgetBytes) return tiles.map(({ full }) => full);
  const sides = tiles.map(({ full, needed, held = 0 }) => {
    let side = full;
    while (side > LEAST_SIDE && Math.ceil(side / 2) >= Math.max(needed, held, UNSEEN_SIDE))
      side = Math.ceil(side / 2);
    return side;
  });
  const total = (): number =>
    tiles.reduce((sum, { full, bytes }, at) => sum + bytes * (sides[at] / full) ** 2, 0);
  const surplus = (at: number): number =>
    sides[at] > LEAST_SIDE
      ? sides[at] / Math.min(Math.max(tiles[at].needed, UNSEEN_SIDE / 2), tiles[at].full)
      : 0;
  while (total() > budgetBytes) {
    const richest = sides.reduce((best, _, at) => (surplus(at) > surplus(best) ? at : best), 0);
    if (surplus(richest) === 0) break;
    sides[richest] = Math.ceil(sides[richest] / 2);
  }
  return sides;
}
