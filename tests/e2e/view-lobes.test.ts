import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { loadImage } from '@shared/formats/images/load-image';
import { createCache } from '@shared/jobs/cache';
import { renderProject } from '@shared/render/render-project';
import { testContext } from '../fixtures/context';
import {
  asBytes,
  exampleProject,
  interiorAgreement,
  PLANE_FILLS_VIEW,
  type Material,
  type Scene,
} from '../fixtures/shading';
import type { Editor } from './editor';
import { canvasOf, pixelAt, readView } from './view-pixels';
import { layersOf, open, openSmallEditor, STUDIO, type MapName } from './view-scenes';

const cache = createCache(2 ** 28);
let editor: Editor;

beforeAll(async () => {
  editor = await openSmallEditor();
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

const CASES: Record<
  string,
  { base: MapName[]; lobes: MapName[]; shading: Material['shading']; scene?: Scene }
> = {
  'coat, sheen and anisotropy over a microfacet base': {
    base: ['roughness', 'metallic', 'normal', 'glow'],
    lobes: [
      'coat',
      'coatRoughness',
      'coatNormal',
      'sheen',
      'sheenRoughness',
      'anisotropy',
      'anisotropyAngle',
    ],
    shading: { model: 'microfacet', ior: 1.8 },
  },
  'rough glass before the environment': {
    base: ['diffuse', 'roughness'],
    lobes: ['transmission'],
    shading: { model: 'microfacet' },
    scene: { background: { kind: 'environment' } },
  },
  'anisotropic Blinn-Phong glass before nothing': {
    base: [],
    lobes: ['transmission', 'anisotropy'],
    shading: { exponent: 200 },
  },
};

test.for(Object.keys(CASES))('the view and the software renderer agree on %s', async (name) => {
  const { base, lobes, shading, scene } = CASES[name];
  const projectWith = async (...maps: MapName[]) =>
    exampleProject({ shading, layers: await layersOf(editor, ...maps) }, { ...STUDIO, ...scene }, 'torus');
  const [project, plain] = [await projectWith(...base, ...lobes), await projectWith(...base)];
  await open(editor, project);
  const shown = await readView(editor);
  const agreementOf = async (drawn: typeof project) =>
    interiorAgreement(asBytes(await renderProject(testContext({ cache }), drawn, { size: shown })), shown);
  expect(await agreementOf(project)).toBeGreaterThanOrEqual(0.99);
  expect(await agreementOf(plain)).toBeLessThan(0.9);
});

test("a material lists a channel once it uses it, and an artist's own is named, painted and packed", async () => {
  await open(editor, exampleProject({}, { camera: PLANE_FILLS_VIEW }));
  await editor.menu('Layer', /^Add a fill/);
  const chips = editor.page.getByRole('group', { name: 'Channels of the layer' });
  const listed = () => chips.getByRole('button').allTextContents();
  async function add(name: string) {
    await editor.button('More', chips).click();
    await editor.page.getByRole('menuitem', { name, exact: true }).click();
    await editor.settled();
  }
  const common = ['Diffuse', 'Roughness', 'Metallic', 'Bump', 'Normal'];
  expect(await listed()).toEqual([...common, 'More']);
  await add('Coat');
  expect(await listed()).toEqual([...common, 'Coat', 'Coat roughness', 'Coat normal', 'More']);
  await editor.press('ControlOrMeta+z');
  await add('New gray channel');
  await editor.set('Channel name', 'Team color');
  expect(await listed()).toEqual([...common, 'Team color', 'More']);
  await editor.button('Team color', chips).click();

  await canvasOf(editor).press('b');
  await editor.set('Another channel', 'Team color');
  await editor.set('Show in 3D', 'Team color channel');
  await editor.dragBy(canvasOf(editor), 2, 0);
  const shown = await readView(editor);
  expect([pixelAt(shown)[0], pixelAt(shown, 0.5, 0.2)[0]]).toEqual([255, 0]);

  const { path } = await editor.saveAs('team.veneer');
  const preset = join(editor.folder, 'team.json');
  writeFileSync(preset, JSON.stringify({ maps: [{ name: 'color', channels: ['diffuse', 'user1'] }] }));
  const command = ['out/cli/veneer.js', 'export', path, '--preset', preset, '-o', editor.folder];
  const { status, stderr } = spawnSync(process.execPath, command);
  expect(status, String(stderr)).toBe(0);
  const { data } = await loadImage(testContext(), join(editor.folder, 'm_color.png'));
  expect([data[3], data[4 * (32 * 64 + 32) + 3]]).toEqual([0, 255]);
});
