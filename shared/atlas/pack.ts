import { areaOf, type Size } from '../image/image';
import { fillBin, type PackingHeuristic, type FreePosition } from './max-rects';

export interface PackOptions {
  maxSize: number;
  rotate: boolean;
  powerOfTwo: boolean;
  /** A power of two. Every position and size is a multiple of it. */
  alignment: number;
}

export interface PackedRectangle extends FreePosition {
  page: number;
}

interface AtlasPacking {
  pages: Size[];
  /** In the order of the sizes, and rounded up to the alignment. */
  placements: PackedRectangle[];
}

interface PackItem extends Size {
  index: number;
}

interface AtlasPage extends Size {
  spots: Map<number, FreePosition>;
}

const totalArea = (sizes: Iterable<Size>): number => [...sizes].reduce((sum, size) => sum + areaOf(size), 0);

const ORDERS: ((size: Size) => number)[] = [
  ({ height }) => height,
  areaOf,
  ({ width, height }) => Math.max(width, height),
  ({ width }) => width,
];

/** The search tries fewer page widths as the count of rectangles grows, since a try costs its square. */
const SEARCH_BUDGET = 600_000;
const MAX_WIDTHS = 32;
const MAX_SQUEEZES = 8;

/** So many rectangles pack well in the first order and by the first rule, and the others would take seconds. */
const MANY = 500;

const squeezingRules = (items: PackItem[]): PackingHeuristic[] =>
  items.length > MANY ? [] : ['contact', 'short-side'];

/** The largest side that a page can have. */
export function usableSide({ maxSize, powerOfTwo, alignment }: PackOptions): number {
  const side = powerOfTwo ? 2 ** Math.floor(Math.log2(maxSize)) : maxSize;
  return side - (side % alignment);
}

/** Packs onto as few and as small pages as it finds. Each size must fit `usableSide`. */
export function packRectangles(sizes: readonly Size[], options: PackOptions): AtlasPacking {
  const { alignment } = options;
  const side = usableSide(options) / alignment;
  let items = toItems(sizes, alignment);
  const pages: Size[] = [];
  const placements = new Array<PackedRectangle>(sizes.length);
  while (items.length > 0) {
    const fullest = fullestPage(items, side, options);
    if (fullest.spots.size === 0) throw new Error('A rectangle is larger than a page.');
    const placed = items.filter(({ index }) => fullest.spots.has(index));
    const last = smallestPage(items, side, options, placed.length === items.length ? fullest : undefined);
    const page = last ?? smallestPage(placed, side, options, fullest) ?? fullest;
    for (const [index, { x, y, width, height, rotated }] of page.spots) {
      const inTexels = {
        x: x * alignment,
        y: y * alignment,
        width: width * alignment,
        height: height * alignment,
      };
      placements[index] = { ...inTexels, rotated, page: pages.length };
    }
    pages.push({ width: page.width * alignment, height: page.height * alignment });
    items = items.filter(({ index }) => !page.spots.has(index));
  }
  return { pages, placements };
}

/** Whether `packRectangles` is sure to need only one page. It is much quicker than packing. */
export function fitsOnePage(sizes: readonly Size[], options: PackOptions): boolean {
  const side = usableSide(options) / options.alignment;
  const items = toItems(sizes, options.alignment);
  return totalArea(items) <= side * side && fullestPage(items, side, options).spots.size === items.length;
}

function toItems(sizes: readonly Size[], alignment: number): PackItem[] {
  return sizes.map(({ width, height }, index) => ({
    index,
    width: Math.ceil(width / alignment),
    height: Math.ceil(height / alignment),
  }));
}

/** One page for each order, cropped to what it holds. */
function tryOrders(
  items: PackItem[],
  bin: Size,
  rule: PackingHeuristic,
  { rotate, powerOfTwo }: PackOptions,
): AtlasPage[] {
  const grown = (side: number): number => (powerOfTwo ? 2 ** Math.ceil(Math.log2(side)) : side);
  return ORDERS.slice(0, items.length > MANY ? 1 : undefined).map((keyOf) => {
    const sorted = items.toSorted((a, b) => keyOf(b) - keyOf(a) || areaOf(b) - areaOf(a));
    const page: AtlasPage = { width: 1, height: 1, spots: new Map() };
    fillBin(bin, sorted, rule, rotate).forEach((spot, at) => {
      if (!spot) return;
      page.spots.set(sorted[at].index, spot);
      page.width = Math.max(page.width, grown(spot.x + spot.width));
      page.height = Math.max(page.height, grown(spot.y + spot.height));
    });
    return page;
  });
}

function fullestPage(items: PackItem[], side: number, options: PackOptions): AtlasPage {
  const pages: AtlasPage[] = [];
  for (const rule of ['top-left', ...squeezingRules(items)] as const) {
    pages.push(...tryOrders(items, { width: side, height: side }, rule, options));
    if (pages.some(({ spots }) => spots.size === items.length)) break;
  }
  return pages.reduce((best, page) =>
    totalArea(page.spots.values()) > totalArea(best.spots.values()) ? page : best,
  );
}

/** The least page that holds all the items, if one is found. */
function smallestPage(
  items: PackItem[],
  side: number,
  options: PackOptions,
  known?: AtlasPage,
): AtlasPage | undefined {
  if (totalArea(items) > side * side) return undefined;
  // A slight preference for square pages settles ties, as between a row of equal tiles and a grid.
  const costOf = (page: AtlasPage): number => areaOf(page) + Math.abs(page.width - page.height) / (side + 1);
  let best = known;
  function improves(bin: Size, rule: PackingHeuristic): boolean {
    const before = best;
    for (const page of tryOrders(items, bin, rule, options)) {
      if (page.spots.size === items.length && (!best || costOf(page) < costOf(best))) best = page;
    }
    return best !== before;
  }
  const widths = candidateWidths(items, side, options);
  for (const width of widths) improves({ width, height: side }, 'top-left');
  // The other rules pack well only into a bin that is nearly full, so each gets one a little below the best.
  for (const width of widths) {
    for (let tries = 0; best && tries < MAX_SQUEEZES; tries++) {
      const bin = { width, height: Math.min(side, Math.floor((areaOf(best) - 1) / width)) };
      if (options.powerOfTwo) bin.height = 2 ** Math.floor(Math.log2(bin.height));
      if (!squeezingRules(items).some((rule) => improves(bin, rule))) break;
    }
  }
  return best;
}

function candidateWidths(items: PackItem[], side: number, { powerOfTwo, rotate }: PackOptions): Set<number> {
  const square = Math.sqrt(totalArea(items));
  const count = Math.max(2, Math.min(MAX_WIDTHS, Math.floor(SEARCH_BUDGET / items.length ** 2)));
  const widths = Array.from({ length: count }, (_, at) => square * 2 ** ((at + 0.5) / count - 0.4));
  const widest = items.reduce(
    (most, { width, height }) => Math.max(most, rotate ? Math.min(width, height) : width),
    1,
  );
  const rounded = widths.map((width) => (powerOfTwo ? 2 ** Math.round(Math.log2(width)) : Math.ceil(width)));
  return new Set(rounded.map((width) => Math.max(widest, Math.min(width, side))));
}
