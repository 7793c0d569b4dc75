import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { parseProject } from '@shared/project/parse-project';
import { testContext } from '../fixtures/context';
import { Editor } from './editor';
import { GraphEditor } from './graph-editor';

let editor: Editor;
let graph: GraphEditor;
let saves = 0;

beforeAll(async () => {
  editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'], width: 1600, height: 900 });
  graph = new GraphEditor(editor);
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

async function saved() {
  const project = parseProject(
    Buffer.from(JSON.stringify((await editor.saveAs(`graph-${++saves}.veneer`)).project)),
  );
  const [{ id, layers }] = project.materials;
  const channels = await evaluateMaterial(testContext(), materialOnMesh(project, id));
  return { layer: layers[0], graph: layers[0].graph!, channels };
}

const thumbnailOf = (title: string) => graph.node(title).locator('img').getAttribute('src');
const menuItem = (name: string) => editor.page.getByRole('menuitem', { name, exact: true });

it('builds a pattern from searched nodes and dropped wires, and redraws only what lies after an edit', async () => {
  await editor.menu('Layer', 'Add a graph layer');
  await editor.settled();
  await graph.zoomOut(200);
  await graph.add('shape', [0.03, 0.72], { Bevel: 0, 'Size W': 1, 'Size H': 1 });
  await graph.addAfter(['Shape', 'Height'], 'tile sampler', [0.3, 0.55], { Columns: 2, Rows: 2 });
  await graph.wire(['Tile sampler', 'Mask'], ['Height', 'Value']);
  const { channels } = await saved();
  const covered = channels.bump!.data.reduce((sum, value) => sum + value, 0) / 64 ** 2;
  expect(covered).toBeCloseTo((Math.PI / 4) * 0.9 ** 2, 1);

  const titles = ['Shape', 'Color', 'Tile sampler', 'Height'];
  const before = await Promise.all(titles.map(thumbnailOf));
  await graph.set({ Columns: 3 });
  const after = await Promise.all(titles.map(thumbnailOf));
  expect(titles.filter((_, index) => after[index] !== before[index])).toEqual(['Tile sampler', 'Height']);
  await editor.press('Control+z');
  expect(await thumbnailOf('Height')).toBe(before[3]);
});

it('refuses a cycle and a wrong type at the wire, with the reason', async () => {
  await graph.addAfter(['Tile sampler', 'Height'], 'invert', [0.62, 0.72]);
  const { wires } = (await saved()).graph;
  const reasons: string[] = [];
  const read = async () => reasons.push(await editor.page.locator('.wire-refusal').innerText());
  await graph.wire(['Invert', 'Result'], ['Tile sampler', 'Shape'], read);
  await graph.wire(['Ramp', 'Color'], ['Tile sampler', 'Shape'], read);
  expect(reasons).toEqual([
    expect.stringContaining('cycle'),
    expect.stringContaining('takes a gray, not a color'),
  ]);
  for (const reason of reasons)
    await editor.button('Dismiss', editor.page.getByRole('alert').filter({ hasText: reason })).click();
  expect((await saved()).graph.wires).toEqual(wires);
});

it('copies and deletes nodes and not their layer, and moves a frame with its nodes', async () => {
  const titles = await graph.titles();
  await graph.select('Invert');
  await editor.press('Control+c');
  await editor.page.mouse.move(...(await graph.at(0.8, 0.1)));
  await editor.press('Control+v');
  expect(await graph.titles()).toEqual([...titles, 'Invert']);
  await editor.press('Delete');
  await editor.press('Delete');
  expect([await graph.titles(), await editor.layerNames()]).toEqual([titles, ['Graph']]);

  await graph.select('Invert');
  await editor.press('Shift+F');
  await graph.set({ Title: 'Spare <b>' });
  await editor.page.getByLabel('Comment').fill('Not wired yet.');
  const placed = ({ nodes, frames }) =>
    nodes.at(-1).position.map((value, axis) => value - frames[0].position[axis]);
  const before = (await saved()).graph;
  await graph.move('Spare <b>', [0.85, 0.3]);
  const after = (await saved()).graph;
  expect(after.frames).toMatchObject([{ title: 'Spare <b>', comment: 'Not wired yet.' }]);
  expect(after.frames[0].position).not.toEqual(before.frames[0].position);
  expect(placed(after)).toEqual(placed(before));
});

it('groups nodes into a subgraph with a control, and feeds another channel', async () => {
  const before = await saved();
  await graph.select('Shape');
  await graph.select('Tile sampler', ['Shift']);
  await editor.press('Control+g');
  expect((await saved()).channels).toEqual(before.channels);
  await graph.node('Subgraph').locator('header').dblclick();
  await editor.settled();
  await graph.select('Tile sampler');
  await editor.page.getByLabel('Rows', { exact: true }).click({ button: 'right' });
  await menuItem('Expose as a control').click();
  await editor.button('Graph', editor.page.getByRole('navigation')).click();
  await editor.settled();
  await graph.select('Subgraph');
  await graph.set({ Rows: 4 });
  await graph.select('Height');
  await graph.set({ 'Node name': 'Dots' });
  await editor.button('Feed').click();
  await menuItem('Roughness').click();
  const { layer, channels } = await saved();
  expect(layer).toMatchObject({ channels: { bump: { source: { output: 'Dots' } } } });
  expect(channels.roughness).toEqual(channels.bump);
  const column = Array.from({ length: 64 }, (_, y) => channels.bump!.data[64 * y + 16] > 0.7);
  expect(column.filter((isInside, y) => isInside && !column[y - 1])).toHaveLength(4);
});

it('shows a node in the 2D view beside the material', async () => {
  await graph.node('Fractal noise').locator('header').dblclick();
  await editor.settled();
  expect(await editor.page.getByLabel('3D view').isVisible()).toBe(true);
  const shown = editor.page
    .getByRole('tabpanel', { name: '2D' })
    .locator('select')
    .first()
    .locator('option:checked');
  expect(await shown.innerText()).toBe('Fractal noise');
  await editor.press('Delete');
  expect(await shown.innerText()).not.toBe('Fractal noise');
});
