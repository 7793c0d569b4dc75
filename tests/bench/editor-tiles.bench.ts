// A wall of 40 UDIM tiles of 2048, each with its own color, roughness and normal map, is opened, painted from afar and
// from close by, and toured in the 2D view. The peak is sampled twice a second, over all of Chromium's processes, whose
// software GPU holds the textures too. No garbage collection is forced.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { tileAt } from '@shared/files/tile-names';
import { Editor } from '../e2e/editor';
import { recordEvaluations } from '../e2e/evaluations';
import { canvasOf } from '../e2e/view-pixels';
import { fill } from '../fixtures/layers';
import { udimProject, writeQuads } from '../fixtures/udim';
import { megabytesOf } from './browser-memory';
import { WORK_FOLDER } from './measure';

const [COLUMNS, ROWS, SIDE] = [8, 5, 2048];
const MAPS = { diffuse: [150, 110, 70], roughness: [140], normal: [128, 128, 245] };

async function writeWall(folder: string) {
  mkdirSync(folder, { recursive: true });
  const places = Array.from({ length: COLUMNS * ROWS }, (_, index) => [
    index % COLUMNS,
    Math.floor(index / COLUMNS),
  ]);
  const quads = places.map(([u, v]) => ({
    uv: [u + 0.01, v + 0.01, u + 0.99, v + 0.99],
    at: [u, v, u + 1, v + 1],
  }));
  const channels: Record<string, object> = {};
  for (const [channel, mean] of Object.entries(MAPS)) {
    const samples = new Uint8Array(SIDE * SIDE * mean.length).map((_, at) => {
      const texel = Math.floor(at / mean.length);
      return mean[at % mean.length] + 9 * Math.sin(0.05 * (texel % SIDE)) * Math.sin((0.03 * texel) / SIDE);
    });
    const first = join(folder, `${channel}.png`);
    await sharp(samples, { raw: { width: SIDE, height: SIDE, channels: mean.length as 1 | 3 } }).toFile(
      first,
    );
    const tiles = places.map(([u, v]) => ({
      tile: tileAt(u, v),
      file: join(folder, `${channel}.${tileAt(u, v)}.png`),
    }));
    for (const { file } of tiles) copyFileSync(first, file);
    channels[channel] = { source: { kind: 'image', file: tiles[0].file, tiles } };
  }
  const project = udimProject(writeQuads(folder, quads), {
    width: SIDE,
    height: SIDE,
    layers: [fill(channels)],
  });
  Object.assign(project.scene.camera, { azimuth: 0, elevation: 0, zoom: 1.3 });
  writeFileSync(join(folder, 'wall.veneer'), JSON.stringify(project));
  return join(folder, 'wall.veneer');
}

export async function run() {
  const folder = join(WORK_FOLDER, 'wall');
  const path = await writeWall(folder);
  const editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'] });
  let peak = 0;
  const sampler = setInterval(
    () =>
      void megabytesOf(editor).then(
        (now) => (peak = Math.max(peak, now)),
        () => {},
      ),
    500,
  );
  try {
    const evaluations = await recordEvaluations(editor);
    async function measure(step: string, work: () => Promise<unknown>) {
      const start = performance.now();
      await work();
      await editor.settled();
      const seconds = Math.round((performance.now() - start) / 100) / 10;
      const asked = await evaluations();
      peak = Math.max(peak, await megabytesOf(editor));
      const tiles = new Set(asked.map(({ materialId }) => materialId)).size;
      const side = Math.max(0, ...asked.map(({ size }) => size));
      console.log(
        `${step}: ${seconds} s, peak ${peak} MB so far; ${tiles} tiles evaluated besides strokes, at up to ${side}`,
      );
    }
    const { x, y, width, height } = (await canvasOf(editor).boundingBox())!;
    const at = (right: number, down: number): [number, number] => [
      x + width / 2 + right,
      y + height / 2 + down,
    ];
    await measure('open', () => editor.openFile(path));
    await editor.press('b');
    await measure('first stroke, in a new layer', () => editor.drag(at(-150, 0), at(150, 0)));
    await measure('second stroke', () => editor.drag(at(-150, 60), at(150, 60)));
    await measure('undo', () => editor.press('Control+Z'));
    await measure('zoom in', async () => {
      await editor.page.mouse.move(...at(0, 0));
      for (let turn = 0; turn < 16; turn++) await editor.page.mouse.wheel(0, -120);
    });
    await measure('stroke from close by', () => editor.drag(at(-150, 30), at(150, 30)));
    await measure('2D view of all', () => editor.press('2'));
    const flat = editor.page.getByLabel('2D view', { exact: true });
    await measure('2D view at 100%', () => flat.press('0'));
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowUp', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft']) {
      await measure('on by one tile, and a stroke there', async () => {
        // An arrow key pans by 40 pixels.
        await flat.evaluate(
          (canvas, [name, presses]) => {
            for (let press = 0; press < presses; press++)
              canvas.dispatchEvent(new KeyboardEvent('keydown', { key: name, bubbles: true }));
          },
          [key, SIDE / 40] as const,
        );
        await editor.settled();
        await editor.drag(at(-150, 30), at(150, 30));
      });
    }
    if (editor.errors.length > 0) throw new Error(editor.errors.join('\n'));
  } finally {
    clearInterval(sampler);
    await editor.close();
    rmSync(folder, { recursive: true });
  }
}
