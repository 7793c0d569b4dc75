// Sliders are dragged with the pointer in Chromium at 1280 x 720, and the page itself notes the times.
// - A draft's delay runs from each pointer event to the first draft that was asked for after it: until the page has
//   it, until it is sent to WebGL, and until it is drawn.
// - The page's thread is watched during the drag, and from the release until the full size is drawn: by the browser's
//   reports of tasks over 50 ms, and by the longest gap between the ticks of a 4 ms timer.
// - SwiftShader draws on the same cores. So each drag is repeated with WebGL's draw calls left out, which leaves all
//   of Veneer's own work, and the uploads and mips.
import { Editor } from '../e2e/editor';
import { median } from './measure';

const SLIDERS = [
  { layer: 'Paint', label: 'Opacity' },
  { layer: 'Rust', label: 'Scale' },
];
const MOVES = 60;

type Log = Record<'moves' | 'uploads' | 'drawn' | 'tasks' | 'gaps', number[]> & {
  drafts: { id: number; asked: number; received?: number }[];
};

declare const window: Window & { log: Log; draws: boolean };

/** Runs in the page. */
function instrument() {
  function after<Owner>(owner: Owner, name: keyof Owner, note: (self: Owner, first: never) => void) {
    const original = owner[name] as (...values: unknown[]) => unknown;
    owner[name] = function (this: Owner, ...values: unknown[]) {
      const result = original.apply(this, values);
      note(this, values[0] as never);
      return result;
    } as never;
  }
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['drawArrays', 'drawElements'] as const) {
    const draw = gl[name];
    gl[name] = function (this: unknown, ...values: unknown[]) {
      if (window.draws) Reflect.apply(draw, this, values);
    };
  }
  let hasDrawn = false;
  after(gl, 'generateMipmap', () => window.log.uploads.push(performance.now()));
  after(gl, 'drawArrays', (context) => (hasDrawn ||= !context.getParameter(gl.DRAW_FRAMEBUFFER_BINDING)));
  after(gl, 'deleteSync', () => {
    if (hasDrawn) window.log.drawn.push(performance.now());
    hasDrawn = false;
  });
  function onReply({ data }: MessageEvent) {
    const draft = window.log.drafts.find(({ id }) => id === data.id);
    if (draft && 'output' in data) draft.received = performance.now();
  }
  after(Worker.prototype, 'postMessage', (worker, { id, urgent }: { id: number; urgent?: boolean }) => {
    if (urgent) window.log.drafts.push({ id, asked: performance.now() });
    worker.addEventListener('message', onReply);
  });
  addEventListener(
    'pointermove',
    ({ buttons, timeStamp }) => buttons && window.log.moves.push(timeStamp),
    true,
  );
  new PerformanceObserver((list) =>
    window.log.tasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({
    type: 'longtask',
  });
  let tick = performance.now();
  setInterval(() => {
    window.log.gaps.push(performance.now() - tick);
    tick = performance.now();
  }, 4);
}

function takeLog({ page }: Editor) {
  return page.evaluate(() => {
    const { log } = window;
    window.log = { moves: [], uploads: [], drawn: [], tasks: [], gaps: [], drafts: [] };
    return log;
  });
}

function delaysOf({ moves, drafts, uploads, drawn }: Log) {
  const stages = moves.map((move) => {
    const received = drafts.find(({ asked }) => asked > move)?.received ?? NaN;
    const sent = uploads.find((time) => time > received) ?? NaN;
    return [received, sent, drawn.find((time) => time > sent) ?? NaN].map((time) => time - move);
  });
  return ['in the page', 'sent', 'drawn'].map((name, stage) => {
    const times = stages.map((each) => each[stage]).filter(Number.isFinite);
    return `${name} ${median(times).toFixed(0)} (worst ${Math.max(...times).toFixed(0)})`;
  });
}

function holdsOf({ tasks, gaps }: Log) {
  const longest = tasks.length > 0 ? `, the longest ${Math.max(...tasks).toFixed(0)} ms` : '';
  return `${tasks.length} tasks over 50 ms${longest}; longest gap ${Math.max(...gaps).toFixed(0)} ms`;
}

async function drag(editor: Editor, { layer, label }: (typeof SLIDERS)[0], draws: boolean) {
  const { page } = editor;
  await page.getByRole('treeitem', { name: layer, exact: true }).click();
  const slider = page
    .getByRole('tabpanel', { name: 'Layer' })
    .getByRole('spinbutton', { name: label })
    .first();
  await slider.hover();
  const { x, y, width, height } = (await slider.boundingBox())!;
  await page.evaluate((value) => (window.draws = value), draws);
  await editor.settled();
  await takeLog(editor);
  await page.mouse.down();
  for (let move = 1; move <= MOVES; move++) {
    await page.mouse.move(x + width / 2 + (draws ? -1 : 1) * (3 + 0.7 * move), y + height / 2);
  }
  await editor.settled();
  const held = await takeLog(editor);
  const releasedAt = await page.evaluate(() => performance.now());
  await page.mouse.up();
  await editor.settled();
  const released = await takeLog(editor);
  const full = released.drawn.find((time) => time > released.uploads.at(-1)!)! - releasedAt;
  console.log(`${label} of ${layer}, ${draws ? 'with' : 'without'} SwiftShader's drawing:`);
  console.log(`  Median ms to the draft: ${delaysOf(held).join(', ')}`);
  console.log(`  During the drag: ${holdsOf(held)}`);
  console.log(`  Until the full size, after ${full.toFixed(0)} ms: ${holdsOf(released)}`);
}

export async function measureDrags(path: string) {
  const editor = await Editor.open({ paths: [path] });
  try {
    await takeLog(editor);
    await editor.page.evaluate(instrument);
    for (const slider of SLIDERS) for (const draws of [true, false]) await drag(editor, slider, draws);
    if (editor.errors.length > 0) throw new Error(editor.errors.join('\n'));
  } finally {
    await editor.close();
  }
}
