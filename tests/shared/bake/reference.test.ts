import { describe, expect, it, type TestContext } from 'vitest';
import { bakeSettingsSchema, type BakeSettingsInput } from '@shared/bake/settings/settings';
import { bakeFiles } from '@shared/bake-workflow/bake-files';
import { loadImage } from '@shared/formats/images/load-image';
import { toFloat } from '@shared/image/convert';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { testData } from '../../fixtures/test-data';

/** For each map, our value and Blender's at every texel that Blender covered. */
async function bakeBesideReference(test: TestContext, scene: string, input: BakeSettingsInput) {
  const path = (name: string) => testData(test, `reference/${scene}/${name}`);
  const context = testContext();
  const settings = bakeSettingsSchema.parse({ ...input, high: { file: path(`${scene}_high.obj`) } });
  const size = { width: 512, height: 512 };
  const { files } = await bakeFiles(context, {
    low: path(`${scene}_low.obj`),
    folder: temporaryFolder(),
    size,
    settings,
  });
  expect(context.warnings).toEqual([]);
  return Promise.all(
    settings.maps.map(async (map, index) => {
      const ours = toFloat(await loadImage(context, files[index]));
      const theirs = toFloat(await loadImage(context, path(`${map}.png`)));
      const texels = [...Array(512 * 512).keys()].filter((texel) => theirs.data[4 * texel + 3] > 0.5);
      expect(texels.length).toBeGreaterThan(200_000);
      return { ours: ours.data, theirs: theirs.data, texels };
    }),
  );
}

describe("Blender's reference bakes", () => {
  it.for([
    ['rock', 0.1],
    ['crate', 0.3],
  ] as const)('are matched in both normal maps of the %s', async ([scene, distance], test) => {
    const maps = await bakeBesideReference(test, scene, {
      maps: ['normal', 'object-normal'],
      rays: { distance },
    });
    for (const { ours, theirs, texels } of maps) {
      const degrees = Float64Array.from(texels, (texel) => {
        const [x, y, z] = [ours[3 * texel] - 0.5, ours[3 * texel + 1] - 0.5, ours[3 * texel + 2] - 0.5];
        const [a, b, c] = [theirs[4 * texel] - 0.5, theirs[4 * texel + 1] - 0.5, theirs[4 * texel + 2] - 0.5];
        const sine = Math.hypot(y * c - z * b, z * a - x * c, x * b - y * a);
        return (Math.atan2(sine, x * a + y * b + z * c) * 180) / Math.PI;
      }).sort();
      expect(degrees.reduce((sum, each) => sum + each) / degrees.length).toBeLessThan(0.05);
      expect(degrees[Math.floor(0.99 * degrees.length)]).toBeLessThan(0.2);
    }
  });

  it('are matched in occlusion at 64 samples', async (test) => {
    const settings = {
      maps: ['ao' as const],
      rays: { distance: 0.1 },
      occlusion: { distance: 0.5, samples: 64 },
    };
    const [{ ours, theirs, texels }] = await bakeBesideReference(test, 'rock', settings);
    const squares = texels.reduce((sum, texel) => sum + (ours[texel] - theirs[4 * texel]) ** 2, 0);
    expect(Math.sqrt(squares / texels.length)).toBeLessThan(0.02);
  });
});
