import { expect, test } from 'vitest';
import type { Context } from '@shared/jobs/context';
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
  surfacePoints,
} from '../../fixtures/layers';

const square = (side: number) => ({ width: side, height: side });

/** Red is u and green is v. */
function coordinates(context: Context) {
  const image = imageOf(square(256), 3, 16, (x, y) => [
    ((x + 0.5) / 256) * 65535,
    (1 - (y + 0.5) / 256) * 65535,
    0,
  ]);
  return imageSource(context, image).then((source) => ({ ...source, encoding: 'linear' as const }));
}

function dome(context: Context) {
  const image = imageOf(square(64), 3, 16, (x, y) => {
    const [u, v] = [(x - 31.5) / 50, (31.5 - y) / 50];
    return [u, v, Math.sqrt(1 - u * u - v * v)].map((value) => Math.round(32767.5 * (value + 1)));
  });
  return imageSource(context, image);
}

test.for([
  ['repeat', [1, 2, 3, 4, 1, 2, 3, 4]],
  ['mirror', [1, 2, 3, 4, 4, 3, 2, 1]],
  ['clamp', [1, 2, 3, 4, 4, 4, 4, 4]],
  ['border', [1, 2, 3, 4, 0, 0, 0, 0]],
] as const)('%s wraps one axis, while the other repeats', async ([wrapU, row]) => {
  const context = testContext();
  const source = await imageSource(
    context,
    imageOf({ width: 4, height: 1 }, 1, 8, (x) => [51 * (x + 1)]),
  );
  const layer = fill({ metallic: { source } }, { projection: { tiling: [2, 2], wrapU } });
  const { metallic } = await evaluate(context, [layer], { size: { width: 8, height: 2 } });
  expect(
    largestDifference(
      metallic!.data,
      [...row, ...row].map((value) => value / 5),
    ),
  ).toBeLessThan(1e-5);
});

test("a group's projection applies on top of its layers' own", async () => {
  const context = testContext();
  const source = await coordinates(context);
  const inner = fill({ glow: { source } }, { projection: { tiling: [0.5, 0.5], offset: [0.25, 0] } });
  const { glow } = await evaluate(context, [group([inner], { projection: { rotation: 90 } })], { size: 64 });
  // Turned counter-clockwise, the source's u runs up the texture and its v to the left.
  expect(
    largestDifference(texelOf(glow!, 15, 7), [0.25 + (0.5 * 56.5) / 64, (0.5 * 48.5) / 64, 0]),
  ).toBeLessThan(1e-3);
});

test('a minified image is averaged in linear light, at any angle and ratio', async () => {
  const context = testContext();
  const source = await imageSource(
    context,
    imageOf(square(64), 1, 8, (x, y) => [255 * ((x + y) % 2)]),
  );
  for (const projection of [
    {},
    { tiling: [3.3, 3.3], rotation: 31 },
    { tiling: [40, 1] },
    { mode: 'triplanar', tiling: [4, 4] },
  ]) {
    const { glow } = await evaluate(context, [
      fill({ glow: { source } }, { projection: projection as object }),
    ]);
    expect(
      largestDifference(
        glow!.data,
        glow!.data.map(() => 0.5),
      ),
    ).toBeLessThan(1e-3);
  }
});

test('shrinking along one axis keeps the other sharp', async () => {
  const context = testContext();
  const source = await imageSource(
    context,
    imageOf(square(16), 1, 8, (_, y) => [255 * (y % 2)]),
  );
  const { bump } = await evaluate(context, [fill({ bump: { source } }, { projection: { tiling: [6, 1] } })]);
  expect(
    largestDifference(
      [0, 1, 2].flatMap((y) => texelOf(bump!, 3, y)),
      [0, 1, 0],
    ),
  ).toBeLessThan(1e-4);
});

test('the color under transparent texels does not bleed into filtered ones', async () => {
  const context = testContext();
  const source = await imageSource(
    context,
    imageOf(square(8), 4, 8, (x) => (x % 2 ? [255, 0, 0, 255] : [0, 255, 0, 0])),
  );
  for (const side of [4, 6]) {
    const { diffuse } = await evaluate(context, [fill({ diffuse: { source } })], { size: side });
    expect(largestDifference(texelOf(diffuse!, 1, 1), [1, 0, 0, 0.5])).toBeLessThan(1e-4);
  }
});

test.for([
  { rotation: 90 },
  { rotation: 180 },
  { tiling: [-1, 1] },
  { offset: [1, 0], wrapU: 'mirror' },
  { mode: 'planar', angles: [0, 0, 90] },
  { mode: 'triplanar', rotation: -90 },
])('a dome lights as before under %j', async (projection) => {
  const context = testContext();
  const source = await dome(context);
  const normalsOf = async (projection: object) =>
    (await evaluate(context, [fill({ normal: { source } }, { projection })], { size: 64 })).normal!.data;
  expect(largestDifference(await normalsOf(projection), await normalsOf({}))).toBeLessThan(1e-3);
});

test('a Y- normal map is turned as a Y+ one is', async () => {
  const context = testContext();
  const source = await imageSource(
    context,
    imageOf(square(2), 3, 8, () => [255, 51, 255]),
  );
  const layer = fill({ normal: { source: { ...source, green: 'down' } } }, { projection: { rotation: 90 } });
  expect(largestDifference(texelOf((await evaluate(context, [layer])).normal!), [-0.6, 1, 1])).toBeLessThan(
    1e-5,
  );
});

const longitude = (x: number, z: number) => 0.5 + Math.atan2(x, z) / (2 * Math.PI);

test.for([
  ['planar', ([x, y]: number[]) => [x + 0.5, y + 0.5]],
  ['cylindrical', ([x, y, z]: number[]) => [longitude(x, z), y + 0.5]],
  [
    'spherical',
    ([x, y, z]: number[]) => [longitude(x, z), 0.5 + Math.asin(y / Math.hypot(x, y, z)) / Math.PI],
  ],
] as const)('a %s projection reads where its formula says', async ([mode, formula]) => {
  const context = testContext();
  const layer = fill({ glow: { source: await coordinates(context) } }, { projection: { mode } });
  const { glow } = await evaluate(context, [layer], { mesh: 'torus', size: 96 });
  const errors = surfacePoints('torus', 96)
    .filter(({ position }) => formula(position).every((value) => Math.abs(value - 0.5) < 0.45))
    .map(({ x, y, position }) => largestDifference(texelOf(glow!, x, y).slice(0, 2), formula(position)));
  expect(errors.length).toBeGreaterThan(2000);
  expect(Math.max(...errors)).toBeLessThan(4e-3);
});

test('a triplanar projection shows the image upright and unmirrored on each side of a cube', async () => {
  const context = testContext();
  const layer = fill({ glow: { source: await coordinates(context) } }, { projection: { mode: 'triplanar' } });
  const { glow } = await evaluate(context, [layer], { mesh: 'cube', size: 96 });
  const errors = surfacePoints('cube', 96).flatMap(({ x: column, y: row, position: [x, y, z] }) => {
    if ([x, y, z].filter((value) => Math.abs(value) > 0.42).length > 1) return [];
    const seen = Math.abs(x) > 0.42 ? [-2 * x * z, y] : Math.abs(z) > 0.42 ? [2 * z * x, y] : [2 * y * x, -z];
    return largestDifference(
      texelOf(glow!, column, row).slice(0, 2),
      seen.map((value) => value + 0.5),
    );
  });
  expect(errors.length).toBeGreaterThan(2000);
  expect(Math.max(...errors)).toBeLessThan(4e-3);
});

test('a decal covers its box, and not the far side', async () => {
  const projection = { mode: 'decal' as const, size: [0.5, 0.25] as [number, number], depth: 2 };
  const { metallic } = await evaluate(testContext(), [fill({ metallic: constant(1) }, { projection })], {
    mesh: 'cube',
    size: 128,
  });
  const valuesWhere = (holds: (x: number, y: number, z: number) => boolean) =>
    new Set(
      surfacePoints('cube', 128).flatMap(({ x, y, position: [a, b, c] }) =>
        holds(Math.abs(a), Math.abs(b), c) ? texelOf(metallic!, x, y) : [],
      ),
    );
  expect(valuesWhere((x, y, z) => x < 0.22 && y < 0.1 && z > 0)).toEqual(new Set([1]));
  expect(valuesWhere((x, y, z) => x > 0.28 || y > 0.15 || z < 0)).toEqual(new Set([0]));
});
