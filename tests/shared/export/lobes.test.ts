import { readFileSync } from 'node:fs';
import type { GLTF } from '@gltf-transform/core';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { importFiles } from '@shared/import/import-files';
import { fillLayerSchema } from '@shared/layers/stack/layer';
import { parseProject } from '@shared/project/parse-project';
import { testContext } from '../../fixtures/context';
import { difference, exported, oneMaterial, picture, waves } from '../../fixtures/export';
import { gltfErrors } from '../../fixtures/gltf-errors';
import { jsonOfGlb as jsonOf } from '../../fixtures/gltf-scenes';
import { constant, fill } from '../../fixtures/layers';
import { quadGltf } from '../../fixtures/mesh-files';
import { writeFiles } from '../../fixtures/meshes';
import { testData } from '../../fixtures/test-data';

const MICROFACET = { shading: { model: 'microfacet' } } as const;
const GLTF = { preset: 'gltf' };

const CONSTANTS = {
  coat: constant(0.8),
  coatRoughness: constant(0.2),
  sheen: constant([0.1, 0.2, 0.3]),
  transmission: constant(0.6),
  anisotropy: constant(0.5),
  anisotropyAngle: constant(0.25),
};
const EVERY_LOBE = oneMaterial([fill(CONSTANTS)], { shading: { model: 'microfacet', ior: 1.33 } });

it('writes constant lobes into a GLB as factors', async () => {
  const context = testContext();
  const glb = (await exported(context, EVERY_LOBE, GLTF)).bytes('p.glb');
  expect(jsonOf(glb).materials[0].extensions).toEqual({
    KHR_materials_clearcoat: { clearcoatFactor: 0.8, clearcoatRoughnessFactor: 0.2 },
    KHR_materials_sheen: { sheenColorFactor: [0.1, 0.2, 0.3], sheenRoughnessFactor: 0.5 },
    KHR_materials_transmission: { transmissionFactor: 0.6 },
    KHR_materials_anisotropy: { anisotropyStrength: 0.5, anisotropyRotation: 1.5708 },
    KHR_materials_ior: { ior: 1.33 },
  });
  expect([await gltfErrors(glb), context.warnings]).toEqual([[], []]);
});

it.for([
  [
    'godot',
    'm.tres',
    [
      'clearcoat = 0.8',
      'clearcoat_roughness = 0.2',
      'anisotropy_flowmap',
      'refraction_enabled',
      'metallic_specular = 0.354',
    ],
    /no place for sheen/,
  ],
  [
    'unity-urp',
    'm.mat',
    ['ee7e4c9a5f6364b688a332c67fc32cca', '_ClearCoatSmoothness: 0.8', '_ALPHAPREMULTIPLY_ON'],
    /sheen, anisotropy, and anisotropy angle/,
  ],
  [
    'unity-hdrp',
    'm.mat',
    ['_CoatMask: 0.8', '_Anisotropy: 0.5', '_TangentMap', '_REFRACTION_THIN', '_Ior: 1.33'],
    /coat roughness and sheen/,
  ],
  [
    'unreal',
    'import_p.py',
    ['MSM_THIN_TRANSLUCENT', '"Tangent": {'],
    /shows transmission and not coat and sheen/,
  ],
  [
    'obj',
    'p.mtl',
    ['Ps 0.3\nPc 0.8\nPcr 0.2\naniso 0.5\nanisor 0.25\nTf 0.6 0.6 0.6\nNi 1.33'],
    /sheen has no color/,
  ],
] as const)('%s gets the lobes that it has, and names the others', async ([preset, file, parts, loss]) => {
  const context = testContext();
  const { text } = await exported(context, EVERY_LOBE, { preset });
  for (const part of parts) expect(text(file)).toContain(part);
  expect(context.warnings.map(({ message }) => message).join()).toMatch(loss);
});

it('reads the lobes of its own MTL back', async () => {
  const context = testContext();
  const { folder, text } = await exported(context, EVERY_LOBE, { preset: 'obj' });
  const { project } = await importFiles(context, [join(folder, 'p.obj')]);
  const again = await exported(context, project, { preset: 'obj' });
  const lobesIn = (mtl: string) => /^Ps [^]*^Ni .*/m.exec(mtl)![0];
  expect(lobesIn(again.text('p.mtl'))).toBe(lobesIn(text('p.mtl')));
});

it('turns glass into opacity, and an angle into a direction with the green of the target', async () => {
  const godot = await exported(testContext(), EVERY_LOBE, { preset: 'godot' });
  expect((await godot.pixels('m_diffuse.png')).at(0, 0)[3]).toBe(102);
  expect((await godot.pixels('m_anisotropy.png')).at(0, 0)).toEqual([128, 255, 0, 128]);
  const unreal = await exported(testContext(), EVERY_LOBE, { preset: 'unreal' });
  expect((await unreal.pixels('m_tangent.png')).at(0, 0)).toEqual([128, 0, 128]);
});

it.for(['coat', 'sheen', 'transmission', 'anisotropy'] as const)(
  'a textured %s looks the same after a GLB',
  async (lobe) => {
    const context = testContext();
    const [gray, other] = [await waves(context, 'gray'), await waves(context, 'gray', 2)];
    const channels = {
      coat: { coat: gray, coatRoughness: other, coatNormal: await waves(context, 'normal') },
      sheen: { sheen: await waves(context, 'color'), sheenRoughness: other },
      transmission: { transmission: gray },
      anisotropy: { anisotropy: gray, anisotropyAngle: other, metallic: constant(1) },
    }[lobe];
    const others = Object.fromEntries(Object.entries(channels).filter(([channel]) => channel !== lobe));
    const projectOf = (feeds: object) =>
      oneMaterial(
        [fill({ diffuse: constant([0.2, 0.1, 0.1]), roughness: constant(0.5), ...feeds })],
        { ...MICROFACET, width: 64, height: 64 },
        { mesh: { kind: 'primitive', name: 'torus' } },
      );
    const { folder, bytes } = await exported(context, projectOf(channels), GLTF);
    expect(await gltfErrors(bytes('p.glb'))).toEqual([]);
    const back = await picture(context, (await importFiles(context, [join(folder, 'p.glb')])).project);
    expect(difference(await picture(context, projectOf(channels)), back).mean).toBeLessThan(0.5);
    expect(difference(await picture(context, projectOf(others)), back).mean).toBeGreaterThan(1);
  },
);

it("packs a channel of the artist's own, and calls it by its name where it is left out", async () => {
  const context = testContext();
  const project = oneMaterial([fill({ user1: constant(0.2) })], {
    ...MICROFACET,
    channelNames: { user1: 'Team color' },
  });
  const presets = [{ name: 'team', maps: [{ name: 'mask', channels: ['1-user1'] }] }];
  const { pixels } = await exported(context, project, { preset: 'team', presets });
  expect([(await pixels('m_mask.png')).at(0, 0)[0], context.warnings]).toEqual([204, []]);
  await exported(context, project, GLTF);
  expect(context.warnings[0].message).toContain('no place for "Team color"');
});

it("passes a glTF's coat through for a project of format 2, and not for one whose coat is removed", async () => {
  const extensions = { KHR_materials_clearcoat: { clearcoatFactor: 0.7 } };
  const gltf = quadGltf({
    extensionsUsed: Object.keys(extensions),
    materials: [{ name: 'material', extensions }],
  });
  const file = join(writeFiles({ 'a.gltf': JSON.stringify(gltf) }), 'a.gltf');
  const today = oneMaterial([fill({ diffuse: constant([1, 0, 0]) })], MICROFACET, {
    mesh: { kind: 'file', file },
  });
  const old = parseProject(Buffer.from(JSON.stringify({ ...today, version: 2, export: {} })));
  const extensionsOf = async (project: typeof old) =>
    jsonOf((await exported(testContext(), project, { ...project.export, ...GLTF })).bytes('p.glb'))
      .materials[0].extensions;
  expect([await extensionsOf(old), await extensionsOf(today)]).toEqual([extensions, undefined]);
  const context = testContext();
  await exported(context, old, { ...old.export, preset: 'godot' });
  expect(context.warnings).toMatchObject([
    { code: 'ignored-extension', message: expect.stringContaining('coat') },
  ]);
});

describe.for([
  {
    name: 'ClearCoatTest',
    extension: 'KHR_materials_clearcoat',
    edit: { coat: constant(0.25) },
    wanted: { clearcoatFactor: 0.25 },
  },
  {
    name: 'TransmissionTest',
    extension: 'KHR_materials_transmission',
    edit: { transmission: constant(0.25) },
    wanted: { transmissionFactor: 0.25 },
  },
  {
    name: 'SheenChair',
    extension: 'KHR_materials_sheen',
    edit: { sheen: constant([0, 0.5, 1]) },
    wanted: { sheenColorFactor: [0, 0.5, 1] },
  },
])('$name', ({ name, extension, edit, wanted }) => {
  it('keeps its extension through an export, and an edit takes effect', async (test) => {
    const file = testData(test, `corpus/meshes/khronos/${name}/glTF/${name}.gltf`);
    const context = testContext();
    const { project } = await importFiles(context, [file]);
    const source: GLTF.IMaterial[] = JSON.parse(readFileSync(file, 'utf8')).materials;
    const users = source.filter(({ extensions }) => extensions?.[extension]);
    const edited = project.materials.find((each) =>
      users.some(
        (user) =>
          user.name === each.name &&
          Object.keys(user.extensions![extension]!).every((key) => !key.endsWith('Texture')),
      ),
    )!;
    edited.layers.push(fillLayerSchema.parse(fill(edit)));
    const glb = (await exported(context, project, { ...GLTF, size: 32 })).bytes('p.glb');
    expect(await gltfErrors(glb)).toEqual([]);
    const written = jsonOf(glb).materials;
    for (const [index, { name: material, extensions }] of source.entries()) {
      const [before, after] = [
        extensions?.[extension] as object | undefined,
        written[index].extensions?.[extension],
      ];
      expect(!!after, material).toBe(!!before);
      if (material === edited.name) expect(after).toMatchObject(wanted);
      else if (before) expectSameLobe(after, before);
    }
  });
});

/** A factor goes into its texture where there is one. */
function expectSameLobe(written: unknown, before: object) {
  const after = written as Record<string, unknown>;
  for (const [key, value] of Object.entries(before)) {
    if (key.endsWith('Texture')) expect(after, key).toHaveProperty(key);
    else if (!(key.replace('Factor', 'Texture') in before))
      expect([after[key]].flat(), key).toEqual([value].flat().map((each) => expect.closeTo(each, 5)));
  }
}
