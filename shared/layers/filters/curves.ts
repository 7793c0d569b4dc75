import * as z from 'zod';
import { saturate } from '../../math/scalar';
import { custom } from '../../parameters/parameters';
import { defineFilter } from './filter';
import { componentParameter, mapTones } from './tones';

export const MAX_CURVE_POINTS = 32;

export type CurvePoint = [number, number];

const tone = z.number().min(0).max(1);

const pointsSchema = z
  .array(z.tuple([tone, tone]))
  .min(2)
  .max(MAX_CURVE_POINTS)
  .refine((points) => points.every(([x], i) => i === 0 || x > points[i - 1][0]), {
    message: 'The points must run from left to right',
  })
  .default([
    [0, 0],
    [1, 1],
  ]);

/** A cubic through the points that never overshoots them (Fritsch and Butland 1984), and is level past its ends. */
export function curveThrough(points: readonly Readonly<CurvePoint>[]): (x: number) => number {
  const xs = Float64Array.from(points, ([x]) => x);
  const ys = Float64Array.from(points, ([, y]) => y);
  const secants = ys.slice(1).map((y, i) => (y - ys[i]) / (xs[i + 1] - xs[i]));
  const tangents = xs.map((_, i) => {
    const [before, after] = [secants[i - 1] ?? secants[i], secants[i] ?? secants[i - 1]];
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  });
  return (x) => {
    let i = 0;
    while (i < xs.length - 2 && x > xs[i + 1]) i++;
    const run = xs[i + 1] - xs[i];
    const t = saturate((x - xs[i]) / run);
    const bend = (tangents[i] - secants[i]) * (1 - t) - (tangents[i + 1] - secants[i]) * t;
    return ys[i] + run * t * (secants[i] + (1 - t) * bend);
  };
}

export const curves = defineFilter({
  type: 'curves',
  label: 'Curves',
  help: 'Sends each tone through a smooth curve.',
  group: 'Adjust',
  parameters: {
    component: componentParameter,
    points: custom(
      { label: 'Curve', help: 'Pairs of an input and an output tone, from left to right.', editor: 'curve' },
      pointsSchema,
    ),
  },
  kinds: ['color', 'scalar'],
  pointwise: true,
  apply: (image, { component, points }, { kind }) => mapTones(image, kind, component, curveThrough(points)),
});
