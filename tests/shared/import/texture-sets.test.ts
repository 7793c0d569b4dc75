import { join, relative } from 'pathe';
import { describe, expect, it } from 'vitest';
import type { Channel } from '@shared/channels/channels';
import { inspect } from '@shared/diagnostics/inspect';
import { saveImage } from '@shared/formats/images/save-image';
import { metallicFromSpecular } from '@shared/image-processing/specular-to-metallic';
import { importFiles } from '@shared/import/import-files';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { linearFromSrgb, type Color } from '@shared/math/color';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';
import { testContext } from '../../fixtures/context';
import { hills, QUAD_FACE, QUAD_VERTICES, writeFiles, writeImage } from '../../fixtures/meshes';
import { pngFile } from '../../fixtures/image-files';
import { paint } from '../../fixtures/images';
import { NAMINGS } from './namings';

const TEXELS: Record<string, number[]> = {
  color: [200, 100, 50],
  cutout: [200, 100, 50, 0],
  gray: [120, 120, 120],
  black: [0, 0, 0],
  blackAlpha: [0, 0, 0, 140],
  gold: [255, 226, 155],
  f0: [56, 56, 56],
  normal: [128, 128, 255],
  normalAlpha: [128, 128, 255, 90],
  orm: [250, 140, 0],
};

/** Readers go by content, so a PNG serves under any extension. */
const solid = (texel?: number[]) =>
  texel ? pngFile(1, 1, [8, texel.length === 4 ? 6 : 2], [0, ...texel]) : 'text';

it.for(NAMINGS)('reads $title', async ({ mesh, files }) => {
  const rows = files.split('\n').map((line) => line.trim().split(' | '));
  const folder = writeFiles({
    ...Object.fromEntries(rows.map(([name, kind]) => [name, solid(TEXELS[kind])])),
    ...(mesh && { 'm.obj': QUAD_VERTICES + mesh.map((name) => `usemtl ${name}\n${QUAD_FACE}`).join('') }),
  });
  const { project, assignments } = await importFiles(testContext(), [folder]);
  const placesOf = (name: string) =>
    assignments
      .filter(({ file }) => relative(folder, file) === name)
      .map(({ materialId, channels, note }) =>
        note ? '-' : `${project.materials.find(({ id }) => id === materialId)!.name}: ${channels.join(' ')}`,
      );
  const inFull = (place: string) =>
    place === '-' || place.includes(':') ? place : `${project.materials[0].name}: ${place}`;
  expect(rows.map(([name]) => [name, placesOf(name).join('; ')])).toEqual(
    rows.map(([name, , place]) => [name, inFull(place)]),
  );
});

async function imported(images: Record<string, number[] | ((u: number, v: number) => number[])>, files = {}) {
  const [context, folder] = [testContext(), writeFiles(files)];
  for (const [name, texel] of Object.entries(images))
    await writeImage(context, join(folder, name), Array.isArray(texel) ? () => texel : texel, 32);
  const result = await importFiles(context, [folder]);
  return { ...result, folder, codes: result.problems.map(({ code }) => code) };
}

async function texelOf(project: Project, channel: Channel, column = 0) {
  const image = (await evaluateMaterial(testContext(), materialOnMesh(project, project.materials[0].id)))[
    channel
  ];
  return image && [...image.data.subarray(column * image.channels).subarray(0, Math.min(image.channels, 3))];
}

const about = (values: number[]) => values.map((value) => expect.closeTo(value, 1.7) as number);

describe('a specular map', () => {
  it.for([
    ['a_4K_Specular.png', 56, { 'a_4K_Roughness.png': [99] }],
    ['a_4K_Specular.png', 56, {}],
    ['a_REFL_2K.png', 56, { 'a_GLOSS_2K.png': [99] }],
    ['a_Specular.png', 128, { 'a_Metallic.png': [0], 'a_Roughness.png': [99] }],
    ['a_SpecularLevel.png', 128, { 'a_Roughness.png': [99] }],
  ] as [string, number, Record<string, number[]>][])(
    '%s of %i beside %j leaves the material as it is without',
    async ([name, value, others]) => {
      const rest = { 'a_Albedo.png': TEXELS.color, ...others };
      const [{ project, codes }, without] = [
        await imported({ ...rest, [name]: [value] }),
        await imported(rest),
      ];
      expect(await texelOf(project, 'gloss')).toEqual(about([1, 1, 1]));
      expect(await texelOf(project, 'environment')).toBeUndefined();
      expect([project.materials[0].shading, codes]).toEqual([without.project.materials[0].shading, []]);
    },
  );

  it('stays the color of the highlight in a classic set', async () => {
    const { project } = await imported({ 'a_d.png': TEXELS.color, 'a_s.png': [188] });
    expect(await texelOf(project, 'gloss')).toEqual(about([0.5, 0.5, 0.5]));
  });

  it.for([{ 'a_Specular.png': [], 'a_Glossiness.png': [204] }, { 'a_SpecularGlossiness.png': [204] }])(
    'keeps gold gold, and paint paint: %j',
    async (extra) => {
      const [[specular, alpha], ...others] = Object.entries(extra) as [string, number[]][];
      const { project, codes } = await imported({
        'a_Diffuse.png': (u) => (u < 0.5 ? TEXELS.black : TEXELS.color),
        [specular]: (u) => [...(u < 0.5 ? TEXELS.gold : TEXELS.f0), ...alpha],
        ...Object.fromEntries(others),
      });
      const linear = (name: string) => about(TEXELS[name].map((value) => linearFromSrgb(value / 255)));
      const at = (column: number) =>
        Promise.all(
          (['diffuse', 'metallic', 'roughness', 'gloss'] as const).map((channel) =>
            texelOf(project, channel, column),
          ),
        );
      expect(await at(0)).toEqual([linear('gold'), about([1]), about([0.2]), undefined]);
      expect(await at(31)).toEqual([linear('color'), about([0]), about([0.2]), undefined]);
      expect([project.materials[0].shading.model, codes]).toEqual(['microfacet', ['specular-converted']]);
    },
  );

  it.for([0, 0.3, 0.7, 1])('converts back a gray material that is %f metal', (metallic) => {
    const specular = 0.04 + (0.5 - 0.04) * metallic;
    const diffuse = (0.5 * 0.96 * (1 - metallic)) / (1 - specular);
    const [diffuseColor, specularColor] = [diffuse, specular].map((value): Color => [value, value, value]);
    expect(metallicFromSpecular(diffuseColor, specularColor)).toEqual({
      baseColor: about([0.5, 0.5, 0.5]),
      metallic: about([metallic])[0],
    });
  });
});

describe('the green of a normal map', () => {
  const mtl = {
    'a.obj': `mtllib a.mtl\n${QUAD_VERTICES}usemtl m\n${QUAD_FACE}`,
    'a.mtl': 'newmtl m\nnorm x.png',
  };
  it.for([
    ['Seat_Normal.png', -1, ['normal-green-detected'], {}],
    ['Seat_Normal.png', 1, [], {}],
    ['T_Seat_N.png', 1, ['normal-green-detected'], {}],
    ['Seat_ddn.png', -1, [], {}],
    ['x.png', -1, ['normal-green-detected'], mtl],
  ] as const)('follows the slopes of %s, whose sign is %i', async ([name, green, expected, files]) => {
    const [{ project, codes }, right] = [
      await imported({ [name]: hills(green) }, files),
      await imported({ 'a_nor_gl.png': hills(1) }),
    ];
    expect(await texelOf(project, 'normal', 4)).toEqual(about((await texelOf(right.project, 'normal', 4))!));
    expect(codes).toEqual(expected);
  });

  it("follows Substance's Unreal preset where the slopes do not tell", async () => {
    const { project, codes } = await imported({
      'Seat_Normal.png': [128, 204, 229],
      'Seat_OcclusionRoughnessMetallic.png': TEXELS.orm,
    });
    expect([await texelOf(project, 'normal'), codes]).toEqual([
      about([0, -0.6, 0.8]),
      ['normal-green-detected'],
    ]);
  });

  it('follows a name that states it, and is then reported', async () => {
    const { folder } = await imported({ 'a_NormalGL.png': hills(-1) });
    expect((await inspect(testContext(), folder)).problems).toMatchObject([{ code: 'normal-green-flipped' }]);
  });
});

it.for([
  ['unsure-role', { 'a_roughness.png': TEXELS.color }, []],
  ['unsure-role', { 'a_roughness.png': [9], 'photo.png': TEXELS.color }, []],
  ['unsure-material', { 'a_color.png': [9], 'b_color.png': [9] }, ['wood', 'iron']],
  ['unused-files', { 'a_color.png': [9], 'a_cavity.png': [9] }, []],
] as [string, Record<string, number[]>, string[]][])('warns of %s for %j', async ([code, images, mesh]) => {
  const obj = QUAD_VERTICES + mesh.map((name) => `usemtl ${name}\n${QUAD_FACE}`).join('');
  expect((await imported(images, mesh.length > 0 ? { 'a.obj': obj } : {})).codes).toEqual([code]);
});

it.for([
  ['a_rough.png', [255, 51, 255], 'roughness'],
  ['a_ao.png', [51, 0, 0], 'occlusion'],
  ['a_displ.png', [255, 255, 255, 51], 'bump'],
] as const)('finds the one component of %s that holds its values', async ([name, texel, channel]) => {
  const { project, codes } = await imported({ 'a_color.png': TEXELS.color, [name]: [...texel] });
  expect([await texelOf(project, channel), codes]).toEqual([about([0.2]), []]);
});

it('warns of a panorama that is named as the environment channel', async () => {
  const context = testContext();
  const file = join(context.scratch, 'studio_environment.hdr');
  await saveImage(
    context,
    file,
    paint(8, 4, 32, () => [9, 9, 9]),
  );
  expect((await importFiles(context, [file])).problems).toMatchObject([{ code: 'unsure-role', file }]);
});

it('takes the color space from the name where the file states none', async () => {
  const { project } = await imported({
    'a_BaseColor_ACES - ACEScg.exr': [102, 51, 26],
    'a_Roughness_Utility - Raw.exr': [51],
  });
  expect([await texelOf(project, 'diffuse'), await texelOf(project, 'roughness')]).toEqual([
    about([0.549, 0.175, 0.082]),
    about([0.2]),
  ]);
});
