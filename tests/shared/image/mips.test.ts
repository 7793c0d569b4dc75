import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coverageOf, isCutOut } from '@shared/image/alpha-coverage';
import type { ImageContent } from '@shared/image/content';
import type { Image } from '@shared/image/image';
import { buildMips, type MipSettings } from '@shared/image/mips';
import { testContext } from '../../fixtures/context';
import { mean } from '../../fixtures/fields';
import { grass, paint, pattern } from '../../fixtures/images';

const mipsOf = (image: Image, content: ImageContent, settings?: MipSettings) =>
  buildMips(testContext(), image, content, settings);

/** Ridges whose slopes are 0.5 and -0.5. */
const ridges = (side: number) =>
  paint(side, side, 32, (x) => [
    0.5 + (x % 2 ? 0.25 : -0.25) / Math.hypot(0.5, 1),
    0.5,
    0.5 + 0.5 / Math.hypot(0.5, 1),
  ]);

test('data is averaged as it is stored', async () => {
  const data = Uint8Array.of(159, 160, 133, 133, 157, 156, 133, 133, 110, 113, 8, 107, 116, 113, 208, 109);
  const levels = await mipsOf({ width: 4, height: 4, channels: 1, data }, 'data');
  expect(levels.slice(1).map((level) => [...level.data])).toEqual([[158, 133, 113, 108], [128]]);
});

test.for(['box', 'kaiser'] as const)(
  'a black and white checker of color gives 188 with the %s filter',
  async (filter) => {
    const levels = await mipsOf(
      paint(16, 16, 8, (x, y) => [(x + y) % 2]),
      'color',
      { filter, wrap: 'repeat' },
    );
    expect(new Set(levels.slice(1).flatMap((level) => [...level.data]))).toEqual(new Set([188]));
  },
);

test('a chain of any size ends at 1 x 1, and the box filter keeps the mean', async () => {
  const side = fc.integer({ min: 1, max: 70 });
  await fc.assert(
    fc.asyncProperty(side, side, async (width, height) => {
      const levels = await mipsOf(pattern(width, height, 1, 32), 'data');
      expect(levels).toHaveLength(1 + Math.floor(Math.log2(Math.max(width, height))));
      expect(levels.at(-1)!.data).toHaveLength(1);
      for (const level of levels) expect(mean(level.data)).toBeCloseTo(mean(levels[0].data), 5);
    }),
  );
});

test('Kaiser keeps more of a wave that the level can hold than the box, and less of one that it cannot', async () => {
  const amplitude = async (period: number, filter: 'box' | 'kaiser') => {
    const wave = paint(96, 2, 32, (x) => [Math.sin((2 * Math.PI * x) / period)]);
    const [, { data }] = await mipsOf(wave, 'data', { filter, wrap: 'repeat' });
    return Math.sqrt((2 * [...data].reduce((sum, value) => sum + value * value, 0)) / data.length);
  };
  expect(await amplitude(8, 'box')).toBeCloseTo(Math.cos(Math.PI / 8), 4);
  expect(await amplitude(8, 'kaiser')).toBeCloseTo(1, 1);
  expect(await amplitude(3, 'box')).toBeCloseTo(0.5, 4);
  expect(await amplitude(3, 'kaiser')).toBeLessThan(0.1);
});

test('color is weighted by alpha, and survives where nothing shows', async () => {
  const [, level] = await mipsOf(
    paint(4, 2, 8, (x) => (x === 0 ? [0, 1, 0, 1] : [1, 0, 0, 0])),
    'color',
  );
  expect([...level.data]).toEqual([0, 255, 0, 128, 255, 0, 0, 0]);
});

test('normals keep unit length', async () => {
  const [, { data }] = await mipsOf(ridges(2), 'normal');
  expect([...data].map((value) => Number(value.toFixed(5)))).toEqual([0.5, 0.5, 1]);
});

describe('a cut-out', () => {
  const evenBlades = paint(256, 256, 8, (x) => [0, 1, 0, x % 8 === 0 ? 1 : 0]);

  test.for([
    ['grass', 'box', 0.5, grass(256)],
    ['grass', 'kaiser', 0.3, grass(256)],
    ['evenly spaced blades', 'box', 0.5, evenBlades],
  ] as const)(
    'of %s with the %s filter keeps its coverage within 2 percent down to 16 x 16',
    async ([, filter, alphaCutoff, image]) => {
      const levels = await mipsOf(image, 'color', { filter, alphaCutoff });
      for (const level of levels.slice(1, 5)) {
        expect(Math.abs(coverageOf(level, alphaCutoff) / coverageOf(image, alphaCutoff) - 1)).toBeLessThan(
          0.02,
        );
      }
    },
  );

  test('would vanish by plain averaging', async () => {
    expect(coverageOf((await mipsOf(evenBlades, 'color'))[4], 0.5)).toBe(0);
  });

  test('stays solid inside and clear outside', async () => {
    const levels = await mipsOf(
      paint(8, 8, 8, (x) => [1, x < 4 ? 1 : 0]),
      'color',
      { alphaCutoff: 0.5 },
    );
    expect([...levels[2].data]).toEqual([255, 255, 255, 0, 255, 255, 255, 0]);
  });

  test('is told from smoke by its alpha', () => {
    const smoke = paint(64, 64, 8, (x, y) => [1, Math.max(1 - Math.hypot(x - 32, y - 32) / 32, 0)]);
    expect([isCutOut(grass(256)), isCutOut(smoke)]).toEqual([true, false]);
  });
});

describe('roughness', () => {
  // Roughness 0.5 is the exponent 30, and the slopes' variance of 0.25 and 0 is 0.125 on average.
  const widened = (2 / (1 / (1 / 30 + 0.125) + 2)) ** 0.25;

  test('is widened by the variance of the normals, in its own channel and below the first level', async () => {
    const levels = await mipsOf(
      paint(8, 8, 32, () => [0.5, 0.5, 0.5]),
      'data',
      { roughness: { channel: 1, normals: ridges(8) } },
    );
    expect(levels[0].data[1]).toBe(0.5);
    for (const { data } of levels.slice(1)) {
      expect([data[0], data[2]]).toEqual([0.5, 0.5]);
      expect(data[1]).toBeCloseTo(widened, 5);
    }
  });

  test('may be stored as smoothness, beside a larger normal map', async () => {
    const roughness = { channel: 0, isSmoothness: true, normals: ridges(32) };
    const [, { data }] = await mipsOf(
      paint(8, 8, 32, () => [0.5]),
      'data',
      { roughness },
    );
    expect(data[0]).toBeCloseTo(1 - widened, 5);
  });

  test('stays as it is on an even slope', async () => {
    const normals = paint(8, 8, 8, () => [0.8, 0.5, 0.9]);
    const levels = await mipsOf(
      paint(8, 8, 8, () => [0.2]),
      'data',
      { roughness: { channel: 0, normals } },
    );
    expect(levels.map(({ data }) => data[0])).toEqual([51, 51, 51, 51]);
  });
});
