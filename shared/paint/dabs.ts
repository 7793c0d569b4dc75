import { mat4, vec3 } from 'gl-matrix';
import type { Size } from '../image/image';
import { random } from '../math/random';
import { radians } from '../math/scalar';
import type { Vector3 } from '../mesh/mesh';
import { LIMITS } from '../problems/limits';
import { VeneerError } from '../problems/problem';
import { legsOf, type CurveGround } from './curve';
import { axesOn } from './mesh-frame';
import type { Brush } from './paint';
import { decodePath, POSITION_STEP, type PathPoint } from './path';
import { between, radiusAt, walkCurve, walkStroke, type PlaceVisitor } from './places';
import { symmetriesOf } from './symmetry';
import { flatten, forEachRepeat, repeatOffset } from './wrap';

/** Floats per round dab: center, radius, direction to the painter, maximum coverage, flow, and which copy it belongs to. */
export const ROUND_FLOATS = 10;
export const COPY_AT = 9;
/** A dab with a tip adds the tip's right and up axes, each scaled so that its edge lies at 1. The radius reaches its corners. */
export const TIPPED_FLOATS = 16;

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** A copy's number is its symmetry, plus this many times its repeat. */
const MAX_SYMMETRIES = 64;

interface DabOptions {
  tipped: boolean;
  /** Of the texture. Only a brush that wraps needs it. */
  size: Size;
  /** The path holds control points. */
  curve?: { closed: boolean; ground?: CurveGround };
}

/** From a stroke as it was painted to one of its copies. */
export function transformOfCopy(symmetries: readonly mat4[], copy: number, size: Size): mat4 {
  const moved = mat4.fromTranslation([], repeatOffset(Math.floor(copy / MAX_SYMMETRIES), size));
  return mat4.multiply([], moved, symmetries[copy % MAX_SYMMETRIES]);
}

/** Right and up of the tip. If the brush follows the stroke, right is its heading. */
function tipAxes(normal: Vector3, heading: Vector3, turn: number, { follow }: Brush): Vector3[] {
  if (!follow) return axesOn(normal, turn);
  const [right, up] = axesOn(normal);
  return axesOn(normal, turn + Math.atan2(vec3.dot(heading, up), vec3.dot(heading, right)));
}

/** Strokes are set apart by where they begin, so that a dab keeps its jitter while its stroke grows. */
function seedOf([first]: readonly PathPoint[]): number {
  const [x, y, z] = first?.position.map((at) => Math.round(at / POSITION_STEP)) ?? [0, 0, 0];
  return 2 ** 24 * random(x, y, z);
}

/** A dab before symmetry. Its vectors are the center, the direction to the painter, and the axes of a tip. */
interface Dab {
  vectors: Vector3[];
  radius: number;
  limit: number;
  flow: number;
}

function dabAt(
  brush: Brush,
  tipped: boolean,
  seed: number,
  count: number,
  [from, to, t, heading]: Parameters<PlaceVisitor>,
): Dab {
  const roll = (kind: number): number => random(seed, count, kind);
  const pressure = from.pressure + (to.pressure - from.pressure) * t;
  const radius = radiusAt(brush, pressure) * (1 - brush.sizeJitter * roll(0));
  const [center, normal] = [between(from.position, to.position, t), between(from.normal, to.normal, t)];
  if (brush.positionJitter > 0) {
    const [aside] = axesOn(normal, 2 * Math.PI * roll(1));
    vec3.scaleAndAdd(
      center,
      center,
      aside,
      2 * radiusAt(brush, pressure) * brush.positionJitter * Math.sqrt(roll(2)),
    );
  }
  const vectors = [center, between(from.facing, to.facing, t)];
  if (tipped) {
    // Squares of the golden angle do not repeat. The start sets strokes apart, however short they are.
    const scattered =
      (count * count + 1e4 * (from.position[0] + from.position[1] + from.position[2])) * GOLDEN_ANGLE;
    const turn =
      radians(brush.angle + brush.angleJitter * (2 * roll(3) - 1)) + (brush.scatter ? scattered : 0);
    for (const axis of tipAxes(normal, heading, turn, brush))
      vectors.push(vec3.scale(axis, axis, 1 / radius) as Vector3);
  }
  return {
    vectors,
    radius: tipped ? Math.SQRT2 * radius : radius,
    limit: brush.pressure === 'opacity' || brush.pressure === 'both' ? pressure : 1,
    flow: brush.flow * (1 - brush.flowJitter * roll(4)),
  };
}

/** The dabs of a stroke and of its copies, of `TIPPED_FLOATS` each if it has a tip, and otherwise of `ROUND_FLOATS`. */
export function dabsOf(path: string, brush: Brush, { tipped, size, curve }: DabOptions): Float32Array {
  const stored = decodePath(path);
  const points = brush.wrap
    ? stored.map((point) => ({ ...point, position: flatten(point.position, size) }))
    : stored;
  const [symmetries, seed] = [symmetriesOf(brush), seedOf(stored)];
  // A mirror image does not count against the limit.
  const most =
    LIMITS.strokeDabs * (symmetries.length / brush.radial) * (tipped ? TIPPED_FLOATS : ROUND_FLOATS);
  const floats: number[] = [];
  const [center, turned]: Vector3[] = [
    [0, 0, 0],
    [0, 0, 0],
  ];

  function add(
    { vectors, radius, limit, flow }: Dab,
    symmetry: number,
    repeat: number,
    x: number,
    y: number,
  ): void {
    if (floats.length >= most) {
      const message = `A stroke has more than ${LIMITS.strokeDabs} dabs; use a larger brush or wider spacing.`;
      throw new VeneerError('too-large', message);
    }
    floats.push(x, y, center[2], radius);
    for (let index = 1; index < vectors.length; index++) {
      vec3.transformMat4(turned, vectors[index], symmetries[symmetry]);
      floats.push(turned[0], turned[1], turned[2]);
      if (index === 1) floats.push(limit, flow, symmetry + MAX_SYMMETRIES * repeat);
    }
  }

  let count = 0;
  const visit: PlaceVisitor = (...place) => {
    const dab = dabAt(brush, tipped, seed, ++count, place);
    for (let symmetry = 0; symmetry < symmetries.length; symmetry++) {
      vec3.transformMat4(center, dab.vectors[0], symmetries[symmetry]);
      if (brush.wrap)
        forEachRepeat(center, dab.radius, size, (repeat, x, y) => add(dab, symmetry, repeat, x, y));
      else add(dab, symmetry, 0, center[0], center[1]);
    }
  };
  if (curve) walkCurve(legsOf(points, curve.closed, curve.ground), curve.closed, brush, visit);
  else walkStroke(points, brush, visit);
  return new Float32Array(floats);
}
