import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { veneer } from '../fixtures/cli';
import { oneMaterial, pixelsOf, writeQuad } from '../fixtures/export';
import { constant, fill } from '../fixtures/layers';
import { Editor } from './editor';

let editor: Editor;

beforeAll(async () => {
  editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'] });
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

const dialog = (name: string) => editor.page.getByRole('dialog', { name, exact: true });
const inFolder = (name: string) => join(editor.folder, name);

async function answerChooser(path: string) {
  await editor.choose(path);
  await editor.page.locator('.chooser-list').waitFor({ state: 'detached' });
  await editor.settled();
}

it('previews, exports what the command line does, and exports again with one key', async () => {
  const [path, out] = [inFolder('job.veneer'), inFolder('out')];
  const layer = fill({ diffuse: constant([1, 0, 0]), roughness: constant(0.4), environment: constant(1) });
  await saveProject(
    diskFiles,
    oneMaterial([layer], { name: '<b>' }, { export: { folder: inFolder('planted') } }),
    path,
  );
  mkdirSync(out);
  await editor.openFile(path);
  await editor.press('Control+E');
  const offered = (label: string) =>
    dialog('Export').getByRole('combobox', { name: label, exact: true }).locator('option').allInnerTexts();
  await editor.set('Format', 'KTX2', dialog('Export'));
  await editor.set('Preset', 'unreal', dialog('Export'));
  expect(await offered('Format')).toEqual(['Automatic', 'PNG', 'TGA', 'TIFF', 'JPEG', 'OpenEXR', 'DDS']);
  expect(await dialog('Export').getByLabel('Report').innerText()).toContain(
    '<b>: the unreal preset has no place for environment',
  );

  await editor.button('Customize the preset').click();
  await editor.set('Blue', '1', editor.page.getByRole('group', { name: 'Map orm' }));
  await editor.button('Keep for all projects').click();
  await editor.settled();
  const shown = await dialog('Export').getByRole('listitem', { name: '_b__orm.png' }).innerText();

  // The folder in the project was never chosen here, so the editor asks.
  await editor.button('Export', dialog('Export')).click();
  await answerChooser(out);
  expect(existsSync(inFolder('planted'))).toBe(false);
  expect(shown).toContain(`${statSync(join(out, '_b__orm.png')).size} B`);
  expect((await pixelsOf(readFileSync(join(out, '_b__orm.png')))).at(0, 0)).toEqual([255, 102, 255]);
  expect(readdirSync(inFolder('.home'), { recursive: true }).join()).toContain('unreal-1.json');

  await editor.press('Control+S');
  await veneer('export', path, '-o', inFolder('shell'));
  for (const name of readdirSync(out))
    expect(readFileSync(join(out, name))).toEqual(readFileSync(inFolder(`shell/${name}`)));

  await editor.set('Width', 32, await editor.panel('Material'));
  await editor.press('F8');
  expect((await pixelsOf(readFileSync(join(out, '_b__diffuse.png')))).width).toBe(32);
  await editor.press('Control+S');
});

it('lays an atlas out as its settings change, and writes it', async () => {
  const [sprites, out] = [inFolder('sprites'), inFolder('packed')];
  [sprites, out].forEach((folder) => mkdirSync(folder));
  for (const background of ['red', 'blue']) {
    await sharp({ create: { width: 10, height: 20, channels: 3, background } }).toFile(
      join(sprites, `${background}.png`),
    );
  }
  const status = () => dialog('Atlas').getByRole('status').innerText();
  await editor.menu('Tools', 'Atlas…');
  await editor.button('Add a folder…').click();
  await answerChooser(sprites);
  expect(await status()).toContain('28 × 24, 2 pieces');
  await editor.set('Gutter', 0, dialog('Atlas'));
  expect(await status()).toBe('20 × 20, 2 pieces, 100% used');

  await editor.button('Remove all').click();
  await editor.button('Add files…').click();
  await answerChooser(writeQuad(inFolder('wall.obj'), { material: 'map_Kd sprites/red.png' }).file);
  await editor.button('Write').click();
  await answerChooser(out);
  expect(readdirSync(out)).toEqual(['atlas.json', 'atlas.mtl', 'atlas_diffuse.png', 'wall.obj']);
});
