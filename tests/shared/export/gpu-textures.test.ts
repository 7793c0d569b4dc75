import { join } from 'pathe';
import { read as readKtx2 } from 'ktx-parse';
import { expect, it } from 'vitest';
import { testContext } from '../../fixtures/context';
import { exported, oneMaterial } from '../../fixtures/export';
import { gltfErrors } from '../../fixtures/gltf-errors';
import { decodeFile } from '../../fixtures/images';
import { constant, fill, imageOf, imageSource } from '../../fixtures/layers';

const PLAIN = oneMaterial([
  fill({
    diffuse: constant([1, 0.5, 0]),
    occlusion: constant(0.2),
    roughness: constant(0.4),
    metallic: constant(0.8),
  }),
]);

it('marks color as sRGB and packed maps as linear in KTX2, also inside a GLB', async () => {
  const { bytes } = await exported(testContext(), PLAIN, { preset: 'unreal', format: 'ktx2' });
  const [diffuse, orm] = ['m_diffuse.ktx2', 'm_orm.ktx2'].map((name) =>
    readKtx2(new Uint8Array(bytes(name))),
  );
  expect(
    [diffuse, orm].map(({ levels, dataFormatDescriptor }) => [
      levels.length,
      dataFormatDescriptor[0].transferFunction,
    ]),
  ).toEqual([
    [5, 2],
    [5, 1],
  ]);
  const glb = (await exported(testContext(), PLAIN, { preset: 'gltf', format: 'ktx2' })).bytes('p.glb');
  expect(glb.toString()).toContain('"extensionsRequired":["KHR_texture_basisu"]');
  expect(await gltfErrors(glb)).toEqual([]);
});

it('keeps the coverage of thin grass blades within 2% down to 16 x 16', async () => {
  const [context, size] = [testContext(), { width: 256, height: 256 }];
  const blades = imageOf(size, 1, 8, (x, y) => [
    (x + y * y * 0.0011 + 9 * Math.sin(x >> 4)) % 11 < 3 * (y / 256) + 0.5 ? 255 : 0,
  ]);
  const layer = fill({ diffuse: constant([0, 1, 0]), alpha: { source: await imageSource(context, blades) } });
  const { folder } = await exported(
    context,
    oneMaterial([layer], { ...size, shading: { alphaMode: 'cutout' } }),
    { preset: 'unreal', format: 'dds', codec: 'bc1' },
  );
  const wanted = blades.data.filter((value) => value > 0).length / blades.data.length;
  for (let level = 0; level <= 4; level++) {
    const { data } = await decodeFile(join(folder, 'm_diffuse.dds'), level);
    const share = data.filter((value, at) => at % 4 === 3 && value >= 128).length / (data.length / 4);
    expect(Math.abs(share / wanted - 1), `level ${level}`).toBeLessThan(0.02);
  }
});

it('widens roughness, and so lowers smoothness, where a level averages rough normals', async () => {
  const context = testContext();
  const ridges = imageOf({ width: 16, height: 16 }, 3, 8, (x) => [x % 2 ? 90 : 165, 128, 249]);
  const project = oneMaterial([
    fill({ roughness: constant(0.2), normal: { source: await imageSource(context, ridges) } }),
  ]);
  const { folder } = await exported(context, project, { preset: 'unity-urp', format: 'dds', codec: 'rgba8' });
  const [first, second] = await Promise.all(
    [0, 1].map((level) => decodeFile(join(folder, 'm_mask.dds'), level)),
  );
  expect(first.data[3]).toBe(204);
  // The slopes are 0.309 each way, and their variance adds to roughness^4.
  expect(second.data[3] / 255).toBeCloseTo(1 - (0.2 ** 4 + 0.309 ** 2) ** 0.25, 1);
});

it('keeps the sign of Z in object-space normals', async () => {
  const project = oneMaterial([fill({ normal: constant([0.5, 0.5, 0]) })], { normalSpace: 'object' });
  const { folder } = await exported(testContext(), project, { format: 'dds' });
  expect((await decodeFile(join(folder, 'm_normal.dds'))).data[2]).toBeLessThan(3);
});

it('writes the environment as a half-float cube with all its levels', async () => {
  const project = oneMaterial([], {}, { scene: { environment: { source: 'white', intensity: 4 } } });
  const { bytes, folder } = await exported(testContext(), project, { environment: '64' });
  const header = bytes('p_environment-cube.dds');
  expect([header.readUInt32LE(16), header.readUInt32LE(28), header.readUInt32LE(112)]).toEqual([
    64, 7, 0xfe00,
  ]);
  const { data, width, channels } = await decodeFile(join(folder, 'p_environment-cube.dds'), 6);
  expect(data[width * channels]).toBeCloseTo(4, 1);
});
