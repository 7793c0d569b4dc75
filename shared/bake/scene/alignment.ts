// Recognizes a high-poly that was exported in other units or axes, or about another pivot. Each candidate is
// judged by how near it brings the high-poly's surface to points on the low-poly.
import { toDigits } from '../../math/rounding';
import { interpolate } from '../../mesh/interpolate';
import type { Bounds, Vector3 } from '../../mesh/mesh';
import type { Problem } from '../../problems/problem';
import { ProximityQuery } from '../../rays/nearest-point';
import type { BakeScene } from './job';
import { centerOf, extentsOf, placePoint, SAME_AXES, type Placement } from './placement';
import { spreadProbes } from './surface-probes';

const PROBES = 64;
/** In millimeters: the millimeter, centimeter, inch, decimeter, foot and meter. */
const UNITS = [1, 10, 25.4, 100, 304.8, 1000];
/** How far the ratio of the meshes' sizes may be from that of two units. */
const UNIT_TOLERANCE = 1.12;
/** Sizes that differ by more are taken for a wrong scale even if no units explain it. */
const ANY_SCALE = 3;
// As fractions of the low-poly's diagonal.
const SEARCH = 0.1;
const CLOSE_FIT = 0.003;
const LOOSE_FIT = 0.03;
const SIZE_TOLERANCE = 0.15;
const LEAST_SHIFT = 0.03;
/** A flat low-poly often lies well under its high-poly on purpose. */
const LEAST_SHIFT_IF_FLAT = 0.25;

const Z_UP_TO_Y_UP: Vector3 = [1, 3, -2];
const Y_UP_TO_Z_UP: Vector3 = [1, -3, 2];

/** The 24 rotations of a cube, the likeliest first, since a symmetrical mesh fits several. */
const ROTATIONS = ((): Readonly<Vector3>[] => {
  const signed = [1, 2, 3, -1, -2, -3];
  const all = signed.flatMap((x) =>
    signed.flatMap((y): Vector3[] => {
      const [a, b] = [Math.abs(x), Math.abs(y)];
      const isCyclic = (a % 3) + 1 === b;
      return a === b ? [] : [[x, y, Math.sign(x * y) * (isCyclic ? 1 : -1) * (6 - a - b)]];
    }),
  );
  const likeliest = [SAME_AXES, Z_UP_TO_Y_UP, Y_UP_TO_Z_UP];
  return [...likeliest, ...all.filter((axes) => !likeliest.some((each) => each.join() === axes.join()))];
})();

/**
 * What would put the high-poly on the low-poly, or undefined if it lies there already or nothing fits.
 * The bounds and the result are in the files' own coordinates.
 */
export function findAlignment(
  scene: BakeScene,
  lowBounds: Bounds,
  highBounds: Bounds,
): Placement | undefined {
  const diagonal = Math.hypot(...extentsOf(lowBounds));
  const ratio = diagonal / Math.hypot(...extentsOf(highBounds));
  if (!(ratio > 0 && ratio < Infinity)) return undefined;
  const gapAfter = measuringGaps(scene, diagonal);
  const present = gapAfter({ axes: SAME_AXES, scale: 1, offset: [0, 0, 0] }, Infinity);
  const unitScale = unitScaleNear(ratio);
  // Between 1 and 10 the ratios of units lie so close that one is near by chance.
  const isOtherUnit =
    unitScale !== undefined &&
    unitScale !== 1 &&
    (Math.abs(Math.log10(unitScale)) >= 1 || Math.abs(unitScale / ratio - 1) < 0.007);
  if (present < CLOSE_FIT && !isOtherUnit) return undefined;

  // A plate that is a hundred times too large still contains the low-poly, so a unit need only fit as well.
  let limit = Math.min(isOtherUnit ? present + CLOSE_FIT : present / 3, LOOSE_FIT);
  let best: Placement | undefined;
  const scale = unitScale ?? (Math.max(ratio, 1 / ratio) > ANY_SCALE ? toDigits(ratio, 3) : 1);
  for (const candidate of candidatesFor(scale, lowBounds, highBounds)) {
    const gap = gapAfter(candidate, limit);
    if (gap >= limit) continue;
    best = candidate;
    limit = 0.7 * gap - 1e-4;
  }
  return best;
}

function unitScaleNear(ratio: number): number | undefined {
  const errorOf = (scale: number): number => Math.abs(Math.log(scale / ratio));
  const scales = UNITS.flatMap((from) => UNITS.map((to) => from / to));
  const nearest = scales.reduce((best, scale) => (errorOf(scale) < errorOf(best) ? scale : best));
  return errorOf(nearest) < Math.log(UNIT_TOLERANCE) ? nearest : undefined;
}

/** Those that keep the origin come first, since exporters do. */
function candidatesFor(scale: number, lowBounds: Bounds, highBounds: Bounds): Placement[] {
  const [lowExtents, highExtents] = [extentsOf(lowBounds), extentsOf(highBounds)];
  const diagonal = Math.hypot(...lowExtents);
  const aboutOrigin = ROTATIONS.filter((axes) =>
    axes.every(
      (from, axis) =>
        Math.abs(scale * highExtents[Math.abs(from) - 1] - lowExtents[axis]) < SIZE_TOLERANCE * diagonal,
    ),
  ).map((axes): Placement => ({ axes, scale, offset: [0, 0, 0] }));
  const leastShift =
    diagonal * (Math.min(...lowExtents) < 0.05 * diagonal ? LEAST_SHIFT_IF_FLAT : LEAST_SHIFT);
  const centered = aboutOrigin.flatMap((placement) => {
    const center = placePoint(placement, centerOf(highBounds));
    const offset = centerOf(lowBounds).map((value, axis) => value - center[axis]) as Vector3;
    return Math.hypot(...offset) > leastShift ? [{ ...placement, offset }] : [];
  });
  return [...aboutOrigin, ...centered];
}

/** Gives a function for the mean gap between the meshes, over the diagonal. It stops early once past `limit`. */
function measuringGaps(
  { low, tree, origin }: BakeScene,
  diagonal: number,
): (placement: Placement, limit: number) => number {
  const query = new ProximityQuery(tree);
  const points = spreadProbes(low, PROBES).map(({ triangle, baryU, baryV }) => {
    const point = new Float64Array(3);
    interpolate(low.positions, 3, low.indices, triangle, baryU, baryV, point, 0);
    return point;
  });
  const inHigh = new Float64Array(3);
  return ({ axes, scale, offset }, limit) => {
    let gap = 0;
    for (const point of points) {
      axes.forEach((from, axis) => {
        const source = Math.abs(from) - 1;
        inHigh[source] =
          (Math.sign(from) * (point[axis] + origin[axis] - offset[axis])) / scale - origin[source];
      });
      const nearest = query.nearest(inHigh, (SEARCH * diagonal) / scale);
      gap += (nearest ? (nearest.distance * scale) / diagonal : SEARCH) / points.length;
      if (gap >= limit) break;
    }
    return gap;
  };
}

export function alignmentProblem(placement: Placement, isApplied: boolean): Problem {
  const cause = `The high-poly ${describeMisalignment(placement)}`;
  if (isApplied)
    return { code: 'aligned-high', severity: 'note', message: `${cause}, and is aligned to the low-poly.` };
  const message = `${cause}; turn on Align (--align), or export both meshes with the same settings.`;
  return { code: 'misaligned-high', severity: 'error', message };
}

/** How the high-poly differs from the low-poly, as in "is in other units (100 times the size)". */
function describeMisalignment({ axes, scale, offset }: Placement): string {
  const turns = {
    [SAME_AXES.join()]: '',
    [Z_UP_TO_Y_UP.join()]: 'has other axes (Z up in place of Y)',
    [Y_UP_TO_Z_UP.join()]: 'has other axes (Y up in place of Z)',
  };
  const shift = Math.hypot(...offset);
  return [
    scale !== 1 && `is in other units (${toDigits(1 / scale, 4)} times the size)`,
    turns[axes.join()] ?? 'is rotated to other axes',
    shift > 0 && `is out of place by ${toDigits(shift, 3)}`,
  ]
    .filter(Boolean)
    .join(' and ');
}
