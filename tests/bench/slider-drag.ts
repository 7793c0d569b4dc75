// Sliders are dragged with the pointer in Chromium at 1280 x 720, and the page itself notes the times. SwiftShader
// draws the 3D view on the same cores.
// - A move's delay runs from its time stamp until the browser presents a frame with the draft for that move or a
//   later one. Element Timing gives that time, for a mark that is added as the canvas is drawn to.
// - The pointer does not wait for the page. In a steady drag it moves 60 times a second. In a halting one it rests
//   for 0.1 to 0.6 s between moves, so that some of them meet the view as it refines.
// - The peer is the browser alone: a drag over the status bar, where each move adds a mark and does nothing else.
// - The page's thread is watched from the press until the full size is drawn: by the browser's reports of tasks over
//   50 ms, and by the longest gap between the ticks of a 10 ms timer.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator } from 'playwright-core';
import { Editor } from '../e2e/editor';
import { median } from './measure';

const STEADY = { name: 'steady', moves: 360, pixels: 1, restBefore: () => [] };
const HALTING = {
  name: 'halting',
  moves: 30,
  pixels: 12,
  restBefore: (move: number) => [{ name: 'pause', duration: 100 + ((97 * move) % 500) }],
};
const DRAGS = [
  { layer: 'Paint', label: 'Opacity', pace: STEADY },
  { layer: 'Rust', label: 'Roughness', pace: STEADY },
  { layer: 'Rust', label: 'Scale', pace: HALTING },
];
/** The pointer goes this far to the left, and back, so that it never meets the end of a range. */
const SWING_PIXELS = 48;

interface Draft {
  id: number;
  asked: number;
  /** Where the slider was last told that the pointer is. */
  x: number;
  received?: number;
  presented?: number;
}

type Log = Record<'tasks' | 'gaps', number[]> & {
  moves: { time: number; x: number }[];
  drafts: Draft[];
  lastFrame?: number;
};

declare const window: Window & {
  log: Log;
  chrome: { gpuBenchmarking: { pointerActionSequence(sources: object[], done: unknown): void } };
};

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
  function observe(type: string, note: (entry: PerformanceEntry & Record<string, never>) => void) {
    new PerformanceObserver((list) => list.getEntries().forEach(note as never)).observe({ type });
  }

  function onMove(event: Event) {
    const { moves } = window.log;
    for (const { buttons, timeStamp: time, clientX: x } of (event as PointerEvent).getCoalescedEvents())
      if (buttons && time > (moves.at(-1)?.time ?? 0)) moves.push({ time, x });
  }
  addEventListener('pointermove', onMove, true);

  let x = NaN;
  document.body.addEventListener('pointermove', ({ clientX }) => (x = clientX), true);

  const watched = new Set<Worker>();
  let received: Draft | undefined;
  let uploaded: Draft | undefined;
  function onReply({ data }: MessageEvent) {
    const draft = window.log.drafts.findLast(({ id }) => id === data.id);
    if (draft && 'output' in data) received = Object.assign(draft, { received: performance.now() });
  }
  after(Worker.prototype, 'postMessage', (worker, { id, urgent }: { id: number; urgent?: boolean }) => {
    if (urgent) window.log.drafts.push({ id, x, asked: performance.now() });
    if (watched.has(worker)) return;
    // Ahead of the editor's own handler, which may go on to draw the draft.
    const { onmessage } = worker;
    watched.add(worker);
    worker.onmessage = (event) => (onReply(event), onmessage!.call(worker, event));
  });

  const gl = WebGL2RenderingContext.prototype;
  const marks = document.body.appendChild(document.createElement('div'));
  marks.style.cssText =
    'position: fixed; left: 0; top: 0; width: 9px; height: 9px; contain: strict; background: black';
  const marked = new Map<Element, Draft | undefined>();
  function markFrame(draft: Draft | undefined) {
    const mark = Object.assign(document.createElement('p'), { textContent: '.' });
    mark.style.cssText = 'height: 0; margin: 0; font-size: 4px';
    mark.setAttribute('elementtiming', 'frame');
    marked.set(marks.appendChild(mark), draft);
  }
  after(gl, 'generateMipmap', () => (uploaded = received));
  after(gl, 'drawArrays', (context) => {
    if (context.getParameter(gl.DRAW_FRAMEBUFFER_BINDING)) return;
    markFrame(uploaded);
  });
  document.querySelector('.status-bar')!.addEventListener('pointermove', () => {
    const draft = { id: NaN, x, asked: performance.now() };
    window.log.drafts.push(draft);
    markFrame(draft);
  });
  observe('element', ({ element, renderTime }) => {
    const draft = marked.get(element);
    if (draft) draft.presented ??= renderTime;
    window.log.lastFrame = renderTime;
    marked.delete(element);
    marks.removeChild(element);
  });

  observe('longtask', ({ duration }) => window.log.tasks.push(duration));
  let tick = performance.now();
  setInterval(() => {
    window.log.gaps.push(performance.now() - tick);
    tick = performance.now();
  }, 10);
}

function takeLog({ page }: Editor) {
  return page.evaluate(() => {
    const { log } = window;
    window.log = { moves: [], tasks: [], gaps: [], drafts: [] };
    return log;
  });
}

function delaysOf({ moves, drafts }: Log, stage: 'received' | 'presented') {
  const lastMoves = drafts.map(({ x, asked }) =>
    moves.findLastIndex((move) => move.x === x && move.time < asked),
  );
  const draftOf = (move: number) => drafts.find((draft, index) => lastMoves[index] >= move && draft[stage]);
  const times = moves
    .map(({ time }, move) => (draftOf(move)?.[stage] ?? Infinity) - time)
    .sort((a, b) => a - b);
  const [middle, high, worst] = [median(times), times[Math.floor(0.95 * times.length)], times.at(-1)!];
  const share = (100 * times.filter((time) => time <= 50).length) / times.length;
  return `median ${middle.toFixed(0)} ms, 95th percentile ${high.toFixed(0)}, worst ${worst.toFixed(0)}; ${share.toFixed(0)}% of ${times.length} moves within 50 ms`;
}

function holdsOf({ tasks, gaps }: Log) {
  const longest = tasks.length > 0 ? `, the longest ${Math.max(...tasks).toFixed(0)} ms` : '';
  return `${tasks.length} tasks over 50 ms${longest}; longest gap ${Math.max(...gaps).toFixed(0)} ms`;
}

/** The browser itself makes the events, one in each 60th of a second. Playwright would take an eighth of a core. */
async function dragOver(editor: Editor, target: Locator, pace: typeof HALTING) {
  await target.hover();
  const box = (await target.boundingBox())!;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const moves = Array.from({ length: pace.moves }, (_, index) => {
    const swing = SWING_PIXELS - Math.abs((((index + 1) * pace.pixels) % (2 * SWING_PIXELS)) - SWING_PIXELS);
    return [...pace.restBefore(index), { name: 'pointerMove', x: x - 3 - swing, y }];
  });
  await editor.settled();
  await sleep(2000);
  await takeLog(editor);
  await editor.page.evaluate(
    (actions) =>
      new Promise((done) =>
        window.chrome.gpuBenchmarking.pointerActionSequence([{ source: 'mouse', actions }], done),
      ),
    [{ name: 'pointerDown', x, y }, ...moves.flat()],
  );
  await sleep(1000);
  const held = await takeLog(editor);
  const releasedAt = await editor.page.evaluate(() => performance.now());
  await editor.page.mouse.up();
  await editor.settled();
  return { held, releasedAt, released: await takeLog(editor) };
}

async function drag(editor: Editor, { layer, label, pace }: (typeof DRAGS)[0]) {
  await editor.page.getByRole('treeitem', { name: layer, exact: true }).click();
  const slider = (await editor.panel('Layer')).getByRole('spinbutton', { name: label }).first();
  const { held, releasedAt, released } = await dragOver(editor, slider, pace);
  console.log(`${label} of ${layer}, in a ${pace.name} drag:`);
  console.log(`  Until the page has the draft: ${delaysOf(held, 'received')}`);
  console.log(`  Until it is on the screen: ${delaysOf(held, 'presented')}`);
  console.log(`  During the drag: ${holdsOf(held)}`);
  const full = released.lastFrame! - releasedAt;
  console.log(`  Until the full size, after ${full.toFixed(0)} ms: ${holdsOf(released)}`);
}

export async function measureDrags(path: string) {
  const editor = await Editor.open({ paths: [path], flags: ['--enable-gpu-benchmarking'] });
  try {
    await takeLog(editor);
    await editor.page.evaluate(instrument);
    for (const each of DRAGS) await drag(editor, each);
    const { held } = await dragOver(editor, editor.page.locator('.status-bar'), STEADY);
    console.log(`The browser alone, until a mark is on the screen: ${delaysOf(held, 'presented')}`);
    if (editor.errors.length > 0) throw new Error(editor.errors.join('\n'));
  } finally {
    await editor.close();
  }
}
