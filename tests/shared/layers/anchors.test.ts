import { expect, test } from 'vitest';
import { insertLayer } from '@shared/layers/edits/layer-edits';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { LayerInput } from '@shared/layers/stack/layer';
import { encodePath } from '@shared/paint/path';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../../fixtures/context';
import { constant, evaluate, fill, group, projectOf } from '../../fixtures/layers';
import { paintLayer, pass, point } from '../../fixtures/paint';

const reader = (read: 'mask' | 'bump' = 'mask') =>
  fill({ roughness: { source: { kind: 'anchor', anchor: 'Lines', read } } });
const lines = (settings = {}) =>
  fill({ bump: constant(0.9) }, { anchor: 'Lines', mask: { base: 0.25 }, ...settings });

async function read(layers: LayerInput[], context = testContext()) {
  return (await evaluate(context, layers)).roughness?.data[0];
}

test("reads one layer's mask or channel, past the layers between and into groups", async () => {
  const between = fill({ bump: constant(0.1) }, { mask: { base: 1 } });
  expect(await read([group([lines()]), between, group([reader()], { blend: 'normal' })])).toBe(0.25);
  // The channel shows where the mask lets it, over the base of 0.5.
  expect(await read([lines(), between, reader('bump')])).toBeCloseTo(0.6, 6);
});

test('a group is read as its own layers, without what lies below it', async () => {
  const anchored = group([fill({ bump: constant(1) }, { opacity: 0.5 })], { anchor: 'Lines' });
  expect(await read([fill({ bump: constant(0) }), anchored, reader('bump')])).toBeCloseTo(0.75, 6);
});

test("a paint layer's mask is where its strokes are", async () => {
  const painted = { ...paintLayer([pass([encodePath([point([0, 0, 0])])], { size: 0.5 })]), anchor: 'Lines' };
  const { metallic, roughness } = await evaluate(testContext(), [painted, reader()]);
  expect(new Set(metallic!.data).size).toBeGreaterThan(2);
  expect([...roughness!.data]).toEqual([...metallic!.data]);
});

test('a hidden layer is black, and one that is missing or above is named', async () => {
  const context = testContext();
  expect(await read([lines({ visible: false }), reader()], context)).toBe(0);
  expect(context.warnings).toEqual([]);
  await read([reader(), lines()], context);
  expect(context.warnings).toMatchObject([
    { code: 'missing-anchor', message: expect.stringContaining('"Lines"') },
  ]);
});

test('a copy reads its own anchor, and does not hide the original', async () => {
  const project = projectOf([
    group([lines(), reader()]),
    fill({ metallic: { source: { kind: 'anchor', anchor: 'Lines' } } }),
  ]);
  const { layers } = project.materials[0];
  insertLayer(layers, layers[0], { relation: 'above', layerId: layers[0].id });
  if (layers[1].kind === 'group') layers[1].layers[0].mask!.base = 0.75;
  const { roughness, metallic } = await evaluateMaterial(testContext(), materialOnMesh(project, 'm'));
  expect([roughness!.data[0], metallic!.data[0]]).toEqual([0.75, 0.25]);
});
