import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { loadImage } from '@shared/formats/images/load-image';
import type { Context } from '@shared/jobs/context';
import { testContext } from '../../fixtures/context';
import { exported, oneMaterial, writeQuad } from '../../fixtures/export';
import { constant, fill, imageOf, imageSource } from '../../fixtures/layers';

const SIZE = { width: 16, height: 16 };
const GRAY = fill({ diffuse: constant([0.25, 0.25, 0.25]) });

describe('an image through one plain layer', () => {
  it.for([8, 16] as const)(
    'is exported with the same values at %i bits, outside the UV islands too',
    async (bits) => {
      const context = testContext();
      const size = { width: 61, height: 37 };
      const noise = (channels: 1 | 3 | 4) =>
        imageOf(size, channels, bits, (x, y) =>
          Array.from({ length: channels }, (_, part) => (x * 7919 + y * 104729 + part * 1299709) % 2 ** bits),
        );
      const images = {
        diffuse: noise(4),
        normal: noise(3),
        glow: noise(3),
        roughness: noise(1),
        bump: noise(1),
      };
      const feeds = [];
      for (const [channel, image] of Object.entries(images))
        feeds.push([channel, { source: await imageSource(context, image) }]);
      const mesh = writeQuad(join(context.scratch, 'quad.obj'), { uvs: [0.2, 0.2, 0.6, 0.6] });
      const { folder } = await exported(
        context,
        oneMaterial([fill(Object.fromEntries(feeds))], size, { mesh }),
      );
      for (const [channel, { data }] of Object.entries(images)) {
        expect([...(await loadImage(context, join(folder, `m_${channel}.png`))).data], channel).toEqual([
          ...data,
        ]);
      }
    },
  );
});

it('turns the exponent into roughness', async () => {
  const { pixels } = await exported(testContext(), oneMaterial([GRAY], { shading: { exponent: 160 } }), {
    preset: 'unreal',
  });
  // (2 / 162)^(1/4) = 1/3
  expect((await pixels('m_orm.png')).at(0, 0)).toEqual([255, 85, 0]);
});

it('turns replace into unlit', async () => {
  const project = oneMaterial([GRAY, fill({ roughness: constant(0.3) })], {
    shading: { combine: 'replace' },
  });
  const godot = await exported(testContext(), project, { preset: 'godot' });
  expect(godot.names).toEqual(['m.tres', 'm_diffuse.png']);
  expect(godot.text('m.tres')).toContain('shading_mode = 0');
  expect((await exported(testContext(), project, { preset: 'gltf' })).text('p.glb')).toContain(
    '"KHR_materials_unlit":{}',
  );
  expect((await exported(testContext(), project, { preset: 'obj' })).text('p.mtl')).toContain('illum 0');
});

describe('glow', () => {
  const bright = oneMaterial([fill({ glow: constant([4, 2, 0]) })]);

  it('above 1 is divided by a strength that the material file keeps', async () => {
    const { pixels, text } = await exported(testContext(), bright, { preset: 'godot' });
    expect((await pixels('m_glow.png')).at(0, 0)).toEqual([255, 188, 0]);
    expect(text('m.tres')).toContain('emission_energy_multiplier = 4\n');
  });

  it('above 1 is reported where it is clipped, and kept at 32 bits', async () => {
    const context = testContext();
    const { folder } = await exported(context, bright, { bits: '32' });
    expect([...(await loadImage(context, join(folder, 'm_glow.exr'))).data.subarray(0, 3)]).toEqual([
      4, 2, 0,
    ]);
    expect(context.warnings).toEqual([]);
    await exported(context, bright);
    expect(context.warnings).toMatchObject([{ code: 'clipped' }]);
  });
});

describe('bump', () => {
  /** It rises by 1 across v, and so faces (0, -0.7071, 0.7071). */
  async function ramp(context: Context) {
    const image = imageOf(SIZE, 1, 16, (_, y) => [Math.round((65535 * (15.5 - y)) / 16)]);
    return oneMaterial([fill({ bump: { source: await imageSource(context, image) } })], {
      shading: { bumpHeight: 1 },
    });
  }

  it.for([
    { preset: 'godot', green: 37 },
    { preset: 'unity-urp', green: 37 },
    { preset: 'unreal', green: 218 },
  ])('is folded into the normal map for $preset', async ({ preset, green }) => {
    const context = testContext();
    const { names, pixels } = await exported(context, await ramp(context), { preset });
    expect((await pixels('m_normal.png')).at(8, 8)).toEqual([128, green, 218]);
    expect(names).not.toContain('m_bump.png');
  });

  it('does not tilt a second time where the normal map holds it already', async () => {
    const project = oneMaterial([fill({ bump: constant(1) })], { shading: { bumpTilts: false } });
    expect((await exported(testContext(), project, { preset: 'obj' })).text('p.mtl')).not.toMatch(
      /bump|norm/i,
    );
    expect((await exported(testContext(), project, { preset: 'unreal' })).names).not.toContain(
      'm_normal.png',
    );
  });
});

describe('padding', () => {
  /** The color of a corner, in a texture that is white in its middle and black around it. */
  async function corner(uvs: number[], settings: object, at = 0) {
    const context = testContext();
    const image = imageOf(SIZE, 1, 8, (x, y) => [Math.min(x, y) >= 4 && Math.max(x, y) < 12 ? 255 : 0]);
    const mesh = writeQuad(join(context.scratch, 'quad.obj'), { uvs });
    const project = oneMaterial(
      [fill({ diffuse: { source: await imageSource(context, image) } })],
      {},
      { mesh },
    );
    const { pixels } = await exported(context, project, { preset: 'unreal', ...settings });
    return (await pixels('m_diffuse.png')).at(at, 8)[0];
  }
  const ISLAND = [0.25, 0.25, 0.75, 0.75];

  it('fills the space around the islands of an unwrapped mesh', async () => {
    expect(await corner(ISLAND, {})).toBe(255);
    expect(await corner([1.25, 0.25, 1.75, 0.75], {})).toBe(255);
    expect(await corner(ISLAND, { padding: 'off' })).toBe(0);
  });

  it('goes no farther than a distance', async () => {
    const settings = { padding: 'distance', paddingDistance: 2 };
    expect([await corner(ISLAND, settings, 1), await corner(ISLAND, settings, 2)]).toEqual([0, 255]);
  });

  it('leaves a tiling material whole', async () => {
    expect(await corner([0.25, 0.25, 0.75, 8], {})).toBe(0);
  });

  it('counts a face whose UVs are one point as an island', async () => {
    expect(await corner([0.5, 0.5, 0.5, 0.5], {})).toBe(255);
  });
});

it('reports what a target cannot express, and nothing else', async () => {
  const context = testContext();
  await exported(context, oneMaterial([GRAY], { shading: { model: 'microfacet' } }), { preset: 'gltf' });
  expect(context.warnings).toEqual([]);
  const layer = fill({ environment: constant(0.5), lightmap: constant([1, 1, 1]), bump: constant(1) });
  await exported(
    context,
    oneMaterial([layer], { shading: { model: 'microfacet', toon: true, relief: 'parallax' } }),
    { preset: 'gltf' },
  );
  expect(context.warnings.map(({ message }) => message)).toEqual([
    'm: the gltf preset has no place for environment and light map, so that is left out.',
    'm: the gltf preset cannot express parallax and toon shading.',
  ]);
});

it('says so where faces lie outside the square that is lit', async () => {
  const context = testContext();
  const mesh = writeQuad(join(context.scratch, 'quad.obj'), { uvs: [1, 0, 2, 1] });
  await exported(context, oneMaterial([GRAY], {}, { mesh, scene: { environment: { source: 'none' } } }), {
    preset: 'lit',
  });
  expect(context.warnings).toMatchObject([{ code: 'shared-texels' }]);
});

it('keeps the proportions of a material at another size', async () => {
  const { pixels } = await exported(testContext(), oneMaterial([GRAY], { height: 8 }), { size: 64 });
  expect(await pixels('m_diffuse.png')).toMatchObject({ width: 64, height: 32 });
});
