import { expect, test } from 'vitest';
import { withBits, withChannels } from '@shared/image/convert';
import { evaluateBytes } from '@shared/layers/evaluate-bytes';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { materialOnMesh } from '@shared/project/material-on-mesh';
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

test.each(['srgb', 'linear'] as const)('%s bytes are those of the float result', async (encoding) => {
  const context = testContext();
  const sources = await Promise.all([1, 2, 3].map((seed) => imageSource(context, picture(seed))));
  const project = projectOf(sources.map((source) => fill({ diffuse: { source }, bump: { source } })));
  const floats = await evaluateMaterial(context, materialOnMesh(project, 'm'), { size });
  for (const [channel, coverage, channels] of [
    ['diffuse', true, 4],
    ['diffuse', false, 3],
    ['bump', false, 1],
  ] as const) {
    const { image, ranges } = (await evaluateBytes(context, materialOnMesh(project, 'm'), {
      channel,
      size,
      encoding,
      coverage,
    }))!;
    const wanted = withChannels(floats[channel]!, channels);
    expect(largestDifference(image.data, withBits(wanted, 8, { encoding }).data)).toBe(0);
    const last = wanted.data.filter((_, at) => at % channels === channels - 1);
    expect(ranges.at(-1)).toEqual({ min: Math.min(...last), max: Math.max(...last) });
  }
});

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
