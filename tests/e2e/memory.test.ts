// tests/bench/editor-large.bench.ts runs large jobs that do fit.
import { existsSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { join } from '@shared/files/paths';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { projectWithImage } from '../fixtures/project-with-image';
import { Editor } from './editor';

let editor: Editor;
const path = (name: string) => join(editor.folder, name);
const clipboard = () => editor.page.evaluate(() => navigator.clipboard.readText());

async function startExport() {
  await editor.button('Export', editor.page.getByRole('dialog', { name: 'Export', exact: true })).click();
}

beforeAll(async () => {
  editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'], width: 960, height: 540 });
  await editor.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.menu('View', 'Preview size');
  await editor.page.getByText('Up to 512').click();

  const icon = await diskFiles.read('resources/icon.png');
  const project = projectWithImage(path('0.png'));
  const [material] = project.materials;
  material.layers = [];
  for (let index = 0; index < 4; index++) {
    await diskFiles.write(path(`${index}.png`), icon);
    material.layers.push({
      ...projectWithImage(path(`${index}.png`)).materials[0].layers[0],
      id: `layer-${index}`,
    });
  }
  Object.assign(material, { width: 16384, height: 16384 });
  project.mesh = { kind: 'primitive', name: 'plane' };
  project.bake.maps = ['normal', 'lightmap'];
  await saveProject(diskFiles, project, path('large.veneer'));
  await editor.openFile(path('large.veneer'));
});

afterAll(() => editor?.close());

it('stops a bake that cannot fit before it starts, and gives the command', async () => {
  await editor.button('Bake 2 maps', await editor.panel('Bake')).click();
  await editor.button('Save and copy the command').click();
  await expect.poll(clipboard).toMatch(/^veneer bake "?\S+\/large\.veneer"?$/);
  await editor.settled();
  await editor.button('Bake 2 maps').waitFor();
});

it('does the same for an export, and makes no preview of it', async () => {
  await editor.button('Export…').click();
  await editor.page.getByRole('alert').getByText('too large for the editor').waitFor();
  await startExport();
  await editor.choose(path('my out'));
  await editor.button('Save and copy the command').waitFor();
  await editor.button('Save and copy the command').click();
  await expect.poll(clipboard).toMatch(/^veneer export \S+ -o ['"]\S+\/my out['"]$/);
});

// Elsewhere, buffers that are never written count against the machine's memory.
it.runIf(process.platform === 'linux')('says so when memory runs out, and goes on working', async () => {
  const pageGigabytes = await editor.page.evaluate(() => {
    const ballast: ArrayBuffer[] = [];
    Object.assign(window, { ballast });
    try {
      while (ballast.length < 1000) ballast.push(new ArrayBuffer(2 ** 28));
    } catch {
      ballast.pop();
    }
    return ballast.length / 4;
  });
  expect(pageGigabytes).toBeGreaterThan(12);
  expect(pageGigabytes).toBeLessThan(16);
  await startExport();
  await editor.button('Try anyway').click();
  await editor.page.getByRole('alert').getByText('The editor ran out of memory').waitFor();
  expect(existsSync(path('my out/material_diffuse.png'))).toBe(false);

  await editor.button('Export…').click();
  await editor.set('Size', '128 px', editor.page.getByRole('dialog'));
  await startExport();
  await editor.page.getByText(/^Wrote 1 file/).waitFor();
  expect(editor.errors).toEqual([]);
});
