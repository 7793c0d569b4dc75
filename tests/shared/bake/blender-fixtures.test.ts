import { expect, it } from 'vitest';
import { loadImage } from '@shared/formats/images/load-image';
import { toFloat } from '@shared/image/convert';
import { anglesBetween, bake, texelsOf } from '../../fixtures/baking';
import { BAKE_SIZE, BLENDER_BAKES, OCCLUSION_REACH, REFERENCE_SCENES } from '../../fixtures/blender-bakes';
import { testContext } from '../../fixtures/context';

const blendersMap = async (name: string) =>
  toFloat(await loadImage(testContext(), `${process.cwd()}/${BLENDER_BAKES}/${name}.png`));

it.each(['pebble', 'box'] as const)("matches Blender's bakes of the %s", async (name) => {
  const { low, high, distance, maps } = REFERENCE_SCENES[name];
  const occlusion = { distance: OCCLUSION_REACH };
  const ours = await bake({
    low: low(),
    high: high(),
    maps: [...maps],
    rays: { distance },
    occlusion,
    size: BAKE_SIZE,
  });
  expect(ours.warnings).toEqual([]);
  for (const map of ['normal', 'object-normal'] as const) {
    const { mean, percentile99 } = anglesBetween(ours[map], await blendersMap(`${name}-${map}`));
    expect(mean).toBeLessThan(0.05);
    expect(percentile99).toBeLessThan(0.2);
  }
  if (name !== 'pebble') return;
  const theirs = texelsOf(await blendersMap('pebble-ao')).filter(({ values }) => values[3] > 0.5);
  const rootMeanSquare = (oursAt: (texel: number) => number) =>
    Math.sqrt(
      theirs.reduce(
        (sum, { value, column, row }) => sum + (value - oursAt(row * BAKE_SIZE[0] + column)) ** 2,
        0,
      ) / theirs.length,
    );
  expect(rootMeanSquare((texel) => ours.ao.data[texel])).toBeLessThan(0.02);
  // A blank map is far from passing.
  expect(rootMeanSquare(() => 1)).toBeGreaterThan(0.06);
});
