import { join } from 'pathe';
import { expect, it } from 'vitest';
import { floor, objOf } from '../../fixtures/bake-scenes';
import { testContext } from '../../fixtures/context';
import { exported, oneMaterial } from '../../fixtures/export';
import { fill, imageOf, imageSource } from '../../fixtures/layers';
import { writeFiles } from '../../fixtures/meshes';

/** Exports a texture that holds 10 times its column, and gives the columns that a row of it shows. */
async function columnsShown(islands: [number, number, number, number][], padRims = false) {
  const context = testContext();
  const image = imageOf({ width: 16, height: 16 }, 1, 8, (x) => [10 * x]);
  const folder = writeFiles({
    'm.obj': objOf({ faces: islands.flatMap((island, z) => floor(z, 1, island)) }),
  });
  const layers = [fill({ diffuse: { source: await imageSource(context, image) } })];
  const project = oneMaterial(layers, {}, { mesh: { kind: 'file', file: join(folder, 'm.obj') } });
  const { pixels } = await exported(context, project, { preset: 'unreal', padRims });
  const { at } = await pixels('m_diffuse.png');
  return Array.from({ length: 8 }, (_, column) => at(column, 8)[0] / 10);
}

it('keeps the texel that a palette face reads, even right beside an island', async () => {
  expect(
    await columnsShown([
      [0, 0, 0.25, 1],
      [4.5 / 16, 7.5 / 16, 0, 0],
    ]),
  ).toEqual([0, 1, 2, 3, 4, 3, 3, 3]);
});

it('keeps the texels that a face covers in part, unless told to pad over them', async () => {
  expect(await columnsShown([[0, 0, 4.3 / 16, 1]])).toEqual([0, 1, 2, 3, 4, 3, 3, 3]);
  expect(await columnsShown([[0, 0, 4.3 / 16, 1]], true)).toEqual([0, 1, 2, 3, 3, 3, 3, 3]);
});
