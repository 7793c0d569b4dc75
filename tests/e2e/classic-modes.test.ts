import { join } from 'pathe';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { saveImage } from '@shared/formats/images/save-image';
import { createProject } from '@shared/project/project';
import { testContext } from '../fixtures/context';
import { constant, fill, imageOf } from '../fixtures/layers';
import type { Editor } from './editor';
import { pixelAt, readView } from './view-pixels';
import { open, openSmallEditor } from './view-scenes';

let editor: Editor;

beforeAll(async () => {
  editor = await openSmallEditor();
  const layers = [fill({ diffuse: constant([0.35, 0.08, 0.04]) })];
  const materials = [{ id: 'm', name: 'm', slot: 'material', width: 64, height: 64, layers }];
  await open(editor, createProject({ mesh: { kind: 'primitive', name: 'sphere' }, materials }));
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

test('choosing Glow keeps the texture visible, says what it changed, and is one undo step', async () => {
  const before = pixelAt(await readView(editor));
  await editor.set('Combine', 'Glow', await editor.panel('Material'));
  await editor.page.getByText('Ambient and Diffuse went from white to dark gray').waitFor();
  const [red, , blue] = pixelAt(await readView(editor));
  expect(red - blue).toBeGreaterThan(50);
  await editor.press('Control+Z');
  expect(pixelAt(await readView(editor))).toEqual(before);
});

test('a panorama in the Environment channel is offered to the scene, once', async () => {
  const file = join(editor.folder, 'sky.hdr');
  await saveImage(
    testContext(),
    file,
    imageOf({ width: 64, height: 32 }, 3, 32, () => [0, 2, 0]),
  );
  await editor.set('Channel in view', 'Environment');
  await editor.menu('Layer', 'Add an image layer…');
  await editor.choose(file);
  await editor.button('Use for the scene').click();
  await editor.settled();
  const [red, green] = pixelAt(await readView(editor));
  expect(green).toBeGreaterThan(red + 50);
  const { scene, materials } = (await editor.saveAs('sky.veneer')).project;
  expect(scene.environment).toMatchObject({ source: 'file', file: 'sky.hdr' });
  expect(materials[0].layers[1]).toMatchObject({
    channels: { environment: { source: { kind: 'constant' } } },
  });

  await editor.press('Control+Z');
  expect(await editor.page.getByRole('dialog').count()).toBe(0);
});
