// The shader ball with five generated 1024 x 1024 maps, under the default scene and the microfacet model.
// `veneer render` is timed as a whole process, the median of three. Its peer is the 3D view on SwiftShader, in an editor
// of 1280 x 720, whose frames are timed from submission until the GPU has finished: the median of five full pictures,
// and of the drafts of one orbit.
import { join } from 'pathe';
import sharp from 'sharp';
import { mkdirSync } from 'node:fs';
import { Editor } from '../e2e/editor';
import { canvasOf } from '../e2e/view-pixels';
import { measureProcess, median, VENEER, WORK_FOLDER } from './measure';

const FOLDER = join(WORK_FOLDER, 'shading');
const SIDE = 1024;

async function makeProject() {
  mkdirSync(join(FOLDER, 'maps'), { recursive: true });
  for (const [index, name] of ['color', 'roughness', 'ao', 'height', 'normal'].entries()) {
    const pixels = Uint8Array.from({ length: 3 * SIDE * SIDE }, (_, at) => {
      const [x, y] = [Math.floor(at / 3) % SIDE, Math.floor(at / 3 / SIDE)];
      return name === 'normal' && at % 3 === 2
        ? 245
        : 128 + 50 * Math.sin(x / (9 + index) + (at % 3)) * Math.sin(y / 13);
    });
    await sharp(pixels, { raw: { width: SIDE, height: SIDE, channels: 3 } }).toFile(
      join(FOLDER, `maps/waves_${name}.png`),
    );
  }
  const project = join(FOLDER, 'waves.veneer');
  await measureProcess([...VENEER, 'new', join(FOLDER, 'maps'), '-o', project]);
  return project;
}

async function timeView(project: string) {
  const editor = await Editor.open({ paths: [project] });
  try {
    const frames = await editor.page.evaluateHandle(() => {
      const times: number[] = [];
      const { prototype } = WebGL2RenderingContext;
      const { fenceSync, deleteSync, drawArrays } = prototype;
      let start: number | undefined;
      let isPresented = false;
      prototype.fenceSync = function (...given) {
        start ??= performance.now();
        return fenceSync.apply(this, given);
      };
      prototype.drawArrays = function (...given) {
        isPresented = !this.getParameter(this.DRAW_FRAMEBUFFER_BINDING);
        drawArrays.apply(this, given);
      };
      prototype.deleteSync = function (sync) {
        deleteSync.call(this, sync);
        if (!isPresented) return;
        times.push(performance.now() - start!);
        start = undefined;
      };
      return times;
    });
    const taken = async () => median(await frames.evaluate((times) => times.splice(0)));
    await canvasOf(editor).focus();
    for (let frame = 0; frame < 5; frame++) await editor.press('ArrowLeft');
    const full = await taken();
    const { x, y, width, height } = (await canvasOf(editor).boundingBox())!;
    await editor.page.mouse.move(x + 100, y + 100);
    await editor.page.mouse.down();
    await editor.page.mouse.move(x + 400, y + 100, { steps: 60 });
    return { size: `${Math.round(width)}x${Math.round(height)}`, full, draft: await taken() };
  } finally {
    await editor.close();
  }
}

export async function run() {
  const project = await makeProject();
  const { size, full, draft } = await timeView(project);
  console.log(`3D view, ${size}: ${full.toFixed(0)} ms a full picture, ${draft.toFixed(0)} ms a draft`);
  for (const each of [size, '1024x1024']) {
    const runs = [];
    for (let count = 0; count < 3; count++) {
      runs.push(
        await measureProcess([
          ...VENEER,
          'render',
          project,
          '-o',
          join(FOLDER, 'picture.png'),
          '--size',
          each,
        ]),
      );
    }
    const [seconds, megabytes] = [
      median(runs.map((one) => one.seconds)),
      median(runs.map((one) => one.megabytes)),
    ];
    console.log(`veneer render, ${each}: ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`);
  }
}
