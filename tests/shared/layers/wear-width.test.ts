import { join } from 'pathe';
import { expect, test } from 'vitest';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { applyFilter, filterSchema } from '@shared/layers/filters';
import type { GeneratorInput } from '@shared/layers/generators';
import { adjacencyOf } from '@shared/layers/generators/edges/adjacency';
import { proximityTo, REACH } from '@shared/layers/generators/edges/edge-field';
import { edgeFieldTask } from '@shared/layers/generators/edges/edge-field.task';
import { sharpEdgesOf } from '@shared/layers/generators/edges/sharp-edges';
import type { LayerInput } from '@shared/layers/stack/layer';
import type { FloatImage } from '@shared/image/image';
import { runTask } from '@shared/jobs/context';
import type { MeshSource } from '@shared/mesh/mesh-source';
import { createPrimitive } from '@shared/mesh/primitives';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { parseProject } from '@shared/project/parse-project';
import { writeBoxes } from '../../fixtures/boxes';
import { testContext } from '../../fixtures/context';
import { mean } from '../../fixtures/fields';
import { fill, imageOf, imageSource, projectOf, surfacePoints } from '../../fixtures/layers';

const SIDE = 256;
const CRISP = { type: 'edge-wear', grunge: 0, contrast: 1 } as const;
const OPEN_SKY = imageOf({ width: 1, height: 1 }, 1, 8, () => [255]);

/** Nothing is baked. `curvature` stands for a bake from a high-poly. */
async function maskOf(
  generator: GeneratorInput,
  mesh: MeshSource,
  below: LayerInput[] = [],
  curvature?: FloatImage,
) {
  const project = projectOf([...below, fill({ metallic: { source: { kind: 'generator', generator } } })]);
  const subject = materialOnMesh({ ...project, mesh }, 'm');
  subject.curvature.isOfHighPoly = curvature !== undefined;
  const flat = imageOf({ width: 1, height: 1 }, 1, 32, () => [0.5]);
  subject.loadBakedMap = async (_, map) => (map === 'ao' ? OPEN_SKY : (curvature ?? flat));
  return (await evaluateMaterial(testContext(), subject, { size: SIDE })).metallic!.data;
}

const PLANE = { kind: 'primitive', name: 'plane' } as const;
const middleRow = (mask: Float32Array) => [...mask.subarray((SIDE * SIDE) / 2, (SIDE * SIDE) / 2 + SIDE)];

test.each([0.015, 0.06])('on a cube, a width of %f gives a band of three quarters of that', async (width) => {
  const mask = await maskOf({ ...CRISP, width }, { kind: 'primitive', name: 'cube' });
  // The mask is cut where proximity has fallen to 0.7, which is 0.3 of the reach.
  const expected = 1 - (1 - 2 * 0.3 * REACH * width) ** 2;
  const covered = mean(surfacePoints('cube', SIDE).map(({ x, y }) => mask[y * SIDE + x]));
  expect(Math.abs(covered / expected - 1)).toBeLessThan(0.2);
});

test.each(['sphere', 'torus', 'plane'] as const)('a %s has no edges at any width', (name) => {
  const adjacency = adjacencyOf(createPrimitive(name));
  for (const width of [0.001, 0.01, 0.1]) expect(sharpEdgesOf(adjacency, 1, width)).toEqual([]);
});

test('a rounded edge is found by broad rubbing, and not by fine chips', () => {
  const adjacency = adjacencyOf(createPrimitive('rounded-cube'));
  expect(sharpEdgesOf(adjacency, 1, 0.002)).toEqual([]);
  expect(sharpEdgesOf(adjacency, 1, 0.1).length).toBeGreaterThan(12);
  expect(sharpEdgesOf(adjacency, -1, 0.1)).toEqual([]);
});

test('a thin bar keeps the middle of its faces, and wear does not jump from it to the plate below', async () => {
  const mesh = writeBoxes(join(testContext().scratch, 'bar.obj'), [
    { name: 'plate', center: [0, -0.25, 0], size: [1, 0.5, 1], row: 0 },
    { name: 'bar', center: [0, 0.02, 0], size: [0.5, 0.04, 0.04], row: 1 },
  ]);
  const mask = await maskOf({ ...CRISP, width: 0.04 }, mesh);
  const at = (face: number, row: number, u: number, v: number) =>
    mask[
      Math.floor(SIDE * (1 - (row + 0.05 + 0.9 * v) / 4)) * SIDE +
        Math.floor((SIDE * (face + 0.05 + 0.9 * u)) / 6)
    ];
  const TOP = 2;
  expect([at(TOP, 1, 0.5, 0.5), at(TOP, 0, 0.53, 0.5)]).toEqual([0, 0]);
  expect(Math.min(at(TOP, 1, 0.01, 0.5), at(TOP, 0, 0.01, 0.5))).toBeGreaterThan(0.5);
});

test("each triangle's list of bands gives what all bands would, on a convex mesh", async () => {
  const context = testContext();
  const mesh = await loadMesh(context, { kind: 'primitive', name: 'cylinder' });
  const { bands, starts, members } = await runTask(context, edgeFieldTask, { mesh, sign: 1, width: 0.1 });
  let reached = 0;
  for (let corner = 0; corner < mesh.indices.length; corner += 7) {
    const [x, y, z] = mesh.positions.subarray(3 * mesh.indices[corner]);
    const strongest = (among: number[]) =>
      Math.max(0, ...among.map((band) => proximityTo(bands, band, x, y, z)));
    const listed = strongest([
      ...members.subarray(starts[Math.floor(corner / 3)], starts[Math.floor(corner / 3) + 1]),
    ]);
    expect(listed).toBeCloseTo(strongest(Array.from({ length: bands.length / 8 }, (_, band) => band)), 5);
    reached += Number(listed > 0);
  }
  expect(reached).toBeGreaterThan(10);
});

test("a high-poly's edge is worn narrower or wider than it was baked", async () => {
  const ridge = imageOf({ width: SIDE, height: SIDE }, 1, 32, (x) => [
    0.5 + 0.48 * Math.max(1 - Math.abs(x - 128) / 5, 0),
  ]);
  const widths: number[] = [];
  for (const width of [0.003, 0.012, 0.04]) {
    widths.push(
      SIDE * mean(middleRow(await maskOf({ ...CRISP, width, amount: 0.6 }, PLANE, [], ridge as FloatImage))),
    );
  }
  expect(widths[0]).toBeGreaterThan(0.5);
  expect(widths[1]).toBeGreaterThan(1.5 * widths[0]);
  expect(widths[2]).toBeGreaterThan(2 * widths[1]);
});

test.each(['bump', 'normal'] as const)(
  'one switch wears the rim of a groove in the %s below, and soils its floor',
  async (channel) => {
    // A groove with walls at 45 degrees, from column 116 to 140.
    const slope = (x: number) => (x >= 116 && x < 120 ? -1 : x >= 136 && x < 140 ? 1 : 0);
    const height = (x: number) => Math.min(Math.max((Math.abs(x - 127.5) - 8) / 4, 0), 1);
    const size = { width: SIDE, height: SIDE };
    const image =
      channel === 'bump'
        ? imageOf(size, 1, 8, (x) => [200 * height(x)])
        : imageOf(size, 3, 8, (x) => [128 - 90 * slope(x), 128, slope(x) ? 218 : 255]);
    const below = [fill({ [channel]: { source: await imageSource(testContext(), image) } })];
    const row = async (type: 'edge-wear' | 'cavity-dirt', layersBelow: boolean) =>
      middleRow(await maskOf({ ...CRISP, type, width: 0.008, layersBelow }, PLANE, below));
    expect(Math.max(...(await row('edge-wear', false)))).toBe(0);
    const [wear, dirt] = [await row('edge-wear', true), await row('cavity-dirt', true)];
    expect([115, 140, 120, 60].map((x) => Math.round(wear[x]))).toEqual([1, 1, 0, 0]);
    expect([115, 60, 120, 135].map((x) => Math.round(dirt[x]))).toEqual([0, 0, 1, 1]);
  },
);

test('curvature from normals finds a dome along both axes alike', () => {
  const dome = (along: 0 | 1) =>
    imageOf({ width: 32, height: 32 }, 3, 32, (x, y) =>
      along ? [0, (16 - y) / 64, 1] : [(x - 16) / 64, 0, 1],
    );
  const filter = filterSchema.parse({ type: 'curvature-from-normals', radius: 0.05, strength: 1 });
  const [u, v] = ([0, 1] as const).map(
    (along) =>
      applyFilter(dome(along) as FloatImage, filter, { kind: 'scalar', wraps: false }).data[16 * 32 + 16],
  );
  const angle = Math.sqrt(2 * Math.PI) * 0.05 * 0.5;
  expect(u).toBeCloseTo(0.5 + angle / 2 / Math.hypot(1, angle), 4);
  expect(v).toBeCloseTo(u, 6);
});

test('a mask of format 1 keeps its baked width and its old defaults', () => {
  const source = { kind: 'generator', generator: { type: 'cavity-dirt', amount: 0.3 } };
  const layers = [{ kind: 'fill', id: 'a', name: '', mask: { layers: [{ source }] } }];
  const old = { version: 1, mesh: PLANE, materials: [{ id: 'm', name: 'm', slot: 'm', layers }] };
  expect(
    parseProject(Buffer.from(JSON.stringify(old))).materials[0].layers[0].mask!.layers[0].source,
  ).toMatchObject({
    generator: { widthFrom: 'bake', amount: 0.3, contrast: 0.2, grunge: 0.45, scale: 8 },
  });
});
