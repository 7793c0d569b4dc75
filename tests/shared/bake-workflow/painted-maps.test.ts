import { join } from 'pathe';
import { expect, it } from 'vitest';
import { bakeProject } from '@shared/bake-workflow/bake-project';
import { encodeText } from '@shared/files/text';
import { loadImage } from '@shared/formats/images/load-image';
import { toFloat } from '@shared/image/convert';
import { createProject, type ProjectInput } from '@shared/project/project';
import { testContext } from '../../fixtures/context';
import { line, onPlane, pass } from '../../fixtures/paint';

const WHITE_DOT = [pass([line([-0.25, 0])], { size: 0.3 }, { values: { value: 1 } })];

/** Bakes the height of the plane z = lift + slope * x onto a unit square, and gives it in and beside the dot. */
async function heights(high: { lift: number; slope: number }, normal: string, bake: ProjectInput['bake']) {
  const context = testContext();
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  async function square(name: string, vertex: (x: number, y: number) => string, vertexNormal: string) {
    const lines = corners.flatMap(([x, y]) => [`v ${vertex(x, y)}`, `vt ${(x + 1) / 2} ${(y + 1) / 2}`]);
    const file = join(context.scratch, name);
    await context.files.write(
      file,
      encodeText([...lines, `vn ${vertexNormal}`, 'f 1/1/1 2/2/1 3/3/1 4/4/1'].join('\n')),
    );
    return file;
  }
  const project = createProject({
    mesh: { kind: 'file', file: await square('low.obj', (x, y) => `${x / 2} ${y / 2} 0`, normal) },
    materials: [{ id: 'm', name: 'm', slot: 'material', width: 50, height: 50 }],
    bake: {
      high: { file: await square('high.obj', (x, y) => `${x} ${y} ${high.lift + high.slope * x}`, '0 0 1') },
      maps: ['height'],
      height: { range: 0.5 },
      ...bake,
    },
  });
  const [result] = await bakeProject(context, project);
  const image = toFloat(await loadImage(context, result.file));
  return {
    inside: onPlane(image, -0.25, 0) - 0.5,
    beside: onPlane(image, 0.25, 0) - 0.5,
    digest: result.digests.settings,
  };
}

it('reaches farther where the ray distance is painted white, and marks the bake as another', async () => {
  const [high, rays] = [{ lift: 0.15, slope: 0 }, { distance: 0.1 }];
  const plain = await heights(high, '0 0 1', { rays });
  const painted = await heights(high, '0 0 1', { rays, painted: { distance: WHITE_DOT } });
  expect(plain.inside).not.toBeCloseTo(0.15, 2);
  expect(painted.inside).toBeCloseTo(0.15, 3);
  expect(painted.beside).toBe(plain.beside);
  expect(painted.digest).not.toBe(plain.digest);
});

it('casts square to the surface where skew is painted', async () => {
  const [high, rays] = [{ lift: 0.2, slope: 0.4 }, { distance: 0.6 }];
  const square = await heights(high, '0 0 1', { rays });
  const slanted = await heights(high, '0.6 0 0.8', { rays });
  const painted = await heights(high, '0.6 0 0.8', { rays, painted: { skew: WHITE_DOT } });
  expect(square.inside).toBeCloseTo(0.1, 3);
  expect(slanted.inside).not.toBeCloseTo(0.1, 2);
  // Height is measured along the low-poly's normal, which stays slanted.
  expect(painted.inside).toBeCloseTo(0.1 * 0.8, 3);
  expect(painted.beside).toBe(slanted.beside);
});
