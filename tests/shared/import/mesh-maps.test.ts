// What an import makes of the maps and constants that a mesh file itself names.
import { join } from 'pathe';
import { expect, it } from 'vitest';
import { loadModel } from '@shared/formats/meshes/load-model';
import { listAssignments } from '@shared/import/assignments';
import { importFiles } from '@shared/import/import-files';
import { testContext } from '../../fixtures/context';
import { solidPng } from '../../fixtures/gltf-scenes';
import { quadGltf } from '../../fixtures/mesh-files';
import { hills, QUAD_FACE, QUAD_VERTICES, writeFiles, writeImage } from '../../fixtures/meshes';
import { testData } from '../../fixtures/test-data';

it.for([
  ['flat', () => [128, 128, 255], 'normal', []],
  ['Y+', hills(1), 'normal', []],
  ['Y-', hills(-1), 'normal-dx', ['normal-green-detected']],
] as const)(
  "believes a glTF's normals over Unreal's name, unless the slopes object: %s",
  async ([, texel, role, codes]) => {
    const context = testContext();
    const json = {
      ...quadGltf(),
      materials: [{ normalTexture: { index: 0 } }],
      textures: [{ source: 0 }],
      images: [{ uri: 'T_Rock_N.png' }],
    };
    const folder = writeFiles({ 'a.gltf': JSON.stringify(json) });
    await writeImage(context, join(folder, 'T_Rock_N.png'), texel, 64);
    const { project, problems } = await importFiles(context, [join(folder, 'a.gltf')]);
    expect([listAssignments(project)[0].role, problems.map(({ code }) => code)]).toEqual([role, codes]);
  },
);

it("names an MTL's images that find no channel, but not a copy of its color map", async () => {
  const gray = await solidPng(9, 9, 9);
  const folder = writeFiles({
    'a.obj': `mtllib a.mtl\nusemtl m\n${QUAD_VERTICES}${QUAD_FACE}`,
    'a.mtl':
      'newmtl m\nmap_Kd c.png\nmap_Ka c.png\nbump fine.png\ndisp coarse.png\nmap_Ps sheen.png\nmap_aat on\n',
    ...{ 'c.png': gray, 'fine.png': gray, 'coarse.png': gray },
  });
  const { problems } = await importFiles(testContext(), [join(folder, 'a.obj')]);
  expect(problems.map(({ code, message }) => `${code}: ${message.split(',')[0]}`)).toEqual([
    'unused-maps: a.mtl names sheen.png',
    'unused-maps: m names coarse.png',
  ]);
});

it("reads Maya's own Lambert and Phong", async (test) => {
  const fileOf = (name: string) => testData(test, `corpus/meshes/ufbx/maya_${name}.fbx`);
  // Maya's default is a color of 0.5 at a diffuse of 0.8, with a transparency factor of 1 on black.
  for (const form of ['6100_binary', '7500_ascii', '7500_binary']) {
    const [{ constants, shading }] = (await loadModel(testContext(), fileOf(`cube_${form}`))).materials;
    expect([constants.diffuse![0], shading.specular, shading.opacity]).toEqual([
      expect.closeTo(0.4),
      [0, 0, 0],
      undefined,
    ]);
  }
  // Its specular map stands alone, and its cosine power is 20.
  const { project, problems } = await importFiles(testContext(), [fileOf('textured_cube_7500_binary')]);
  expect(project.materials[0].shading).toMatchObject({ specular: [1, 1, 1], exponent: 80, opacity: 1 });
  expect(problems).toMatchObject([
    { code: 'unused-maps', message: expect.stringContaining('checkerboard_ambient.png') },
  ]);
});
