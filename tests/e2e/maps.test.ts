import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'pathe';
import sharp from 'sharp';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { fill, projectOf } from '../fixtures/layers';
import { Editor } from './editor';

const SIDE = 16;
const ZOOM = 16;
const folder = mkdtempSync(join(tmpdir(), 'veneer-maps-'));
const colorAt = (x: number, y: number) => [64 + 8 * x, 70 + 7 * y, (x + y) % 2 ? 180 : 77];
let editor: Editor;

async function picture(name: string, texel: (x: number, y: number) => number[]) {
  const data = Uint8Array.from(
    Array.from({ length: SIDE * SIDE }, (_, i) => texel(i % SIDE, Math.floor(i / SIDE))).flat(),
  );
  const file = join(folder, name);
  await sharp(data, { raw: { width: SIDE, height: SIDE, channels: 3 } }).toFile(file);
  return { source: { kind: 'image', file } } as const;
}

beforeAll(async () => {
  const channels = {
    diffuse: await picture('color.png', colorAt),
    normal: await picture('normal.png', () => [204, 128, 230]),
  };
  const mask = { base: 1, layers: [await picture('mask.png', (x) => Array(3).fill(x < 12 ? 255 : 51))] };
  const project = projectOf([fill(channels, { name: 'Base' }), fill({}, { name: 'Masked', mask })], 'cube');
  await saveProject(diskFiles, project, join(folder, 'maps.veneer'));
  editor = await Editor.open({ paths: [join(folder, 'maps.veneer')] });
  await editor.panel('2D');
  await editor.button('UV wireframe').click();
  await editor.set('Zoom', `${100 * ZOOM}%`);
});

afterEach(() => expect(editor.errors).toEqual([]));

afterAll(async () => {
  await editor?.close();
  rmSync(folder, { recursive: true });
});

const canvas = () => editor.page.getByLabel('2D view');
const readout = (name: string) => editor.page.getByLabel(name, { exact: true }).textContent();

/** Where on the canvas a texel's center lies, while the texture is centered. */
async function placeOf(x: number, y: number) {
  const { width, height } = (await canvas().boundingBox())!;
  return {
    x: Math.round(width / 2) + ZOOM * (x + 0.5 - SIDE / 2),
    y: Math.round(height / 2) + ZOOM * (y + 0.5 - SIDE / 2),
  };
}

async function drawnAt(...texels: [number, number][]) {
  await editor.settled();
  const { data, info } = await sharp(await canvas().screenshot())
    .raw()
    .toBuffer({ resolveWithObject: true });
  const places = await Promise.all(texels.map(([x, y]) => placeOf(x, y)));
  return places.map(({ x, y }) => [...data.subarray((y * info.width + x) * info.channels).subarray(0, 3)]);
}

async function pointAt(x: number, y: number) {
  await canvas().hover({ position: await placeOf(x, y) });
  await editor.settled();
}

test('the 2D view draws the exact texels, whole, by component and tiled', async () => {
  const texels: [number, number][] = [
    [0, 0],
    [15, 0],
    [3, 10],
    [4, 10],
    [15, 15],
  ];
  expect(await drawnAt(...texels)).toEqual(texels.map(([x, y]) => colorAt(x, y)));
  await editor.set('Components', 'Green');
  expect(await drawnAt([3, 10], [-2, 1])).toEqual([
    [140, 140, 140],
    [27, 27, 28],
  ]);
  await editor.set('Components', 'RGBA');
  await editor.button('Tiled').click();
  await editor.set('Zoom', `${100 * ZOOM}%`);
  expect(await drawnAt([-2, 1])).toEqual([colorAt(14, 1)]);
});

test('it comes back after a lost context', async () => {
  await canvas().evaluate(async (element: HTMLCanvasElement) => {
    const losing = element.getContext('webgl2')!.getExtension('WEBGL_lose_context')!;
    element.addEventListener('webglcontextlost', () => setTimeout(() => losing.restoreContext()), {
      once: true,
    });
    losing.loseContext();
    await new Promise((restored) => element.addEventListener('webglcontextrestored', restored));
  });
  expect(await drawnAt([3, 10])).toEqual([colorAt(3, 10)]);
});

test('the values under the pointer stay there through a zoom, and move with a pan', async () => {
  await pointAt(3, 10);
  expect([await readout('Texel'), await readout('8-bit values')]).toEqual([
    '3, 10',
    `(${colorAt(3, 10).join(' ')})`,
  ]);
  await editor.page.mouse.wheel(0, -1000);
  await expect.poll(() => editor.page.getByLabel('Zoom', { exact: true }).inputValue()).toBe(`${2 * ZOOM}x`);
  expect(await readout('Texel')).toBe('3, 10');
  await editor.page.mouse.down();
  await pointAt(7, 10);
  await editor.page.mouse.up();
  expect(await readout('Texel')).toBe('3, 10');
  await editor.press('f');
  await editor.set('Zoom', `${100 * ZOOM}%`);
});

test("it shows the selected layer's mask", async () => {
  await editor.set('Image', 'Mask of Masked');
  expect(await drawnAt([2, 2], [13, 2])).toEqual([
    [255, 255, 255],
    [51, 51, 51],
  ]);
  await editor.page.getByRole('treeitem', { name: 'Base' }).click();
  expect(await drawnAt([2, 2])).toEqual([colorAt(2, 2)]);
});

async function addFilter(name: string) {
  await editor.button('Add a filter').click();
  await editor.page.getByRole('menuitem', { name, exact: true }).click();
  await editor.settled();
  return editor.page.getByRole('region', { name, exact: true });
}

test('levels find the used range from their histogram, and a drag of a handle is one undo step', async () => {
  const levels = await addFilter('Levels');
  await editor.set('Component', 'Red', levels);
  await editor.button('Auto', levels).click();
  expect((await drawnAt([0, 0], [15, 0])).map(([red]) => red)).toEqual([0, 255]);
  const black = levels.getByRole('slider', { name: 'Black point' });
  const before = await black.getAttribute('aria-valuenow');
  const { x, y } = (await black.boundingBox())!;
  await black.hover();
  await editor.page.mouse.down();
  await editor.page.mouse.move(x + 40, y, { steps: 3 });
  await editor.page.mouse.up();
  expect(Number(await black.getAttribute('aria-valuenow'))).toBeGreaterThan(0.35);
  await editor.press('Control+z');
  expect(await black.getAttribute('aria-valuenow')).toBe(before);
  await editor.set('Levels on', false);
});

test('a curve takes a point by a click, and Delete removes that point and not the layer', async () => {
  const curves = await addFilter('Curves');
  await curves.getByRole('group', { name: 'Curve' }).click();
  await editor.set('Point in', 0.4706, curves);
  await editor.set('Point out', 0.8, curves);
  expect((await drawnAt([7, 0]))[0][0]).toBe(204);
  await editor.button('Point 2', curves).click();
  await editor.press('Delete');
  expect(await drawnAt([7, 0])).toEqual([colorAt(7, 0)]);
  expect(await editor.layerNames()).toEqual(['Masked', 'Base']);
});

test('normals are converted to object space as one undo step, and green is flipped', async () => {
  await editor.set('Image', 'Normal');
  const tangent = await drawnAt([2, 5], [8, 11]);
  await editor.menu('Tools', 'Convert normals…');
  await editor.button('Convert').click();
  await editor.page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await drawnAt([2, 5], [8, 11])).not.toEqual(tangent);
  const { project } = await editor.saveAs('object.veneer');
  const source = { file: expect.stringMatching(/^object\.assets\/m_object-normal/) };
  expect(project.materials[0]).toMatchObject({
    normalSpace: 'object',
    layers: [{ channels: { normal: { source } } }, {}],
  });
  await editor.press('Control+z');
  expect(await drawnAt([2, 5], [8, 11])).toEqual(tangent);
  await editor.menu('Tools', 'Flip green of normal maps');
  expect(await drawnAt([2, 5])).toEqual([[204, 127, 230]]);
});

test('one action turns a photo into a material', async () => {
  await editor.menu('Tools', 'Material from photo…');
  await editor.choose(join(folder, 'color.png'));
  await expect.poll(() => editor.layerNames()).toEqual(['Masked', 'color', 'Base']);
  await editor.set('Image', 'Occlusion');
  await pointAt(5, 5);
  expect(Number(await readout('Values'))).toBeGreaterThan(0);
  await editor.press('Control+z');
  expect(await editor.layerNames()).toEqual(['Masked', 'Base']);
});
