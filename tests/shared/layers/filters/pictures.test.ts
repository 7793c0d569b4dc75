import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findOverlap } from '@shared/image-processing/find-overlap';
import { solvePoisson } from '@shared/image-processing/poisson';
import { computeStages } from '@shared/image-processing/stage-order';
import { srgbFromLinear } from '@shared/math/color';
import { guessAzimuths } from '@shared/normal-math/light-sides';
import { SLOPE_METHODS, type SlopeMethod } from '@shared/normal-math/slopes';
import { anglesBetween, differences, field, texelOf, unit } from '../../../fixtures/fields';
import { filtered, hills } from '../../../fixtures/filtering';
import { near } from '../../../fixtures/near';

describe.for(Object.keys(SLOPE_METHODS) as SlopeMethod[])('height to normal by %s differences', (method) => {
  const type = 'height-to-normal';

  test('gives a ramp that rises by 1 the normal at 45 degrees, up to its edges', () => {
    for (const [ramp, normal] of [
      [field(9, (u) => u), [-1, 0, 1]],
      [field(9, (_, v) => v), [0, -1, 1]],
      // Half as high as wide, so that v rises twice as fast.
      [field([8, 4], (_, v) => v), [0, -2, 1]],
    ] as const) {
      const normals = filtered(ramp, { type, method, height: 1 }, { wraps: false });
      expect(
        anglesBetween(
          normals,
          field([ramp.width, ramp.height], () => [...normal]),
        ).max,
      ).toBeLessThan(1e-3);
    }
  });

  test('matches the analytic slopes of hills', () => {
    // A one-sided difference is the slope half a texel to that side.
    const shift = ({ forward: 0.5, backward: -0.5 }[method as string] ?? 0) / 256;
    const expected = field(256, (u, v) => [
      -0.1 * hills.alongU(u + shift, v),
      -0.1 * hills.alongV(u, v + shift),
      1,
    ]);
    const normals = filtered(field(256, hills.at), { type, method, height: 0.1 });
    expect(anglesBetween(normals, expected).max).toBeLessThan(0.03);
  });
});

test('Sobel and Scharr have their published weights', () => {
  const impulse = field(5, (u, v) => Number(u === 0.5 && v === 0.5));
  const weights = (method: SlopeMethod) => {
    const normals = filtered(impulse, { type: 'height-to-normal', method, height: 1 / 5 });
    return [1, 2, 3].map((y) => texelOf(normals, 3, y)).map(([x, , z]) => x / z);
  };
  expect(weights('sobel')).toEqual(near([1 / 8, 2 / 8, 1 / 8]));
  expect(weights('scharr')).toEqual(near([3 / 32, 10 / 32, 3 / 32]));
});

test('the derivative layout holds the height and its two slopes', () => {
  const ramp = field(5, (u, v) => 0.2 * u + 0.6 * v);
  const layout = filtered(ramp, { type: 'derivative-layout', height: 1 }, { wraps: false });
  expect(texelOf(layout, 2, 2).map(srgbFromLinear)).toEqual(near([0.4, 0.6, 0.8]));
});

describe('normal to height', () => {
  test('solves the Poisson equation exactly at any size', () => {
    const side = fc.integer({ min: 1, max: 21 });
    fc.assert(
      fc.property(side, side, fc.boolean(), (width, height, wraps) => {
        const truth = field([width, height], (u, v) => Math.sin(997 * u + 631 * u * v));
        const mean = truth.data.reduce((sum, value) => sum + value) / truth.data.length;
        const fit = (i: number, n: number) => (wraps ? (i + n) % n : Math.min(Math.max(i, 0), n - 1));
        const at = (x: number, y: number) => truth.data[fit(y, height) * width + fit(x, width)];
        const data = truth.data.map((value, i) => {
          const [x, y] = [i % width, Math.floor(i / width)];
          return at(x - 1, y) + at(x + 1, y) + at(x, y - 1) + at(x, y + 1) - 4 * value;
        });
        const expected = { ...truth, data: truth.data.map((value) => value - mean) };
        const solved = computeStages(([laplacian]) => solvePoisson(laplacian, wraps), [{ ...truth, data }]);
        expect(differences(solved, expected).max).toBeLessThan(1e-4);
      }),
    );
  });

  test('recovers hills to scale from their analytic normals', () => {
    const normals = field(200, (u, v) => hills.normal(u, v, 0.1));
    const heights = filtered(normals, { type: 'normal-to-height', stretch: false, height: 0.1 });
    expect(differences(heights, field(200, hills.at)).max).toBeLessThan(3e-4);
  });

  test('recovers a ramp where the map does not repeat', () => {
    const heights = filtered(
      field(11, () => unit(0, -1, 1)),
      { type: 'normal-to-height' },
      { wraps: false },
    );
    expect(
      differences(
        heights,
        field(11, (_, v) => (11 * v - 0.5) / 10),
      ).max,
    ).toBeLessThan(1e-5);
  });

  test('makes a flat map gray', () => {
    expect(
      new Set(
        filtered(
          field(6, () => [0, 0, 1]),
          { type: 'normal-to-height' },
        ).data,
      ),
    ).toEqual(new Set([0.5]));
  });
});

describe('from a height', () => {
  const atCenter = (at: (u: number, v: number) => number, filter: Parameters<typeof filtered>[1]) =>
    texelOf(filtered(field(201, at), filter, { wraps: false }), 100, 100)[0];
  const radial = (u: number, v: number) => Math.hypot(u - 0.5, v - 0.5);

  test('occlusion is none on a slope or a peak, and the sky that a cone hides in a pit', () => {
    const filter = { type: 'occlusion-from-height', height: 1, radius: 0.1 } as const;
    expect(atCenter((u) => u, filter)).toBeCloseTo(1, 4);
    expect(atCenter((u, v) => -radial(u, v), filter)).toBe(1);
    // Walls at 45 degrees leave cos^2 of it. The blur that fills the gaps between samples raises them by 5%.
    expect(atCenter(radial, filter)).toBeCloseTo(0.5, 1);
  });

  test('curvature is the mean curvature times the radius, around gray', () => {
    const filter = { type: 'curvature-from-height', height: 1, radius: 0.02 } as const;
    const cap = (u: number, v: number) => -(radial(u, v) ** 2) / 2;
    expect(atCenter((u) => u, filter)).toBeCloseTo(0.5, 4);
    expect(atCenter(cap, filter)).toBeCloseTo(0.51, 4);
    expect(atCenter(cap, { ...filter, show: 'ridges' })).toBeCloseTo(0.02, 4);
    expect(atCenter(cap, { ...filter, show: 'hollows' })).toBe(0);
  });

  test('peaks are glossy and smooth, and hollows dull and rough', () => {
    const [pit, peak] = [1, -1].map((sign) => (u: number, v: number) => sign * 30 * radial(u, v));
    expect([peak, pit].map((at) => atCenter(at, { type: 'gloss-from-height' }))).toEqual(near([0.9, 0.1], 1));
    expect([peak, pit].map((at) => atCenter(at, { type: 'roughness-from-height' }))).toEqual(
      near([0.5, 0.95], 1),
    );
  });
});

describe('from photos', () => {
  const albedo = (u: number, v: number) => [0.2 + 0.6 * u, 0.5, 0.8 - 0.5 * v];

  function measure(azimuths: number[], height: number, kind: 'vector' | 'color', gains = [1, 1, 1]) {
    const [first, ...images] = azimuths.map((azimuth, index) => {
      const light = unit(Math.cos((azimuth * Math.PI) / 180), Math.sin((azimuth * Math.PI) / 180), 1);
      return field(48, (u, v) => {
        const shade = hills.normal(u, v, height).reduce((sum, n, axis) => sum + n * light[axis], 0);
        return albedo(u, v).map((value) => (gains[index] ?? 1) * value * Math.max(shade, 0));
      });
    });
    const photos = azimuths.slice(1).map((azimuth) => ({ file: 'photo', azimuth }));
    const equalize = gains[0] !== 1;
    return filtered(
      first,
      { type: 'normals-from-photos', azimuth: azimuths[0], photos, equalize },
      { kind, images },
    );
  }
  const truth = (height: number) => field(48, (u, v) => hills.normal(u, v, height));

  test('three lights give the normals and the unshaded color', () => {
    expect(anglesBetween(measure([10, 130, 270], 0.1, 'vector'), truth(0.1)).max).toBeLessThan(0.01);
    expect(differences(measure([10, 130, 270], 0.1, 'color'), field(48, albedo)).max).toBeLessThan(1e-5);
  });

  test('a photo in which a texel lies in shadow is left out for it', () => {
    expect(anglesBetween(measure([0, 60, 120, 180, 240, 300], 0.5, 'vector'), truth(0.5)).max).toBeLessThan(
      0.01,
    );
  });

  test('photos of different exposure are equalized', () => {
    expect(anglesBetween(measure([0, 120, 240], 0.1, 'vector', [2, 1, 0.7]), truth(0.1)).max).toBeLessThan(
      0.5,
    );
  });

  test('lights from only two sides are refused', () => {
    expect(() => measure([0, 180, 0], 0.1, 'vector')).toThrow(/three different sides/);
  });

  test('the names tell the sides, or else the order does', () => {
    expect(guessAzimuths(['/a/table_top_LEFT.JPG', '/a/table_top_right.jpg', '/a/table_top_up.jpg'])).toEqual(
      [180, 0, 90],
    );
    expect(guessAzimuths(['bottomLeft.png', 'top.png', 'bottom-right.png'])).toEqual([225, 90, 315]);
    expect(guessAzimuths(['left.png', 'b.png', 'c.png', 'd.png'])).toEqual([0, 90, 180, 270]);
  });

  test('evening out removes a colored gradient and a vignette, and keeps the detail', () => {
    const grain = (u: number, v: number) => 0.3 + 0.1 * Math.sin(130 * u) * Math.sin(150 * v);
    const light = (u: number, v: number) => (0.5 + u) * (1 - 0.6 * ((u - 0.5) ** 2 + (v - 0.5) ** 2));
    const photo = field(160, (u, v) => [1, 1, 0.8 + 0.4 * v].map((cast) => cast * light(u, v) * grain(u, v)));
    const expected = field(160, (u, v) => [1, 1, 1].fill(0.9 * grain(u, v)));
    expect(differences(photo, expected).mean).toBeGreaterThan(0.06);
    expect(differences(filtered(photo, { type: 'even-lighting' }), expected).mean).toBeLessThan(0.003);
  });

  test('the guessed height does not depend on exposure, and is flat for a blank photo', () => {
    const guess = (gain: number) =>
      filtered(
        field(64, (u, v) => gain * hills.at(u, v)),
        { type: 'height-from-photo' },
      );
    expect(differences(guess(1), guess(0.4)).max).toBeLessThan(1e-4);
    expect(guess(1).data.reduce((a, b) => Math.max(a, b))).toBeGreaterThan(0.7);
    expect(new Set(guess(0).data)).toEqual(new Set([0.5]));
  });

  test('the overlap that is found leaves a whole number of bricks, and none where the photo tiles', () => {
    const joints = (t: number) => Math.cos(Math.PI * t) ** 8;
    const [alongU, alongV] = findOverlap(
      field(384, (u, v) => 0.5 - 0.2 * joints(4.6 * u) - 0.2 * joints(7 * v)),
    );
    expect(4.6 * (1 - alongU)).toBeCloseTo(4, 1);
    expect(alongV).toBe(0);
  });
});
