import { join } from 'pathe';
import { expect, test } from 'vitest';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { changeMesh } from '@shared/import/change-mesh';
import { partOfPiece, toggleObject, togglePiece } from '@shared/layers/edits/geometry-edits';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { piecesInFrame, type GeometryPart } from '@shared/layers/stack/geometry-source';
import { framed } from '@shared/paint/mesh-frame';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { constant, fill } from '../../fixtures/layers';
import { onPanel, panelProject, PANELS, writePanels, type Panel } from '../../fixtures/panels';

const { left, right, cover, knob } = PANELS;

const meshOf = (...given: [Panel[]?, Parameters<typeof writePanels>[2]?]) =>
  writePanels(join(temporaryFolder(), 'panels.obj'), ...given);

const masked = (parts: GeometryPart[], mesh = meshOf()) =>
  panelProject(mesh, [
    fill({ metallic: constant(1) }, { mask: { layers: [{ source: { kind: 'geometry', parts } }] } }),
  ]);

async function piecesOfPanels() {
  return piecesInFrame(framed(await loadMesh(testContext(), meshOf()))).pieces;
}

async function evaluate(project: Project, panels: Panel[] = [left, right, cover]) {
  const context = testContext();
  const image = (await evaluateMaterial(context, materialOnMesh(project, 'wood'))).metallic!;
  return { image, shown: panels.map((panel) => onPanel(image, panel)), warnings: context.warnings };
}

test('a mask selects whole objects and single pieces, and fills the gaps between islands', async () => {
  expect(await evaluate(masked([{ object: 'board' }]))).toMatchObject({ shown: [1, 1, 0], warnings: [] });
  const { shown, image } = await evaluate(masked([partOfPiece((await piecesOfPanels())[1])]));
  expect(shown).toEqual([0, 1, 0]);
  // The right piece has columns 45 to 82, and its neighbors end at 37 and begin at 90.
  expect([39, 43, 84, 88].map((column) => image.data[column])).toEqual([0, 1, 1, 0]);
});

test.for<[string, Panel[], Parameters<typeof writePanels>[2]]>([
  ['in another order and triangulation', [knob, cover, right, left], { strips: 5 }],
  ['with other UVs', [{ ...left, u: right.u }, { ...right, u: left.u }, cover, knob], {}],
  ['in centimeters', [left, right, cover, knob], { scale: 100 }],
  [
    'with an antenna in the same object',
    [{ ...left, x: [0, 0.01], y: [0.6, 3], u: [0.31, 0.32] }, left, right, cover, knob],
    {},
  ],
  ['with the object renamed', [{ ...left, object: 'plank' }, { ...right, object: 'plank' }, cover, knob], {}],
  ['with the object moved', [{ ...left, y: [0.5, 1.5] }, { ...right, y: [0.5, 1.5] }, cover, knob], {}],
])('a selected piece is found in the mesh exported again %s', async ([, panels, options]) => {
  const project = await changeMesh(
    testContext(),
    masked([partOfPiece((await piecesOfPanels())[1])]),
    meshOf(panels, options),
  );
  const { shown, warnings } = await evaluate(
    project,
    panels.filter(({ material }) => material === 'wood'),
  );
  expect(shown).toEqual(
    panels.filter(({ material }) => material === 'wood').map(({ x }) => Number(x === right.x)),
  );
  expect(warnings.filter(({ code }) => code === 'missing-part')).toEqual([]);
});

test('parts that are gone are named, and nothing else takes their place', async () => {
  const parts = [partOfPiece((await piecesOfPanels())[1]), { object: 'cover' }];
  const project = await changeMesh(testContext(), masked(parts), meshOf([left, knob]));
  const { shown, warnings } = await evaluate(project, [left]);
  expect(shown).toEqual([0]);
  expect(warnings).toContainEqual(
    expect.objectContaining({
      code: 'missing-part',
      message: expect.stringContaining('a piece of "board", "cover"'),
    }),
  );
});

test('a part whose UVs lie under another still gets the layer, with a warning', async () => {
  const stacked = { ...cover, u: left.u };
  const { shown, warnings } = await evaluate(masked([{ object: 'cover' }], meshOf([left, right, stacked])), [
    stacked,
    right,
  ]);
  expect(shown).toEqual([1, 0]);
  expect(warnings.map(({ code }) => code)).toEqual(['shared-uvs-in-mask']);
});

test('clicking a piece of a selected object takes out that piece alone', async () => {
  const pieces = await piecesOfPanels();
  const rest = togglePiece(toggleObject([], 'board'), pieces, 0);
  expect(rest).toEqual([partOfPiece(pieces[1])]);
  expect(togglePiece(rest, pieces, 1)).toEqual([]);
  expect(toggleObject(rest, 'board')).toEqual([{ object: 'board' }]);
});
