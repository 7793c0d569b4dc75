// Real materials at 2048 in the editor: Chromium at 1280 x 720, with SwiftShader drawing on the same cores.
// - Opening is timed from the page's navigation, so it includes loading the editor, until a frame is on the screen.
//   Each project is opened with an empty cache, and then by a new browser and host with the cache that this left.
// - The draft is that of a drag on the top layer's opacity, with the median time from the page's request to its answer.
// VENEER_BENCH_JOBS picks some projects, as in VENEER_BENCH_JOBS=helmet.
import { rmSync } from 'node:fs';
import { join } from 'pathe';
import { Editor } from '../e2e/editor';
import { recordEvaluations } from '../e2e/evaluations';
import { helmetProject, itemProject } from './material-projects';
import { median, WORK_FOLDER } from './measure';

const PROJECTS = {
  'mossy-brick': () => itemProject('mossy-brick'),
  'rusted-paint': () => itemProject('rusted-paint'),
  crate: () => 'resources/samples/painted-crate/painted-crate.veneer',
  helmet: helmetProject,
};

function milestonesOf({ page }: Editor) {
  return page.evaluate(() =>
    Object.fromEntries(
      performance
        .getEntriesByType('mark')
        .map(({ name, startTime }) => [`${name} s`, Math.round(startTime / 100) / 10]),
    ),
  );
}

async function measureDraft(editor: Editor) {
  const evaluations = await recordEvaluations(editor);
  const slider = (await editor.panel('Layer')).getByRole('spinbutton', { name: 'Opacity' }).first();
  const { x, y, width, height } = (await slider.boundingBox())!;
  const { mouse } = editor.page;
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  for (let move = 1; move <= 15; move++) {
    await mouse.move(x + width / 2 - 3 * move, y + height / 2);
    await editor.page.waitForTimeout(80);
  }
  const drafts = (await evaluations()).filter(({ dragging, milliseconds }) => dragging && milliseconds);
  await mouse.up();
  return {
    'draft side': drafts.at(-1)?.size,
    'draft ms': Math.round(median(drafts.map((each) => each.milliseconds!))),
  };
}

export async function run() {
  const cache = (process.env.VENEER_CACHE = join(WORK_FOLDER, 'opening-cache'));
  const rows = [];
  for (const [project, pathOf] of Object.entries(PROJECTS)) {
    const path = (process.env.VENEER_BENCH_JOBS?.split(',').includes(project) ?? true) && pathOf();
    if (!path) continue;
    rmSync(cache, { recursive: true, force: true });
    for (const state of ['empty', 'filled']) {
      const editor = await Editor.open({ paths: [path] });
      try {
        rows.push({
          project,
          cache: state,
          ...(await milestonesOf(editor)),
          ...(state === 'filled' && (await measureDraft(editor))),
        });
        if (editor.errors.length > 0) throw new Error(editor.errors.join('\n'));
      } finally {
        await editor.close();
      }
    }
  }
  rmSync(cache, { recursive: true, force: true });
  process.env.VENEER_CACHE = 'off';
  console.table(rows);
}
