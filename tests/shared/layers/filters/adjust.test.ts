import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filterSchema, type FilterInput } from '@shared/layers/filters';
import { curveThrough } from '@shared/layers/filters/curves';
import { linearFromSrgb, srgbFromLinear } from '@shared/math/color';
import { differences, field, texelOf } from '../../../fixtures/fields';
import { filtered, hills } from '../../../fixtures/filtering';
import { near } from '../../../fixtures/near';

/** From sRGB to sRGB. */
function onColor(tones: number[], filter: FilterInput) {
  const image = field(1, () => tones.map(linearFromSrgb));
  return texelOf(filtered(image, filter), 0, 0).map(srgbFromLinear);
}

const onValue = (value: number, filter: FilterInput) =>
  filtered(
    field(1, () => value),
    filter,
  ).data[0];

test.for(['levels', 'curves', 'hue-saturation', 'shuffle'] as const)(
  '%s changes nothing at first, in HDR too',
  (type) => {
    const tone = fc.integer({ min: 0, max: 2000 }).map((thousandths) => thousandths / 1000);
    fc.assert(
      fc.property(
        fc.tuple(tone, tone, tone),
        (tones) => void expect(onColor(tones, { type })).toEqual(near(tones)),
      ),
    );
  },
);

test('levels stretch, bend and then compress', () => {
  const filter: FilterInput = { type: 'levels', black: 0.2, white: 0.6, gamma: 2, output: [0.1, 0.9] };
  expect([0.1, 0.3, 0.8].map((value) => onValue(value, filter))).toEqual(near([0.1, 0.5, 0.9]));
  expect(onColor([0.3, 0.3, 0.3], { ...filter, component: 'green' })).toEqual(near([0.3, 0.5, 0.3]));
});

test('levels whose black and white meet are a threshold', () => {
  expect([0.49, 0.51].map((value) => onValue(value, { type: 'levels', black: 0.5, white: 0.5 }))).toEqual([
    0, 1,
  ]);
});

test('a curve passes through its points and never overshoots them', () => {
  const hundredths = fc.nat(100).map((value) => value / 100);
  const curves = fc.uniqueArray(fc.tuple(hundredths, hundredths), { minLength: 2, selector: ([x]) => x });
  fc.assert(
    fc.property(curves, hundredths, (unsorted, share) => {
      const points = unsorted.toSorted(([a], [b]) => a - b);
      const curve = curveThrough(points);
      expect(points.map(([x]) => curve(x))).toEqual(near(points.map(([, y]) => y)));
      points.slice(1).forEach(([x, y], i) => {
        const between = curve(x + share * (points[i][0] - x));
        expect((between - y) * (between - points[i][1])).toBeLessThan(1e-12);
      });
    }),
  );
});

test('a curve that runs backward is refused', () => {
  expect(() =>
    filterSchema.parse({
      type: 'curves',
      points: [
        [0.5, 0],
        [0.5, 1],
      ],
    }),
  ).toThrow(/left to right/);
});

test('hue, saturation and lightness follow the HSL model', () => {
  const type = 'hue-saturation';
  expect(onColor([1, 0, 0], { type, hue: 120 })).toEqual(near([0, 1, 0]));
  expect(onColor([0.8, 0.2, 0.2], { type, hue: -30 })).toEqual(near([0.8, 0.2, 0.5]));
  expect(onColor([0.8, 0.4, 0.2], { type, saturation: -1 })).toEqual(near([0.5, 0.5, 0.5]));
  expect(onColor([0.6, 0.5, 0.4], { type, saturation: 1 })).toEqual(near([0.7, 0.5, 0.3]));
  expect(onColor([0.8, 0.4, 0.2], { type, lightness: 0.5 })).toEqual(near([0.9, 0.7, 0.6]));
  expect(onColor([0.5, 0.5, 0.5], { type, colorize: true, hue: -120 })).toEqual(near([0.25, 0.25, 0.75]));
});

test('invert mirrors tones, and turns bumps into dents', () => {
  expect(onColor([0.2, 0.5, 1], { type: 'invert' })).toEqual(near([0.8, 0.5, 0]));
  const normal = field(1, () => [0.6, 0, 0.8]);
  expect([...filtered(normal, { type: 'invert' }, { kind: 'vector' }).data]).toEqual(near([-0.6, 0, 0.8]));
});

test('a shuffle moves stored values, between color and alpha too', () => {
  const image = field(1, () => [linearFromSrgb(0.2), linearFromSrgb(0.7), 0, 0.4]);
  const [r, g, b, a] = filtered(image, {
    type: 'shuffle',
    red: 'alpha',
    green: 'inverted-green',
    blue: 'white',
    alpha: 'red',
  }).data;
  expect([...[r, g, b].map(srgbFromLinear), a]).toEqual(near([0.4, 0.3, 1, 0.2]));
});

test.for([0.001, 0.01, 0.05])(
  'a blur of radius %f has that standard deviation, and loses nothing',
  (radius) => {
    const impulse = field([400, 1], (u) => Number(Math.floor(400 * u) === 200));
    const { data } = filtered(impulse, { type: 'blur', radius });
    expect(data.reduce((sum, value) => sum + value)).toBeCloseTo(1, 5);
    expect(Math.sqrt(data.reduce((sum, value, x) => sum + value * (x - 200) ** 2, 0)) / 400).toBeCloseTo(
      radius,
      6,
    );
  },
);

test('a blur takes no color from transparent texels, and keeps the color that is far under them', () => {
  const cutout = field([64, 1], (u) => (u < 0.5 ? [1, 0, 0, 1] : [0, 1, 0, 0]));
  const blurred = filtered(cutout, { type: 'blur', radius: 0.02 });
  expect(texelOf(blurred, 32, 0).slice(0, 3)).toEqual(near([1, 0, 0], 3));
  expect(texelOf(blurred, 48, 0)).toEqual(near([0, 1, 0, 0]));
});

test('a blur that does not wrap takes nothing from the far edge', () => {
  const halves = field([64, 1], (u) => Number(u > 0.5));
  expect(filtered(halves, { type: 'blur', radius: 0.02 }, { wraps: false }).data[0]).toBe(0);
  expect(filtered(halves, { type: 'blur', radius: 0.02 }).data[0]).toBeGreaterThan(0.3);
});

test('sharpening by 1 doubles the contrast of fine detail', () => {
  const ripples = (depth: number) => field([128, 1], (u) => 0.5 + depth * Math.sin(32 * Math.PI * u));
  expect(
    differences(filtered(ripples(0.1), { type: 'sharpen', radius: 0.1 }), ripples(0.2)).max,
  ).toBeLessThan(1e-3);
});

test('a warp moves texels by up to its distance, as its seed says', () => {
  const ramp = field(64, (u) => u);
  const warp = (seed: number) => filtered(ramp, { type: 'warp', distance: 0.05, seed }, { wraps: false });
  expect(differences(warp(1), ramp).max).toBeLessThanOrEqual(0.05);
  expect(differences(warp(1), ramp).max).toBeGreaterThan(0.015);
  expect(differences(warp(1), warp(2)).mean).toBeGreaterThan(0.005);
  const still = field(16, hills.at);
  expect(filtered(still, { type: 'warp', distance: 0 })).toEqual(still);
});
