// Unreal does not run here. Its script runs in Python, against a stand-in for the `unreal` module.
import { execFileSync, spawnSync } from 'node:child_process';
import { dirname, join } from 'pathe';
import { expect, it } from 'vitest';
import type { MaterialInput } from '@shared/layers/stack/material';
import type { Project, ProjectInput } from '@shared/project/project';
import { temporaryFolder, testContext } from '../fixtures/context';
import { exported, oneMaterial, writeQuad } from '../fixtures/export';
import { constant, fill } from '../fixtures/layers';

const material = (channels: Parameters<typeof fill>[0], shading: MaterialInput['shading'] = {}, name = 'm') =>
  oneMaterial([fill(channels)], { name, shading: { model: 'microfacet', ...shading } });

const LEAF = material(
  {
    alpha: constant(0.6),
    normal: constant([0.5, 0.6, 1]),
    glow: constant([4, 2, 0]),
    occlusion: constant(0.5),
    lightmap: constant([2, 2, 2]),
  },
  { alphaMode: 'cutout', alphaCutoff: 0.3, twoSided: true },
);
const GLASS = material({ transmission: constant(0.9) });

async function scriptOf(project: Project, settings: ProjectInput['export'] = {}) {
  return join(
    (await exported(testContext(), project, { preset: 'unreal', ...settings })).folder,
    'import_p.py',
  );
}

const run = (...args: string[]) =>
  JSON.parse(
    execFileSync('python3', ['-B', 'tests/peers/unreal/run.py', ...args], {
      encoding: 'utf8',
      stdio: 'pipe',
    }),
  );

const sample = (map: string, output: string) => `TextureSampleParameter2D(m_${map}.png).${output}`;

it.for([[], ['--virtual']])(
  'imports the textures with their flags, and builds the material %s',
  async (flags) => {
    const assets = run(await scriptOf(LEAF), ...flags);
    expect(assets).toMatchObject({
      T_m_diffuse: {
        srgb: true,
        compression_settings: 'TC_DEFAULT',
        alpha_coverage_thresholds: [0, 0, 0, 0.3],
      },
      T_m_normal: { srgb: false, compression_settings: 'TC_NORMALMAP', flip_green_channel: false },
      T_m_orm: { srgb: false, compression_settings: 'TC_MASKS' },
      T_m_lightmap: { srgb: false, compression_settings: 'TC_HDR' },
      M_m: {
        blend_mode: 'BLEND_MASKED',
        opacity_mask_clip_value: 0.3,
        two_sided: true,
        MP_BASE_COLOR: sample('diffuse', 'RGB'),
        MP_OPACITY_MASK: sample('diffuse', 'A'),
        MP_NORMAL: sample('normal', 'RGB'),
        MP_AMBIENT_OCCLUSION: sample('orm', 'R'),
        MP_ROUGHNESS: sample('orm', 'G'),
        MP_EMISSIVE_COLOR: `Multiply(A=${sample('glow', 'RGB')}, B=ScalarParameter(4))`,
      },
    });
    expect(Object.values<{ saved: boolean }>(assets).every(({ saved }) => saved)).toBe(true);
  },
);

it('leaves a material alone while its graph is the same, and otherwise rebuilds it with no node left over', async () => {
  const [leaf, glass] = [await scriptOf(LEAF), await scriptOf(GLASS)];
  expect(run(leaf, leaf).M_m.compiles).toBe(1);
  const { compiles: _, ...fresh } = run(glass).M_m;
  const updated = run(glass, leaf, glass).M_m;
  expect(updated).toMatchObject({ ...fresh, compiles: 3, shading_model: 'MSM_THIN_TRANSLUCENT' });
  expect(updated).not.toHaveProperty('MP_OPACITY_MASK');
});

it.for([
  [{ coat: constant(0.8) }, {}, 'MSM_CLEAR_COAT', 'MP_MATERIAL_ATTRIBUTES', 'ClearCoat=ScalarParameter(0.8)'],
  [
    { sheen: constant([1, 0, 0]) },
    {},
    'MSM_CLOTH',
    'MP_MATERIAL_ATTRIBUTES',
    'SubsurfaceColor=VectorParameter([1, 0, 0, 1])',
  ],
  [
    { anisotropy: constant(1), anisotropyAngle: constant(0.1) },
    {},
    'MSM_DEFAULT_LIT',
    'MP_TANGENT',
    'm_tangent.png',
  ],
  [{}, { combine: 'replace', vertexColors: true }, 'MSM_UNLIT', 'MP_EMISSIVE_COLOR', 'B=VertexColor()'],
] as const)('builds %j %j', async ([channels, shading, model, input, part]) => {
  const { M_m: built } = run(await scriptOf(material(channels, shading)));
  expect([built.shading_model, built[input]]).toEqual([model, expect.stringContaining(part)]);
});

it('makes one virtual texture of the UDIM tiles of a map, and says when the project has none', async () => {
  const mesh = writeQuad(join(temporaryFolder(), 'quad.obj'), { uvs: [0, 0, 2, 1] });
  const script = await scriptOf(
    oneMaterial([fill({ diffuse: constant([1, 0, 0]) })], { udim: true }, { mesh }),
  );
  expect(run(script, '--virtual')).toEqual({
    T_m_diffuse: expect.objectContaining({ address_x: 'TA_WRAP' }),
    T_m_orm: expect.anything(),
    M_m: expect.objectContaining({ MP_BASE_COLOR: sample('diffuse.1001', 'RGB') }),
  });
  expect(() => run(script)).toThrow(/Enable virtual texture support/);
});

it('has 16-bit colors decoded as sRGB, and nothing else', async () => {
  const [deep, floats] = [await scriptOf(LEAF, { bits: '16' }), await scriptOf(LEAF, { bits: '32' })];
  const encodings = (...scripts: string[]) => {
    const assets = run(...scripts);
    return ['diffuse', 'glow', 'orm', 'lightmap'].map((map) => assets[`T_m_${map}`].source_color_settings);
  };
  expect(encodings(deep)).toEqual(['TSE_S_RGB', 'TSE_S_RGB', 'TSE_NONE', 'TSE_NONE']);
  expect(encodings(deep, floats)).toEqual(Array(4).fill('TSE_NONE'));
});

it('warns when it replaces a material that came from another folder', async () => {
  const [leaf, glass] = [await scriptOf(LEAF), await scriptOf(GLASS)];
  const warnings = (...scripts: string[]) =>
    spawnSync('python3', ['-B', 'tests/peers/unreal/run.py', ...scripts], { encoding: 'utf8' }).stderr;
  expect(warnings(leaf, leaf)).toBe('');
  expect(warnings(leaf, glass)).toContain(
    `M_m came from ${dirname(leaf)}, and is now replaced from ${dirname(glass)}`,
  );
});

it('keeps any name as text', async () => {
  const name = `é 木'''""" \\ {EXPORT} $&\nimport os`;
  expect(Object.keys(run(await scriptOf(material({}, {}, name))))).toContainEqual(
    expect.stringMatching(/^M_é_木_+EXPORT_+import_os$/),
  );
});

it('stops at a texture that Unreal does not import', async () => {
  const script = await scriptOf(LEAF, { format: 'webp' });
  expect(() => run(script)).toThrow(/did not import .*m_diffuse\.webp/);
});
