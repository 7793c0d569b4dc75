import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'pathe';
import sharp from 'sharp';
import { afterAll, afterEach, beforeAll, expect, it, vi } from 'vitest';
import type { Image } from '@shared/image/image';
import { importFiles } from '@shared/import/import-files';
import { saveProject } from '@shared/project/project-file';
import { veneer } from '../fixtures/cli';
import { testContext } from '../fixtures/context';
import { fill } from '../fixtures/layers';
import { testData } from '../fixtures/test-data';
import { udimProject, writeQuads } from '../fixtures/udim';
import { Editor } from './editor';
import { recordEvaluations } from './evaluations';
import { canvasOf, pixelAt, readView } from './view-pixels';

/** Side by side on the mesh, in this order. */
const TILES = [
  { tile: 1001, uv: [0, 0, 1, 1], color: [0, 0, 255] },
  { tile: 1002, uv: [1, 0, 2, 1], color: [0, 255, 0] },
  { tile: 1011, uv: [0, 1, 1, 2], color: [0, 255, 255] },
];
const PAINT = [217, 67, 43];

const folder = mkdtempSync(join(tmpdir(), 'veneer-tiles-'));
const path = join(folder, 'strip.veneer');
let editor: Editor;
let evaluations: Awaited<ReturnType<typeof recordEvaluations>>;

beforeAll(async () => {
  const tiles = TILES.map(({ tile }) => ({ tile, file: join(folder, `skin.${tile}.png`) }));
  for (const [index, { color }] of TILES.entries())
    await sharp({ create: { width: 64, height: 64, channels: 3, background: `rgb(${color})` } }).toFile(
      tiles[index].file,
    );
  const mesh = writeQuads(
    folder,
    TILES.map(({ uv }, index) => ({ uv, at: [index, 0, index + 1, 1] })),
  );
  const layers = [fill({ diffuse: { source: { kind: 'image', file: tiles[0].file, tiles } } })];
  const project = udimProject(mesh, {
    width: 256,
    height: 256,
    tileSizes: [{ tile: 1002, width: 320, height: 320 }],
    layers,
  });
  Object.assign(project.scene.camera, { azimuth: 0, elevation: 0, projection: 'orthographic' });
  project.scene.environment.source = 'none';
  writeFileSync(path, JSON.stringify(project));
  vi.stubEnv('VENEER_CACHE', join(folder, 'cache'));
  editor = await Editor.open({ paths: [path], width: 1100, height: 600 });
  vi.unstubAllEnvs();
  evaluations = await recordEvaluations(editor);
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(async () => {
  await editor?.close();
  rmSync(folder, { recursive: true });
});

/** A place on the strip, from 0 to 3 across and 0 to 1 up, in the page and as shares of the view. */
async function onStrip(across: number, up = 0.5) {
  const { x, y, width, height } = (await canvasOf(editor).boundingBox())!;
  // The shorter side of the view spans 1.1 diameters of the mesh.
  const unit = Math.min(width, height) / (1.1 * Math.hypot(3, 1));
  const [left, top] = [width / 2 + (across - 1.5) * unit, height / 2 - (up - 0.5) * unit];
  return { point: [x + left, y + top] as [number, number], shares: [left / width, top / height] };
}

/** Which of red, green and blue are strong there, whatever the light. */
async function hueAt(across: number, up?: number) {
  const color = pixelAt(
    await readView(editor),
    ...((await onStrip(across, up)).shares as [number, number]),
  ).slice(0, 3);
  return color.map((value) => (value > 0.7 * Math.max(...color) ? 255 : 0));
}

async function onTile(tile: number, u: number, v: number): Promise<[number, number]> {
  const { x, y, width, height } = (await editor.page
    .getByRole('group', { name: `Tile ${tile}` })
    .boundingBox())!;
  return [x + u * width, y + (1 - v) * height];
}

async function colorOnScreen([x, y]: [number, number]) {
  return [
    ...(await sharp(await editor.page.screenshot({ clip: { x, y, width: 1, height: 1 } }))
      .removeAlpha()
      .raw()
      .toBuffer()),
  ];
}

async function exportedAt(tile: number, u: number, v: number) {
  const { data, info } = await sharp(readFileSync(join(folder, `out/skin_diffuse.${tile}.png`)))
    .removeAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const at = 3 * (Math.floor((1 - v) * info.height) * info.width + Math.floor(u * info.width));
  return [...data.subarray(at, at + 3)];
}

it('shows each tile on its own faces, and side by side under its number', async () => {
  for (const [index, { color }] of TILES.entries()) expect(await hueAt(index + 0.5)).toEqual(color);
  await editor.press('2');
  await editor.button('UV wireframe').click();
  await editor.settled();
  for (const { tile, color } of TILES)
    expect(await colorOnScreen(await onTile(tile, 0.5, 0.5))).toEqual(color);
  const [first, right, above] = await Promise.all(TILES.map(({ tile }) => onTile(tile, 0.5, 0.5)));
  expect([right[0] > first[0], right[1] === first[1], above[0] === first[0], above[1] < first[1]]).toEqual([
    true,
    true,
    true,
    true,
  ]);
  await editor.page.mouse.move(...(await onTile(1002, 0.9, 0.9)));
  await expect.poll(() => editor.page.getByLabel('Tile', { exact: true }).innerText()).toBe('1002');
});

it('paints across two tiles in either view, computes no other, and exports the strokes in both files', async () => {
  await editor.press('b');
  await editor.drag(await onTile(1001, 0.6, 0.8), await onTile(1002, 0.4, 0.8));
  await editor.press('1');
  await editor.drag((await onStrip(0.6, 0.3)).point, (await onStrip(1.4, 0.3)).point, {
    midway: () => expect.poll(() => hueAt(1.2, 0.3)).toEqual([255, 0, 0]),
  });
  expect([await hueAt(0.8, 0.3), await hueAt(1.2, 0.8), await hueAt(2.5, 0.3)]).toEqual([
    [255, 0, 0],
    [255, 0, 0],
    TILES[2].color,
  ]);

  await evaluations();
  await editor.press('Control+Z');
  expect(await hueAt(1.2, 0.3)).toEqual(TILES[1].color);
  expect(new Set((await evaluations()).map(({ materialId }) => materialId))).toEqual(
    new Set(['skin <1001>', 'skin <1002>']),
  );
  await editor.press('Control+Shift+Z');
  await editor.press('Control+S');

  const { status, stderr } = await veneer('export', path, '-o', join(folder, 'out'), '--bits', '8');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  for (const v of [0.3, 0.8]) {
    for (const [tile, u] of [
      [1001, 0.8],
      [1001, 0.999],
      [1002, 0.001],
      [1002, 0.2],
    ])
      expect(await exportedAt(tile, u, v)).toEqual(PAINT);
    expect([
      await exportedAt(1001, 0.2, v),
      await exportedAt(1002, 0.8, v),
      await exportedAt(1011, 0.2, v),
    ]).toEqual(TILES.map(({ color }) => color));
  }
});

it('reopens the saved project from the cache, with the same picture', async () => {
  await editor.press('Escape');
  await editor.page.mouse.move(0, 0);
  await editor.settled();
  const before = await readView(editor);
  expect(readdirSync(join(folder, 'cache')).length).toBeGreaterThan(0);
  await evaluations();
  await editor.openFile(path);
  expect(Buffer.from((await readView(editor)).data as Uint8Array).equals(before.data as Uint8Array)).toBe(
    true,
  );
  // One tile is computed afterward, to be ready for the first edit.
  expect(new Set((await evaluations()).map(({ materialId }) => materialId)).size).toBe(1);
});

it('compares normal spaces on every tile', async () => {
  await editor.press('n');
  const angles = await editor.page.getByLabel('Angle between the maps').innerText();
  expect(Number(/maximum ([\d.]+)/.exec(angles)![1])).toBeLessThan(0.1);
  // The right half of the view is the heat map, which leaves the background wherever nothing is compared.
  const view = await readView(editor);
  const unit = Math.min(0.5, view.height / view.width) / (1.1 * Math.hypot(3, 1));
  const heat = [-1, 0, 1].map((offset) => pixelAt(view, 0.75 + offset * unit));
  expect(heat.map(([red, , blue]) => blue > 2 * red)).toEqual([true, true, true]);
});

/** Where the camera faces each tile, and the pure color of its lines. */
const CUBE_FACES = {
  1001: [-90, 0, '100'],
  1002: [0, 89, '010'],
  1003: [90, 0, '001'],
  1011: [0, 0, '011'],
  1012: [0, -89, '101'],
  1013: [180, 0, '110'],
} as const;

function commonestPureColor({ data }: Image) {
  const counts = new Map<string, number>();
  for (let at = 0; at < data.length; at += 4) {
    const color = [...data.subarray(at, at + 3)]
      .map((value) => (value > 200 ? 1 : value < 60 ? 0 : NaN))
      .join('');
    if (/^[01]{3}$/.test(color) && color !== '000' && color !== '111')
      counts.set(color, (counts.get(color) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

it("shows the MaterialX cube's six tiles on their faces", async (test) => {
  const corpus = testData(test, 'corpus/materialx');
  const context = testContext();
  const { project } = await importFiles(context, [
    `${corpus}/Geometry/cube.obj`,
    `${corpus}/Images/grid_udim/grid.1002.png`,
  ]);
  Object.assign(project.materials[0], { width: 256, height: 256 }).shading.combine = 'replace';
  project.scene.environment.source = 'none';
  if (await editor.button('Close the comparison').isVisible()) await editor.press('n');
  for (const [tile, [azimuth, elevation, color]] of Object.entries(CUBE_FACES)) {
    Object.assign(project.scene.camera, { projection: 'orthographic', azimuth, elevation });
    await saveProject(context.files, project, join(folder, 'cube.veneer'));
    await editor.openFile(join(folder, 'cube.veneer'));
    expect(commonestPureColor(await readView(editor)), tile).toBe(color);
  }
});
