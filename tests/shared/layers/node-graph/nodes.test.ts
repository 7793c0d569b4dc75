import { describe, expect, test } from 'vitest';
import type { FloatImage } from '@shared/image/image';
import { fract, saturate } from '@shared/math/scalar';
import { testContext } from '../../../fixtures/context';
import { anglesBetween, differences, field, mean, texelOf, unit } from '../../../fixtures/fields';
import { imageOf, imageSource } from '../../../fixtures/layers';
import { math, node, port, type Wired } from '../../../fixtures/node-graph';
import { U, V, valueOf, waves, WAVES } from './evaluate';

type Formula = Parameters<typeof field>[1];

async function errorOf(value: Wired, formula: Formula, options: Parameters<typeof valueOf>[1] = {}) {
  const image = await valueOf(value, options);
  return differences(image, field([image.width, image.height], formula));
}

const vector = (...value: number[]) => node('vector', { value });
const colorOf = async (value: Wired) => texelOf(await valueOf(value, { channel: 'glow' }));
const closeTo = (values: number[], digits = 5) => values.map((value) => expect.closeTo(value, digits));
const at = (image: FloatImage, u: number, v: number) =>
  texelOf(image, Math.floor(u * image.width), Math.floor((1 - v) * image.height));

describe('math', () => {
  test.for([
    ['add', 3, -5, -2],
    ['subtract', 3, -5, 8],
    ['multiply', 3, -5, -15],
    ['divide', 1, 1e-5, 1e5],
    ['min', 3, -5, -5],
    ['max', 3, -5, 3],
    ['modulo', -1, 3, 2],
    ['greater', 3, 3, 0],
    ['less', 2, 3, 1],
    ['equal', 3, 3, 1],
    ['power', -2, 3, -8],
    ['atan2', 1, -1, 0.75 * Math.PI],
    ['abs', -2, 0, 2],
    ['sign', -2, 0, -1],
    ['floor', -1.5, 0, -2],
    ['ceil', -1.5, 0, -1],
    ['round', 1.6, 0, 2],
    ['fract', -1.25, 0, 0.75],
    ['sqrt', 9, 0, 3],
    ['exp', 1, 0, Math.E],
    ['log', Math.E, 0, 1],
    ['sin', Math.PI / 6, 0, 0.5],
    ['cos', Math.PI / 3, 0, 0.5],
    ['tan', Math.PI / 4, 0, 1],
    ['asin', 0.5, 0, Math.PI / 6],
    ['acos', 0.5, 0, Math.PI / 3],
    ['divide', 1, 0, 0],
    ['sqrt', -1, 0, 0],
    ['log', 0, 0, 0],
    ['power', -2, 0.5, 0],
    ['modulo', 1, 0, 0],
  ] as const)('%s of %d and %d', async ([operation, a, b, expected]) => {
    // Once folded from constants, and once computed at each texel.
    for (const first of [a, math('add', math('floor', U), a)]) {
      const [result] = (await valueOf(math(operation, first, b), { size: 2 })).data;
      expect(Math.abs(result - expected)).toBeLessThanOrEqual(1e-6 * Math.abs(expected));
    }
  });

  test('a gray goes with each component, and only Clamp clamps', async () => {
    expect(await colorOf(math('multiply', 2, vector(-1, 0.25, 3)))).toEqual([-2, 0.5, 6]);
    expect(await colorOf(node('math', { b: 2, clamp: true }, { a: vector(-1, 0.25, 3) }))).toEqual([
      0, 0.5, 1,
    ]);
    expect(await colorOf(node('mix', { a: 1, mask: 2 }, { b: vector(0, 2, 3) }))).toEqual([-1, 3, 5]);
    expect(
      await colorOf(node('mix', { mode: 'screen', a: 0.5, opacity: 0.5 }, { b: vector(0, 0.5, 1) })),
    ).toEqual([0.5, 0.625, 0.75]);
  });

  test.for([
    ['dot', [20, 20, 20]],
    ['cross', [-1, 2, -1]],
    ['length', [14 ** 0.5, 14 ** 0.5, 14 ** 0.5]],
    ['distance', [3 ** 0.5, 3 ** 0.5, 3 ** 0.5]],
    ['normalize', unit(1, 2, 3)],
  ] as [string, number[]][])('the %s of vectors', async ([operation, expected]) => {
    expect(
      await colorOf(node('vector-math', { operation }, { a: vector(1, 2, 3), b: vector(2, 3, 4) })),
    ).toEqual(closeTo(expected));
  });

  test.for([
    [
      [1, 0.5, 0],
      [1 / 12, 1, 1],
    ],
    [
      [0.2, 0.8, 0.5],
      [5 / 12, 0.75, 0.8],
    ],
    [
      [1, 0, 2],
      [0.75, 1, 2],
    ],
    [
      [0.5, 0, 0.25],
      [11 / 12, 1, 0.5],
    ],
    [
      [0.3, 0.3, 0.3],
      [0, 0, 0.3],
    ],
  ])('%j is %j in hue, saturation and value', async ([rgb, hsv]) => {
    const through = (from: string, to: string, value: number[]) => {
      const parts = node('split', { space: from }, { value: vector(...value) });
      return colorOf(
        node('combine', { space: to }, { x: port(parts, 'x'), y: port(parts, 'y'), z: port(parts, 'z') }),
      );
    };
    expect(await through('hsv', 'rgb', rgb)).toEqual(closeTo(hsv));
    expect(await through('rgb', 'hsv', [hsv[0] - 1, hsv[1], hsv[2]])).toEqual(closeTo(rgb));
  });

  test('ranges, scans and heights follow their formulas', async () => {
    const range = { fromLow: 0.75, fromHigh: 0.25, toLow: 2, toHigh: 4 };
    const heights = node('height-mix', { softness: 0.001 }, { a: U, b: math('add', V, 0.005) });
    const cases: [Wired, Formula][] = [
      [node('map-range', range, { value: U }), (u) => 2 + 2 * saturate(1.5 - 2 * u)],
      [node('map-range', { ...range, curve: 'linear' }, { value: U }), (u) => 5 - 4 * u],
      [node('histogram-scan', { position: 0.5, contrast: 0.75 }, { value: U }), (u) => saturate(4 * u - 1.5)],
      [node('histogram-scan', { position: 0 }, { value: U }), () => 0],
      [node('histogram-scan', { position: 1 }, { value: U }), () => 1],
      [heights, (u, v) => Math.max(u, v + 0.005)],
      [port(heights, 'mask'), (u, v) => Number(v + 0.005 > u)],
    ];
    for (const [value, formula] of cases) expect((await errorOf(value, formula)).max).toBeLessThan(1e-5);
  });

  // Blender 3.4.1's Noise Texture has the same definition as MaterialX's noise. These are its values at detail 0.
  test.for<[number[], number, number]>([
    [[0.3, 1.7, -2.4], 0.44165, -0.6461],
    [[-5.25, 0.6, 9.9], -0.37064, 0.25323],
    [[12.1, -7.8, 0.45], 0.07115, -0.06684],
  ])('noise at %j is what another program gives', async ([place, solid, flat]) => {
    const noise = (flat: boolean) =>
      node('noise', { scale: 1, octaves: 1, flat }, { position: vector(...place) });
    expect([(await colorOf(noise(false)))[0], (await colorOf(noise(true)))[0]]).toEqual(
      closeTo([solid, flat], 4),
    );
  });

  test('noise at a position is zero on its lattice, and sums its octaves', async () => {
    const noise = (parameters: object, position: Wired) =>
      node('noise', { scale: 1, octaves: 1, ...parameters }, { position });
    expect(await colorOf(port(noise({}, vector(3, -2, 7)), 'vector'))).toEqual(closeTo([0, 0, 0]));
    const place = node('combine', { z: 0.3 }, { x: math('multiply', U, 9), y: math('multiply', V, -9) });
    const sum = math('add', noise({}, place), math('multiply', noise({ scale: 3 }, place), 0.25));
    const fractal = await valueOf(noise({ octaves: 2, lacunarity: 3, diminish: 0.25 }, place));
    expect(differences(fractal, await valueOf(sum)).max).toBeLessThan(1e-5);
    expect(Math.min(...fractal.data)).toBeLessThan(-0.5);
    expect(Math.max(...fractal.data)).toBeGreaterThan(0.5);
  });
});

describe('placing', () => {
  const placed = (type: string, parameters: object, inputs = {}) =>
    node(type, parameters, { value: WAVES, ...inputs });
  const [cos, sin] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];

  test.for<[string, Wired, Formula]>([
    [
      'a free transform',
      placed('transform', { mode: 'free', scale: [0.5, 2], rotation: 30, offset: [0.1, 0.2] }),
      (u, v) =>
        waves(0.5 + (cos * (u - 0.6) + sin * (v - 0.7)) / 0.5, 0.5 + (cos * (v - 0.7) - sin * (u - 0.6)) / 2),
    ],
    [
      'a tiled transform',
      placed('transform', { scale: [0.7, 0.7], rotation: 40 }),
      (u, v) => waves(u + v - 0.5, v - u + 0.5),
    ],
    ['a flip', placed('transform', { scale: [-1, 0.5] }), (u, v) => waves(1 - u, 2 * v - 0.5)],
    ['a mirror', placed('mirror', { keep: 'left' }), (u, v) => waves(Math.min(u, 1 - u), v)],
    ['a mirror of the top', placed('mirror', { keep: 'top' }), (u, v) => waves(u, Math.max(v, 1 - v))],
    [
      'a repeat',
      placed('repeat', { columns: 3, rows: 4, stagger: 0.25 }),
      (u, v) => waves(3 * u - Math.floor(4 * v) / 4, 4 * v),
    ],
    [
      'a warp',
      placed('directional-warp', { distance: 0.2, angle: 30 }, { map: WAVES }),
      (u, v) => waves(u - 0.2 * cos * waves(u, v), v - 0.2 * sin * waves(u, v)),
    ],
    [
      'a lookup',
      placed('lookup', {}, { uv: node('combine', {}, { x: V, y: WAVES }) }),
      (u, v) => waves(v, waves(u, v)),
    ],
  ])('%s reads its input exactly where it should, without resampling', async ([, value, formula]) => {
    expect((await errorOf(value, formula)).max).toBeLessThan(2e-5);
  });

  test('one copy wraps around the edge, on black', async () => {
    const once = placed('transform', { mode: 'once', scale: [0.5, 0.25], offset: [0.5, 0] });
    const formula = (u: number, v: number) => {
      const [x, y] = [(fract(u + 0.5) - 0.25) / 0.5, (v - 0.375) / 0.25];
      return Math.min(x, y) > 0 && Math.max(x, y) < 1 ? waves(x, y) : 0;
    };
    // Its border is softened by a texel of its narrower side.
    expect((await errorOf(once, formula, { size: 128 })).mean).toBeLessThan(0.002);
  });

  test('a magnified edge stays one texel wide, through a scatter too', async () => {
    const disc = port(node('shape', { size: [0.2, 0.2] }), 'mask');
    for (const value of [
      disc,
      node('tile-sampler', { columns: 1, rows: 1, size: [1, 1] }, { shape: disc }),
    ]) {
      const { data } = await valueOf(node('transform', { mode: 'free', scale: [4, 4] }, { value }), {
        size: 128,
      });
      expect(mean(data)).toBeCloseTo(0.16 * Math.PI, 2);
      expect(data.filter((each) => each > 0.05 && each < 0.95).length).toBeLessThan(
        1.3 * 0.8 * Math.PI * 128,
      );
    }
  });

  const normalsOf = (value: Wired, height: number) => node('height-to-normal', { height }, { value });

  test.for<[string, object, number]>([
    ['transform', { rotation: 90 }, 1],
    ['transform', { scale: [-1, 1] }, 1],
    ['transform', { scale: [0.7, 0.7], rotation: 45 }, Math.SQRT2],
    ['mirror', { keep: 'corner' }, 1],
  ])('normals under %s %j are those of the height under it', async ([type, parameters, repeats]) => {
    const options = { channel: 'normal', size: 128 } as const;
    const turned = await valueOf(node(type, parameters, { value: normalsOf(WAVES, 0.2) }), options);
    const expected = await valueOf(
      normalsOf(node(type, parameters, { value: WAVES }), 0.2 / repeats),
      options,
    );
    expect(anglesBetween(turned, expected).mean).toBeLessThan(0.5);
  });

  test("a normal map turns once, under its own rotation, a transform or the layer's", async () => {
    const context = testContext();
    const { file } = await imageSource(
      context,
      imageOf({ width: 4, height: 4 }, 3, 8, () => [255, 128, 255]),
    );
    const image = (rotation: number) => node('image', { file, as: 'vector', packing: 'rgb', rotation });
    const options = { channel: 'normal', context, size: 8 } as const;
    for (const turned of [
      await valueOf(image(90), options),
      await valueOf(node('transform', { rotation: 90 }, { value: image(0) }), options),
      await valueOf(image(0), { ...options, projection: { rotation: 90 } }),
      await valueOf(vector(1, 0.5, 1), { ...options, projection: { rotation: 90 } }),
    ])
      expect(texelOf(turned)).toEqual(closeTo([0, 1, 1], 2));
  });

  test('hex tiling hides the repeats, keeps the mean, and turns normals to match its heights', async () => {
    const settings = { tiling: 2, cells: 4, softness: 0, byHeight: 0 };
    const hex = node('hex-tiling', settings, { height: WAVES, normal: normalsOf(WAVES, 0.2) });
    const [heights, shifted] = [
      await valueOf(port(hex, 'height')),
      await valueOf(port(hex, 'height'), { projection: { offset: [0.5, 0] } }),
    ];
    expect(differences(heights, shifted).mean).toBeGreaterThan(0.1);
    expect(Math.abs(mean(heights.data) - 0.5)).toBeLessThan(0.05);

    const options = { channel: 'normal', size: 256 } as const;
    const [turned, expected] = [
      await valueOf(port(hex, 'normal'), options),
      await valueOf(normalsOf(port(hex, 'height'), 0.1), options),
    ];
    const angles = Array.from(
      { length: 64 },
      (_, index) => anglesBetween(turned, expected, (texel) => texel === 1021 * index).max,
    );
    // The heights step at the borders of the hexagons, where the normals do not.
    expect(angles.toSorted((a, b) => a - b)[40]).toBeLessThan(1);
  });
});

describe('shapes', () => {
  test.for<[object, number]>([
    [{ size: [0.8, 0.5] }, 0.1 * Math.PI],
    [{ size: [0.8, 0.8], hole: 0.5 }, 0.12 * Math.PI],
    [{ outline: 'rectangle', size: [0.8, 0.4], rounding: 0.5 }, 0.32 - 0.01 * (4 - Math.PI)],
    [{ outline: 'polygon', corners: 6, size: [0.8, 0.8] }, 0.16 * 1.5 * Math.sqrt(3)],
    [{ outline: 'star', corners: 5, valleys: 0.5, size: [0.8, 0.8] }, 5 * 0.4 * 0.2 * Math.sin(Math.PI / 5)],
  ])('%j has its area', async ([parameters, area]) => {
    expect(mean((await valueOf(port(node('shape', parameters), 'mask'), { size: 128 })).data)).toBeCloseTo(
      area,
      3,
    );
  });

  const disc = port(node('shape', { size: [0.6, 0.6] }), 'mask');
  const inside = (u: number, v: number) => 0.3 - Math.hypot(u - 0.5, v - 0.5);

  test('the distance from a disc, and its bevel, are right to a quarter of a texel', async () => {
    const options = { size: 128 };
    const both = await errorOf(
      node('distance', { distance: 0.125, side: 'both' }, { value: disc }),
      (u, v) => saturate(0.5 + 4 * inside(u, v)),
      options,
    );
    expect((both.mean * 128) / 4).toBeLessThan(0.05);
    const bevel = node('bevel', { width: 0.25, profile: 'straight', smoothing: 0 }, { value: disc });
    const past = (image: FloatImage) => ({
      ...image,
      data: image.data.map((value) => Math.max(value, 0.05)),
    });
    const { max } = differences(
      past(await valueOf(bevel, options)),
      past(field(128, (u, v) => saturate(4 * inside(u, v)))),
    );
    expect((max * 128) / 4).toBeLessThan(0.25);
  });

  test('a directional blur damps a wave as a box of its length does, and leaves one across it', async () => {
    const wave = (turns: Wired) => math('sin', math('multiply', turns, 2 * Math.PI));
    const blurred = (turns: Wired) =>
      node('directional-blur', { length: 0.5 / Math.SQRT2, angle: 45 }, { value: wave(turns) });
    const along = await errorOf(
      blurred(math('add', U, V)),
      (u, v) => (Math.sin(2 * Math.PI * (u + v)) * 2) / Math.PI,
      { size: 128 },
    );
    const across = await errorOf(blurred(math('subtract', U, V)), (u, v) => Math.sin(2 * Math.PI * (u - v)), {
      size: 128,
    });
    expect(Math.max(along.max, across.max)).toBeLessThan(0.005);
  });

  test('a slope blur carries values downhill by its distance', async () => {
    const slope = node('gradient', { shape: 'mirrored' });
    const image = await valueOf(
      node('slope-blur', { distance: 0.1, mode: 'max', smoothing: 0 }, { value: slope, slope }),
      { size: 128 },
    );
    for (const u of [0.2, 0.8])
      expect(at(image, u, 0.5)[0] - at(await valueOf(slope, { size: 128 }), u, 0.5)[0]).toBeCloseTo(0.2, 2);
  });
});

describe('copies', () => {
  const plain = { sizeVariation: 0, heightVariation: 0 };

  test('a tile sampler without variation is a repeat', async () => {
    const [grid, shape] = [{ columns: 2, rows: 4, stagger: 0.25 }, math('add', WAVES, 0.1)];
    const sampled = await valueOf(node('tile-sampler', { ...grid, size: [1, 1] }, { shape }), { size: 128 });
    expect(
      differences(sampled, await valueOf(node('repeat', grid, { value: shape }), { size: 128 })).mean,
    ).toBeLessThan(0.005);
  });

  test('a copy turns counter-clockwise, and carries its color and its UV', async () => {
    const one = node(
      'tile-sampler',
      { columns: 1, rows: 1, size: [1, 1], rotation: 90 },
      { color: node('combine', {}, { x: U, y: V }) },
    );
    for (const output of ['color', 'uv'])
      expect(
        (await errorOf(port(one, output), (u, v) => [v, 1 - u, 0], { channel: 'glow' })).max,
      ).toBeLessThan(1e-4);
  });

  test('lapped copies show the highest, or the last', async () => {
    const lapped = (overlap: string) =>
      node('tile-sampler', { columns: 1, rows: 4, size: [1, 2], overlap }, { shape: math('subtract', 1, V) });
    const expected = (_: number, v: number) => 1 - fract(4 * v + 0.5) / 2;
    expect((await errorOf(lapped('highest'), expected)).max).toBeLessThan(1e-3);
    expect((await errorOf(lapped('add'), (u, v) => 2 * expected(u, v) - 0.5)).max).toBeLessThan(1e-3);
    // The top row is laid last, and wraps over the bottom one.
    expect(at(await valueOf(lapped('last')), 0.5, 0.06)[0]).toBeCloseTo(expected(0, 3.5 / 64) - 0.5, 3);
  });

  test('each scattered copy adds its volume, and spaced ones do not overlap', async () => {
    const shape = port(node('shape', { size: [1, 1] }), 'mask');
    const scatter = (spacing: number) =>
      node('scatter', { ...plain, count: 300, size: 0.1, overlap: 'add', spacing }, { shape });
    expect(mean((await valueOf(scatter(0), { size: 256 })).data) / (300 * 0.0025 * Math.PI)).toBeCloseTo(
      1,
      2,
    );
    const { data } = await valueOf(scatter(1), { size: 256 });
    expect(data.reduce((a, b) => Math.max(a, b))).toBeLessThan(1.1);
    expect(mean(data)).toBeGreaterThan(0.3);
  });

  test('maps are read at the center of each copy', async () => {
    const maps = { density: math('less', V, 0.5), sizeMap: U, heightMap: V };
    const image = await valueOf(node('tile-sampler', { columns: 2, rows: 2, size: [1, 1] }, maps));
    const expected = field(64, (u, v) => {
      const center = u < 0.5 ? 0.25 : 0.75;
      return Math.max(Math.abs(u - center), Math.abs(v - 0.25)) < center / 4 ? 0.25 : 0;
    });
    expect(differences(image, expected).max).toBeLessThan(1e-4);
  });

  test('too many large copies are refused with the remedy', async () => {
    await expect(valueOf(node('scatter', { count: 250_000, size: 1 }))).rejects.toThrow(
      /"Scatter".*lower their count or size/,
    );
  });
});

test('a flood fill gives a cell across the edges one value, its bounds and a gradient', async () => {
  const box = port(node('shape', { outline: 'rectangle', size: [0.5, 0.75] }), 'mask');
  const mask = node(
    'transform',
    { offset: [0.25, 0.25] },
    { value: node('repeat', { columns: 2, rows: 2 }, { value: box }) },
  );
  const fill = node('flood-fill', { angle: 90, angleVariation: 0, resolution: '512' }, { mask });
  const context = testContext();
  const read = (output: string) => valueOf(port(fill, output), { channel: 'glow', context });
  const random = await read('random');
  expect(new Set(random.data).size).toBe(5);
  expect(new Set([0.02, 0.98].flatMap((u) => [0.02, 0.98].map((v) => at(random, u, v)[0]))).size).toBe(1);
  expect(at(await read('bounds'), 0.98, 0.02)).toEqual([0.25, 0.375, 0]);
  expect(at(await read('center'), 0.55, 0.45)).toEqual([0.5, 0.5, 0]);
  expect(at(await read('uv'), 62.5 / 64, 2.5 / 64)).toEqual(closeTo([0.5 - 1.5 / 16, 0.5 + 2.5 / 24, 0]));
  expect(at(await read('gradient'), 0.5, 61.5 / 64)[0]).toBeCloseTo(0.5 - 2.5 / 24, 5);
});
