import { rmSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { describeReport } from '@shared/diagnostics/describe-report';
import { findProblems } from '@shared/diagnostics/find-problems';
import { inspect } from '@shared/diagnostics/inspect';
import { loadImage } from '@shared/formats/images/load-image';
import { saveImage } from '@shared/formats/images/save-image';
import { surveyNormals } from '@shared/image-processing/survey-normals';
import { importFiles } from '@shared/import/import-files';
import { withGreenFlipped } from '@shared/normal-math/stored';
import { feedSchema } from '@shared/layers/stack/layer';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { exported, oneMaterial } from '../../fixtures/export';
import { bigEndian, pngFile } from '../../fixtures/image-files';
import { constant, fill, imageOf } from '../../fixtures/layers';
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

describe('severity', () => {
  const STACKED = squares([0, 0, 1, 1], [0, 0, 1, 1]);
  const textured = { 'a.mtl': 'newmtl m\nmap_Kd a.png', 'a.png': pngFile(1, 1, [8, 0], [0, 9]) };
  const reportOf = (obj: string, files = {}) =>
    inspect(testContext(), join(writeFiles({ 'a.obj': obj, ...files }), 'a.obj'));

  it.each([
    ['note', 'no UVs and no texture', `${QUAD_VERTICES}f 1 2 3 4`, {}],
    ['error', 'no UVs under a texture', `mtllib a.mtl\nusemtl m\n${QUAD_VERTICES}f 1 2 3 4`, textured],
    ['note', 'a layout one tile up', squares([0, 1, 1, 2]), {}],
    ['warning', 'overlaps on a bare mesh', STACKED, {}],
    ['note', 'overlaps under the textures made for them', `mtllib a.mtl\nusemtl m\n${STACKED}`, textured],
  ])('is %s for %s', async (severity, _, obj, files) => {
    expect((await reportOf(obj, files)).problems).toMatchObject([{ severity }]);
  });

  it('rises for overlaps once a layer reads a bake', async () => {
    const context = testContext();
    const { project } = await importFiles(context, [
      writeFiles({ 'a.obj': `mtllib a.mtl\nusemtl m\n${STACKED}`, ...textured }),
    ]);
    expect(await findProblems(context, project)).toMatchObject([{ severity: 'note' }]);
    Object.assign(project.materials[0].layers[0], {
      channels: { occlusion: feedSchema.parse({ source: { kind: 'baked' } }) },
    });
    expect(await findProblems(context, project)).toMatchObject([
      { code: 'overlapping-uvs', severity: 'warning' },
    ]);
  });

  it('gives one message for one cause, the worst first, and folds the notes away', async () => {
    const shifted = squares([0, 1, 1, 2], [0, 1, 1, 2]);
    const mtl = 'newmtl a\nnewmtl b\nnewmtl c\nmap_Kd gone.png\nmap_Ks lost.png';
    const report = await reportOf(
      `mtllib a.mtl\nusemtl a\n${shifted}usemtl b\n${shifted}usemtl c\n${squares([0, 0, 1, 1])}`,
      { 'a.mtl': mtl },
    );
    expect(report.problems.slice(2)).toMatchObject([
      { code: 'overlapping-uvs', severity: 'warning', material: 'a', materials: ['a', 'b'] },
      { code: 'out-of-range-uvs', severity: 'note', materials: ['a', 'b'] },
    ]);
    expect(describeReport('a.obj', report).split('Problems\n')[1].split('\n')).toEqual([
      expect.stringMatching(/^ {2}error +missing-file: gone.png and lost.png are missing/),
      expect.stringMatching(/^ {2}warning +overlapping-uvs: .*"a" \(100%\) and "b" \(100%\)/),
      expect.stringMatching(/^1 note .*out-of-range-uvs/),
    ]);
    expect(describeReport('a.obj', report, true)).toContain('all in one other tile');
  });

  it('notes a converted color space, and warns once it is ignored', async () => {
    const context = testContext();
    const { project } = await importFiles(context, [
      writeFiles({ 'a.png': pngFile(1, 1, [8, 0], [0, 9], { gAMA: bigEndian(4, 100000) }) }),
    ]);
    expect(await findProblems(context, project)).toMatchObject([
      { code: 'color-converted', severity: 'note' },
    ]);
    const [layer] = project.materials[0].layers;
    Object.assign(layer.kind === 'fill' ? layer.channels.diffuse!.source : {}, { asStored: true });
    expect(await findProblems(context, project)).toMatchObject([
      { code: 'color-profile-ignored', severity: 'warning' },
    ]);
  });
});

it.for([NaN, Infinity])('names a mask that holds %s, also at export', async (value) => {
  const context = testContext();
  const file = join(temporaryFolder(), 'mask.exr');
  const image = imageOf({ width: 3, height: 2 }, 1, 32, (x, y) => [x === 2 && y === 1 ? value : 0.5]);
  await saveImage(context, file, image);
  const mask = { layers: [{ source: { kind: 'image', file } as const }] };
  await exported(context, oneMaterial([fill({ roughness: constant(1) }, { mask })]));
  expect(context.warnings).toMatchObject([
    { code: 'not-finite', message: expect.stringContaining('at (2, 1)') },
  ]);
});

describe('normal maps', () => {
  it('says that blue is white on steep slopes, also at export, until the artist has chosen', async () => {
    const context = testContext();
    const folder = writeFiles({ 'a_normal.png': pngFile(1, 1, [8, 2], [0, 204, 81, 255]) });
    const { project } = await importFiles(context, [folder]);
    expect(await findProblems(context, project)).toMatchObject([{ code: 'normal-white-blue' }]);
    await exported(context, project);
    expect(context.warnings).toMatchObject([{ code: 'normal-white-blue' }]);
    const [layer] = project.materials[0].layers;
    Object.assign(layer.kind === 'fill' ? layer.channels.normal!.source : {}, { packing: 'rg' });
    expect(await findProblems(context, project)).toEqual([]);
  });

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
    [
      'a_normal.png',
      'an empty blue',
      (u: number, v: number) => [...hills(1)(u, v).slice(0, 2), 0],
      ['normal-z-computed'],
    ],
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
  const file = await writeImage(context, join(temporaryFolder(), 'a_nor_gl.png'), hills(-1), 64);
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
