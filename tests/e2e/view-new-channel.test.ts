// Adds entries to the channel table in a copy of the built programs, and changes nothing else.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'pathe';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadImage } from '@shared/formats/images/load-image';
import { testContext } from '../fixtures/context';
import { exampleProject, PLANE_FILLS_VIEW } from '../fixtures/shading';
import { Editor } from './editor';
import { canvasOf, pixelAt, readView } from './view-pixels';

const ENTRIES = {
  clearCoat: {
    label: 'Clear coat',
    abbreviation: 'Cot',
    help: 'Varnish.',
    kind: 'scalar',
    base: 0.2,
    initial: 0.8,
  },
  sheen: {
    label: 'Sheen',
    abbreviation: 'Shn',
    help: 'Cloth.',
    kind: 'color',
    base: 0,
    initial: [1, 0, 0.2159],
  },
};

/** The start of the table's last entry, minified or not. */
const LAST_ENTRY = /occlusion:\s*\{\s*label:\s*.Occlusion.,\s*abbreviation/;

const folder = resolve(mkdtempSync(join(tmpdir(), 'veneer-channel-')));
const program = join(folder, 'out/cli/veneer.js');
let editor: Editor;

beforeAll(async () => {
  for (const part of ['out/cli', 'out/renderer', 'package.json'])
    cpSync(part, join(folder, part), { recursive: true });
  symlinkSync(resolve('resources'), join(folder, 'resources'), 'junction');
  for (const name of readdirSync(join(folder, 'out'), { recursive: true, encoding: 'utf8' })) {
    const path = join(folder, 'out', name);
    if (!name.endsWith('.js')) continue;
    writeFileSync(
      path,
      readFileSync(path, 'utf8').replace(LAST_ENTRY, `${JSON.stringify(ENTRIES).slice(1, -1)},$&`),
    );
  }
  const path = join(folder, 'plane.veneer');
  writeFileSync(path, JSON.stringify(exampleProject({}, { camera: PLANE_FILLS_VIEW })));
  editor = await Editor.open({ program, paths: [path], width: 1100, height: 700 });
});

afterAll(async () => {
  await editor?.close();
  rmSync(folder, { recursive: true, force: true });
});

test('a new entry in the channel table reaches the stack, paint, both views and the maps export', async () => {
  await editor.menu('Layer', /^Add a fill/);
  await editor.button('Sheen', await editor.panel('Layer')).click();
  await editor.settled();
  expect(await editor.button('Sheen of Fill').textContent()).toBe('Shn');
  await editor.set('Show in 3D', 'Sheen channel');
  expect(pixelAt(await readView(editor))).toEqual([255, 0, 128, 255]);

  await canvasOf(editor).press('b');
  await editor.set('Another channel', 'Clear coat');
  await editor.set('Show in 3D', 'Clear coat channel');
  await editor.dragBy(canvasOf(editor), 2, 0);
  const shown = await readView(editor);
  expect([pixelAt(shown)[0], pixelAt(shown, 0.5, 0.2)[0]]).toEqual([204, 51]);

  await editor.press('2');
  await editor.set('Image', 'Clear coat');
  await editor.page.getByLabel('2D view', { exact: true }).hover();
  expect(await editor.page.getByRole('status', { name: 'Values', exact: true }).textContent()).toBe('0.8000');

  const { path } = await editor.saveAs('coated.veneer');
  const exportAs = (preset: string) =>
    spawnSync(process.execPath, [program, 'export', path, '--preset', preset, '-o', join(folder, preset)]);
  expect(String(exportAs('gltf').stderr)).toContain('clear coat and sheen');
  const exported = exportAs('maps');
  expect(exported.status, String(exported.stderr)).toBe(0);
  const [coat, sheen] = await Promise.all(
    Object.keys(ENTRIES).map((name) => loadImage(testContext(), join(folder, `maps/m_${name}.png`))),
  );
  expect([coat.data[0], coat.data[32 * 64 + 32]]).toEqual([51, 204]);
  expect([...sheen.data.subarray(0, 3)]).toEqual([255, 0, 128]);
  expect(editor.errors).toEqual([]);
});
