import { join } from 'pathe';
import { expect, test } from 'vitest';
import { encodeText } from '@shared/files/text';
import { flatColorsOf } from '@shared/image-processing/flat-colors';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { GeneratorInput } from '@shared/layers/generators';
import type { PrimitiveName } from '@shared/mesh/mesh-source';
import { obtainBakedMap } from '@shared/project/baked-maps/baked-map';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../../fixtures/context';
import { mean, texelOf } from '../../fixtures/fields';
import { fill, projectOf, surfacePoints } from '../../fixtures/layers';

const SIDE = 96;

function projectWith(generator: GeneratorInput, mesh?: PrimitiveName) {
  const project = projectOf([fill({ bump: { source: { kind: 'generator', generator } } })], mesh);
  Object.assign(project.materials[0], { width: SIDE, height: SIDE });
  // Wide enough to span texels at this small size.
  project.bake.curvature.radius = 0.05;
  return project;
}

/** Gives the mask's mean over a part of the mesh. Nothing is baked beforehand. */
async function maskOn(mesh: PrimitiveName, generator: GeneratorInput) {
  const { bump } = await evaluateMaterial(testContext(), materialOnMesh(projectWith(generator, mesh), 'm'));
  const points = surfacePoints(mesh, SIDE);
  return (holds: (position: number[]) => boolean) =>
    mean(points.filter(({ position }) => holds(position)).map(({ x, y }) => texelOf(bump!, x, y)[0]));
}

const sidesNear = (position: number[], reach: number) =>
  position.filter((value) => Math.abs(value) > reach).length;

test('edge wear lies on the edges of a cube, and not on its faces', async () => {
  const where = await maskOn('cube', { type: 'edge-wear', width: 0.04, grunge: 0.2 });
  expect(where((position) => sidesNear(position, 0.48) > 1)).toBeGreaterThan(0.7);
  expect(where((position) => sidesNear(position, 0.4) === 1)).toBeLessThan(0.05);
});

test('an amount of 0 is nowhere, and one of 1 is everywhere', async () => {
  for (const amount of [0, 1])
    expect((await maskOn('cube', { type: 'edge-wear', amount }))(() => true)).toBeCloseTo(amount, 5);
});

test('dirt of the baked width collects in the neck of the shader ball, and not on its crown', async () => {
  const where = await maskOn('shader-ball', {
    type: 'cavity-dirt',
    widthFrom: 'bake',
    amount: 0.6,
    contrast: 0.2,
    grunge: 0.45,
    scale: 8,
  });
  expect(
    where(([x, y, z]) => y < -0.33 && y > -0.4 && Math.hypot(x, z) > 0.21 && Math.hypot(x, z) < 0.24),
  ).toBeGreaterThan(0.7);
  expect(where(([, y, z]) => y > 0.45 && z > 0)).toBeLessThan(0.1);
});

test('dust settles on the side that is up', async () => {
  const where = await maskOn('sphere', { type: 'dust', up: '-z' });
  expect(where(([, , z]) => z < -0.45)).toBeGreaterThan(0.9);
  expect(where(([, , z]) => z > 0)).toBeLessThan(0.02);
});

test("a color of the ID map selects that object's texels", async () => {
  const context = testContext();
  const file = join(context.scratch, 'pair.obj');
  const corners = ['0 0', '0.5 0', '1 0', '0 1', '0.5 1', '1 1'].flatMap((corner) => [
    `v ${corner} 0`,
    `vt ${corner}`,
  ]);
  await context.files.write(
    file,
    encodeText([...corners, 'o left', 'f 1/1 2/2 5/5 4/4', 'o right', 'f 2/2 3/3 6/6 5/5'].join('\n')),
  );
  const onPair = (colors: [number, number, number][]) => ({
    ...projectWith({ type: 'color-id', colors }),
    mesh: { kind: 'file' as const, file },
  });
  const colors = flatColorsOf(await obtainBakedMap(context, onPair([]), 'm', 'id'));
  const halves = [];
  for (const color of colors) {
    const { bump } = await evaluateMaterial(context, materialOnMesh(onPair([color]), 'm'));
    halves.push([10, 80].map((x) => texelOf(bump!, x, 40)[0]).join());
  }
  expect(halves.sort()).toEqual(['0,1', '1,0']);
});
