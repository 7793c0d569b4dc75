import { join } from 'pathe';
import { expect, test } from 'vitest';
import { changeMesh } from '@shared/import/change-mesh';
import { decalOn } from '@shared/layers/edits/decal';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { Vector3 } from '@shared/mesh/mesh';
import { loadFramedMesh } from '@shared/paint/frame/rest-pose';
import { frameToShown } from '@shared/paint/mesh-frame';
import { encodePath } from '@shared/paint/path';
import { pickAlong, rayTreeOf } from '@shared/paint/picking';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';
import { openProject, saveProject } from '@shared/project/project-file';
import { settleFrame } from '@shared/project/settle-frame';
import { withTracer } from '@shared/rays/tracer';
import { writeBoxes, type Box } from '../../fixtures/boxes';
import { testContext } from '../../fixtures/context';
import { constant, fill, largestDifference, projectOf } from '../../fixtures/layers';
import { paintLayer, pass, point } from '../../fixtures/paint';

// Together they span -0.5 to 0.5 on each axis, so the first frame is the file's own coordinates.
const CRATE: Box = { name: 'crate', center: [0, -0.1, 0], size: [1, 0.8, 1], row: 0 };
const LID: Box = { name: 'lid', center: [0, 0.4, 0], size: [0.8, 0.2, 0.8], row: 1 };
// It has the texel density of the other two, which decides how much noise is filtered.
const ANTENNA: Box = { name: 'antenna', center: [0.7, 2.3, 0.7], size: [0.21663, 4, 0.21663], row: 3 };
const SIZE = { width: 96, height: 64 };

const all = (boxes: Box[], move: Box['move']) => boxes.map((box) => ({ ...box, move }));
const zUpCentimeters = ([x, y, z]: Vector3) => [100 * x, -100 * z, 100 * y];
const swungOpen = ([x, y, z]: Vector3) => [0.8 * x - 0.6 * y + 2, 0.6 * x + 0.8 * y, z + 0.3];

async function paintedCrate() {
  const context = testContext();
  let files = 0;
  const meshOf = (boxes: Box[], options = {}) =>
    writeBoxes(join(context.scratch, `${files++}.obj`), boxes, options);
  const stroke = encodePath([point([-0.3, -0.1, 0.5]), point([0.3, 0, 0.5])]);
  const projection = decalOn({ position: [0.1, 0.5, 0], normal: [0, 1, 0] }, [0.4, 0.3]);
  const side = (y: number) => point([0.5, y, y], { normal: [1, 0, 0], facing: [1, 0, 0] });
  const path = pass([encodePath([side(-0.3), side(0.1)])], { radial: 2 }, { curve: { closed: false } });
  const cloned = pass(
    [encodePath([point([0, -0.35, 0.5])])],
    {},
    {
      clone: {
        from: { position: [0, 0, 0.5], normal: [0, 0, 1], right: [1, 0, 0] },
        to: { position: [0, -0.35, 0.5], normal: [0, 0, 1], right: [1, 0, 0] },
      },
    },
  );
  const project: Project = projectOf([
    paintLayer([pass([stroke], { size: 0.3 }), path]),
    { ...paintLayer([cloned]), id: 'clone' },
    fill({ roughness: constant(1) }, { name: 'Label', projection }),
    fill({ bump: { source: { kind: 'generator', generator: { type: 'clouds' } } } }),
  ]);
  project.mesh = meshOf([CRATE, LID]);
  project.frame = await settleFrame(context, project);

  /** The texels of the crate and of the lid: the lower half of the texture. */
  async function look(shown: Project) {
    const channels = await evaluateMaterial(context, materialOnMesh(shown, 'm'), { size: SIZE });
    return [channels.metallic!, channels.roughness!, channels.bump!].flatMap(({ data }) => [
      ...data.subarray(data.length / 2),
    ]);
  }
  return { context, project, meshOf, look, before: await look(project) };
}

test.each<[string, Box[]]>([
  ['an antenna', [CRATE, LID, ANTENNA]],
  ['an antenna joined to the crate', [CRATE, LID, { ...ANTENNA, name: 'crate' }]],
  ['other units and axes', all([CRATE, LID], zUpCentimeters)],
  ['other units and axes, and an antenna', all([CRATE, LID, ANTENNA], zUpCentimeters)],
  ['the lid swung open', [CRATE, { ...LID, move: swungOpen }]],
  ['the crate moved from under the lid', [{ ...CRATE, move: swungOpen }, LID]],
  [
    'other names, far from the origin',
    all(
      [
        { ...CRATE, name: 'a' },
        { ...LID, name: 'b' },
      ],
      ([x, y, z]) => [x + 50, y, z],
    ),
  ],
])('strokes, decals and solid patterns stay when the mesh comes back with %s', async (_, boxes) => {
  const { context, project, meshOf, look, before } = await paintedCrate();
  const changed = { ...project, mesh: meshOf(boxes) };
  expect(largestDifference(await look(changed), before)).toBeLessThan(2e-3);
  expect(context.warnings).toEqual([]);
  // The same changes without a frame move the work, or the test would prove nothing.
  if (boxes[0].name !== 'a')
    expect(largestDifference(await look({ ...changed, frame: undefined }), before)).toBeGreaterThan(0.3);

  const settled = { ...changed, frame: await settleFrame(context, changed) };
  expect(largestDifference(await look(settled), before)).toBeLessThan(2e-3);
  expect(await settleFrame(context, settled)).toBe(settled.frame);
});

test('a new unit and new axes are recognized with new UVs and a new part too, and are named', async () => {
  const { context, project, meshOf } = await paintedCrate();
  const changed = await changeMesh(
    context,
    project,
    meshOf(all([CRATE, LID, ANTENNA], zUpCentimeters), { uvShift: 0.004 }),
  );
  const { mesh } = await loadFramedMesh(context, changed.mesh, changed.frame);
  const original = await loadMesh(context, meshOf([CRATE, LID, ANTENNA]));
  expect(largestDifference(mesh.positions, original.positions)).toBeLessThan(1e-5);
  expect(context.warnings).toMatchObject([
    { severity: 'note', message: expect.stringMatching(/100 times as large, its axes are turned/) },
  ]);
});

test('a pick on an object that moved lands where that object rests', async () => {
  const { context, project, meshOf } = await paintedCrate();
  const source = meshOf([CRATE, { ...LID, move: swungOpen }]);
  const surface = await loadFramedMesh(context, source, project.frame);
  const ray = { origin: swungOpen([0.1, 3, 0.2]) as Vector3, direction: [0.6, -0.8, 0] as Vector3 };
  const hit = withTracer(await rayTreeOf(context, await loadMesh(context, source)), (tracer) =>
    pickAlong(tracer, surface, ray),
  )!;
  expect(largestDifference([...hit.position, ...hit.facing], [0.1, 0.5, 0.2, 0, 1, 0])).toBeLessThan(1e-4);
  expect(
    largestDifference(frameToShown(surface, hit.triangle, hit.position), swungOpen([0.1, 0.5, 0.2])),
  ).toBeLessThan(1e-4);
});

test('work that has lost its surface is named, by an export too', async () => {
  const { context, project, meshOf, look } = await paintedCrate();
  await look({ ...project, mesh: meshOf([CRATE]) });
  await look({ ...project, mesh: meshOf([LID]) });
  expect(context.warnings.map(({ message }) => /under (.*?)\. /.exec(message)?.[1])).toEqual([
    'the decal "Label"',
    expect.stringMatching(/^2 strokes of .*, 1 stroke of/),
  ]);
});

test('a mesh with nothing in common is named as such', async () => {
  const { context, project, meshOf } = await paintedCrate();
  await changeMesh(context, project, meshOf([{ name: 'beam', center: [9, 0, 0], size: [30, 2, 7], row: 2 }]));
  expect(context.warnings.map(({ code }) => code)).toContain('mesh-not-recognized');
});

test('a project without a frame takes it from the mesh as it is, and saves it', async () => {
  const { context, project, look, before } = await paintedCrate();
  expect(await look({ ...project, frame: undefined })).toEqual(before);
  const path = join(context.scratch, 'crate.veneer');
  await saveProject(context.files, project, path);
  expect((await openProject(context.files, path)).frame).toMatchObject({
    center: [0, 0, 0],
    side: 1,
    objects: [{ name: 'crate' }, { name: 'lid' }],
  });
});
