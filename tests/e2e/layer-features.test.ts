import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'pathe';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { FillLayer, GroupLayer } from '@shared/layers/stack/layer';
import { parseProject } from '@shared/project/parse-project';
import { createProject } from '@shared/project/project';
import { writeBoxes, type Box } from '../fixtures/boxes';
import { constant, fill } from '../fixtures/layers';
import { Editor } from './editor';

const CRATE: Box = { name: 'crate', center: [0, 0, 0], size: [1, 1, 1], row: 0 };

let editor: Editor;
let meshFile: string;
let saves = 0;

const saved = async () => parseProject(readFileSync((await editor.saveAs(`saved-${++saves}.veneer`)).path));
const inspector = () => editor.page.getByRole('tabpanel', { name: 'Layer' });
const region = (name: string) => inspector().getByRole('region', { name, exact: true });

async function contextMenu(field: string, item: string, within = inspector()) {
  await within.getByLabel(field, { exact: true }).click({ button: 'right' });
  await editor.page.getByRole('menuitem', { name: item }).click();
  await editor.settled();
}

beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'veneer-layer-features-'));
  meshFile = join(folder, 'crate.obj');
  const lines = fill({ bump: constant(0.2) }, { name: 'Lines', mask: { base: 0.5 } });
  const project = createProject({
    mesh: writeBoxes(meshFile, [CRATE]),
    scene: { environment: { source: 'none' } },
    materials: ['wood', 'iron'].map((name, index) => ({
      id: name,
      name,
      slot: name,
      width: 32,
      height: 32,
      layers: index ? [] : [lines],
    })),
  });
  writeFileSync(join(folder, 'crate.veneer'), JSON.stringify(project));
  editor = await Editor.open({ paths: [join(folder, 'crate.veneer')] });
  return () => rmSync(folder, { recursive: true });
});

afterAll(() => editor?.close());

test('a layer gets a depth, and a mask above reads it as an anchor, also after a rename', async () => {
  await editor.set('Bump depth', 0.004);
  await editor.menu('Layer', 'Add a fill layer');
  await editor.set('Source', 'Anchor', region('Diffuse'));
  await editor.set('Anchor layer', 'Lines');
  await editor.page.getByRole('treeitem', { name: 'Lines' }).getByText('Lines', { exact: true }).dblclick();
  await editor.set('Layer name', 'Seams');

  const [{ layers, shading }] = (await saved()).materials;
  expect(shading.bumpHeight).toBe(0.004);
  expect(layers[0]).toMatchObject({ name: 'Seams', anchor: 'Lines' });
  expect((layers[1] as FillLayer).channels.diffuse!.source).toMatchObject({
    kind: 'anchor',
    anchor: 'Lines',
    read: 'mask',
  });
});

test('a value is exposed by right-click, and its control drives a group that is linked to another material', async () => {
  await editor.menu('Layer', 'Add a fill layer');
  await editor.set('Source', 'Bricks', region('Diffuse'));
  await editor.button('Bump', editor.page.getByRole('group', { name: 'Channels of the layer' })).click();
  await editor.set('Source', 'Bricks', region('Bump'));
  await contextMenu('Rows', 'Expose as a control');
  await contextMenu('Rows', 'Rename', region('Controls of Fill'));
  await editor.set('Control name', 'Courses');
  await editor.page.getByRole('treeitem', { name: 'Fill', expanded: true }).getByText('Fill').click();
  await editor.menu('Layer', 'Show on all materials');
  await editor.page.getByRole('list', { name: 'Materials' }).getByText('iron').click();
  await editor.set('Courses', 5);
  await editor.set('Courses', 9);
  await editor.press('Control+z');

  for (const { layers } of (await saved()).materials) {
    const { diffuse, bump } = ((layers.find(({ link }) => link) as GroupLayer).layers[0] as FillLayer)
      .channels;
    expect([diffuse!.source, bump!.source]).toMatchObject([
      { generator: { rows: 5 } },
      { generator: { rows: 5 } },
    ]);
  }
});

test('a mesh that changes on disk keeps the frame, and the reload can be undone', async () => {
  writeBoxes(meshFile, [CRATE, { name: 'antenna', center: [0, 2, 0], size: [0.1, 3, 0.1], row: 1 }]);
  await editor.page.getByText('Reloaded crate.obj').waitFor();
  await editor.settled();
  const reloaded = await saved();
  expect(reloaded.frame).toMatchObject({
    center: [0, 0, 0],
    side: 1,
    objects: [{ name: 'antenna' }, { name: 'crate' }],
  });

  await editor.menu('Edit', /^Undo reload mesh/i);
  await editor.settled();
  const undone = await saved();
  expect(undone.mesh).toMatchObject({ file: expect.stringMatching(/crate-before-reload-\w+\.glb$/) });
  expect(undone.frame).toMatchObject({ side: 1, objects: [{ name: 'crate', triangles: 12 }] });
  await editor.menu('Edit', /^Redo reload mesh/i);
  await editor.settled();
  expect((await saved()).mesh).toEqual(reloaded.mesh);
  expect(editor.errors).toEqual([]);
});
