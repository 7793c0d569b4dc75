import { join } from 'pathe';
import { expect, it } from 'vitest';
import type { Image } from '@shared/image/image';
import type { Brush } from '@shared/paint/paint';
import { stencilSchema, type Stencil } from '@shared/paint/stencil';
import { testContext } from '../../fixtures/context';
import { evaluate, imageOf, imageSource } from '../../fixtures/layers';
import { line, onPlane, paintLayer, pass } from '../../fixtures/paint';

/** The image spans -0.25 to 0.25 on the plane. */
const MIDDLE = [
  [2, 0, 0, 0.5],
  [0, 2, 0, 0.5],
  [0, 0, 0, 1],
];
const SCRUB = line([-0.4, 0], [0.4, 0], [-0.4, 0]);
const QUARTERS = [
  [-0.1, 0.1],
  [0.1, 0.1],
  [-0.1, -0.1],
  [0.1, -0.1],
];

const quartered = (...texels: number[][]) =>
  imageOf({ width: 32, height: 32 }, texels[0].length as 1, 8, (x, y) => texels[(x >> 4) + 2 * (y >> 4)]);
const GRAYS = quartered([255], [51], [0], [153]);

async function through(
  image: Image,
  settings: Partial<Stencil> = {},
  brush: Partial<Brush> = {},
  path = SCRUB,
) {
  const context = testContext();
  const stencil = stencilSchema.parse({
    file: (await imageSource(context, image)).file,
    projection: MIDDLE,
    ...settings,
  });
  const group = pass(
    [path],
    { size: 1.2, ...brush },
    { stencil, values: { metallic: 1, diffuse: [0, 0, 1] } },
  );
  const { metallic, diffuse } = await evaluate(context, [paintLayer([group], ['metallic', 'diffuse'])], {
    size: 100,
  });
  const at = (places: number[][], image = metallic!) =>
    places.map(([x, y]) => Number(onPlane(image, x, y).toFixed(3)));
  return { at, diffuse: diffuse! };
}

it('lets no more paint through than its gray, however much it is scrubbed, and none beside it', async () => {
  expect((await through(GRAYS)).at([...QUARTERS, [0.3, 0.1]])).toEqual([1, 0.2, 0, 0.6, 0]);
  expect((await through(GRAYS, { use: 'inverted' })).at([...QUARTERS, [0.3, 0.1]])).toEqual([
    0, 0.8, 1, 0.4, 1,
  ]);
  expect(
    (await through(GRAYS, { repeat: true })).at([
      [0.35, 0.1],
      [-0.35, 0.35],
    ]),
  ).toEqual([1, 0.6]);
});

it('projects colors as linear light, with alpha as the mask of all channels', async () => {
  const { at, diffuse } = await through(
    quartered([255, 0, 0, 255], [128, 0, 0, 255], [255, 0, 0, 0], [255, 0, 0, 102]),
    { use: 'colors' },
  );
  expect(at(QUARTERS)).toEqual([1, 1, 0, 0.4]);
  expect(at(QUARTERS, diffuse)).toEqual([1, 0.216, 0, 1]);
});

it('divides by depth, and paints nothing behind the eye', async () => {
  // s = 2 x / (1 - 4 y) + 0.5, so the image's right edge lies at x = 0.25 - y.
  const projection = [
    [2, -2, 0, 0.5],
    [0, -2, 0, 0.5],
    [0, -4, 0, 1],
  ] as Stencil['projection'];
  const { at } = await through(quartered([255], [255], [255], [255]), { projection });
  expect(
    at([
      [0.12, 0.1],
      [0.18, 0.1],
      [0.32, -0.1],
      [0.38, -0.1],
      [0, 0.35],
    ]),
  ).toEqual([1, 0, 1, 0, 0]);
});

it('averages an image that is finer than the texels', async () => {
  const checker = imageOf({ width: 512, height: 512 }, 1, 8, (x, y) => [255 * ((x + y) & 1)]);
  for (const value of (await through(checker)).at(QUARTERS)) expect(value).toBeCloseTo(0.5, 2);
});

it('is mirrored with the stroke, and lies on the UVs or wraps with it in the 2D view', async () => {
  const mirrored = await through(GRAYS, {}, { mirror: 'x', size: 0.18 }, line([0.1, -0.2], [0.1, 0.2]));
  expect(mirrored.at(QUARTERS)).toEqual([0.2, 0.2, 0.6, 0.6]);
  const onUvs = (left: number) =>
    ({
      from: 'uv',
      projection: [
        [2, 0, 0, -2 * left],
        [0, 2, 0, -0.5],
        [0, 0, 0, 1],
      ],
    }) as Partial<Stencil>;
  expect((await through(GRAYS, onUvs(0.25))).at(QUARTERS)).toEqual([1, 0.2, 0, 0.6]);
  const wrapped = await through(GRAYS, onUvs(0.75), { wrap: true, size: 0.5 }, line([0.4, 0], [0.6, 0]));
  expect(
    wrapped.at([
      [0.4, 0.1],
      [-0.4, 0.1],
      [0.4, -0.1],
      [-0.4, -0.1],
    ]),
  ).toEqual([1, 0.2, 0, 0.6]);
});

it('fails an export when its image is missing, and paints nothing in the preview', async () => {
  const context = testContext();
  const stencil = stencilSchema.parse({ file: join(context.scratch, 'gone.png'), projection: MIDDLE });
  const layers = [paintLayer([pass([SCRUB], {}, { stencil })])];
  await expect(evaluate(context, layers)).rejects.toThrow('gone.png');
  expect(onPlane((await evaluate(context, layers, { preview: true })).metallic!, 0, 0)).toBe(0);
  expect(context.warnings[0].code).toBe('missing-file');
});
