import { join } from 'pathe';
import { expect, it } from 'vitest';
import { exportMaterialsOf } from '@shared/export/inputs/project-materials';
import { planMaps } from '@shared/export/maps/plan-maps';
import { formatProblems, workingChoices, workingSettings } from '@shared/export/targets/format-support';
import { findPreset } from '@shared/export/targets/presets';
import { exportSettingsSchema } from '@shared/project/settings/export-settings';
import { REFERENCE_SCENES } from '../../fixtures/blender-bakes';
import { testContext } from '../../fixtures/context';
import { exported, oneMaterial } from '../../fixtures/export';
import { gltfErrors } from '../../fixtures/gltf-errors';
import { constant, fill } from '../../fixtures/layers';
import { writeFiles } from '../../fixtures/meshes';

const sized = (width: number, height = width) =>
  oneMaterial([fill({ diffuse: constant([1, 0.5, 0]), alpha: constant(0.8) })], {
    width,
    height,
    shading: { model: 'microfacet', alphaMode: 'cutout' },
  });

const fourCc = (dds: Buffer) => dds.toString('latin1', 84, 88);
const UNCOMPRESSED = '\0\0\0\0';

it.for([
  ['godot', { format: 'tif' }, /Godot does not read TIFF; choose png/],
  ['godot', { format: 'ktx2' }, /decodes the sRGB of KTX2 twice/],
  ['unreal', { format: 'ktx2' }, /Unreal does not read KTX2/],
  ['unreal', { format: 'hdr' }, /as a cube map/],
  ['unreal', { format: 'dds', codec: 'bc7' }, /does not import DDS with bc7; choose rgba8 or half/],
  ['unity-urp', { format: 'webp' }, /Unity does not read WebP/],
  ['obj', { format: 'tga' }, /three\.js's OBJ loader does not read TGA/],
] as const)('%s warns of %j before it writes', async ([preset, settings, message]) => {
  const context = testContext();
  const write = context.files.write;
  const seen: string[] = [];
  const files = {
    ...context.files,
    write: (path: string, bytes: Uint8Array) => (seen.push(context.warnings[0]?.message), write(path, bytes)),
  };
  await exported({ ...context, files }, sized(8), { preset, ...settings });
  expect(seen[0]).toMatch(message);
});

it('gives Godot BC3 for a cut-out, and no compression at a size that it shows as black', async () => {
  const context = testContext();
  const settings = { preset: 'godot', format: 'dds', codec: 'bc1' } as const;
  const { bytes } = await exported(context, sized(8), settings);
  expect([bytes('m_diffuse.dds'), bytes('m_orm.dds')].map(fourCc)).toEqual(['DXT5', 'DXT1']);
  expect(fourCc((await exported(context, sized(10, 5), settings)).bytes('m_orm.dds'))).toBe(UNCOMPRESSED);
  expect(new Set(context.warnings.map(({ code }) => code))).toEqual(new Set(['codec-replaced']));
});

it('gives Unreal uncompressed DDS and the depth that is asked for, and names a size without mip levels', async () => {
  const context = testContext();
  const { bytes } = await exported(context, sized(8), { preset: 'unreal', format: 'dds' });
  expect([fourCc(bytes('m_diffuse.dds')), context.warnings]).toEqual([UNCOMPRESSED, []]);
  const deep = await exported(context, sized(12), { preset: 'unreal', bits: '16' });
  expect(['m_diffuse.png', 'm_orm.png'].map((name) => deep.bytes(name)[24])).toEqual([16, 16]);
  expect(context.warnings.at(-1)?.message).toMatch(/12 × 12 nor gives it mip levels/);
});

it('puts PNG into a GLB where KTX2 would be no multiple of 4', async () => {
  const context = testContext();
  const glb = (await exported(context, sized(10, 5), { preset: 'gltf', format: 'ktx2' })).bytes('p.glb');
  expect(glb.toString()).not.toContain('ktx2');
  expect(await gltfErrors(glb)).toEqual([]);
  expect(context.warnings).toMatchObject([{ code: 'size-unsupported' }]);
});

it.for(['gltf', 'obj', 'godot', 'unity-urp', 'unreal'])(
  'offers for %s only what exports without a word on formats',
  async (name) => {
    const context = testContext();
    const preset = await findPreset(context, name, []);
    const [material] = await exportMaterialsOf(context, sized(4));
    for (const format of workingChoices(preset, 'preset').format) {
      const { bits, codec } = workingChoices(preset, format);
      const variants = [
        ...bits.map((each) => ({ bits: each })),
        ...codec.slice(1).map((each) => ({ codec: each })),
      ];
      for (const variant of variants) {
        const maps = planMaps(material, preset, exportSettingsSchema.parse({ format, ...variant }));
        expect(formatProblems(preset.material, material, maps), format).toEqual([]);
      }
    }
  },
);

it("notes that a GLB's tangent frame matters on a smooth-shaded cube, unless one is chosen", async () => {
  const context = testContext();
  const mesh = {
    kind: 'file',
    file: join(writeFiles({ 'box.obj': REFERENCE_SCENES.box.low() }), 'box.obj'),
  } as const;
  const project = oneMaterial(
    [fill({ normal: constant([0.5, 0.6, 1]) })],
    { shading: { model: 'microfacet' } },
    { mesh },
  );
  await exported(context, project, { preset: 'gltf', normals: 'normalized' });
  expect(context.warnings).toEqual([]);
  await exported(context, project, { preset: 'gltf' });
  expect(context.warnings).toMatchObject([{ code: 'frame-assumed', severity: 'note' }]);
});

it('drops the settings that a new preset cannot use, and keeps the others', async () => {
  const [godot, unreal, gltf] = await Promise.all(
    ['godot', 'unreal', 'gltf'].map((name) => findPreset(testContext(), name, [])),
  );
  const settings = { format: 'dds', bits: '8', codec: 'bc7' } as const;
  expect([godot, unreal, gltf].map((preset) => workingSettings(preset, settings))).toEqual([
    settings,
    { ...settings, codec: 'auto' },
    { format: 'preset', bits: '8', codec: 'auto' },
  ]);
});
