// Chooses the size of drafts from how fast this machine has evaluated and uploaded the material.

/** For one step of a drag. The rest of its time goes to the panels and to drawing. */
const BUDGET_MS = 32;
/** A draft keeps its size up to this many budgets, since each change costs a slow step and blurs every channel. */
const TOLERANCES = { idle: 1.5, dragging: 3 };
/** The side of a draft before anything is measured. Up to it, one thread does all, and its speed says little. */
const FIRST_SIDE = 128;
const SMALLEST_SIDE = 64;
const SAMPLES = 5;

export class DraftSizer {
  /** Milliseconds for each texel of a square. */
  private costs: number[] = [];
  private side = FIRST_SIDE;

  /** Call it for each evaluation that changed a channel. */
  note(side: number, milliseconds: number): void {
    if (side > FIRST_SIDE) this.costs = [milliseconds / side ** 2, ...this.costs].slice(0, SAMPLES);
  }

  /** The longer side for drafts of `count` images that are previewed at `full`. It grows only between drags. */
  choose(full: number, count: number, dragging: boolean): number {
    const least = count > 4 ? SMALLEST_SIDE : FIRST_SIDE;
    const cost = this.costs.toSorted((a, b) => a - b).at((this.costs.length - 1) >> 1) ?? Infinity;
    const budgetsOf = (side: number): number => (cost * count * Math.min(side, full) ** 2) / BUDGET_MS;
    let fitting = least;
    while (fitting < full && budgetsOf(2 * fitting) <= 1) fitting *= 2;
    const isTooSlow = budgetsOf(this.side) > TOLERANCES[dragging ? 'dragging' : 'idle'];
    if (isTooSlow || (!dragging && fitting > this.side)) this.side = fitting;
    return Math.min(this.side, full);
  }
}
