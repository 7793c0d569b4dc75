import { join } from 'pathe';
import { expect, test } from 'vitest';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { findPiece, piecesOf } from '@shared/mesh/pieces';
import { createPrimitive } from '@shared/mesh/primitives';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { PANELS, writePanels, type Panel } from '../../fixtures/panels';

async function piecesIn(panels: Panel[], strips = 2) {
  return piecesOf(
    await loadMesh(testContext(), writePanels(join(temporaryFolder(), 'panels.obj'), panels, { strips })),
  ).pieces;
}

test('hard edges and UV seams do not split a cube', () => {
  expect(piecesOf(createPrimitive('cube')).pieces).toHaveLength(1);
});

test.for([1, 7])('a rectangle in %i strips has its analytic centroid and radius', async (strips) => {
  const [{ center, radius }] = await piecesIn([PANELS.left], strips);
  expect(center).toEqual([-0.26, 0, -0.02].map((value) => expect.closeTo(value, 6)));
  expect(radius).toBeCloseTo(Math.sqrt((0.48 ** 2 + 1) / 12), 6);
});

test('touching panels are one piece across materials, but not across objects', async () => {
  const touching: Panel = { ...PANELS.right, x: [-0.02, 0.5] };
  expect(await piecesIn([PANELS.left, PANELS.cover, { ...touching, material: 'brass' }])).toHaveLength(2);
  expect(await piecesIn([PANELS.left, { ...touching, object: 'other' }])).toHaveLength(2);
});

test('a piece is not mistaken for its twin elsewhere, or for a smaller one at its center', async () => {
  const [left] = await piecesIn([PANELS.left]);
  const inner: Panel = { ...PANELS.left, x: [-0.36, -0.16], y: [-0.2, 0.2] };
  expect(findPiece(await piecesIn([PANELS.right, inner]), left)).toBe(-1);
  expect(findPiece(await piecesIn([PANELS.right, inner, { ...PANELS.left, y: [-0.5, 0.55] }]), left)).toBe(2);
});
