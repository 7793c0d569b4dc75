// An editable path is a few control points. The curve through them is laid on the surface anew for each mesh.
import { vec3 } from 'gl-matrix';
import { clamp } from '../math/scalar';
import type { Vector3 } from '../mesh/mesh';
import { LIMITS } from '../problems/limits';
import { VeneerError } from '../problems/problem';
import type { Tracer } from '../rays/tracer';
import type { FramedMesh } from './mesh-frame';
import type { PathPoint } from './path';
import { pickNearest } from './picking';
import { between } from './places';

/** In mesh sizes: the distance between the points that a curve is drawn through. */
const STEP = 0.002;
const MAX_STEPS = 1024;

/** The mesh that a curve lies on, with a tracer of its rest pose. */
export interface CurveGround {
  surface: FramedMesh;
  tracer: Tracer;
}

/** Among control points, the flag of a lifted brush marks a corner. */
export function controlPoint(
  { position, normal }: Pick<PathPoint, 'position' | 'normal'>,
  isCorner: boolean,
): PathPoint {
  return { position, normal, facing: normal, pressure: 1, lifted: isCorner };
}

function stepsBetween(from: PathPoint, to: PathPoint): number {
  return clamp(Math.ceil(vec3.distance(from.position, to.position) / STEP), 1, MAX_STEPS);
}

function towards(from: PathPoint, to: PathPoint): Vector3 {
  const direction = vec3.subtract([0, 0, 0], to.position, from.position);
  return vec3.normalize(direction, direction) as Vector3;
}

/** The direction, turned into the plane of the surface. */
function alongSurface(direction: Vector3, { normal }: PathPoint): Vector3 {
  const level = vec3.scaleAndAdd(
    [0, 0, 0],
    direction,
    normal,
    -vec3.dot(direction, normal) / (vec3.sqrLen(normal) || 1),
  );
  return vec3.normalize(level, vec3.length(level) > 0.05 ? level : direction) as Vector3;
}

/** The curve from one control point to the next, both included: a cubic Bezier curve, dropped on the surface. */
function segmentOf([before, from, to, after]: (PathPoint | undefined)[], ground?: CurveGround): PathPoint[] {
  if (!from || !to) return [];
  const chord = towards(from, to);
  const joined = (other: Vector3 | undefined, { lifted }: PathPoint): Vector3 =>
    other && !lifted ? between(chord, other, 0.5) : chord;
  const leaving = alongSurface(joined(before && towards(before, from), from), from);
  const arriving = alongSurface(joined(after && towards(to, after), to), to);
  const length = vec3.distance(from.position, to.position);
  // With handles of this length, points on a circle give that circle.
  const handle = length / (3 * Math.cos(vec3.angle(leaving, arriving) / 4) ** 2);
  const first = vec3.scaleAndAdd([0, 0, 0], from.position, leaving, handle) as Vector3;
  const second = vec3.scaleAndAdd([0, 0, 0], to.position, arriving, -handle) as Vector3;
  const steps = stepsBetween(from, to);
  return Array.from({ length: steps + 1 }, (_, step) => {
    const t = step / steps;
    const middle = between(first, second, t);
    const position = between(
      between(between(from.position, first, t), middle, t),
      between(middle, between(second, to.position, t), t),
      t,
    );
    const normal = between(from.normal, to.normal, t);
    const afloat = { position, normal: vec3.normalize(normal, normal) as Vector3 };
    return controlPoint(
      (ground && pickNearest(ground.tracer, ground.surface, afloat, length / 2 + STEP)) ?? afloat,
      false,
    );
  });
}

/** For each control point, the curve to the next. Without `ground` it lies in a plane, as a stroke that wraps does. */
export function segmentsOf(
  points: readonly PathPoint[],
  closed: boolean,
  ground?: CurveGround,
): PathPoint[][] {
  const at = (index: number): PathPoint | undefined =>
    points[closed ? (index + points.length) % points.length : index];
  const count = points.length < 2 ? 0 : points.length - (closed ? 0 : 1);
  return points.slice(0, count).map((_, index) =>
    segmentOf(
      [-1, 0, 1, 2].map((offset) => at(index + offset)),
      ground,
    ),
  );
}

/** The curve, cut at its corners. */
export function legsOf(points: readonly PathPoint[], closed: boolean, ground?: CurveGround): PathPoint[][] {
  if (points.length < 2) return points.map((point) => [point]);
  const steps = points.reduce(
    (sum, point, index) => sum + stepsBetween(point, points[index - 1] ?? point),
    0,
  );
  if (steps > LIMITS.strokeDabs) {
    const message = `A path is too long: it has more than ${LIMITS.strokeDabs} steps; cut it into several.`;
    throw new VeneerError('too-large', message);
  }
  const start = closed
    ? Math.max(
        points.findIndex(({ lifted }) => lifted),
        0,
      )
    : 0;
  const ordered = [...points.slice(start), ...points.slice(0, start)];
  const legs: PathPoint[][] = [];
  for (const [index, segment] of segmentsOf(ordered, closed, ground).entries()) {
    if (index === 0 || ordered[index].lifted) legs.push(segment);
    else legs[legs.length - 1].push(...segment.slice(1));
  }
  return legs;
}
