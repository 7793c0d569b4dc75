import { join } from 'pathe';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { loadImage } from '@shared/formats/images/load-image';
import { withChannels } from '@shared/image/convert';
import { resize } from '@shared/image/resize';
import { testContext } from '../fixtures/context';
import { constant, fill, largestDifference } from '../fixtures/layers';
import { EXAMPLE_SCENE, exampleProject, gray, interiorAgreement } from '../fixtures/shading';
import type { Editor } from './editor';
import { canvasOf, countCalls, loseAndRestoreContext, pixelAt, readView, slowDownGpu } from './view-pixels';
import { layersOf, open, openSmallEditor, STUDIO } from './view-scenes';

let editor: Editor;

beforeAll(async () => {
  editor = await openSmallEditor();
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

test('orbiting, panning and zooming are saved but are no edits, and dragging the light is one undo step', async () => {
  await open(editor, exampleProject({ layers: await layersOf(editor, 'diffuse') }, STUDIO, 'sphere'));
  const programs = await countCalls(editor, 'link');
  await editor.dragBy(canvasOf(editor), -50, 25);
  await editor.dragBy(canvasOf(editor), 20, 0, { button: 'right' });
  await editor.page.mouse.wheel(0, -200);
  await editor.settled();
  expect(await editor.page.title()).not.toMatch(/^•/);

  const before = await readView(editor);
  await editor.page.keyboard.down('Shift');
  await editor.dragBy(canvasOf(editor), 100, 0);
  await editor.page.keyboard.up('Shift');
  expect(interiorAgreement(before, await readView(editor))).toBeLessThan(0.5);
  await editor.press('Control+Z');
  expect(largestDifference(before.data, (await readView(editor)).data)).toBe(0);

  await editor.panel('Scene');
  await editor.dragBy(editor.button('Move Key'), 0, 25);
  const { camera, lights } = (await editor.saveAs('moved.veneer')).project.scene;
  expect(camera).toMatchObject({
    azimuth: expect.closeTo(45, 3),
    elevation: expect.closeTo(28, 3),
    zoom: expect.closeTo(Math.exp(0.3), 3),
  });
  expect(Math.hypot(...camera.target)).toBeGreaterThan(0.05);
  expect(lights[0].elevation).toBeLessThan(40);
  await editor.press('f');
  expect((await editor.saveAs('framed.veneer')).project.scene.camera).toMatchObject({
    zoom: 1,
    target: [0, 0, 0],
  });

  const opacity = (await editor.panel('Material')).getByLabel('Opacity', { exact: true });
  await opacity.scrollIntoViewIfNeeded();
  await editor.dragBy(opacity, -40, 0);
  expect(pixelAt(await readView(editor))[3]).toBeLessThan(250);
  expect(await programs()).toBe(0);
});

test('on a slow GPU a slider shows small drafts, a sharp one when held still, and then the exact picture', async () => {
  const layers = [...(await layersOf(editor, 'diffuse', 'bump')), fill({ diffuse: constant([1, 0, 0]) })];
  const speedUp = await slowDownGpu(editor);
  await open(editor, exampleProject({ layers, width: 512, height: 512 }, STUDIO, 'sphere'));
  await canvasOf(editor).focus();
  for (const key of ['ArrowLeft', 'ArrowRight']) await editor.press(key);
  const before = await readView(editor);
  const programs = await countCalls(editor, 'link');
  const widths = await canvasOf(editor).evaluateHandle((canvas: HTMLCanvasElement) => {
    const seen: number[] = [];
    new MutationObserver(() => seen.push(canvas.width)).observe(canvas, { attributeFilter: ['width'] });
    return seen;
  });
  const opacity = (await editor.panel('Layer')).getByRole('spinbutton', { name: 'Opacity', exact: true });
  const span = Math.max(await opacity.evaluate(({ parentElement }) => parentElement!.clientWidth), 160);
  let held = before;
  await editor.dragBy(opacity, -0.75 * span, 0, {
    async midway() {
      await expect.poll(() => opacity.inputValue()).toBe('0.25');
      await editor.settled();
      held = await readView(editor);
    },
  });
  const after = await readView(editor);
  expect(Math.min(...(await widths.jsonValue()))).toBeLessThan(before.width);
  expect(await programs()).toBe(0);
  expect(held.width).toBe(after.width);
  const [first, draft, last] = [before, held, after].map(
    (each) => resize(each, { width: 12, height: 6 }).data,
  );
  expect(largestDifference(first, last)).toBeGreaterThan(60);
  expect(largestDifference(draft, last)).toBeLessThan(10);

  await speedUp();
  await editor.press('Control+Z');
  expect(largestDifference(before.data, (await readView(editor)).data)).toBe(0);
  await editor.set('Opacity', 0.25, await editor.panel('Layer'));
  expect(largestDifference(after.data, (await readView(editor)).data)).toBe(0);

  // The last move may still be waiting for a draft as the button is let go.
  await editor.dragBy(opacity, 0.5 * span, 0);
  expect(await opacity.inputValue()).toBe('0.75');
  await editor.press('Control+Z');
  expect(await opacity.inputValue()).toBe('0.25');
});

test('the view rests while nothing changes, comes back after a lost context, and saves what it shows', async () => {
  await open(editor, exampleProject({ layers: await layersOf(editor, 'diffuse', 'bump') }, STUDIO, 'sphere'));
  const before = await readView(editor);
  const draws = await countCalls(editor, 'present');
  await editor.panel('Scene');
  await editor.settled();
  expect(await draws()).toBe(0);

  await loseAndRestoreContext(editor);
  expect(await draws()).toBeGreaterThan(0);
  expect(largestDifference(before.data, (await readView(editor)).data)).toBe(0);

  await editor.button('Save screenshot').click();
  await editor.choose(join(editor.folder, 'shot.png'));
  await editor.settled();
  const saved = withChannels(await loadImage(testContext(), join(editor.folder, 'shot.png')), 4);
  expect(largestDifference(before.data, saved.data)).toBe(0);
});

test('a stroke, which is sent in tiles, gives the picture that sending the whole texture gives', async () => {
  await open(
    editor,
    exampleProject(
      { layers: await layersOf(editor, 'diffuse'), width: 512, height: 512 },
      { camera: { ...EXAMPLE_SCENE.camera, zoom: 0.7 } },
    ),
  );
  const before = await readView(editor);
  await editor.press('b');
  await editor.dragBy(canvasOf(editor), 20, 5);
  await editor.dragBy(canvasOf(editor), -15, 20);
  await editor.press('v');
  const painted = await readView(editor);
  expect(largestDifference(before.data, painted.data)).toBeGreaterThan(20);
  await loseAndRestoreContext(editor);
  expect(largestDifference(painted.data, (await readView(editor)).data)).toBeLessThanOrEqual(1);
});

test('glow spreads a halo past the mesh, and scrolling plays until it is paused', async () => {
  const layers = [...(await layersOf(editor, 'diffuse')), fill({ glow: constant([2, 0, 0]) })];
  await open(
    editor,
    exampleProject(
      { layers, sampling: { scroll: [0.3, 0] } },
      { background: { kind: 'color', color: gray(0) }, display: { bloom: 1 } },
    ),
  );
  // An animation does not count as work under way, so opening may end before the channels and the halo are drawn.
  let first = await readView(editor);
  await expect
    .poll(async () => {
      first = await readView(editor);
      return (
        pixelAt(first)[0] === 255 && pixelAt(first, 0.5, 0.15)[1] === 0 && pixelAt(first, 0.5, 0.15)[0] > 30
      );
    })
    .toBe(true);
  const [near, far] = [0.15, 0.02].map((down) => pixelAt(first, 0.5, down));
  expect(near[0]).toBeGreaterThan(far[0] + 30);
  expect(near[1]).toBe(0);
  await expect.poll(async () => pixelAt(await readView(editor), 0.4)).not.toEqual(pixelAt(first, 0.4));
  await editor.button('Pause the animation').click();
  await editor.settled();
  await editor.set('Glow halo', 0, await editor.panel('Scene'));
  const draws = await countCalls(editor, 'present');
  expect(pixelAt(await readView(editor), 0.5, 0.15)).toEqual([0, 0, 0, 255]);
  await editor.settled();
  expect(await draws()).toBe(0);
});
