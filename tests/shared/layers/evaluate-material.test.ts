import { expect, test } from 'vitest';
import { withBits } from '@shared/image/convert';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { layerThumbnail } from '@shared/layers/thumbnail';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../../fixtures/context';
import { exported, oneMaterial } from '../../fixtures/export';
import { texelOf } from '../../fixtures/fields';
import { constant, evaluate, fill, imageOf, imageSource, projectOf } from '../../fixtures/layers';

const noise = (seed = 0) => ({ source: { kind: 'generator', generator: { type: 'perlin', seed } } }) as const;

test.for([8, 16] as const)(
  'every %i-bit value passes through a plain layer, under alpha 0 too',
  async (bits) => {
    const context = testContext();
    const size = { width: 261, height: 253 };
    const white = 2 ** bits - 1;
    const image = imageOf(size, 4, bits, (x, y) => {
      const value = (y * size.width + x) & white;
      return [value, white - value, (value * 7) & white, y % 3 === 0 ? 0 : value];
    });
    const source = await imageSource(context, image);
    const layer = fill(
      { diffuse: { source }, bump: { source: { ...source, component: 'g' } } },
      { projection: { wrapU: 'clamp' } },
    );
    const { diffuse, bump } = await evaluate(context, [layer], { size });
    expect(
      withBits(diffuse!, bits, { encoding: 'srgb' }).data.every((value, i) => value === image.data[i]),
    ).toBe(true);
    expect(withBits(bump!, bits).data.every((value, i) => value === image.data[4 * i + 1])).toBe(true);
  },
);

test('an image that is evaluated in strips, with a narrow last one, keeps every value in its place', async () => {
  const context = testContext();
  const size = { width: 1031, height: 19 };
  const image = imageOf(size, 4, 8, (x, y) => [x & 255, x >> 8, 13 * y, (x + y) & 255]);
  const layers = [fill({ diffuse: { source: await imageSource(context, image) } })];
  const { diffuse } = await evaluate(context, layers, { size });
  expect(withBits(diffuse!, 8, { encoding: 'srgb' }).data).toEqual(image.data);
  const { pixels } = await exported(context, oneMaterial(layers, size));
  expect(new Uint8Array((await pixels('m_diffuse.png')).data)).toEqual(image.data);
});

test('only channels in use are given, and a uniform one is one texel', async () => {
  const channels = await evaluate(testContext(), [
    fill({ roughness: constant(0.25), bump: noise(), glow: { ...constant(1), enabled: false } }),
    fill({ metallic: constant(1) }, { visible: false }),
  ]);
  expect(Object.keys(channels).sort()).toEqual(['bump', 'roughness']);
  expect([...channels.roughness!.data]).toEqual([0.25]);
  expect(channels.bump).toMatchObject({ width: 16, height: 16, channels: 1 });
});

test("a drag's drafts reuse memory, but never that of the draft in view or of a result from before the drag", async () => {
  const context = testContext();
  const layersAt = (seed: number) => [fill({ diffuse: noise(seed) }, { opacity: 0.5 })];
  const results = [];
  for (let seed = 0; seed < 6; seed++) {
    const options = { preview: true, dragging: seed > 0 };
    results.push((await evaluate(context, layersAt(seed), options)).diffuse!.data);
    for (const kept of new Set([0, Math.max(seed - 1, 0), seed]))
      expect(results[kept]).toEqual((await evaluate(context, layersAt(kept))).diffuse!.data);
  }
  expect(new Set(results.map(({ buffer }) => buffer)).size).toBe(3);
});

test('a preview keeps the identity of unchanged channels, and agrees with an export', async () => {
  const context = testContext();
  const stack = (opacity: number) => [fill({ bump: noise(), roughness: { ...noise(1), opacity } })];
  const before = await evaluate(context, stack(1), { preview: true });
  const after = await evaluate(context, stack(0.5), { preview: true });
  expect(after.bump).toBe(before.bump);
  expect(after.roughness!.data).not.toEqual(before.roughness!.data);
  expect(after.roughness!.data).toEqual((await evaluate(testContext(), stack(0.5))).roughness!.data);
});

test('a missing image fails an export, and is skipped with a warning in a preview', async () => {
  const context = testContext();
  const layers = [
    fill({ bump: constant(0.25) }),
    fill({ bump: { source: { kind: 'image', file: '/none/gone.png' } } }),
  ];
  await expect(evaluate(context, layers)).rejects.toThrow(/gone\.png/);
  expect(texelOf((await evaluate(context, layers, { preview: true })).bump!)).toEqual([0.25]);
  expect(context.warnings.map(({ message }) => message)).toEqual([expect.stringContaining('gone.png')]);
});

test('canceling a preview leaves nothing half done for the next', async () => {
  const context = testContext();
  const project = projectOf([fill({ bump: noise() })]);
  const controller = new AbortController();
  const canceled = { ...context, signal: controller.signal, progress: () => controller.abort() };
  await expect(
    evaluateMaterial(canceled, materialOnMesh(project, 'm'), { preview: true, size: 2048 }),
  ).rejects.toThrow();
  const { bump } = await evaluateMaterial(context, materialOnMesh(project, 'm'), {
    preview: true,
    size: 2048,
  });
  expect(Math.max(...bump!.data.subarray(-2048))).toBeGreaterThan(0.5);
});

test('thumbnails show a layer without its mask, and the mask as gray', async () => {
  const context = testContext();
  const project = projectOf([fill({ diffuse: constant([1, 0.5, 0]) }, { id: 'a', mask: { base: 0.2 } })]);
  const first = async (part: 'content' | 'mask') => [
    ...(
      await layerThumbnail(context, materialOnMesh(project, 'm'), 'a', { part, channel: 'bump', size: 8 })
    ).data.subarray(0, 4),
  ];
  expect(await first('content')).toEqual([255, 188, 0, 255]);
  expect(await first('mask')).toEqual([51, 51, 51, 255]);
});
