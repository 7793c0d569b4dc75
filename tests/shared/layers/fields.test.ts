import fc from 'fast-check';
import { expect, test } from 'vitest';
import { freePlanes, newPlane, type Value } from '@shared/layers/blocks/block';
import { defineOperation } from '@shared/layers/blocks/formula';
import { levels } from '@shared/layers/blocks/levels';
import { applyFilter, filterSchema } from '@shared/layers/filters';
import * as field from '@shared/layers/generators/field';
import type { Field } from '@shared/layers/generators/field';
import * as functions from '@shared/layers/generators/functions';
import { linearFromSrgb, srgbFromLinear } from '@shared/math/color';
import { random } from '@shared/math/random';
import { largestDifference } from '../../fixtures/layers';

/** No multiple of 4. */
const COUNT = 1001;
const BLOCK = { x: 0, y: 0, width: COUNT, height: 1, count: COUNT, size: { width: COUNT, height: 1 } };

function between(low: number, high: number, seed = 0) {
  return Float32Array.from({ length: COUNT }, (_, i) => low + (high - low) * random(seed, i));
}

function valueOf(columns: Float32Array[]): Value {
  freePlanes('all');
  const planes = columns.map(newPlane);
  planes.forEach((plane, index) => plane.set(columns[index]));
  return { planes };
}

function computed(describe: (...inputs: Field[]) => Field, ...columns: Float32Array[]) {
  const operation = defineOperation(([{ planes }]) => ({ planes: [describe(...planes)] }));
  return operation(BLOCK, [valueOf(columns)], undefined).planes[0].slice(0, COUNT);
}

const FUNCTIONS: [string, (...inputs: Field[]) => Field, (...inputs: number[]) => number, number[][]][] = [
  [
    'power',
    functions.power,
    Math.pow,
    [
      [0, 4],
      [0.1, 3],
    ],
  ],
  ['sine', functions.sine, Math.sin, [[-7, 7]]],
  [
    'atan2',
    functions.atan2,
    Math.atan2,
    [
      [-2, 2],
      [-2, 2],
    ],
  ],
  ['linearFromSrgb', functions.linearFromSrgb, linearFromSrgb, [[-0.1, 2]]],
  ['srgbFromLinear', functions.srgbFromLinear, srgbFromLinear, [[-0.01, 2]]],
];

test.for(FUNCTIONS)('%s is within a millionth of the function in doubles', ([, ofFields, exact, ranges]) => {
  const columns = ranges.map(([low, high], seed) => between(low, high, seed));
  const errors = computed(ofFields, ...columns).map((value, i) => {
    const wanted = exact(...columns.map((column) => column[i]));
    return Math.abs(value - wanted) / Math.max(Math.abs(wanted), 1);
  });
  expect(Math.max(...errors)).toBeLessThan(1e-6);
});

test('random is the hash that places shapes', () => {
  const wholes = between(-5000, 2 ** 23).map(Math.floor);
  const hashed = computed((whole) => functions.random(999999, whole, 7), wholes);
  expect(hashed).toEqual(wholes.map((whole) => random(999999, whole, 7)));
});

test('a place just short of a cell lies in the cell before, although its product rounds up', () => {
  const places = Float32Array.from({ length: COUNT }, (_, i) => i / 1003);
  const exact = places.map((place) => Math.floor(place * 1003));
  expect(computed((place) => functions.cellOf(place, 1003).cell, places)).toEqual(exact);
  expect(computed((place) => field.floor(field.mul(place, 1003)), places)).not.toEqual(exact);
});

test('numbers are folded to just what the loop gives, so that fusing changes no result', () => {
  const { add, sub, mul, div, min, max, mix, smoothstep, clamp, hypot, fract, select, below } = field;
  const chosen = (a: Field, b: Field, c: Field) => select(below(a, b), c, fract(b));
  const operations = [add, sub, mul, div, min, max, mix, smoothstep, clamp, hypot, chosen];
  const number = fc.oneof(
    fc.constantFrom(0, 1),
    fc.integer({ min: -9999, max: 9999 }).map((whole) => whole / 997),
  );
  const operation = fc.constantFrom<(a: Field, b: Field, c: Field) => Field>(...operations);
  fc.assert(
    fc.property(operation, number, number, number, (apply, ...numbers) => {
      const [value] = computed(apply, ...numbers.map((each) => new Float32Array(COUNT).fill(each)));
      fc.pre(Number.isFinite(value));
      // Adding 0 makes one of the two zeros.
      expect(Math.fround(apply(...numbers) as number) + 0).toBe(value + 0);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('levels give in a stack what they give on a file', () => {
  const share = fc.nat(20).map((step) => step / 20);
  const settings = fc.record({
    component: fc.constantFrom('all', 'red', 'blue'),
    black: share,
    white: share,
    gamma: fc.constantFrom(1, 0.3, 2.2),
    output: fc.tuple(share, share),
  });
  fc.assert(
    fc.property(settings, fc.constantFrom('color', 'scalar'), (given, kind) => {
      const filter = filterSchema.parse({ type: 'levels', ...given });
      const channels = kind === 'color' ? 3 : 1;
      const columns = Array.from({ length: channels }, (_, seed) => between(0, 1.2, seed));
      const interleaved = (planes: Float32Array[]) =>
        Float32Array.from(
          { length: COUNT * channels },
          (_, i) => planes[i % channels][Math.floor(i / channels)],
        );
      const image = { ...BLOCK.size, channels, data: interleaved(columns) } as const;
      const { planes } = levels(BLOCK, [valueOf(columns)], { filter, kind });
      const { data } = applyFilter(image, filter, { kind, wraps: false });
      expect(largestDifference(interleaved(planes), data)).toBeLessThan(0.05 / 255);
    }),
    { seed: 1, numRuns: 40 },
  );
});
