import { join } from 'pathe';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { LayerInput } from '@shared/layers/stack/layer';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../fixtures/context';
import { constant, fill } from '../fixtures/layers';
import { onPanel, panelProject, PANELS, writePanels } from '../fixtures/panels';
import { EXAMPLE_SCENE, PLANE_FILLS_VIEW } from '../fixtures/shading';
import { Editor } from './editor';
import { canvasOf, pixelAt, readView } from './view-pixels';
import { open } from './view-scenes';

type Place = [x: number, y: number];

/** The mesh spans -0.5 to 0.5, and half the height of the view. */
const SCENE = { ...EXAMPLE_SCENE, camera: { ...PLANE_FILLS_VIEW, zoom: PLANE_FILLS_VIEW.zoom / 2 } };
const AT = {
  left: [-0.25, 0.3],
  right: [0.25, 0.3],
  cover: [-0.25, 0],
  knob: [0.25, 0],
  nothing: [0, 0.8],
} satisfies Record<string, Place>;
const RED = [fill({ diffuse: constant([1, 0, 0]) }, { name: 'Red' })];

let editor: Editor;
let saves = 0;

beforeAll(async () => {
  editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'], width: 1240, height: 600 });
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

const mesh = () => ({ kind: 'file', file: join(editor.folder, 'panels.obj') }) as const;

async function openPanels(layers: LayerInput[] = []) {
  if (saves++ === 0) writePanels(mesh().file);
  await open(editor, panelProject(mesh(), layers, SCENE));
}

async function pixelOf([x, y]: Place): Promise<Place> {
  const box = (await canvasOf(editor).boundingBox())!;
  return [box.x + box.width / 2 + (x * box.height) / 2, box.y + box.height / 2 - (y * box.height) / 2];
}

async function click(place: Place) {
  await editor.page.mouse.click(...(await pixelOf(place)));
  await editor.settled();
}

async function colorsAt(...places: Place[]) {
  const view = await readView(editor);
  return places.map(([x, y]) => pixelAt(view, 0.5 + (x * view.height) / view.width / 2, 0.5 - y / 2));
}

/** Whether the left piece, the right piece and the cover are red, once the pointer has left the mesh. */
async function redPanels() {
  await editor.page.mouse.move(...(await pixelOf(AT.nothing)));
  await editor.settled();
  // Beside the lines that mark a selection.
  return (await colorsAt(AT.left, AT.right, [-0.3, -0.03])).map(([red, green]) => red > green + 100);
}

const selectedMaterial = () => editor.page.locator('.material-list [aria-current=true] .clip').textContent();

const saved = async () => ({ ...(await editor.saveAs(`parts-${saves++}.veneer`)).project, mesh: mesh() });

test('a click selects the material under it, a drag does not, and hidden parts are neither drawn nor hit', async () => {
  await openPanels(RED);
  await click(AT.knob);
  expect(await selectedMaterial()).toBe('brass');
  await editor.drag(await pixelOf(AT.left), await pixelOf([-0.2, 0.3]));
  expect(await selectedMaterial()).toBe('brass');
  await editor.menu('View', 'Camera', 'Front');

  await editor.button('Outliner').click();
  const outliner = editor.page.getByRole('complementary', { name: 'Outliner' });
  expect(await outliner.getByRole('listitem').allTextContents()).toEqual([
    'wood',
    'brass',
    'board',
    'cover',
    'knob',
  ]);
  await editor.button('Hide knob').click();
  await click(AT.knob);
  expect(await selectedMaterial()).toBe('wood');
  const [behindKnob, board] = await colorsAt(AT.knob, AT.right);
  expect(behindKnob).toEqual(board);

  const drawn = async () =>
    (await editor.settled(), await colorsAt(AT.left, AT.cover, AT.knob)).map((color) => color[3] > 0);
  await editor.button('Isolate cover').click();
  expect(await drawn()).toEqual([false, true, false]);
  await editor.button('Hide cover').click();
  expect(await drawn()).toEqual([false, false, false]);
  await editor.button('Show all').click();
  expect(await drawn()).toEqual([true, true, true]);
  expect(await editor.page.title()).not.toMatch(/^•/);
  await editor.button('Close the outliner').click();
});

test('paint goes behind a hidden part and spares it, and Visible only spares what is covered', async () => {
  await openPanels();
  await editor.press('b');
  await editor.set('Size', 0.4);
  const painted = async () => {
    const { diffuse } = await evaluateMaterial(testContext(), materialOnMesh(await saved(), 'wood'));
    const { left, cover } = PANELS;
    return [
      onPanel(diffuse!, cover),
      onPanel(diffuse!, left, -0.25, 0),
      onPanel(diffuse!, left, -0.25, 0.13),
    ].map((red) => red > 0.6);
  };
  await editor.set('Visible only', true);
  await click(AT.cover);
  expect(await painted()).toEqual([true, false, true]);

  await editor.press('Control+Z');
  await editor.press('o');
  await editor.button('Hide cover').click();
  await click(AT.cover);
  expect(await painted()).toEqual([false, true, true]);
  await editor.press('o');
  await editor.press('v');
});

test('a geometry mask takes objects and pieces that are clicked, each as an undo step', async () => {
  await openPanels(RED);
  await editor.menu('Layer', 'Add a mask', 'Geometry mask');
  await editor.settled();
  await click(AT.cover);
  expect(await redPanels()).toEqual([false, false, true]);
  await editor.button('Pieces').click();
  await editor.settled();
  await click(AT.right);
  expect(await redPanels()).toEqual([false, true, true]);
  await editor.press('Escape');
  await click(AT.left);
  expect(await redPanels()).toEqual([false, true, true]);
  await editor.press('Control+Z');
  expect(await redPanels()).toEqual([false, false, true]);
});

test('Color ID has named swatches, and is picked on the mesh', async () => {
  const project = panelProject(mesh(), RED, SCENE);
  project.bake.id.source = 'object';
  await open(editor, project);
  await editor.menu('Layer', 'Add a mask', 'Color ID mask');
  await editor.settled();
  expect(
    await editor.page.getByRole('list', { name: 'ID colors' }).getByRole('listitem').allTextContents(),
  ).toEqual(['board', 'cover']);
  await editor.button('Pick on the mesh').click();
  await click(AT.cover);
  expect(await editor.page.getByLabel('ID cover').isChecked()).toBe(true);
  expect(await redPanels()).toEqual([false, false, true]);
});

test('a library drag highlights its target, a modifier confines it, and a drop on nothing does nothing', async () => {
  await openPanels();
  const { mouse, keyboard } = editor.page;
  await editor.page.getByLabel('Search the library').fill('tartan');
  const [bare] = await colorsAt(AT.left);

  /** Returns which of the left piece, the right piece, the cover and the knob were highlighted. */
  async function drop(place: Place, key?: string) {
    await editor.page.locator('.library-item').first().hover();
    await mouse.down();
    await mouse.move(...(await pixelOf(AT.nothing)), { steps: 2 });
    await editor.settled();
    if (key) await keyboard.down(key);
    await mouse.move(...(await pixelOf([place[0] + 0.01, place[1]])));
    await mouse.move(...(await pixelOf(place)));
    await editor.settled();
    const tinted = (await colorsAt(AT.left, AT.right, AT.cover, AT.knob)).map(([red]) => red > bare[0] + 20);
    await mouse.up();
    if (key) await keyboard.up(key);
    await editor.settled();
    return tinted;
  }

  async function takeDropped(material: number) {
    const [layer] = (await saved()).materials[material].layers;
    await editor.press('Control+Z');
    return layer;
  }

  expect(await drop(AT.nothing)).toEqual([false, false, false, false]);
  expect(await editor.page.title()).not.toMatch(/^•/);
  expect(await drop(AT.knob)).toEqual([false, false, false, true]);
  expect(await takeDropped(1)).not.toHaveProperty('mask');
  expect(await drop(AT.left, 'Shift')).toEqual([true, true, false, false]);
  expect((await takeDropped(0)).mask?.layers[0].source).toEqual({
    kind: 'geometry',
    parts: [{ object: 'board' }],
  });
  expect(await drop(AT.right, 'Alt')).toEqual([false, true, false, false]);
  expect((await takeDropped(0)).mask?.layers[0].source).toMatchObject({
    parts: [{ piece: { center: [0.26, 0, -0.02] } }],
  });
});
