import sharp from 'sharp';
import { expect, test } from 'vitest';
import { BLEND_MODES, type BlendMode } from '@shared/layers/stack/blend-modes';
import { testContext } from '../../fixtures/context';
import { texelOf } from '../../fixtures/fields';
import {
  constant,
  evaluate,
  fill,
  group,
  imageOf,
  imageSource,
  largestDifference,
} from '../../fixtures/layers';

type Rgb = [number, number, number];

// W3C "Compositing and Blending Level 1", section 10, and Photoshop's modes that it lacks.
const burn = (b: number, s: number) => (b === 1 ? 1 : s === 0 ? 0 : 1 - Math.min(1, (1 - b) / s));
const dodge = (b: number, s: number) => (b === 0 ? 0 : s === 1 ? 1 : Math.min(1, b / (1 - s)));
const screen = (b: number, s: number) => 1 - (1 - b) * (1 - s);
const hardLight = (b: number, s: number) => (s <= 0.5 ? 2 * b * s : screen(b, 2 * s - 1));
const lifted = (b: number) => (b <= 0.25 ? 16 * b ** 3 - 12 * b ** 2 + 4 * b : Math.sqrt(b));

const SEPARABLE = {
  normal: (_, s) => s,
  darken: Math.min,
  multiply: (b, s) => b * s,
  'color-burn': burn,
  'linear-burn': (b, s) => b + s - 1,
  lighten: Math.max,
  screen,
  'color-dodge': dodge,
  add: (b, s) => b + s,
  overlay: (b, s) => hardLight(s, b),
  'soft-light': (b, s) => (s <= 0.5 ? b - (1 - 2 * s) * b * (1 - b) : b + (2 * s - 1) * (lifted(b) - b)),
  'hard-light': hardLight,
  'vivid-light': (b, s) => (s <= 0.5 ? burn(b, 2 * s) : dodge(b, 2 * s - 1)),
  'linear-light': (b, s) => b + 2 * s - 1,
  'pin-light': (b, s) => (s <= 0.5 ? Math.min(b, 2 * s) : Math.max(b, 2 * s - 1)),
  'hard-mix': (b, s) => (b + s >= 1 - 1e-9 ? 1 : 0),
  difference: (b, s) => Math.abs(b - s),
  exclusion: (b, s) => b + s - 2 * b * s,
  subtract: (b, s) => b - s,
  divide: (b, s) => (b === 0 ? 0 : b / s),
  'add-signed': (b, s) => b + s - 0.5,
} satisfies Partial<Record<BlendMode, (b: number, s: number) => number>>;

const lum = ([r, g, b]: number[]) => 0.3 * r + 0.59 * g + 0.11 * b;
const sat = (color: number[]) => Math.max(...color) - Math.min(...color);
const setSat = (color: number[], s: number) =>
  color.map((c) => (sat(color) ? ((c - Math.min(...color)) * s) / sat(color) : 0));

function setLum(color: number[], l: number) {
  let moved = color.map((c) => c + l - lum(color));
  const [low, high] = [Math.min(...moved), Math.max(...moved)];
  if (low < 0) moved = moved.map((c) => l + ((c - l) * l) / (l - low));
  return high > 1 ? moved.map((c) => l + ((c - l) * (1 - l)) / (high - l)) : moved;
}

const OF_COLORS = {
  hue: (b, s) => setLum(setSat(s, sat(b)), lum(b)),
  saturation: (b, s) => setLum(setSat(b, sat(s)), lum(b)),
  color: (b, s) => setLum(s, lum(b)),
  luminosity: (b, s) => setLum(b, lum(s)),
} satisfies Partial<Record<BlendMode, (b: Rgb, s: Rgb) => number[]>>;

const size = { width: 256, height: 256 };

/** Every pair of 8-bit values: the backdrop along x, and the source along y. */
async function blendAllPairs(blend: BlendMode) {
  const context = testContext();
  const across = await imageSource(
    context,
    imageOf(size, 1, 8, (x) => [x]),
  );
  const down = await imageSource(
    context,
    imageOf(size, 1, 8, (_, y) => [y]),
  );
  const layers = [fill({ bump: { source: across } }), fill({ bump: { source: down, blend } })];
  return (await evaluate(context, layers, { size })).bump!.data;
}

test('each mode has a formula to be tested against', () => {
  expect([...Object.keys(SEPARABLE), ...Object.keys(OF_COLORS), 'reoriented']).toEqual(
    Object.keys(BLEND_MODES),
  );
});

test.for(Object.entries(SEPARABLE))(
  '%s matches its formula for every pair of 8-bit values',
  async ([mode, formula]) => {
    const expected = imageOf(size, 1, 32, (x, y) => [Math.min(Math.max(formula(x / 255, y / 255), 0), 1)]);
    expect(largestDifference(await blendAllPairs(mode as BlendMode), expected.data)).toBeLessThan(2e-5);
  },
);

test.for(['multiply', 'screen', 'overlay', 'hard-light', 'soft-light', 'difference', 'exclusion'] as const)(
  '%s agrees with libvips',
  async (blend) => {
    const raw = { ...size, channels: 3 } as const;
    const [across, down] = [0, 1].map((axis) =>
      Buffer.from(imageOf(size, 3, 8, (...at) => Array(3).fill(at[axis])).data as Uint8Array),
    );
    const theirs = await sharp(across, { raw })
      .composite([{ input: down, raw, blend }])
      .raw()
      .toBuffer();
    const ours = (await blendAllPairs(blend)).map((value) => 255 * value);
    // libvips truncates to 8 bits.
    expect(
      largestDifference(
        ours,
        theirs.filter((_, at) => at % 4 === 0),
      ),
    ).toBeLessThan(1.01);
  },
);

test.for(Object.entries(OF_COLORS))('%s matches its formula', async ([mode, formula]) => {
  const context = testContext();
  const colors: Rgb[] = [
    [0.9, 0.2, 0.1],
    [0.05, 0.1, 0.95],
    [0.4, 0.4, 0.4],
    [0.8, 1, 0.7],
    [0, 0, 0],
    [0.3, 0.5, 0.2],
  ];
  for (const below of colors) {
    for (const above of colors) {
      const layers = [
        fill({ diffuse: constant(below) }),
        fill({ diffuse: { ...constant(above), blend: mode as BlendMode } }),
      ];
      const { diffuse } = await evaluate(context, layers);
      expect(largestDifference(diffuse!.data, [...formula(below, above), 1])).toBeLessThan(1e-5);
    }
  }
});

test('a half-covered layer over a half-covered backdrop follows the general formula', async () => {
  const [b, ab, s, as] = [0.8, 0.4, 0.5, 0.25];
  const { diffuse } = await evaluate(testContext(), [
    fill({ diffuse: constant(b) }, { opacity: ab }),
    fill({ diffuse: { ...constant(s), blend: 'multiply', opacity: as } }),
  ]);
  const alpha = as + ab * (1 - as);
  const color = (as * (1 - ab) * s + as * ab * b * s + (1 - as) * ab * b) / alpha;
  expect(largestDifference(diffuse!.data, [color, color, color, alpha])).toBeLessThan(1e-6);
});

test('light adds up past 1, and other channels stop there', async () => {
  const added = { ...constant(0.75), blend: 'add' } as const;
  const { glow, bump } = await evaluate(
    testContext(),
    [1, 2].map(() => fill({ glow: added, bump: added })),
  );
  expect([texelOf(glow!), texelOf(bump!)]).toEqual([[1.5, 1.5, 1.5], [1]]);
});

test('reoriented normals add their tilts', async () => {
  const tilted = (angle: number) => constant([0.5 + 0.5 * Math.sin(angle), 0.5, 0.5 + 0.5 * Math.cos(angle)]);
  const detail = group([fill({ normal: tilted(0.3) })], { blend: 'reoriented' });
  const { normal } = await evaluate(testContext(), [fill({ normal: tilted(0.5) }), detail]);
  expect(largestDifference(normal!.data, [Math.sin(0.8), 0, Math.cos(0.8)])).toBeLessThan(1e-6);
});
