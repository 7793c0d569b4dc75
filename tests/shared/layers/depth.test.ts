import { expect, test } from 'vitest';
import { depthOf, setDepth } from '@shared/layers/edits/depth';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { maskSchema } from '@shared/layers/stack/layer';
import { applyItem } from '@shared/library/apply-item';
import { findItem } from '@shared/library/library';
import { describeShadingChange } from '@shared/library/needed-shading';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';
import { testContext } from '../../fixtures/context';
import { constant, fill, group, largestDifference, projectOf } from '../../fixtures/layers';

/** Over middle gray, in texture widths. */
async function realHeights(project: Project) {
  const { bump } = await evaluateMaterial(testContext(), materialOnMesh(project, 'm'), {
    size: 48,
    channels: ['bump'],
  });
  return [...bump!.data].map((value) => (value - 0.5) * project.materials[0].shading.bumpHeight);
}

async function withItems(...names: string[]) {
  const project = projectOf([]);
  for (const name of names) applyItem(project.materials[0], await findItem(testContext(), name));
  return project;
}

test.each([
  ['leather', 'cobblestone'],
  ['cobblestone', 'leather'],
  ['brick', 'foliage'],
])(
  '%s keeps its depth under %s with a black mask, which has its own depth once it shows',
  async (lower, upper) => {
    const project = await withItems(lower, upper);
    expect(
      largestDifference(await realHeights(project), await realHeights(await withItems(upper))),
    ).toBeLessThan(1e-6);
    project.materials[0].layers[1].mask = maskSchema.parse({ base: 0 });
    expect(
      largestDifference(await realHeights(project), await realHeights(await withItems(lower))),
    ).toBeLessThan(1e-6);
  },
);

test('a shallow layer adds its own depth to a deep one, and the bump height scales the sum', async () => {
  const project = projectOf([
    fill({ bump: constant(0.9) }),
    group([fill({ bump: { ...constant(0.25), blend: 'add-signed' } })]),
  ]);
  const [material] = project.materials;
  const [deep, shallow] = material.layers.map(({ id }) => id);
  setDepth(material, shallow, 0.001);
  setDepth(material, deep, 0.05);
  expect([depthOf(material, deep), depthOf(material, shallow)]).toEqual([0.05, 0.001]);
  expect((await realHeights(project))[0]).toBeCloseTo(0.4 * 0.05 - 0.25 * 0.001, 7);
  material.shading.bumpHeight *= 2;
  expect((await realHeights(project))[0]).toBeCloseTo(2 * (0.4 * 0.05 - 0.25 * 0.001), 7);
});

test('a mask that reads the bump below is unchanged by a deeper layer above', async () => {
  const project = projectOf([
    fill({ bump: constant(0.8) }),
    fill({ metallic: { source: { kind: 'below', channel: 'bump' } } }),
  ]);
  applyItem(project.materials[0], { ...(await findItem(testContext(), 'edge-wear')), depth: 0.5 });
  project.materials[0].layers[2].visible = false;
  const { metallic } = await evaluateMaterial(testContext(), materialOnMesh(project, 'm'));
  expect(project.materials[0].shading.bumpHeight).toBe(0.5);
  expect(metallic!.data[0]).toBeCloseTo(0.8, 5);
});

test('a library material changes only the shading that it needs, and names that', async () => {
  const [material] = projectOf([fill({ diffuse: constant(1) })]).materials;
  const own = { twoSided: true, alphaMode: 'opaque', combine: 'modulate' } as const;
  Object.assign(material.shading, own);
  async function apply(name: string) {
    const [item, before] = [await findItem(testContext(), name), { ...material.shading }];
    applyItem(material, item);
    return describeShadingChange(item, before, material);
  }
  expect(await apply('granite')).toBe('Granite set Model to Microfacet on "m".');
  expect(material.shading).toMatchObject(own);
  expect(await apply('white-marble')).toBeUndefined();
  expect(await apply('foliage')).toMatch(/set Bump height to 0.03, Alpha to Cut out on "m"/);
  expect(material.shading.combine).toBe('modulate');
});
