import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { writeBoxes } from '../fixtures/boxes';
import { Editor } from './editor';

let editor: Editor;
let saves = 0;

beforeAll(async () => {
  editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'] });
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

const saved = async () => (await editor.saveAs(`everyday-${++saves}.veneer`)).project;
const row = (name: string) => editor.page.getByRole('treeitem', { name, exact: true });
const menuItem = (name: string) => editor.page.getByRole('menuitem', { name, exact: true });

async function find(text: string) {
  await editor.page.keyboard.press('Control+k');
  await editor.page.keyboard.type(text);
  await editor.press('Enter');
}

it('selects several layers to hide, group, move and delete, and goes back through the history', async () => {
  for (const name of 'abcd') {
    await editor.menu('Layer', 'Add a fill layer');
    await editor.page.keyboard.press('F2');
    await editor.set('Layer name', name);
  }
  await row('a').click();
  await row('c').click({ modifiers: ['Control'] });
  await editor.press('h');
  expect((await saved()).materials[0].layers.map(({ visible }) => visible)).toEqual([
    false,
    true,
    false,
    true,
  ]);
  const { x, y, height } = (await row('a').boundingBox())!;
  await editor.dragBy(row('a'), 0, -3.4 * height, { midway: () => editor.page.keyboard.press('Escape') });
  expect(await editor.layerNames()).toEqual([...'dcba']);
  // A flick, with no frame between its events.
  await row('a').evaluate(
    (element, [clientX, from, to]) => {
      for (const [type, clientY] of [
        ['pointerdown', from],
        ['pointermove', to],
        ['pointerup', to],
      ] as const)
        element.dispatchEvent(new PointerEvent(type, { clientX, clientY, bubbles: true, isPrimary: true }));
    },
    [x + 100, y + height / 2, y - 2.9 * height],
  );
  await editor.settled();
  expect(await editor.layerNames()).toEqual([...'cadb']);
  await editor.press('Control+g');
  expect(await editor.layerNames()).toEqual(['Group', ...'cadb']);
  await row('a').click();
  await row('b').click({ modifiers: ['Shift'] });
  await editor.press('Delete');
  expect(await editor.layerNames()).toEqual(['Group', 'c']);

  await editor.menu('Edit', 'History…');
  await editor.button(/^Hide layer/).click();
  expect(await editor.layerNames()).toEqual([...'dcba']);
  await editor.button('Group layer').click();
  expect(await editor.layerNames()).toEqual(['Group', ...'cadb']);
  await editor.press('Escape');
});

it('keeps swatches and recent colors, and picks from the mesh', async () => {
  const { page } = editor;
  const openColor = () => editor.button('Diffuse').and(page.locator('.color')).click();
  await row('d').click();
  await openColor();
  await editor.set('Hex', '#3366cc');
  await editor.button('Keep as a swatch').click();
  await editor.press('Escape');
  await row('b').click();
  await openColor();
  for (const name of ['Swatches', 'Recent colors'])
    expect(await editor.button('#3366cc', page.getByRole('group', { name })).count()).toBe(1);
  await editor.button('Pick from the mesh').click();
  await page.getByLabel('3D view').click();
  await editor.settled();
  await openColor();
  expect(await page.getByLabel('Hex').inputValue()).toBe('#3366cc');
  await editor.press('Escape');
});

it('locks U to V, and finds settings and their values', async () => {
  await find('tiling');
  await editor.set('Tiling V', 2);
  await editor.button('Lock the proportions of Tiling').click();
  await editor.set('Tiling U', 3);
  await find('combine: glow');
  const [material] = (await saved()).materials;
  expect(material.layers[0].projection.tiling).toEqual([3, 6]);
  expect(material.shading.combine).toBe('glow');
  await find('modulate');
  expect((await saved()).materials[0].shading.combine).toBe('modulate');
});

it('starts a project on a mesh, with a size, a target and a first bake', async () => {
  const mesh = join(editor.folder, 'box.obj');
  writeBoxes(mesh, [{ name: 'box', center: [0, 0, 0], size: [1, 1, 1], row: 0 }]);
  await editor.menu('File', 'New…');
  await editor.button('Mesh file').click();
  await editor.choose(mesh);
  const dialog = editor.page.getByRole('dialog', { name: 'New project' });
  await editor.set('Size', '512 × 512', dialog);
  await editor.set('Target', 'unreal', dialog);
  await editor.button('Create').click();
  await editor.settled();
  const project = await saved();
  expect(project).toMatchObject({ materials: [{ width: 512 }], export: { preset: 'unreal' } });
  expect(project.bake.results.map(({ map }) => map)).toEqual(['ao', 'curvature']);
  await editor.press('1');
});

it("renames a material from its row, and renames and deletes the artist's own item and preset", async () => {
  const { page } = editor;
  const user = join(editor.folder, '.home/user');
  await page
    .getByRole('list', { name: 'Materials' })
    .getByRole('listitem')
    .first()
    .click({ button: 'right' });
  await menuItem('Rename').click();
  await editor.set('New name of the material', 'Crate');
  await editor.menu('Layer', 'Add a fill layer');
  await editor.menu('Layer', 'Save to the library…');
  await editor.button('Save').click();
  await editor.settled();
  const shelf = await editor.panel('Library');
  await editor.button('Crate', shelf).click({ button: 'right' });
  await menuItem('Rename…').click();
  await editor.set('Name', 'Old box');
  expect(JSON.parse(readFileSync(join(user, 'library/old-box.json'), 'utf8')).name).toBe('Old box');
  await editor.button('Old box', shelf).click({ button: 'right' });
  await menuItem('Delete…').click();
  await editor.button('Delete').click();
  await editor.settled();
  expect(await editor.button(/^(Crate|Old box)$/, shelf).count()).toBe(0);

  mkdirSync(join(user, 'presets'));
  writeFileSync(join(user, 'presets/mine.json'), '{ "maps": [{ "name": "c", "channels": ["diffuse"] }] }');
  await editor.button('Export…').click();
  await editor.set('Preset', 'mine (yours)');
  await editor.button('Rename your preset').click();
  await editor.set('Name', 'studio', page.getByRole('dialog', { name: 'Rename the preset' }));
  expect(['mine', 'studio'].map((name) => existsSync(join(user, `presets/${name}.json`)))).toEqual([
    false,
    true,
  ]);
  await editor.button('Delete your preset').click();
  await editor.button('Delete').click();
  await editor.settled();
  expect(existsSync(join(user, 'presets/studio.json'))).toBe(false);
  await editor.button('Close').last().click();
});

it('keeps folders, preferences and view switches for the next run', async () => {
  const folder = join(editor.folder, 'kit');
  mkdirSync(join(folder, 'metal'), { recursive: true });
  await sharp({ create: { width: 4, height: 4, channels: 3, background: 'red' } }).toFile(
    join(folder, 'metal/Plate.PNG'),
  );
  copyFileSync(
    'node_modules/@fontsource/roboto-mono/files/roboto-mono-latin-700-normal.woff',
    join(folder, 'Label.woff'),
  );
  await editor.panel('Your files');
  for (const kind of ['Fonts', 'Images']) {
    await editor.set('Kind of file', kind);
    await editor.button('Add a folder…').click();
    await editor.choose(folder);
    await editor.settled();
  }
  await editor.menu('Edit', 'Preferences…');
  await editor.set('Interface scale', '125%');
  await editor.set('Navigation', 'Blender');
  await editor.button('Keys of Add a fill layer').click();
  await editor.page.keyboard.press('h');
  await editor.button('Done').click();
  await editor.press('w');
  const { path, project: before } = await editor.saveAs('kept.veneer');
  const settings = () => JSON.parse(readFileSync(join(editor.folder, '.home/settings.json'), 'utf8'));
  await expect.poll(() => settings().preferences.views?.[0][0]).toBe(path);

  await editor.crash();
  await editor.start({ paths: [path] });
  await editor.settled();
  const { page } = editor;
  expect(await page.evaluate(() => getComputedStyle(document.body).fontSize)).toBe('15px');
  await editor.menu('View', 'Diagnostics');
  expect(await menuItem('Wireframe').locator('.lucide-check').count()).toBe(1);
  await editor.menu('View');
  await editor.press('h');
  await editor.panel('Your files');
  await editor.button('Plate').dblclick();
  await editor.set('Kind of file', 'Fonts');
  await editor.button('Label').dblclick();
  await editor.settled();
  expect((await editor.layerNames()).slice(0, 3)).toEqual(['Text', 'Plate', 'Fill']);

  const { x, y } = (await page.getByLabel('3D view').boundingBox())!;
  await editor.drag([x + 80, y + 20], [x + 130, y + 20]);
  await page.mouse.down({ button: 'middle' });
  await page.mouse.move(x + 155, y + 20);
  await page.mouse.up({ button: 'middle' });
  const after = await saved();
  expect(after.scene.camera.azimuth).toBeCloseTo(before.scene.camera.azimuth - 10);
  expect(JSON.stringify(after.materials[0].layers.at(-1))).toContain('kit/Label.woff');
});
