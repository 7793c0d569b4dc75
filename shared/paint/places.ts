// Where along a path the dabs go.
import { vec3 } from 'gl-matrix';
import type { Vector3 } from '../mesh/mesh';
import type { Brush } from './paint';
import type { PathPoint } from './path';

/** A dab lies the share `t` of the way from one point to the next. `heading` is the way that the stroke goes there. */
export type PlaceVisitor = (from: PathPoint, to: PathPoint, t: number, heading: Vector3) => void;

/** The share of the size that the lightest touch keeps. */
const MIN_SIZE = 0.1;

export function radiusAt({ size, pressure: controls }: Brush, pressure: number): number {
  const shrinks = controls === 'size' || controls === 'both';
  return (size / 2) * (shrinks ? MIN_SIZE + (1 - MIN_SIZE) * pressure : 1);
}

export function between(a: Vector3, b: Vector3, t: number): Vector3 {
  return [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t, a[2] + (b[2] - a[2]) * t];
}

/** A point at `distance` behind the start of a stroke, on the line to where the stroke is first that far from it. */
function behindStart(points: readonly PathPoint[], start: number, distance: number): Vector3 {
  const { position } = points[start];
  let end = start;
  while (points[end + 1]?.lifted === false && vec3.distance(position, points[end].position) < distance) end++;
  return between(
    position,
    points[end].position,
    -distance / (vec3.distance(position, points[end].position) || 1),
  );
}

/**
 * Visits evenly spaced places along a stroke made by hand. Points that are appended to it never move the earlier ones.
 * Its heading is that of a trailer pulled behind the brush, which the steps of a mouse do not shake.
 */
export function walkStroke(points: readonly PathPoint[], brush: Brush, visit: PlaceVisitor): void {
  const hitch = brush.size / 2;
  let trailer: Vector3 = [0, 0, 0];
  const heading: Vector3 = [0, 0, 0];
  function pullTo(position: Vector3): void {
    const length = vec3.length(vec3.subtract(heading, position, trailer));
    if (length > hitch) trailer = between(position, trailer, hitch / length);
  }
  let ahead = 0;
  for (const [index, to] of points.entries()) {
    const jumps = index === 0 || to.lifted;
    const from = jumps ? to : points[index - 1];
    const length = vec3.distance(from.position, to.position);
    if (jumps) ahead = 0;
    if (jumps && brush.follow) trailer = behindStart(points, index, hitch);
    while (ahead <= length) {
      const t = length > 0 ? ahead / length : 0;
      if (brush.follow) pullTo(between(from.position, to.position, t));
      visit(from, to, t, heading);
      ahead += 2 * brush.spacing * radiusAt(brush, from.pressure + (to.pressure - from.pressure) * t);
    }
    if (brush.follow) pullTo(to.position);
    ahead -= length;
  }
}

/**
 * Visits places along the legs of a curve, with the spacing stretched so that a whole number fits each leg. A tip
 * that follows the curve lies between its corners, as a stitch does, and any other lies on them, as a rivet does.
 */
export function walkCurve(
  legs: readonly PathPoint[][],
  closed: boolean,
  brush: Brush,
  visit: PlaceVisitor,
): void {
  for (const [index, leg] of legs.entries()) {
    if (leg.length === 1) return visit(leg[0], leg[0], 0, [0, 0, 0]);
    const lengths = leg.slice(1).map(({ position }, step) => vec3.distance(leg[step].position, position));
    const total = lengths.reduce((sum, length) => sum + length, 0);
    const count = Math.max(Math.round(total / (brush.spacing * brush.size)), 1);
    const hasEnd = !brush.follow && !closed && index === legs.length - 1;
    for (let dab = 0, step = 0, passed = 0; dab < count + Number(hasEnd); dab++) {
      const along = (total * (dab + (brush.follow ? 0.5 : 0))) / count;
      while (step < lengths.length - 1 && passed + lengths[step] < along) passed += lengths[step++];
      const [from, to] = [leg[step], leg[step + 1]];
      const heading = vec3.subtract([0, 0, 0], to.position, from.position) as Vector3;
      visit(from, to, (along - passed) / (lengths[step] || 1), heading);
    }
  }
}
