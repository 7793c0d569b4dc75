import { basename, join } from 'pathe';
import { describe, expect, it } from 'vitest';
import type { Channel } from '@shared/channels/channels';
import { listAssignments, reassign } from '@shared/import/assignments';
import { importFiles } from '@shared/import/import-files';
import { importInto } from '@shared/import/import-into';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { createProject, type Project } from '@shared/project/project';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { exported, pixelsOf } from '../../fixtures/export';
import { asGlb, quadGltf } from '../../fixtures/mesh-files';
import {
  hills,
  QUAD_FACE,
  QUAD_VERTICES,
  writeFiles,
  writeImage,
  type FileContents,
} from '../../fixtures/meshes';
import { testData } from '../../fixtures/test-data';

type Images = Record<string, number[] | ((u: number, v: number) => number[])>;

async function folderOf(images: Images, files: FileContents = {}) {
  const folder = writeFiles(files);
  const context = testContext();
  for (const [name, texel] of Object.entries(images)) {
    await writeImage(context, join(folder, name), Array.isArray(texel) ? () => texel : texel);
  }
  return folder;
}

const importFolder = async (images: Images, files?: FileContents) =>
  importFiles(testContext(), [await folderOf(images, files)]);

/** For each material, the file name in each channel. */
function mapsOf(project: Project) {
  const assignments = listAssignments(project);
  const entries = (id: string) =>
    assignments.flatMap(({ materialId, channels, file }) =>
      materialId === id ? channels.map((each) => [each, basename(file)]) : [],
    );
  return Object.fromEntries(project.materials.map(({ id, name }) => [name, Object.fromEntries(entries(id))]));
}

async function firstTexel(project: Project, channel: Channel) {
  const { data, channels } = (
    await evaluateMaterial(testContext(), materialOnMesh(project, project.materials[0].id))
  )[channel]!;
  return Array.from(data.subarray(0, Math.min(channels, 3)), (value) => Number(value.toFixed(2)) + 0);
}

const withMaterials = (...names: string[]) =>
  `mtllib a.mtl\n${QUAD_VERTICES}${names.map((name) => `usemtl ${name}\n${QUAD_FACE}`).join('')}`;

describe('texture sets', () => {
  it('unpacks ORM, and turns the green of an Unreal normal map up', async () => {
    const { project } = await importFolder({
      'T_Rock_ORM.png': [51, 102, 204],
      'T_Rock_N.png': [128, 204, 229],
    });
    const channels = ['occlusion', 'roughness', 'metallic', 'normal'] as const;
    expect(await Promise.all(channels.map((channel) => firstTexel(project, channel)))).toEqual([
      [0.2],
      [0.4],
      [0.8],
      [0, -0.6, 0.8],
    ]);
    expect(project.materials).toMatchObject([
      { name: 'Rock', width: 4, height: 4, shading: { model: 'microfacet' } },
    ]);
  });

  it.each([
    [
      'the same relief as',
      (u: number, v: number) => [128 + 100 * Math.sin(4 * Math.PI * u) * Math.sin(6 * Math.PI * v)],
      false,
    ],
    ['another relief than', (u: number) => [255 * u], true],
  ])('exports the slopes once of a height map that holds %s the normal map', async (_, height, isFolded) => {
    const [context, folder] = [testContext(), temporaryFolder()];
    const normalFile = await writeImage(context, join(folder, 'a_normal.png'), hills(1), 32);
    await writeImage(context, join(folder, 'a_height.png'), height, 32);
    const { project } = await importFiles(context, [folder]);
    const [source, result] = [
      await pixelsOf(normalFile),
      await (await exported(context, project, { preset: 'godot' })).pixels('a_normal.png'),
    ];
    expect(result.data.some((value, at) => Math.abs(value - source.data[at]) > 1)).toBe(isFolded);
  });

  it('inverts gloss for roughness', async () => {
    expect(await firstTexel((await importFolder({ 'a_4K_Gloss.png': [51] })).project, 'roughness')).toEqual([
      0.8,
    ]);
  });

  it('prefers a map of its own to a packed or inverted one, and says why it left the rest', async () => {
    const names = ['arm', 'rough', 'gloss', 'nor_dx', 'nor_gl', 'bump', 'disp', 'diff'].map(
      (word) => `wall_${word}.png`,
    );
    const { project, assignments } = await importFolder(
      Object.fromEntries([...names, 'wall.png'].map((name) => [name, [9, 9, 9]])),
    );
    expect(mapsOf(project).wall).toEqual({
      diffuse: 'wall_diff.png',
      roughness: 'wall_rough.png',
      metallic: 'wall_arm.png',
      occlusion: 'wall_arm.png',
      bump: 'wall_disp.png',
      normal: 'wall_nor_gl.png',
    });
    expect(assignments.flatMap(({ note }) => note ?? [])).toEqual([
      'wall_disp.png feeds bump already.',
      'wall_nor_gl.png feeds normal already.',
      'wall_rough.png feeds roughness already.',
      'Its name says no map.',
    ]);
  });

  it('takes no preview for a map, whatever its name holds', async () => {
    const { project } = await importFolder({ 'Metal032.png': [9], 'Metal032_1K_Color.png': [9] });
    expect(mapsOf(project)).toEqual({ Metal032: { diffuse: 'Metal032_1K_Color.png' } });
  });

  it('keeps the color under alpha 0, and feeds alpha from it', async () => {
    const { project } = await importFolder({ 'leaf.png': [255, 188, 0, 0] });
    expect([await firstTexel(project, 'diffuse'), await firstTexel(project, 'alpha')]).toEqual([
      [1, 0.5, 0],
      [0],
    ]);
  });

  it('makes a material of each set, also of maps that do not compete', async () => {
    expect(
      Object.keys(mapsOf((await importFolder({ 'a_color.png': [9], 'sub/b_color.png': [9] })).project)),
    ).toEqual(['a', 'b']);
    expect(
      Object.keys(mapsOf((await importFolder({ 'a_color.png': [9], 'b_rough.png': [9] })).project)),
    ).toEqual(['a', 'b']);
  });

  it('gives the sets of Substance to the materials that they are named for', async () => {
    const images = {
      'Chair_Seat_BaseColor.png': [9],
      'Chair_BackSeat_BaseColor.png': [9],
      'Chair_M_Legs_Metallic.png': [9],
    };
    const { project } = await importFolder(images, { 'a.obj': withMaterials('M_Legs', 'Seat', 'BackSeat') });
    expect(mapsOf(project)).toEqual({
      M_Legs: { metallic: 'Chair_M_Legs_Metallic.png' },
      Seat: { diffuse: 'Chair_Seat_BaseColor.png' },
      BackSeat: { diffuse: 'Chair_BackSeat_BaseColor.png' },
    });
  });

  it('warns of a damaged image in a folder, and refuses one that was named', async () => {
    const folder = await folderOf({ 'a_color.png': [9] }, { 'a_rough.png': 'text', '._a_color.png': '' });
    expect((await importFiles(testContext(), [folder])).problems).toMatchObject([
      { file: join(folder, 'a_rough.png') },
    ]);
    await expect(importFiles(testContext(), [join(folder, 'a_rough.png')])).rejects.toThrow(
      /Cannot read .*a_rough\.png/,
    );
  });

  it('lets a role be corrected, which displaces the image that had it', async () => {
    const { project, assignments } = await importFolder({
      'a_nor_gl.png': [128, 128, 255],
      'a_nor_dx.png': [128, 204, 229],
    });
    reassign(project, assignments[1], { materialId: 'material-1', role: 'normal-dx' });
    expect(listAssignments(project)).toMatchObject([{ file: assignments[1].file, role: 'normal-dx' }]);
    expect(await firstTexel(project, 'normal')).toEqual([0, -0.6, 0.8]);
  });
});

describe("a mesh's own materials", () => {
  const withMtl = (statements: string, images: Images) =>
    importFolder(images, { 'a.obj': withMaterials('m'), 'a.mtl': `newmtl m\n${statements}` });

  it.each([
    ['normal', hills(1)],
    ['bump', (u: number) => [255 * u]],
  ])('feeds %s from a map_Bump by what the image holds', async (channel, texel) => {
    expect(mapsOf((await withMtl('map_Bump x.png', { 'x.png': texel })).project).m).toEqual({
      [channel]: 'x.png',
    });
  });

  it.each([[[255, 255, 255, 51]], [[51, 51, 51]]])(
    'reads map_d from alpha, or else from gray: %j',
    async (texel) => {
      expect(await firstTexel((await withMtl('map_d x.png', { 'x.png': texel })).project, 'alpha')).toEqual([
        0.2,
      ]);
    },
  );

  it('adds the rest of a set that it uses, and no other picture from its folder', async () => {
    const images = { 'oak_diff.png': [9], 'oak_rough.png': [9], 'screenshot.png': [9], 'pine_diff.png': [9] };
    const files = {
      'a.obj': withMaterials('plain', 'wood'),
      'a.mtl': 'newmtl plain\nnewmtl wood\nmap_Kd oak_diff.png',
    };
    expect(mapsOf((await importFolder(images, files)).project)).toEqual({
      plain: {},
      wood: { diffuse: 'oak_diff.png', roughness: 'oak_rough.png' },
    });
  });

  it('keeps a missing texture in its layer, to be relinked', async () => {
    const { project, problems } = await withMtl('map_Kd gone.png', {});
    expect([mapsOf(project).m, problems.map(({ code }) => code)]).toEqual([
      { diffuse: 'gone.png' },
      ['missing-file'],
    ]);
  });

  it("places a glTF map that has a transform of its own as glTF's formula does", async () => {
    const KHR_texture_transform = { offset: [0.5, 0.25], rotation: Math.PI / 2, scale: [1, 1] };
    const json = quadGltf({
      materials: [
        {
          occlusionTexture: { index: 0, extensions: { KHR_texture_transform } },
          normalTexture: { index: 0 },
        },
      ],
      textures: [{ source: 0 }],
      images: [{ uri: 'x.png' }],
      extensionsUsed: ['KHR_texture_transform'],
    });
    const { project } = await importFolder(
      { 'x.png': (u, v) => [160 * u + 40 * (1 - v), 0, 0] },
      { 'a.glb': asGlb(json) },
    );
    // The first texel, at (1/8, 1/8) with v down, reads (5/8, 1/8).
    expect(await firstTexel(project, 'occlusion')).toEqual([0.41]);
  });

  it('extracts an embedded image under a harmless name', async () => {
    const context = testContext();
    const bytes = await context.files.read(join(await folderOf({ 'x.png': [9] }), 'x.png'));
    const json = quadGltf({
      materials: [{ name: '../x', pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
      textures: [{ source: 0 }],
      images: [{ name: '../../CON', uri: `data:image/png;base64,${Buffer.from(bytes).toString('base64')}` }],
    });
    const { assignments } = await importFiles(context, [writeFiles({ 'a.glb': asGlb(json) })]);
    expect(assignments[0].file.replace(/-\w{10}\.png$/, '')).toBe(join(context.scratch, 'CON_'));
  });

  it('takes the low-poly of a pair, and keeps the high-poly for baking', async () => {
    const { project, problems } = await importFolder(
      {},
      { 'a_high.obj': '', 'a_low.obj': QUAD_VERTICES + QUAD_FACE },
    );
    expect([project.materials[0].name, basename(project.bake.high.file!), problems]).toEqual([
      'a_low',
      'a_high.obj',
      [],
    ]);
  });
});

describe('importing into a project', () => {
  it('adds images as a layer on top, and leaves the original', async () => {
    const { project } = await importFolder({ 'a_color.png': [9] });
    const added = await importInto(
      testContext(),
      project,
      [await folderOf({ 'moss_color.png': [255] })],
      'material-1',
    );
    expect(
      [project, added.project].map(({ materials }) => materials[0].layers.map(({ name }) => name)),
    ).toEqual([['a'], ['a', 'moss']]);
    expect(await firstTexel(added.project, 'diffuse')).toEqual([1, 1, 1]);
  });

  it('makes a layer of each picture that was chosen', async () => {
    const folder = await folderOf({ 'one.png': [9], 'two.png': [9] });
    const { project } = await importInto(
      testContext(),
      createProject(),
      [join(folder, 'one.png'), join(folder, 'two.png')],
      'material-1',
    );
    expect(project.materials[0].layers.map(({ name }) => name)).toEqual(['one', 'two']);
  });

  it('changes the mesh while the layers stay, on the slots of their names', async () => {
    const { project } = await importFolder(
      { 'wood_color.png': [9], 'iron_color.png': [9] },
      { 'a.obj': withMaterials('wood', 'iron') },
    );
    const other = writeFiles({ 'b.obj': withMaterials('Iron', 'oak', 'glass') });
    const { materials, mesh } = (await importInto(testContext(), project, [other], 'material-1')).project;
    expect(mesh).toEqual({ kind: 'file', file: join(other, 'b.obj') });
    expect(materials.map(({ name, slot }) => [name, slot])).toEqual([
      ['wood', 'oak'],
      ['iron', 'Iron'],
      ['glass', 'glass'],
    ]);
    expect(materials.slice(0, 2).map(({ layers }) => layers)).toEqual(
      project.materials.map(({ layers }) => layers),
    );
  });
});

it.for<[string[], Record<string, string>]>([
  [['meshes/spot/spot_triangulated.obj', 'meshes/spot/spot_texture.png'], { diffuse: 'texture' }],
  [
    ['meshes/khronos/Avocado/glTF/Avocado.gltf'],
    { diffuse: 'baseColor', roughness: 'roughnessMetallic', metallic: 'roughnessMetallic', normal: 'normal' },
  ],
  [
    ['meshes/polyhaven'],
    { diffuse: 'diff_1k', roughness: 'arm_1k', metallic: 'arm_1k', occlusion: 'arm_1k', normal: 'nor_gl_1k' },
  ],
  [
    ['texture-sets/ambientcg/Bricks102_1K-JPG'],
    {
      diffuse: 'Color',
      roughness: 'Roughness',
      bump: 'Displacement',
      normal: 'NormalGL',
      occlusion: 'AmbientOcclusion',
    },
  ],
])('imports %j of the public corpus', async ([paths, words], test) => {
  const { project, problems } = await importFiles(
    testContext(),
    paths.map((path) => testData(test, `corpus/${path}`)),
  );
  const expected = Object.entries(words).map(([channel, word]) => [
    channel,
    expect.stringContaining(`_${word}.`),
  ]);
  expect([Object.values(mapsOf(project)), problems]).toEqual([[Object.fromEntries(expected)], []]);
});
