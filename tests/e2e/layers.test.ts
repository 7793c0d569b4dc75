import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'pathe';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { FillLayer, GroupLayer } from '@shared/layers/stack/layer';
import { colorFromHex } from '@shared/math/color';
import { createProject } from '@shared/project/project';
import { Editor } from './editor';

let editor: Editor;
let saves = 0;

const PAIR = ['0 0', '0.5 0', '1 0', '0 1', '0.5 1', '1 1']
  .flatMap((corner) => [`v ${corner} 0`, `vt ${corner}`])
  .concat('usemtl left', 'f 1/1 2/2 5/5 4/4', 'usemtl right', 'f 2/2 3/3 6/6 5/5');

const saved = async () => (await editor.saveAs(`saved-${++saves}.veneer`)).project.materials;
const card = (name: string) =>
  editor.page.getByRole('tabpanel', { name: 'Layer' }).getByRole('region', { name, exact: true });

beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'veneer-layers-'));
  writeFileSync(join(folder, 'pair.obj'), PAIR.join('\n'));
  const project = createProject({
    mesh: { kind: 'file', file: 'pair.obj' },
    scene: {
      camera: { azimuth: 0, elevation: 0 },
      environment: { source: 'none' },
      lights: [],
      ambient: [1, 1, 1],
    },
    materials: ['left', 'right'].map((name) => ({ id: name, name, slot: name, width: 64, height: 64 })),
  });
  writeFileSync(join(folder, 'pair.veneer'), JSON.stringify(project));
  editor = await Editor.open({ paths: [join(folder, 'pair.veneer')] });
  return () => rmSync(folder, { recursive: true });
});

afterAll(() => editor?.close());

test('a pattern, a ramp and a mask are set in the inspector, and linked uses change together', async () => {
  await editor.button('Add a fill layer').click();
  await editor.set('Source', 'Bricks', card('Diffuse'));
  await card('Diffuse').locator('.ramp').click();
  await editor.button('Stop color').click();
  await editor.set('Hex', '#aa3311');
  await editor.press('Escape');
  await editor.button('Bump', editor.page.getByRole('group', { name: 'Channels of the layer' })).click();
  await editor.set('Source', 'Bricks', card('Bump'));
  await editor.set('Rows', 6);
  await editor.set('Linked', false);
  await editor.set('Columns', 2);
  await editor.menu('Layer', 'Add a mask', 'Color ID mask');
  await editor.page.getByRole('list', { name: 'ID colors' }).getByRole('checkbox').first().click();
  await editor.set('Tolerance', 0.3);
  await editor.press('Control+z');

  const [layer] = (await saved())[0].layers as FillLayer[];
  const stops = [
    { position: 0 },
    { position: 1 },
    { position: expect.closeTo(0.5, 1), color: colorFromHex('#aa3311') },
  ];
  expect(layer.channels.diffuse!.source).toMatchObject({
    generator: { type: 'bricks', rows: 6, columns: 4 },
    ramp: { stops },
  });
  expect(layer.channels.bump!.source).toMatchObject({ generator: { rows: 6, columns: 2 } });
  expect(layer.mask!.layers).toMatchObject([
    { source: { generator: { colors: [expect.anything()], tolerance: 0.1 } } },
  ]);
});

test('a material is saved to the shelf, and one is dragged onto the part of the mesh that it is to cover', async () => {
  await editor.button('Save your own…').click();
  await editor.set('Name', 'My <wall>', editor.page.getByRole('dialog'));
  await editor.button('Save', editor.page.getByRole('dialog')).click();
  await editor.button('My <wall>').waitFor();

  // A picture is loaded only once its card is in view.
  const picture = editor.button('Mossy brick').locator('img');
  await editor.settled();
  expect(await picture.count()).toBe(0);
  await editor.page.getByLabel('Search the library').fill('masonry green');
  await picture.waitFor();
  expect(await editor.page.locator('.library-item').allTextContents()).toEqual(['Mossy brick']);
  const view = (await editor.page.getByRole('main').boundingBox())!;
  await editor.button('Mossy brick').hover();
  await editor.page.mouse.down();
  for (const share of [0.5, 0.55, 0.58])
    await editor.page.mouse.move(view.x + share * view.width, view.y + 0.5 * view.height, { steps: 2 });
  await editor.page.mouse.up();
  await expect.poll(() => editor.layerNames()).toContain('Mossy brick');

  const [left, right] = await saved();
  expect(left.layers).toHaveLength(1);
  expect((right.layers[0] as GroupLayer).layers.map(({ name }) => name)).toContain('Moss');
  expect(editor.errors).toEqual([]);
});
