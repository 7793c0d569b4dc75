import { join } from 'pathe';
import { expect, test } from 'vitest';
import { saveImage, type EncodeOptions } from '@shared/formats/images/save-image';
import { coverageOf } from '@shared/image/alpha-coverage';
import { bitsOf, type Image } from '@shared/image/image';
import { convertFile } from '@shared/map-tools/convert-image/convert-file';
import type { ConvertSettings } from '@shared/map-tools/convert-image/settings';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { decodeFile, difference, grass, paint, pattern } from '../../fixtures/images';

/** `name` is the input's. */
async function convert(
  image: Image,
  name: string,
  extension: string,
  settings: ConvertSettings = {},
  saving?: EncodeOptions,
) {
  const context = testContext();
  const [input, output] = [join(context.scratch, name), join(context.scratch, `out.${extension}`)];
  await saveImage(context, input, image, saving);
  context.warnings.length = 0;
  await convertFile(context, input, output, settings);
  return { ...(await decodeFile(output)), output, warnings: context.warnings.map(({ code }) => code) };
}

const checker = paint(2, 2, 8, (x, y) => [(x + y) % 2]);
const oneTexel = { size: { width: 1, height: 1 } };

test('the depth stays unless told', async () => {
  const deep = pattern(9, 3, 3, 16);
  expect(difference(await convert(deep, 'in.png', 'tif'), deep).largest).toBe(0);
  expect(bitsOf(await convert(deep, 'in.png', 'tif', { bits: 8 }))).toBe(8);
  expect((await convert(deep, 'in.exr', 'exr', {}, { bits: 16 })).isHalf).toBe(true);
  expect((await convert(deep, 'in.exr', 'exr')).isHalf).toBe(false);
});

test('what an image holds is told by the setting, then by its name, then by its texels', async () => {
  const averageOf = async (name: string, settings = {}) =>
    (await convert(checker, name, 'png', { ...oneTexel, ...settings })).data[0];
  expect(await averageOf('wall_rough.png', { content: 'color' })).toBe(188);
  expect([
    await averageOf('wall_albedo.png'),
    await averageOf('wall_rough.png'),
    await averageOf('wall.png'),
  ]).toEqual([188, 128, 128]);
});

test('color becomes linear light in float, and data keeps its values', async () => {
  const gray = paint(1, 1, 8, () => [188 / 255]);
  expect((await convert(gray, 'in.png', 'exr', { content: 'color', bits: 32 })).data[0]).toBeCloseTo(
    0.5029,
    4,
  );
  expect((await convert(gray, 'in.png', 'exr', { content: 'data', bits: 32 })).data[0]).toBeCloseTo(
    188 / 255,
    6,
  );
});

test('what the format cannot hold is reported', async () => {
  expect(
    (
      await convert(
        paint(1, 1, 32, () => [4]),
        'in.exr',
        'png',
      )
    ).warnings,
  ).toEqual(['values-clipped']);
  expect((await convert(pattern(4, 4, 1, 16), 'in.png', 'tga')).warnings).toEqual(['depth-reduced']);
});

test('a cut-out is recognized, and keeps its coverage unless it is called blended', async () => {
  const image = grass(128);
  const shareKept = async (settings: ConvertSettings) => {
    const { output } = await convert(image, 'in.png', 'dds', { mips: true, codec: 'bc3', ...settings });
    return coverageOf(await decodeFile(output, 3), 0.5) / coverageOf(image, 0.5);
  };
  expect(Math.abs((await shareKept({})) - 1)).toBeLessThan(0.02);
  expect(await shareKept({ alpha: 'blended' })).toBeLessThan(0.9);
});

test("a normal map widens the roughness where the packed map's name says it lies", async () => {
  const normals = join(temporaryFolder(), 'normal.png');
  await saveImage(
    testContext(),
    normals,
    paint(2, 2, 8, (x) => [x ? 0.8 : 0.2, 0.5, 0.9]),
  );
  const { output } = await convert(
    paint(2, 2, 8, () => [0.2, 0.2, 0.2]),
    'wall_orm.png',
    'dds',
    { mips: true, codec: 'rgba8', normals },
  );
  // Slopes of 0.746 each way add a variance of 0.2785 to 1 / m.
  expect([...(await decodeFile(output, 1)).data]).toEqual([51, 197, 51, 255]);
});

test('a cube stays a cube, and one of its levels can be taken out', async () => {
  const cube = await convert(pattern(32, 24, 3, 8), 'in.dds', 'dds', { mips: true }, { isCube: true });
  const level = await convert(
    pattern(32, 24, 3, 8),
    'in.dds',
    'png',
    { level: 2 },
    { isCube: true, mips: {} },
  );
  expect([cube.isCube, cube.levels, level.width, level.height]).toEqual([true, 4, 8, 6]);
});

test.for([
  ['png', { codec: 'bc1' }, 'no GPU codec'],
  ['ktx2', { codec: 'bc1' }, 'use etc1s, uastc'],
  ['jpg', { bits: 16 }, 'stores 8 bits'],
  ['png', { level: 1 }, 'no mip level 1'],
  ['bmp', {}, 'Cannot write ".bmp" files'],
] as const)('%s with %j is wrong usage', async ([extension, settings, remedy]) => {
  await expect(convert(checker, 'in.png', extension, settings)).rejects.toMatchObject({
    code: 'usage',
    message: expect.stringContaining(remedy),
  });
});

test('the input is never overwritten', async () => {
  await expect(convert(checker, 'out.png', 'png', oneTexel)).rejects.toThrow('it is also an input');
});
