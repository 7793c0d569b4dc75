import { join, resolve } from 'pathe';
import { expect, test } from 'vitest';
import { withCombineMode } from '@shared/appearance/combine-lighting';
import { COMBINE_MODES, shadingSchema, type CombineMode } from '@shared/appearance/shading';
import { saveImage } from '@shared/formats/images/save-image';
import { openOrImport } from '@shared/import/open-or-import';
import { createCache } from '@shared/jobs/cache';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import { createProject } from '@shared/project/project';
import { isPanorama } from '@shared/shading/environment/is-panorama';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { imageOf } from '../../fixtures/layers';
import { centerOf, draw, flat, gray } from '../../fixtures/shading';

const cache = createCache(2 ** 27);

test.for(Object.keys(COMBINE_MODES) as CombineMode[])(
  'a brick red stays red under the default scene when %s is chosen',
  async (mode) => {
    const project = createProject({ mesh: { kind: 'primitive', name: 'sphere' } });
    const [material] = project.materials;
    material.shading = withCombineMode(material.shading, mode);
    const [red, , blue] = centerOf(
      await draw(testContext({ cache }), project, { diffuse: flat(0.35, 0.08, 0.04, 1) }),
    );
    expect(red).toBeLessThan(0.6);
    expect(red / blue).toBeGreaterThan(2.5);
  },
);

test('leaving Glow restores white lighting, and colors that were chosen are never touched', () => {
  const white = shadingSchema.parse({});
  expect(withCombineMode(withCombineMode(withCombineMode(white, 'glow'), 'blend'), white.combine)).toEqual(
    white,
  );
  const chosen = { ...white, diffuse: gray(0.5) };
  expect(withCombineMode(chosen, 'glow')).toEqual({ ...chosen, combine: 'glow' });
  const whiteGlow = { ...white, combine: 'glow' as const };
  expect(withCombineMode(whiteGlow, 'glow')).toEqual(whiteGlow);
});

test.for([
  ['a gray square.png', 32, 32, [0.5, 0.5, 0.5], false],
  ['a gray map for a wide texture.png', 64, 32, [0.5, 0.5, 0.5], false],
  ['a tinted square.png', 32, 32, [0.9, 0.6, 0.2], false],
  ['a sky.png', 64, 32, [0.2, 0.5, 0.9], true],
  ['a cross.png', 64, 48, [0.2, 0.5, 0.9], true],
  ['a mirror ball.hdr', 32, 32, [4, 4, 4], true],
] as const)('%s is told from a strength map', async ([name, width, height, color, expected]) => {
  const file = join(temporaryFolder(), name);
  const bits = name.endsWith('.png') ? 8 : 32;
  await saveImage(
    testContext(),
    file,
    imageOf({ width, height }, 3, 32, () => [...color]),
    { bits },
  );
  expect(await isPanorama(testContext(), file)).toBe(expected);
});

test('the samples show the three classic modes, and all seven maps', async () => {
  const materialOf = async (name: string) =>
    (await openOrImport(testContext(), [resolve(`resources/samples/${name}/${name}.veneer`)])).materials[0];
  for (const mode of ['replace', 'modulate', 'glow'])
    expect((await materialOf(mode)).shading.combine).toBe(mode);
  expect(channelsInUse(await materialOf('seven-maps')).join(' ')).toBe(
    'diffuse gloss alpha bump normal environment lightmap',
  );
});
