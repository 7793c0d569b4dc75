// A path is text. Each point is ten whole numbers, each written as its difference from the same number of the point
// before, as a Base64 VLQ in the manner of source maps. So a path that grows only gains characters at its end.
import { saturate } from '../math/scalar';
import type { Vector3 } from '../mesh/mesh';

export interface PathPoint {
  /** In mesh sizes from the center of the project's frame, as for projections. */
  position: Vector3;
  /** Of the surface. */
  normal: Vector3;
  /** Toward the painter. Triangles that are turned away from it take no paint. */
  facing: Vector3;
  /** From 0 to 1. */
  pressure: number;
  /** The brush was lifted on its way here, as over a gap in the mesh. */
  lifted: boolean;
}

/** An eighth of a texel, where the mesh spans a texture of 16384. */
export const POSITION_STEP = 2 ** -17;
const DIRECTION_STEP = 2 ** -6;
const PRESSURE_LEVELS = 255;
const FIELDS = 10;

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const DIGIT_OF_CODE = Int8Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code)));
const CONTINUES = 32;
const MAX_DIGITS = 5;

function fieldsOf({ position, normal, facing, pressure, lifted }: PathPoint): number[] {
  return [
    ...position.map((value) => Math.round(value / POSITION_STEP)),
    ...[...normal, ...facing].map((value) => Math.round(value / DIRECTION_STEP)),
    2 * Math.round(pressure * PRESSURE_LEVELS) + Number(lifted),
  ];
}

/** To continue a path, give the point that it ends with and append the result. */
export function encodePath(points: readonly PathPoint[], after?: PathPoint): string {
  let text = '';
  let previous = after ? fieldsOf(after) : new Array<number>(FIELDS).fill(0);
  for (const point of points) {
    const fields = fieldsOf(point);
    for (let field = 0; field < FIELDS; field++) {
      const change = fields[field] - previous[field];
      let rest = 2 * Math.abs(change) + (change < 0 ? 1 : 0);
      for (; rest >= CONTINUES; rest >>= 5) text += DIGITS[CONTINUES + (rest & 31)];
      text += DIGITS[rest];
    }
    previous = fields;
  }
  return text;
}

export function isPath(text: string): boolean {
  let [numbers, digits] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    const digit = DIGIT_OF_CODE[text.charCodeAt(i)];
    if (!(digit >= 0) || ++digits > MAX_DIGITS) return false;
    if (digit >= CONTINUES) continue;
    numbers++;
    digits = 0;
  }
  return digits === 0 && numbers % FIELDS === 0;
}

export function decodePath(text: string): PathPoint[] {
  const points: PathPoint[] = [];
  const fields = new Float64Array(FIELDS);
  const vector = (at: number, step: number): Vector3 => [
    fields[at] * step,
    fields[at + 1] * step,
    fields[at + 2] * step,
  ];
  for (let i = 0, field = 0, value = 0, shift = 0; i < text.length; i++) {
    const digit = DIGIT_OF_CODE[text.charCodeAt(i)];
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit >= CONTINUES) continue;
    fields[field] += value & 1 ? -(value >> 1) : value >> 1;
    value = shift = 0;
    if (++field < FIELDS) continue;
    field = 0;
    points.push({
      position: vector(0, POSITION_STEP),
      normal: vector(3, DIRECTION_STEP),
      facing: vector(6, DIRECTION_STEP),
      pressure: saturate((fields[9] >> 1) / PRESSURE_LEVELS),
      lifted: (fields[9] & 1) === 1,
    });
  }
  return points;
}
