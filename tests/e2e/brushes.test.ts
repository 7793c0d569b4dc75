import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'pathe';
import sharp from 'sharp';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { decodeImage } from '@shared/formats/images/decode-image';
import { withChannels } from '@shared/image/convert';
import type { FillLayer } from '@shared/layers/stack/layer';
import { decodePath } from '@shared/paint/path';
import { createProject } from '@shared/project/project';
import { veneer } from '../fixtures/cli';
import { imageOf, largestDifference } from '../fixtures/layers';
import { Editor } from './editor';

/** Larger than a draft, so that strokes take the same way as on a large texture. */
const SIDE = 272;
const [RED, BLUE, GREEN] = [
  [217, 67, 43],
  [0, 0, 255],
  [0, 255, 0],
];

type Picture = ArrayLike<number>;
type Pixel = [number, number];

const folder = mkdtempSync(join(tmpdir(), 'veneer-brushes-'));
let editor: Editor;
let saves = 0;
let corner: Pixel;
let blank: Picture;

/** The screen's pixel at a UV of the 2D view. */
const at = (u: number, v: number): Pixel => [corner[0] + u * SIDE, corner[1] + (1 - v) * SIDE];

async function rgb(png: Uint8Array) {
  return withChannels(await decodeImage(png, 'picture.png'), 3).data;
}

async function shown() {
  const style = '.paint-lines, .paint-place, .paint-toolbar, .notices { display: none }';
  return rgb(
    await editor.page.screenshot({ clip: { x: corner[0], y: corner[1], width: SIDE, height: SIDE }, style }),
  );
}

function colorAt(picture: Picture, u: number, v: number) {
  const texel = Math.floor((1 - v) * SIDE) * SIDE + Math.floor(u * SIDE);
  const color = [0, 1, 2].map((i) => picture[3 * texel + i]);
  return [RED, BLUE, GREEN].find((known) => largestDifference(known, color) <= 1) ?? color;
}

async function writePng(name: string, side: number, texel: (x: number, y: number) => number[]) {
  const size = { width: side, height: side };
  await sharp(Buffer.from(imageOf(size, 3, 8, texel).data as Uint8Array), {
    raw: { ...size, channels: 3 },
  }).toFile(join(folder, name));
}

beforeAll(async () => {
  // Blue, with a green spot at its top left.
  await writePng('scan.png', SIDE, (x, y) => (Math.hypot(x - SIDE / 4, y - SIDE / 4) < 20 ? GREEN : BLUE));
  await writePng('stencil.png', 64, (x, y) => (x < 32 && y < 32 ? GREEN : [0, 0, 0]));
  const base = {
    kind: 'fill' as const,
    id: 'base',
    name: 'Base',
    channels: { diffuse: { source: { kind: 'image' as const, file: 'scan.png' } } },
  };
  const project = createProject({
    mesh: { kind: 'primitive', name: 'plane' },
    scene: {
      camera: { azimuth: 0, elevation: 0 },
      environment: { source: 'none' },
      lights: [],
      background: { kind: 'color' },
    },
    materials: [{ id: 'm', name: 'm', slot: 'material', width: SIDE, height: SIDE, layers: [base] }],
  });
  writeFileSync(join(folder, 'plane.veneer'), JSON.stringify(project));
  editor = await Editor.open({ paths: [join(folder, 'plane.veneer')] });
  await editor.panel('Brushes');
  await editor.press('3');
  const view = editor.page.getByLabel('2D view', { exact: true });
  await view.press('0');
  await editor.button('UV wireframe').click();
  await editor.settled();
  const { x, y, width, height } = (await view.boundingBox())!;
  corner = [Math.round(x + (width - SIDE) / 2), Math.round(y + (height - SIDE) / 2)];
  blank = await shown();
});

afterEach(() => expect(editor.errors).toEqual([]));

afterAll(async () => {
  await editor?.close();
  rmSync(folder, { recursive: true });
});

async function take(preset: string) {
  await editor.page
    .getByRole('tabpanel', { name: 'Brushes' })
    .getByRole('button', { name: preset, exact: true })
    .click();
  await editor.settled();
}

async function click(pixel: Pixel) {
  await editor.page.mouse.click(...pixel);
  await editor.settled();
}

/** Checks that the command line exports what is shown, and that so many steps of undo take all of it back. */
async function exportAndUndo(steps: number) {
  const picture = await shown();
  const { path, project } = await editor.saveAs(`save-${++saves}.veneer`);
  const { status, stderr } = await veneer('export', path, '-o', `${path}.out`, '--bits', '8');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const exported = (map: string) => rgb(readFileSync(join(`${path}.out`, `m_${map}.png`)));
  // The screen is reached through half floats, which may round the other way.
  expect(largestDifference(await exported('diffuse'), picture)).toBeLessThanOrEqual(1);
  for (let step = 1; step < steps; step++) await editor.page.keyboard.press('Control+z');
  expect(await editor.layerNames()).not.toEqual(['Base']);
  await editor.press('Control+z');
  expect(await editor.layerNames()).toEqual(['Base']);
  expect(largestDifference(await shown(), blank)).toBe(0);
  return { picture, exported, layers: project.materials[0].layers.slice(1) as FillLayer[] };
}

it('paints with each preset from the shelf, and stamps paint height', async () => {
  const cards = editor.page.locator('.brush-preset');
  await expect.poll(() => cards.locator('img').count()).toBe(15);
  const names = await cards.allInnerTexts();
  for (const [index, name] of names.entries()) {
    await cards.nth(index).click();
    if (index === 0) await editor.settled();
    const [u, v] = [0.1 + 0.24 * (index % 4), 0.85 - 0.24 * Math.floor(index / 4)];
    await editor.drag(at(u, v), at(u + 0.08, v));
    expect(await editor.button(name).first().getAttribute('aria-pressed')).toBe('true');
  }
  const { exported, layers } = await exportAndUndo(names.length);
  expect(new Set(layers[0].paint!.map(({ brush }) => brush.tip)).size).toBe(14);
  expect(colorAt(await exported('bump'), 0.58, 0.37)).toEqual([255, 255, 255]);
});

it('steadies a stroke, repeats it radially, and wraps one around the texture', async () => {
  await take('Round');
  await editor.set('Stabilizer', 40);
  await editor.button('Symmetry').click();
  await editor.set('Radial copies', 4);
  await editor.set('Radial axis', 'Z');
  await editor.drag(at(0.6, 0.5), at(0.9, 0.5));
  await editor.set('Stabilizer', 0);
  await editor.set('Radial copies', 1);
  await editor.set('Wrap around', true);
  await editor.drag(at(0.9, 0.9), at(1.1, 0.9));
  await editor.set('Wrap around', false);
  const { picture, layers } = await exportAndUndo(2);
  expect(decodePath(layers[0].paint![0].strokes[0]).at(-1)!.position[0]).toBeCloseTo(0.4 - 40 / SIDE, 2);
  for (const [u, v] of [
    [0.7, 0.5],
    [0.5, 0.7],
    [0.3, 0.5],
    [0.5, 0.3],
    [0.99, 0.9],
    [0.08, 0.9],
  ])
    expect(colorAt(picture, u, v)).toEqual(RED);
  expect(colorAt(picture, 0.5, 0.9)).toEqual(BLUE);
});

it('paints through a stencil in the 2D view, and projects its colors from the 3D view', async () => {
  const { page } = editor;
  await editor.menu('Paint', 'Paint through a stencil…');
  await editor.choose(join(folder, 'stencil.png'));
  await editor.settled();
  await editor.set('Size', 1.5);
  await editor.set('Stencil size', 0.3);
  await editor.set('Use', 'Inverted mask');
  await click(at(0.5, 0.5));
  const masked = await shown();
  expect([colorAt(masked, 0.55, 0.55), colorAt(masked, 0.45, 0.45)]).toEqual([RED, RED]);
  expect(colorAt(masked, 0.45, 0.55)).not.toEqual(RED);

  // Half a turn by its grip brings the green quarter to the lower right.
  await editor.set('Use', 'Colors');
  const { x, y, width, height } = (await page.getByLabel('3D view', { exact: true }).boundingBox())!;
  const middle: Pixel = [x + width / 2, y + height / 2];
  await editor.drag([middle[0] + 0.15 * height, middle[1]], [middle[0] - 0.15 * height, middle[1]]);
  await click(middle);
  await editor.button('Clear Stencil image').click();
  const { picture } = await exportAndUndo(2);
  expect([colorAt(picture, 0.55, 0.45), colorAt(picture, 0.45, 0.55), colorAt(picture, 0.1, 0.5)]).toEqual([
    GREEN,
    [0, 0, 0],
    RED,
  ]);
});

it('clones a spot of the scan, and clones it away', async () => {
  await editor.set('Size', 0.25);
  await editor.press('k');
  await click(at(0.25, 0.75));
  await click(at(0.75, 0.25));
  await editor.page.keyboard.down('Control');
  await click(at(0.25, 0.25));
  await editor.page.keyboard.up('Control');
  await editor.drag(at(0.24, 0.75), at(0.26, 0.75));
  const { picture, layers } = await exportAndUndo(2);
  expect([colorAt(picture, 0.75, 0.25), colorAt(picture, 0.85, 0.25), colorAt(picture, 0.25, 0.75)]).toEqual([
    GREEN,
    BLUE,
    BLUE,
  ]);
  expect(layers).toMatchObject([{ name: 'Clone', paint: { length: 2 } }]);
});

it('lays a path, and later moves, adds and deletes its points and changes its brush', async () => {
  await take('Round');
  await editor.press('p');
  await editor.button('Corner').click();
  for (const [u, v] of [
    [0.2, 0.2],
    [0.8, 0.2],
    [0.8, 0.6],
    [0.2, 0.2],
  ])
    await click(at(u, v));
  await editor.press('Enter');
  expect(colorAt(await shown(), 0.5, 0.4)).toEqual(RED);

  await editor.drag(at(0.8, 0.6), at(0.8, 0.8));
  await editor.drag(at(0.5, 0.2), at(0.5, 0.1));
  expect(colorAt(await shown(), 0.5, 0.1)).toEqual(RED);
  await editor.press('Delete');
  await editor.set('Size', 0.12);
  const { picture, layers } = await exportAndUndo(8);
  expect([
    colorAt(picture, 0.5, 0.5),
    colorAt(picture, 0.5, 0.25),
    colorAt(picture, 0.5, 0.1),
    colorAt(picture, 0.6, 0.4),
  ]).toEqual([RED, RED, BLUE, BLUE]);
  expect(layers[0].paint).toMatchObject([{ curve: { closed: true }, brush: { size: 0.12 } }]);
  expect(decodePath(layers[0].paint![0].strokes[0])).toHaveLength(3);
});

it('puts what is typed after T into the text, at once or later, and from the menu too', async () => {
  const { keyboard } = editor.page;
  await keyboard.type('tshed 2\n');
  await editor.settled();
  await editor.menu('Layer', 'Add a text decal');
  await editor.settled();
  await keyboard.type('hall 1');
  await editor.press('Enter');
  const { layers } = await exportAndUndo(4);
  expect(layers).toMatchObject(
    ['shed 2', 'hall 1'].map((text) => ({ visible: true, mask: { layers: [{ source: { text } }] } })),
  );
});
