import { vec3 } from 'gl-matrix';
import { radians } from '../math/scalar';
import type { Vector3 } from '../mesh/mesh';
import { LIMITS } from '../problems/limits';
import { VeneerError } from '../problems/problem';
import { axesOn, mirrored } from './mesh-frame';
import type { Brush } from './paint';
import { decodePath, type PathPoint } from './path';

/** Floats per round dab: center, radius, direction to the painter, and maximum coverage. */
export const ROUND_FLOATS = 8;
/** A dab with an image tip adds the tip's right and up axes, each scaled so that its edge lies at 1. The radius reaches its corners. */
export const TIPPED_FLOATS = 14;

/** The share of the size that the lightest touch keeps. */
const MIN_SIZE = 0.1;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

function radiusAt({ size, pressure: controls }: Brush, pressure: number): number {
  const shrinks = controls === 'size' || controls === 'both';
  return (size / 2) * (shrinks ? MIN_SIZE + (1 - MIN_SIZE) * pressure : 1);
}

function mix(a: Vector3, b: Vector3, t: number): Vector3 {
  return [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t, a[2] + (b[2] - a[2]) * t];
}

/** Visits evenly spaced places along the path. Points that are appended to it never move the earlier ones. */
function walk(
  points: PathPoint[],
  brush: Brush,
  visit: (from: PathPoint, to: PathPoint, t: number) => void,
): void {
  let ahead = 0;
  for (const [index, to] of points.entries()) {
    const jumps = index === 0 || to.lifted;
    const from = jumps ? to : points[index - 1];
    const length = vec3.distance(from.position, to.position);
    if (jumps) ahead = 0;
    while (ahead <= length) {
      const t = length > 0 ? ahead / length : 0;
      visit(from, to, t);
      ahead += 2 * brush.spacing * radiusAt(brush, from.pressure + (to.pressure - from.pressure) * t);
    }
    ahead -= length;
  }
}

/** The dabs of a stroke, of `TIPPED_FLOATS` each if it has an image tip, and otherwise of `ROUND_FLOATS`. */
export function dabsOf(path: string, brush: Brush, tipped: boolean): Float32Array {
  const fades = brush.pressure === 'opacity' || brush.pressure === 'both';
  const { mirror } = brush;
  const floats: number[] = [];
  let count = 0;
  function add(radius: number, limit: number, [center, facing, ...axes]: Vector3[]): void {
    floats.push(center[0], center[1], center[2], radius, facing[0], facing[1], facing[2], limit);
    for (const axis of axes) floats.push(...axis);
  }
  walk(decodePath(path), brush, (from, to, t) => {
    if (++count > LIMITS.strokeDabs) {
      const message = `A stroke has more than ${LIMITS.strokeDabs} dabs; use a larger brush or wider spacing.`;
      throw new VeneerError('too-large', message);
    }
    const pressure = from.pressure + (to.pressure - from.pressure) * t;
    const radius = radiusAt(brush, pressure);
    const vectors = [mix(from.position, to.position, t), mix(from.facing, to.facing, t)];
    if (tipped) {
      // Squares of the golden angle do not repeat. The start sets strokes apart, however short they are.
      const random =
        (count * count + 1e4 * (from.position[0] + from.position[1] + from.position[2])) * GOLDEN_ANGLE;
      const turn = radians(brush.angle) + (brush.scatter ? random : 0);
      const axes = axesOn(mix(from.normal, to.normal, t), turn);
      vectors.push(...axes.map((axis) => vec3.scale(axis, axis, 1 / radius) as Vector3));
    }
    const [reach, limit] = [tipped ? Math.SQRT2 * radius : radius, fades ? pressure : 1];
    add(reach, limit, vectors);
    if (mirror !== 'none')
      add(
        reach,
        limit,
        vectors.map((vector) => mirrored(vector, mirror)),
      );
  });
  return new Float32Array(floats);
}
