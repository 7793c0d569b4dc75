// Jylänki 2010, "A Thousand Ways to Pack the Bin": the free space is kept as all its maximal rectangles.
import type { Rectangle, Size } from '../image/image';

/** `width` and `height` are those on the page, so they are swapped where it is rotated. */
export interface FreePosition extends Rectangle {
  rotated: boolean;
}

export type PackingHeuristic = 'top-left' | 'short-side' | 'contact';

/** Outweighs any side, so that one number holds a score and its tie-break. */
const MAJOR = 2 ** 16;

/** Lower is better. */
const SCORES: Record<
  PackingHeuristic,
  (free: Rectangle, width: number, height: number, used: Rectangle[]) => number
> = {
  'top-left': (free, _, height) => (free.y + height) * MAJOR + free.x,
  'short-side': (free, width, height) =>
    Math.min(free.width - width, free.height - height) * MAJOR +
    Math.max(free.width - width, free.height - height),
  contact(free, width, height, used) {
    const { x, y } = free;
    let contact = 0;
    for (const other of used) {
      const across = Math.min(x + width, other.x + other.width) - Math.max(x, other.x);
      if (across < 0) continue;
      const down = Math.min(y + height, other.y + other.height) - Math.max(y, other.y);
      if (down >= 0) contact += across + down;
    }
    return -contact * MAJOR + y;
  },
};

/** Places the sizes in their order. One that finds no room gives undefined. */
export function fillBin(
  bin: Size,
  sizes: readonly Size[],
  rule: PackingHeuristic,
  rotate: boolean,
): (FreePosition | undefined)[] {
  let free: Rectangle[] = [{ x: 0, y: 0, width: bin.width, height: bin.height }];
  // The bin's edges count as contact too.
  const used: Rectangle[] = [
    { x: 0, y: 0, width: bin.width, height: 0 },
    { x: 0, y: 0, width: 0, height: bin.height },
    { x: 0, y: bin.height, width: bin.width, height: 0 },
    { x: bin.width, y: 0, width: 0, height: bin.height },
  ];
  return sizes.map((size) => {
    const spot = bestSpot(free, size, rotate, (space, width, height) =>
      SCORES[rule](space, width, height, used),
    );
    if (!spot) return undefined;
    free = carve(free, spot);
    used.push({ x: spot.x, y: spot.y, width: spot.width, height: spot.height });
    return spot;
  });
}

function bestSpot(
  free: Rectangle[],
  size: Size,
  rotate: boolean,
  scoreOf: (free: Rectangle, width: number, height: number) => number,
): FreePosition | undefined {
  let best: FreePosition | undefined;
  let bestScore = Infinity;
  for (const rotated of rotate ? [false, true] : [false]) {
    const width = rotated ? size.height : size.width;
    const height = rotated ? size.width : size.height;
    for (const space of free) {
      if (width > space.width || height > space.height) continue;
      const score = scoreOf(space, width, height);
      if (score >= bestScore) continue;
      bestScore = score;
      best = { x: space.x, y: space.y, width, height, rotated };
    }
  }
  return best;
}

function carve(free: Rectangle[], used: Rectangle): Rectangle[] {
  const right = used.x + used.width;
  const bottom = used.y + used.height;
  const kept: Rectangle[] = [];
  const pieces: Rectangle[] = [];
  for (const space of free) {
    const { x, y, width, height } = space;
    if (used.x >= x + width || right <= x || used.y >= y + height || bottom <= y) {
      kept.push(space);
      continue;
    }
    if (used.x > x) pieces.push({ x, y, width: used.x - x, height });
    if (used.y > y) pieces.push({ x, y, width, height: used.y - y });
    if (right < x + width) pieces.push({ x: right, y, width: x + width - right, height });
    if (bottom < y + height) pieces.push({ x, y: bottom, width, height: y + height - bottom });
  }
  // Only new pieces can be redundant, and one that holds another comes before it.
  for (const piece of pieces.sort((a, b) => b.width * b.height - a.width * a.height)) {
    if (!kept.some((space) => contains(space, piece))) kept.push(piece);
  }
  return kept;
}

function contains(outer: Rectangle, inner: Rectangle): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}
