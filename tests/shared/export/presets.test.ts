import { mkdirSync, writeFileSync } from 'node:fs';
import { WebIO } from '@gltf-transform/core';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { findPreset, listPresets, saveUserPreset } from '@shared/export/targets/presets';
import { presetSchema } from '@shared/project/settings/export-preset';
import { testContext } from '../../fixtures/context';
import { exported, oneMaterial, pixelsOf, waves } from '../../fixtures/export';
import { gltfErrors } from '../../fixtures/gltf-errors';
import { constant, fill } from '../../fixtures/layers';

// In 8 bits: occlusion 51, roughness 102, metallic 204, alpha 153, and diffuse 255 188 0.
const FOUR = oneMaterial([
  fill({
    diffuse: constant([1, 0.5, 0]),
    occlusion: constant(0.2),
    roughness: constant(0.4),
    metallic: constant(0.8),
    alpha: constant(0.6),
  }),
]);

const ALONE = {
  occlusion: [51, 51, 51],
  roughness: [102, 102, 102],
  metallic: [204, 204, 204],
  alpha: [153, 153, 153],
};
const DIFFUSE = [255, 188, 0];
const UNITY = ['m.mat', 'm.mat.meta', 'm_diffuse.png.meta', 'm_mask.png.meta'];

describe('four distinct constants', () => {
  it.for([
    { preset: 'unreal', maps: { diffuse: [...DIFFUSE, 153], orm: [51, 102, 204] }, others: ['import_p.py'] },
    { preset: 'godot', maps: { diffuse: [...DIFFUSE, 153], orm: [51, 102, 204] }, others: ['m.tres'] },
    { preset: 'unity-urp', maps: { diffuse: [...DIFFUSE, 153], mask: [204, 51, 0, 153] }, others: UNITY },
    { preset: 'unity-hdrp', maps: { diffuse: [...DIFFUSE, 153], mask: [204, 51, 255, 153] }, others: UNITY },
    { preset: 'obj', maps: { diffuse: DIFFUSE, ...ALONE }, others: ['m_opacity.png', 'p.mtl', 'p.obj'] },
    { preset: 'maps', maps: { diffuse: DIFFUSE, ...ALONE }, others: [] },
  ])('land in the right channels for $preset', async ({ preset, maps, others }) => {
    const { names, pixels } = await exported(testContext(), FOUR, { preset });
    expect(names).toEqual([...Object.keys(maps).map((map) => `m_${map}.png`), ...others].sort());
    for (const [map, values] of Object.entries(maps))
      expect((await pixels(`m_${map}.png`)).at(3, 9)).toEqual(values);
  });

  it('land in the right channels for gltf', async () => {
    const { names, bytes } = await exported(testContext(), FOUR, { preset: 'gltf' });
    expect(names).toEqual(['p.glb']);
    const [material] = (await new WebIO().readBinary(new Uint8Array(bytes('p.glb'))))
      .getRoot()
      .listMaterials();
    expect((await pixelsOf(material.getBaseColorTexture()!.getImage()!)).at(0, 0)).toEqual([...DIFFUSE, 153]);
    expect((await pixelsOf(material.getMetallicRoughnessTexture()!.getImage()!)).at(0, 0)).toEqual([
      51, 102, 204,
    ]);
    expect(material.getOcclusionTexture()).toBe(material.getMetallicRoughnessTexture());
    expect([material.getMetallicFactor(), material.getRoughnessFactor(), material.getAlpha()]).toEqual([
      1, 1, 1,
    ]);
  });

  it('are read from the right channels by the .tres and the MTL', async () => {
    const tres = (await exported(testContext(), FOUR, { preset: 'godot' })).text('m.tres');
    expect(tres).toContain('[ext_resource type="Texture2D" path="m_orm.png" id="2"]');
    for (const [channel, property] of ['ao', 'roughness', 'metallic'].entries()) {
      expect(tres).toContain(
        `${property}_texture = ExtResource("2")\n${property}_texture_channel = ${channel}\n`,
      );
    }
    expect(tres).toContain('transparency = 1\n');
    const mtl = (await exported(testContext(), FOUR, { preset: 'obj' })).text('p.mtl');
    expect(mtl).toContain('map_Ka m_occlusion.png\nmap_d m_opacity.png\n');
    // 2 / 0.4^4 - 2
    expect(mtl).toContain('Ns 76.125\n');
    expect(mtl).toContain('Pr 0.4\nPm 0.8\n');
  });
});

it.for([
  { shading: { alphaMode: 'cutout', twoSided: true }, format: 'preset' },
  { shading: { combine: 'replace' }, format: 'jpg' },
  { shading: { combine: 'glow', specular: [0, 0, 0] }, format: 'webp' },
] as const)('gives gltf-validator no error: %j', async ({ shading, format }) => {
  const context = testContext();
  const [color, gray, normal] = [
    await waves(context, 'color'),
    await waves(context, 'gray'),
    await waves(context, 'normal'),
  ];
  const layer = fill({
    diffuse: color,
    gloss: color,
    glow: constant([4, 2, 0]),
    alpha: gray,
    bump: gray,
    occlusion: gray,
    normal,
  });
  const project = oneMaterial(
    [layer],
    { shading: shading as never },
    { mesh: { kind: 'primitive', name: 'shader-ball' } },
  );
  expect(
    await gltfErrors((await exported(context, project, { preset: 'gltf', format })).bytes('p.glb')),
  ).toEqual([]);
});

describe("an artist's own preset", () => {
  const PACKED = {
    pattern: 'tex/T_{project}_{material}_{map}{size}',
    maps: [{ name: 'X', channels: ['1-metallic', 'diffuse.g', '1', 'occlusion'] }],
  };

  it('packs any channel anywhere, under its own names', async () => {
    const { pixels } = await exported(testContext(), FOUR, {
      preset: 'mine',
      presets: [{ name: 'mine', ...PACKED }],
    });
    expect((await pixels('tex/T_p_m_X16.png')).at(0, 0)).toEqual([51, 128, 255, 51]);
  });

  it('is found in the user folder, where it goes before a built-in one', async () => {
    const context = testContext();
    await saveUserPreset(context, presetSchema.parse({ name: 'unreal', ...PACKED }));
    expect((await exported(context, FOUR, { preset: 'unreal' })).names).toEqual(['T_p_m_X16.png']);
  });

  it('opens as Notepad saves it, and with a mistake names the place', async () => {
    const context = testContext();
    const folder = join(context.userFolder, 'presets');
    mkdirSync(folder);
    const text = JSON.stringify(PACKED, null, 1);
    writeFileSync(join(folder, 'Wide.JSON'), `\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    writeFileSync(join(folder, 'wrong.json'), text.replace('diffuse.g', 'albedo'));
    expect((await findPreset(context, 'wide', [])).maps).toEqual(PACKED.maps);
    await expect(findPreset(context, 'wrong', [])).rejects.toThrow(
      /wrong\.json: line 8, column 5, at maps\[0\]\.channels\[1\]/,
    );
    expect((await listPresets(context)).map(({ name }) => name)).toContain('Wide');
    expect(context.warnings).toHaveLength(1);
  });

  it('is refused where two of its files would have one name', async () => {
    const presets = [
      {
        name: 'same',
        pattern: '{material}',
        maps: [
          { name: 'a', channels: ['diffuse'] },
          { name: 'b', channels: ['alpha'] },
        ],
      },
    ];
    await expect(exported(testContext(), FOUR, { preset: 'same', presets })).rejects.toMatchObject({
      code: 'name-clash',
    });
  });
});
