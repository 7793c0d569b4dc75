import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'pathe';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { decodeImage } from '@shared/formats/images/decode-image';
import { encodeImage } from '@shared/formats/images/save-image';
import { withChannels } from '@shared/image/convert';
import type { FillLayer } from '@shared/layers/stack/layer';
import { projectorAxes } from '@shared/layers/stack/projection';
import { createPrimitive } from '@shared/mesh/primitives';
import { decodePath } from '@shared/paint/path';
import { createProject } from '@shared/project/project';
import { veneer } from '../fixtures/cli';
import { testContext } from '../fixtures/context';
import { imageOf, largestDifference } from '../fixtures/layers';
import { texelsOn } from '../fixtures/paint';
import { Editor } from './editor';

/** Larger than a draft, so that strokes take the same way as on a large texture. */
const SIDE = 320;
const RED = [217, 67, 43];

const folder = mkdtempSync(join(tmpdir(), 'veneer-paint-'));
let editor: Editor;
let saves = 0;

beforeAll(async () => {
  const base = {
    kind: 'fill',
    id: 'base',
    name: 'Base',
    channels: { diffuse: { source: { kind: 'constant', value: [0, 0, 1] } } },
  };
  const project = createProject({
    mesh: { kind: 'primitive', name: 'cube' },
    // The edge between +Z and +X, which is a seam, stands in the middle of the view.
    scene: {
      camera: { azimuth: 45, elevation: 0 },
      environment: { source: 'none' },
      lights: [],
      background: { kind: 'color' },
    },
    materials: [
      { id: 'm', name: 'm', slot: 'material', width: SIDE, height: SIDE, layers: [base as FillLayer] },
    ],
  });
  writeFileSync(join(folder, 'cube.veneer'), JSON.stringify(project));
  editor = await Editor.open({ paths: [join(folder, 'cube.veneer')] });
  await editor.press('3');
  await editor.page.getByLabel('2D view', { exact: true }).press('0');
  await editor.button('UV wireframe').click();
  await editor.settled();
});

afterAll(async () => {
  await editor?.close();
  rmSync(folder, { recursive: true });
});

/** Places in a view, in pixels from its middle. */
async function placeIn(view: string) {
  const { x, y, width, height } = (await editor.page.getByLabel(view, { exact: true }).boundingBox())!;
  return (right: number, down: number): [number, number] => [x + width / 2 + right, y + height / 2 + down];
}

/** The 2D view as the screen shows it, one texel a pixel. */
async function shown() {
  const [x, y] = (await placeIn('2D view'))(-SIDE / 2, -SIDE / 2).map(Math.round);
  const style = '.paint-lines, .paint-place, .paint-toolbar, .notices { display: none }';
  return rgb(await editor.page.screenshot({ clip: { x, y, width: SIDE, height: SIDE }, style }));
}

async function rgb(png: Uint8Array) {
  return withChannels(await decodeImage(png, 'picture.png'), 3).data;
}

async function saved() {
  const { path, project } = await editor.saveAs(`save-${++saves}.veneer`);
  return { path, project, layers: project.materials[0].layers as FillLayer[] };
}

async function exported(path: string) {
  const { status, stderr } = await veneer('export', path, '-o', `${path}.out`, '--bits', '8');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return rgb(readFileSync(join(`${path}.out`, 'm_diffuse.png')));
}

const TEXELS = texelsOn(createPrimitive('cube'), { width: SIDE, height: SIDE });

function texelsOf(picture: ArrayLike<number>, color: number[]) {
  return TEXELS.filter(({ texel }) =>
    color.every((value, i) => Math.abs(picture[3 * texel + i] - value) <= 1),
  );
}

const sidesOf = (texels: typeof TEXELS) =>
  [...new Set(texels.map(({ normal }) => normal.map(Math.round).join()))].sort();

it('paints across a seam, undoes, redoes, saves, and the command line exports the same pixels', async () => {
  const blank = await shown();
  await editor.press('b');
  const at = await placeIn('3D view');
  await editor.drag(at(-60, 0), at(60, 0), {
    midway: async () => {
      await expect.poll(async () => texelsOf(await shown(), RED).length).toBeGreaterThan(100);
      expect(await editor.layerNames()).toEqual(['Base']);
    },
  });
  const painted = await shown();
  expect(sidesOf(texelsOf(painted, RED))).toEqual(['0,0,1', '1,0,0']);
  const onTheLine = TEXELS.filter(({ position: [x, y, z] }) => Math.abs(y) < 0.015 && x + z > 0.8);
  expect(onTheLine.length).toBeGreaterThan(80);
  expect(texelsOf(painted, RED)).toEqual(expect.arrayContaining(onTheLine));

  await editor.press('Control+z');
  expect(await editor.layerNames()).toEqual(['Base']);
  expect(largestDifference(await shown(), blank)).toBe(0);
  await editor.press('Control+Shift+z');
  expect(largestDifference(await shown(), painted)).toBe(0);

  const { path, layers } = await saved();
  expect(layers[1].paint).toMatchObject([{ strokes: [expect.any(String)] }]);
  // The screen is reached through half floats, which may round the other way.
  expect(largestDifference(await exported(path), painted)).toBeLessThanOrEqual(1);
});

it('erases, fills, picks a color, draws lines and takes a pen, in both views', async () => {
  const { page } = editor;
  const [inSpace, flat] = [await placeIn('3D view'), await placeIn('2D view')];
  const onTexture = (u: number, v: number) => flat((u - 0.5) * SIDE, (0.5 - v) * SIDE);
  await page.getByRole('treeitem', { name: 'Paint' }).click();
  await editor.press('e');
  await editor.drag(inSpace(0, -20), inSpace(0, 20));
  await editor.press('g');
  await editor.drag(onTexture(0.5, 0.75), onTexture(0.5, 0.76));
  await editor.press('b');
  await editor.drag(inSpace(-40, 40), inSpace(40, 40), { midway: () => page.keyboard.press('Escape') });

  await editor.press('i');
  await page.mouse.click(...onTexture(0.15, 0.25));
  const pen = await page.context().newCDPSession(page);
  for (const [type, u, force] of [
    ['mousePressed', 0.42, 0.2],
    ['mouseMoved', 0.5, 0.8],
    ['mouseReleased', 0.5, 0],
  ] as const) {
    const [x, y] = onTexture(u, 0.75);
    await pen.send('Input.dispatchMouseEvent', {
      type,
      x,
      y,
      force,
      button: 'left',
      buttons: force ? 1 : 0,
      clickCount: 1,
      pointerType: 'pen',
    });
  }
  await page.keyboard.down('Shift');
  await page.mouse.click(...onTexture(0.5, 0.85));
  await page.keyboard.up('Shift');
  await editor.settled();

  const picture = await shown();
  const { path, layers } = await saved();
  expect(layers[1].paint).toMatchObject([
    { strokes: { length: 1 } },
    { erase: true },
    { fill: 'island' },
    { values: { diffuse: [0, 0, 1] } },
  ]);
  const [pressed, line] = layers[1].paint![3].strokes.map(decodePath);
  expect([pressed[0].pressure, pressed.at(-1)!.pressure]).toEqual([0.2, 0.8]);
  expect(largestDifference(line[0].position, pressed.at(-1)!.position)).toBeLessThan(1e-3);
  expect(sidesOf(texelsOf(picture, RED))).toEqual(['0,0,1', '0,1,0', '1,0,0']);
  expect(
    texelsOf(picture, RED).filter(({ position: [x, y, z] }) => Math.abs(y) < 0.1 && x + z > 0.985),
  ).toEqual([]);
  expect(largestDifference(await exported(path), picture)).toBeLessThanOrEqual(1);
});

it('places a dropped image and a text as decals, which the handle moves, turns and scales', async () => {
  const { page } = editor;
  const at = await placeIn('3D view');
  const green = await encodeImage(
    testContext(),
    imageOf({ width: 8, height: 4 }, 3, 8, () => [0, 255, 0]),
    'png',
  );
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'logo.png'));
      return transfer;
    },
    [...green],
  );
  const [clientX, clientY] = at(-50, 40);
  await page.getByLabel('3D view', { exact: true }).dispatchEvent('drop', { dataTransfer, clientX, clientY });
  await editor.settled();
  expect(sidesOf(texelsOf(await shown(), [0, 255, 0]))).toEqual(['0,0,1']);

  async function middleOf(shape: string, index = 0): Promise<[number, number]> {
    const { x, y, width, height } = (await page
      .getByLabel('Decal handle')
      .locator(shape)
      .nth(index)
      .boundingBox())!;
    return [x + width / 2, y + height / 2];
  }
  await editor.drag(at(-50, 40), at(50, 40));
  const [x, y] = await middleOf('rect', 2);
  await editor.drag([x, y], [x + 10, y - 8]);
  await page.keyboard.down('Shift');
  await editor.drag(await middleOf('circle'), at(10, 40));
  await page.keyboard.up('Shift');
  await editor.press('t');
  await page.getByLabel('Text', { exact: true }).and(page.locator('textarea')).fill('Aß');
  await editor.press('Enter');

  const picture = await shown();
  const { path, layers } = await saved();
  const { size, angles } = layers[2].projection;
  expect(size[0]).toBeGreaterThan(0.45);
  expect(size[0] / size[1]).toBeCloseTo(2, 3);
  expect(largestDifference(projectorAxes(angles).flat(), [0, 1, 0, 0, 0, 1, 1, 0, 0])).toBeLessThan(1e-4);
  expect(sidesOf(texelsOf(picture, [0, 255, 0]))).toEqual(['1,0,0']);
  expect(layers[3].mask!.layers[0].source).toMatchObject({ text: 'Aß' });
  expect(texelsOf(picture, [242, 239, 230]).length).toBeGreaterThan(20);
  expect(largestDifference(await exported(path), picture)).toBeLessThanOrEqual(1);
  for (let step = 0; step < 6; step++) await page.keyboard.press('Control+z');
  await editor.settled();
  expect(await editor.layerNames()).toEqual(['Paint', 'Base']);
});

it("paints a mask, and the baker's ray distance", async () => {
  const at = await placeIn('3D view');
  await editor.page.getByRole('treeitem', { name: 'Base' }).click();
  await editor.menu('Paint', "Paint the layer's mask");
  await editor.settled();
  await editor.drag(at(-40, -30), at(-20, -30));
  await editor.menu('Paint', 'Paint ray distance for the baker');
  await editor.settled();
  await editor.drag(at(20, -30), at(40, -30));
  expect(sidesOf(texelsOf(await shown(), [243, 243, 243]))).toEqual(['1,0,0']);
  const { project, layers } = await saved();
  const oneWhiteStroke = [{ values: { value: 1 }, strokes: { length: 1 } }];
  expect(layers[0].mask!.layers[0].paint).toMatchObject(oneWhiteStroke);
  expect(project.bake.painted.distance).toMatchObject(oneWhiteStroke);
  expect(editor.errors).toEqual([]);
});
