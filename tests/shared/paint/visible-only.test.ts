import { join } from 'pathe';
import { expect, test } from 'vitest';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { createCache } from '@shared/jobs/cache';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { encodeFill } from '@shared/paint/fill/fill';
import { framed } from '@shared/paint/mesh-frame';
import type { StrokeGroup } from '@shared/paint/paint';
import { encodePath } from '@shared/paint/path';
import type { PartName } from '@shared/paint/visibility';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { paintLayer, pass, point } from '../../fixtures/paint';
import { onPanel, panelProject, PANELS, writePanels } from '../../fixtures/panels';

const { left, right, cover } = PANELS;
const COVER: PartName = ['cover', 'wood'];
const FRONT: NonNullable<StrokeGroup['seenFrom']> = { eye: [0, 0, 1000], through: [] };

/** It reaches the cover, and the board all around and under it. */
const DAB = encodePath([point([-0.25, 0, 0.02])]);

const cache = createCache(2 ** 27);
const meshOf = () => writePanels(join(temporaryFolder(), 'panels.obj'));

async function paint(passes: StrokeGroup[], mesh = meshOf(), preview = false) {
  const subject = materialOnMesh(panelProject(mesh, [paintLayer(passes)]), 'wood');
  return (await evaluateMaterial(testContext({ cache }), subject, { size: 256, preview })).metallic!;
}

test.for<[string, Partial<StrokeGroup>, number[]]>([
  ['reaches under a cover', {}, [1, 1, 1]],
  ['with visible only, leaves what the cover hides', { seenFrom: FRONT }, [1, 0, 1]],
  ['leaves a hidden cover bare', { hidden: [COVER] }, [0, 1, 1]],
  [
    'with visible only, sees through a hidden cover',
    { hidden: [COVER], seenFrom: { ...FRONT, through: [COVER] } },
    [0, 1, 1],
  ],
])('a dab %s', async ([, style, expected]) => {
  const image = await paint([pass([DAB], { size: 0.44 }, style)]);
  expect([onPanel(image, cover), onPanel(image, left, -0.25, 0), onPanel(image, left, -0.25, 0.15)]).toEqual(
    expected,
  );
});

test('the unpainted area is the shadow of the cover from a nearby eye', async () => {
  // From 0.04 above the cover and 0.08 above the board, the shadow is twice as large as the cover.
  const image = await paint([
    pass([DAB], { size: 0.7 }, { seenFrom: { eye: [-0.25, 0, 0.06], through: [] } }),
  ]);
  expect([0.19, 0.21, -0.19, -0.21].map((y) => onPanel(image, left, -0.25, y))).toEqual([0, 1, 0, 1]);
});

test('the mirror image of a stroke is seen from the mirror image of the eye', async () => {
  // The knob mirrors the cover. Seen from the unmirrored eye, its shadow would lie beyond x = 0.5.
  const style = { seenFrom: { ...FRONT, eye: [-0.25, 0, 0.06] } } satisfies Partial<StrokeGroup>;
  const image = await paint([pass([DAB], { size: 0.7, mirror: 'x' }, style)]);
  expect([0, 0.19, 0.21].map((y) => onPanel(image, right, 0.25, y))).toEqual([0, 0, 1]);
});

test('a clipped stroke that grows in the preview gives the samples of the export', async () => {
  const mesh = meshOf();
  const points = [-0.45, -0.3, -0.1, 0.2].map((x) => point([x, 0.05, 0.02]));
  const passesUpTo = (count: number) => [
    pass(
      [encodePath(points.slice(0, count))],
      { mirror: 'y' },
      { seenFrom: { ...FRONT, eye: [0, 0.3, 0.5] } },
    ),
  ];
  for (const count of [1, 2, 3]) await paint(passesUpTo(count), mesh, true);
  expect((await paint(passesUpTo(4), mesh, true)).data).toEqual((await paint(passesUpTo(4), mesh)).data);
});

test.for<['piece' | 'object', number[]]>([
  ['piece', [1, 0, 0]],
  ['object', [1, 1, 0]],
])('a fill by %s', async ([region, expected]) => {
  const mesh = meshOf();
  const path = encodeFill(framed(await loadMesh(testContext({ cache }), mesh)), region, [0]);
  const image = await paint([pass([path], {}, { fill: region })], mesh);
  expect([onPanel(image, left, -0.1, 0.4), onPanel(image, right), onPanel(image, cover)]).toEqual(expected);
});
