// One whole job in Chromium, against the file service on Windows Node.
import { once } from 'node:events';
import { readdirSync, readFileSync, renameSync, mkdirSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { join, resolve } from '@shared/files/paths';
import { Editor, type EditorHost } from '../../e2e/editor';
import { cube, objOf } from '../../fixtures/bake-scenes';
import { veneer, VENEER } from '../../fixtures/cli';
import { colorOf, writeColor } from './colors';
import { mount, preparePrefix, windows } from './wine';

beforeAll(preparePrefix);

async function serve(folder: string, path: string): Promise<EditorHost> {
  const { child, output } = windows.startNode([windows.pathOf(VENEER), 'edit', '--no-open', path], folder);
  await expect.poll(output).toContain('is running');
  return {
    url: /^http\S+/m.exec(output())![0],
    stop: async () => void (child.kill('SIGKILL') && (await once(child, 'exit'))),
  };
}

it('opens, bakes, takes a texture from a share, saves, reopens, watches, relinks and exports', async () => {
  const size = { width: 960, height: 540 };
  const empty = windows.pathOf(resolve('tests/fixtures/files/empty.veneer'));
  const editor = await Editor.open({ ...size, host: (folder) => serve(folder, empty) });
  onTestFinished(() => editor.close());
  const share = mount('\\\\library\\textures', join(editor.folder, 'textures')).local;
  const drive = mount('F:', join(editor.folder, 'drive')).local;
  writeFileSync(join(drive, 'crate.obj'), objOf({ crate: cube(1, { gap: 0.02 }) }));
  await veneer('new', join(drive, 'crate.obj'), '-o', join(drive, 'crate.veneer'), '--size', '32');
  await writeColor(join(share, 'old wood.png'), 'red');

  async function exportedColor(typed?: string) {
    await editor.button('Export…').click();
    await editor.button('Export', editor.page.getByRole('dialog')).click();
    if (typed) await editor.typeInChooser(typed);
    const notice = editor.page.getByRole('status').filter({ hasText: /^Wrote / });
    await editor.button('Dismiss', notice).click();
    const name = readdirSync(drive).find((each) => each.endsWith('_diffuse.png'));
    return name && colorOf(join(drive, name));
  }

  await editor.menu('File', 'Open…');
  await editor.typeInChooser('"f:\\crate.VENEER"');
  await expect.poll(() => editor.page.title()).toMatch(/^crate/);
  await editor.button(/^Bake \d+ maps/, await editor.panel('Bake')).click();
  await editor.page.getByText(/^Baked \d/).waitFor();
  await editor.menu('Layer', 'Add an image layer…');
  await editor.typeInChooser('\\\\library\\textures\\old wood.png');
  await expect.poll(() => editor.layerNames()).toContain('old wood');
  expect(await exportedColor('F:\\')).toEqual([255, 0, 0]);
  await editor.press('Control+s');
  expect(readFileSync(join(drive, 'crate.veneer'), 'utf8')).toContain(
    '"file": "//library/textures/old wood.png"',
  );
  expect(readdirSync(join(drive, 'crate.assets')).join()).toContain('_normal-');

  await editor.crash();
  await editor.start({ ...size, host: (folder) => serve(folder, 'F:\\crate.veneer') });
  await editor.settled();
  await writeColor(join(share, 'old wood.png'), 'blue');
  expect(await exportedColor()).toEqual([0, 0, 255]);

  mkdirSync(join(share, 'moved'));
  renameSync(join(share, 'old wood.png'), join(share, 'moved/old wood.png'));
  await writeColor(join(share, 'moved/old wood.png'), 'lime');
  await editor.button('Relink…', await editor.panel('Problems')).click();
  await editor.typeInChooser('\\\\?\\UNC\\library\\textures\\moved\\old wood.png');
  await editor.button('Relink…').waitFor({ state: 'detached' });
  expect(await exportedColor()).toEqual([0, 255, 0]);
  expect(editor.errors).toEqual([]);
}, 600_000);
