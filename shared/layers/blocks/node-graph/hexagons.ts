// Mikkelsen 2022, "Practical Real-Time Hex-Tiling", on a lattice that repeats with the tile. Each texel lies in a
// triangle between the centers of three hexagons.
import { radians } from '../../../math/scalar';
import {
  abs,
  add,
  below,
  div,
  dot,
  floor,
  fract,
  linear,
  max,
  mul,
  select,
  sub,
  type Field,
  type Flat,
} from '../../generators/field';
import { power, random, sine } from '../../generators/functions';
import type { ParametersOf } from '../../stack/node-graph/catalog';
import { onPlanes } from './math';

type Grid = Omit<ParametersOf<'hex-tiling'>, 'softness' | 'byHeight'>;

/** The whole number of times that `count` goes into a whole number. */
function timesIn(whole: Field, count: number): Field {
  return floor(div(add(whole, 0.5), count));
}

/** For each of the three hexagons, seven planes: the coordinates at which it reads the input, and its nearness. */
export const hexCorners = onPlanes(
  ([u, v, ux, vx, uy, vy], { tiling, cells, rotationVariation, seed }: Grid) => {
    // An even number, as every other row is moved by half a cell.
    const rows = 2 * Math.max(Math.round(cells / Math.sqrt(3)), 1);
    const y = mul(fract(v), rows);
    const x = sub(mul(fract(u), cells), mul(y, 0.5));
    const rest = sub(1, add(fract(x), fract(y)));
    const isUpper = below(rest, 0);
    const corners: [right: Field, up: Field, nearness: Field][] = [
      [select(isUpper, 1, 0), select(isUpper, 1, 0), abs(rest)],
      [1, 0, select(isUpper, sub(1, fract(y)), fract(x))],
      [0, 1, select(isUpper, sub(1, fract(x)), fract(y))],
    ];
    return corners.flatMap(([right, up, nearness]) => {
      const row = add(floor(y), up);
      const column = add(floor(x), right, mul(timesIn(row, rows), rows / 2));
      const [across, down] = [
        sub(column, mul(timesIn(column, cells), cells)),
        sub(row, mul(timesIn(row, rows), rows)),
      ];
      const [turn, shiftU, shiftV] = [0, 1, 2].map((stream) => random(3 * seed + stream, across, down));
      const angle = mul(linear(turn, 2, -1), radians(rotationVariation));
      const [cos, sin] = [add(angle, Math.PI / 2), angle].map((each) => mul(sine(each), tiling));
      const turned = (way: Flat): Flat => [dot(way, [cos, sin]), dot(way, [mul(sin, -1), cos])];
      const [fromX, fromY] = [sub(fract(x), right), sub(fract(y), up)];
      const [atU, atV] = turned([div(linear(fromY, 0.5, fromX), cells), div(fromY, rows)]);
      return [add(atU, shiftU), add(atV, shiftV), ...turned([ux, vx]), ...turned([uy, vy]), nearness];
    });
  },
);

/** With all of `byHeight`, white outweighs black this many times. */
const HEIGHT_WEIGHT = 3000;

/** From the nearness of each hexagon and then its height, shares that sum to 1. */
export const hexShares = onPlanes(
  (planes, { sharpness, byHeight }: { sharpness: number; byHeight: number }) => {
    const heights = planes.slice(3);
    const weights = heights.map((height, corner) =>
      mul(planes[corner], power(HEIGHT_WEIGHT ** byHeight, max(sub(height, max(...heights)), -1))),
    );
    const shares = weights.map((weight) => power(div(weight, max(...weights)), sharpness));
    return shares.map((share) => div(share, add(...shares)));
  },
);
