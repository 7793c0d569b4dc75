import { expect, it } from 'vitest';
import { channelTiling } from '@shared/layers/stack/channel-tiling';
import type { LayerInput } from '@shared/layers/stack/layer';
import { testContext } from '../../fixtures/context';
import { constant, evaluate, fill, group, imageOf, imageSource, projectOf } from '../../fixtures/layers';

type Projection = LayerInput['projection'];

const angled = (projection: Projection) => fill({ anisotropyAngle: constant(0.1) }, { projection });

it.each<[Projection, number]>([
  [{ tiling: [3, 5] }, 0.1],
  [{ rotation: 90 }, 0.35],
  [{ rotation: -72, tiling: [3, 5] }, 0.9],
  [{ rotation: -36 }, 0],
  [{ tiling: [-1, 1] }, 0.4],
  [{ tiling: [1, -1] }, 0.9],
])('turns the angle with the projection %j', async (projection, turns) => {
  for (const layer of [angled(projection), group([angled({})], { projection })]) {
    const { anisotropyAngle } = await evaluate(testContext(), [layer]);
    for (const value of anisotropyAngle!.data) expect(value).toBeCloseTo(turns, 5);
  }
});

it.each(['planar', 'triplanar'] as const)('turns it as a %s projection turns normals', async (mode) => {
  const context = testContext();
  const leaning = await imageSource(
    context,
    imageOf({ width: 1, height: 1 }, 3, 16, () => [49152, 32768, 61145]),
  );
  const channels = { anisotropyAngle: constant(0), normal: { source: leaning } };
  const { anisotropyAngle, normal } = await evaluate(context, [
    fill(channels, { projection: { mode, rotation: 30 } }),
  ]);
  anisotropyAngle!.data.forEach((turns, texel) => {
    const [x, y] = normal!.data.subarray(3 * texel);
    expect(Math.cos(2 * Math.PI * turns - Math.atan2(y, x))).toBeCloseTo(1, 4);
  });
  expect(anisotropyAngle!.data[0]).not.toBe(0);
});

it('leaves the angle below where a decal ends', async () => {
  const decal = angled({ mode: 'decal', rotation: 90, size: [0.5, 0.5] });
  const { anisotropyAngle } = await evaluate(testContext(), [
    fill({ anisotropyAngle: constant(0.2) }),
    decal,
  ]);
  expect(anisotropyAngle!.data[0]).toBeCloseTo(0.2, 5);
  expect(Math.abs(anisotropyAngle!.data[8 * 16 + 8] - 0.2)).toBeGreaterThan(0.1);
});

it('takes no constant for uniform that has an outline or turns, and leaves no turn of a map to an engine', () => {
  const tilingOf = (channel: 'coat' | 'anisotropyAngle', projection: Projection, feed = constant(1)) =>
    channelTiling(projectOf([fill({ [channel]: feed }, { projection })]).materials[0].layers, channel);
  const image = { source: { kind: 'image', file: '/angles.png' } } as const;
  expect(tilingOf('coat', { mode: 'triplanar' })).toBe('uniform');
  expect(tilingOf('coat', { mode: 'decal' })).toBe('composite');
  expect(tilingOf('coat', { tiling: [2, 2], wrapU: 'border' })).toBe('composite');
  expect(tilingOf('anisotropyAngle', { mode: 'triplanar' })).toBe('composite');
  expect(tilingOf('anisotropyAngle', { rotation: 30 }, image)).toBe('composite');
  expect(tilingOf('anisotropyAngle', { tiling: [2, 2] }, image)).toMatchObject({ tiling: [2, 2] });
});
