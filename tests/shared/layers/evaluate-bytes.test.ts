import { expect, test } from 'vitest';
import { exportMaterialsOf } from '@shared/export/inputs/project-materials';
import { packMap } from '@shared/export/maps/pack-map';
import { withBits, withChannels } from '@shared/image/convert';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { parseComponents } from '@shared/project/settings/export-signals';
import { testContext } from '../../fixtures/context';
import {
  constant,
  evaluate,
  fill,
  imageOf,
  imageSource,
  largestDifference,
  projectOf,
} from '../../fixtures/layers';

/** More than one tile each way, and no whole number of vectors in the last. */
const size = { width: 259, height: 35 };

function picture(seed: number) {
  return imageOf(size, 4, 8, (x, y) => [x + seed, 7 * y * seed, x * y, y < 2 ? 255 * y : x * seed + y]);
}

test.each(['srgb', 'linear'] as const)(
  'packed %s samples are those of the float result',
  async (encoding) => {
    const context = testContext();
    const sources = await Promise.all([1, 2, 3].map((seed) => imageSource(context, picture(seed))));
    const project = projectOf(sources.map((source) => fill({ diffuse: { source }, bump: { source } })));
    Object.assign(project.materials[0], size);
    const [material] = await exportMaterialsOf(context, project);
    const floats = await evaluateMaterial(context, materialOnMesh(project, 'm'), { size });
    for (const [channel, signals, channels] of [
      ['diffuse', ['diffuse', 'coverage'], 4],
      ['diffuse', ['diffuse'], 3],
      ['bump', ['bump'], 1],
    ] as const) {
      const content = encoding === 'srgb' ? 'color' : 'data';
      const map = { components: signals.flatMap(parseComponents), content } as const;
      for (const bits of [8, 16, 32] as const) {
        const { image } = await packMap(context, material, map, { bits, green: 'up', material: 'none' });
        const wanted = withBits(withChannels(floats[channel]!, channels), bits, { encoding });
        expect(largestDifference(image.data, wanted.data)).toBe(0);
      }
    }
  },
);

test('8-bit layers, which are blended as they are read, give the values of 16-bit ones', async () => {
  const context = testContext();
  for (const floor of [[], [fill({ diffuse: constant([0.2, 0.4, 0.9]) })]]) {
    const [shallow, deep] = await Promise.all(
      ([8, 16] as const).map(async (bits) => {
        const sources = await Promise.all(
          [1, 2, 3].map((seed) => imageSource(context, withBits(picture(seed), bits))),
        );
        const layers = sources.map((source, at) =>
          fill({ diffuse: { source } }, { opacity: at === 2 ? 0.6 : 1 }),
        );
        return (await evaluate(context, [...floor, ...layers], { size })).diffuse!.data;
      }),
    );
    expect(largestDifference(shallow, deep)).toBe(0);
  }
});
