import { rmSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { findProblems } from '@shared/diagnostics/find-problems';
import { inspect } from '@shared/diagnostics/inspect';
import { surveyNormals } from '@shared/diagnostics/normal-map';
import { loadImage } from '@shared/formats/images/load-image';
import { importFiles } from '@shared/import/import-files';
import { withGreenFlipped } from '@shared/normal-math/stored';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { hills, QUAD_FACE, QUAD_VERTICES, storedNormal, writeFiles, writeImage } from '../../fixtures/meshes';
import { testData } from '../../fixtures/test-data';

const codesOf = async (path: string) => (await inspect(testContext(), path)).problems.map(({ code }) => code);

/** Unit squares side by side, each with UVs from (left, bottom) to (right, top). */
function squares(...layouts: number[][]) {
  const square = ([left, bottom, right, top]: number[], index: number) =>
    [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ]
      .map(([x, y]) => `v ${x + 2 * index} ${y} 0\nvt ${x ? right : left} ${y ? top : bottom}\n`)
      .join('');
  return layouts.map((layout, index) => `${square(layout, index)}f -4/-4 -3/-3 -2/-2 -1/-1\n`).join('');
}

describe('UV problems', () => {
  const LEFT = [0, 0, 0.5, 0.5];
  it.each([
    [[], squares(LEFT, [0.5, 0, 1, 0.5])],
    [['missing-uvs'], `${QUAD_VERTICES}f 1 2 3 4`],
    [['overlapping-uvs'], squares(LEFT, [0.45, 0, 0.95, 0.5])],
    [['mirrored-uvs'], squares(LEFT, [1, 0, 0.5, 0.5])],
    [['degenerate-uvs'], squares(LEFT, [0.5, 0, 0.5, 0.5])],
    [['out-of-range-uvs'], squares(LEFT, [1, 0, 1.5, 0.5])],
    [['uneven-texel-density'], squares(LEFT, [0.5, 0, 0.625, 0.125])],
  ])('finds exactly %j', async (codes, text) => {
    expect(await codesOf(join(writeFiles({ 'a.obj': text }), 'a.obj'))).toEqual(codes);
  });

  it('lets materials overlap each other, until they share their textures', async () => {
    const folder = writeFiles({ 'a.obj': `${QUAD_VERTICES}usemtl a\n${QUAD_FACE}usemtl b\n${QUAD_FACE}` });
    const context = testContext();
    const { project } = await importFiles(context, [folder]);
    expect(await findProblems(context, project)).toEqual([]);
    project.materials.pop();
    expect(await findProblems(context, project)).toMatchObject([{ code: 'overlapping-uvs', material: 'a' }]);
  });
});

describe('normal maps', () => {
  const globe = (u: number, v: number) => {
    const [longitude, latitude] = [2 * Math.PI * u, Math.PI * (v - 0.5)];
    return storedNormal(
      Math.cos(latitude) * Math.sin(longitude),
      Math.sin(latitude),
      Math.cos(latitude) * Math.cos(longitude),
    );
  };
  it.each([
    ['a_normal.png', 'green up', hills(1), []],
    ['a_normal.png', 'green down', hills(-1), ['normal-green-flipped']],
    ['a.png', 'green down', hills(-1), ['normal-green-flipped']],
    ['a_nor_dx.png', 'green down', hills(-1), []],
    ['a_nor_dx.png', 'green up', hills(1), ['normal-green-flipped']],
    ['a_normal.png', 'no slopes', () => [128, 128, 255], []],
    ['a_normal.png', 'object space', globe, ['normal-wrong-space']],
    ['a.png', 'object space', globe, ['normal-wrong-space']],
    ['a_object-normal.png', 'object space', globe, []],
    ['a_object-normal.png', 'tangent space', hills(1), ['normal-wrong-space']],
    ['a_normal.png', 'gray', (u: number) => [255 * u], ['not-a-normal-map']],
    ['a.png', 'one color', () => [255, 128, 128], []],
    ['a_color.png', 'green down', hills(-1), []],
  ])('judges %s with %s', async (name, _, texel, codes) => {
    expect(await codesOf(await writeImage(testContext(), join(temporaryFolder(), name), texel, 64))).toEqual(
      codes,
    );
  });

  it.for([
    'corpus/texture-sets/ambientcg/Bricks102_1K-JPG/Bricks102_1K-JPG_NormalGL.jpg',
    'corpus/texture-sets/polyhaven/factory_wall/factory_wall_nor_gl_1k.jpg',
    'corpus/texture-sets/polyhaven/rosewood_veneer1/rosewood_veneer1_nor_gl_1k.png',
    'corpus/meshes/khronos/Avocado/glTF/Avocado_normal.png',
    'reference/rock/normal.png',
  ])('tells the green of %s, and of its flipped copy', async (path, test) => {
    const image = await loadImage(testContext(), testData(test, path));
    expect([image, withGreenFlipped(image)].map((each) => surveyNormals(each).green)).toEqual(['up', 'down']);
  });

  // The table's map is nearly all JPEG noise, and the crate's mostly undoes the low-poly's smooth shading.
  it.for(['corpus/meshes/polyhaven/textures/wooden_table_02_nor_gl_1k.jpg', 'reference/crate/normal.png'])(
    'gives no verdict on the green of %s, whose slopes fit neither sign',
    async (path, test) => {
      expect(surveyNormals(await loadImage(testContext(), testData(test, path)))).toEqual({
        isGray: false,
        space: 'tangent',
      });
    },
  );

  it.for(['rock', 'crate'])('tells the space of the reference %s', async (scene, test) => {
    const image = await loadImage(testContext(), testData(test, `reference/${scene}/object-normal.png`));
    expect(surveyNormals(image).space).toBe('object');
  });
});

it("follows a project's settings and files", async () => {
  const context = testContext();
  const file = await writeImage(context, join(temporaryFolder(), 'a_normal.png'), hills(-1), 64);
  const { project } = await importFiles(context, [file]);
  const find = async () =>
    (await findProblems(context, project)).map((problem) => [problem.code, problem.file]);
  expect(await find()).toEqual([['normal-green-flipped', file]]);
  project.materials[0].normalSpace = 'object';
  expect(await find()).toEqual([['normal-wrong-space', file]]);
  await context.files.write(file, Uint8Array.of(1, 2, 3));
  expect(await find()).toEqual([['unsupported-format', file]]);
  rmSync(file);
  expect(await find()).toEqual([['missing-file', file]]);
});
