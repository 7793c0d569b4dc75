import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import type { FillLayer } from '@shared/layers/stack/layer';
import { exampleProject } from '../fixtures/shading';
import type { Editor } from './editor';
import { canvasOf, pixelAt, readView } from './view-pixels';
import { open, openSmallEditor } from './view-scenes';

let editor: Editor;

beforeAll(async () => {
  editor = await openSmallEditor();
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

async function centerOf(view: '3D view' | '2D view') {
  const { x, y, width, height } = (await editor.page.getByLabel(view, { exact: true }).boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/** Chromium turns this into the wheel events of a trackpad. */
async function pinch(view: '3D view' | '2D view', scaleFactor: number) {
  const session = await editor.page.context().newCDPSession(editor.page);
  await session.send('Input.synthesizePinchGesture', {
    ...(await centerOf(view)),
    scaleFactor,
    gestureSourceType: 'mouse',
  });
  await editor.settled();
}

async function scroll(view: '3D view' | '2D view', deltaX: number, deltaY: number) {
  const { x, y } = await centerOf(view);
  await editor.page.mouse.move(x, y);
  await editor.page.mouse.wheel(deltaX, deltaY);
  await editor.settled();
}

test('a trackpad pans with two fingers and zooms with a pinch, in both views', async () => {
  await open(editor, exampleProject());
  await pinch('3D view', 2);
  await scroll('3D view', 30, 10);
  const { camera } = (await editor.saveAs('trackpad.veneer')).project.scene;
  expect(camera.zoom).toBeCloseTo(2, 1);
  expect(camera.target[0] / camera.target[1]).toBeCloseTo(-3, 0);
  expect(camera.target[0]).toBeGreaterThan(0.05);

  await editor.press('2');
  const zoom = async () => parseFloat(await editor.page.getByLabel('Zoom', { exact: true }).inputValue());
  const before = await zoom();
  await pinch('2D view', 1.5);
  expect((await zoom()) / before).toBeCloseTo(1.5, 1);
  await scroll('2D view', 0.25 * 64 * (await zoom()), 1);
  expect(await editor.page.getByLabel('UV', { exact: true }).textContent()).toMatch(/^UV 0\.7[45]/);
  await editor.press('1');
});

test('releasing Alt after an Alt+drag is kept from the menu bar, and a plain tap is not', async () => {
  const handled = await editor.page.evaluateHandle(() => {
    const seen: boolean[] = [];
    addEventListener('keyup', (event) => seen.push(event.defaultPrevented));
    return seen;
  });
  await editor.page.keyboard.down('Alt');
  await editor.dragBy(canvasOf(editor), 10, 0);
  await editor.page.keyboard.up('Alt');
  await editor.page.keyboard.press('Alt');
  expect(await handled.jsonValue()).toEqual([true, false]);
});

test("a pen's eraser end erases while the brush is chosen", async () => {
  await open(editor, exampleProject({ shading: { combine: 'replace' } }));
  const bare = pixelAt(await readView(editor));
  await editor.press('b');
  await editor.dragBy(canvasOf(editor), 2, 0);
  expect(pixelAt(await readView(editor))).not.toEqual(bare);

  // No automation protocol can press the eraser end, so a real press is given its button numbers.
  await editor.page.evaluate(() => {
    const asEraser = (event: Event) =>
      Object.defineProperties(event, { button: { value: 5 }, buttons: { value: 32 } });
    addEventListener('pointerdown', asEraser, { capture: true, once: true });
  });
  await editor.dragBy(canvasOf(editor), 2, 0);
  expect(pixelAt(await readView(editor))).toEqual(bare);
  const [layer] = (await editor.saveAs('erased.veneer')).project.materials[0].layers as FillLayer[];
  expect(layer.paint?.map(({ erase }) => erase)).toEqual([undefined, true]);
});
