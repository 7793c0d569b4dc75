// What the brush and the fill do while the pointer is down, in either view.
import { seedOn } from '@shared/paint/fill/fill';
import type { FillRegion } from '@shared/paint/paint';
import { triangleNear, type SurfacePoint } from '@shared/paint/picking';
import { Recorder, type PenSample } from '@shared/paint/recorder';
import { Stabilizer } from '@shared/paint/stabilizer';
import { symmetriesOf, transformed } from '@shared/paint/symmetry';
import { withTracer } from '@shared/rays/tracer';
import { currentProject } from '../store/document';
import { asJob } from '../store/jobs';
import { reportError } from '../store/notices';
import { engine } from './engine';
import type { LiveStroke } from './live-stroke';
import { usePaint } from './paint-store';
import { pixelsOf, withStrokePick, type StrokeSpace } from './stroke-points';
import { withPick, type PaintableMesh, type PaintView } from './surface';

export interface Drag {
  move(event: PointerEvent, view: PaintView): void;
  end(view: PaintView): void;
  /** Where the brush is, if that is not at the pointer. */
  brushAt?(): PenSample | undefined;
}

/** In pixels: how far a Shift+drag goes before it settles on an axis, and how closely a fill looks for triangles. */
const [AXIS_THRESHOLD, FILL_STEP] = [6, 2];

/** Where the last stroke ended, for a straight line from there. */
let lastEnd: (SurfacePoint & { wraps: boolean }) | undefined;

/** A pen reports several times a frame. */
function samplesOf(event: PointerEvent): PenSample[] {
  const coalesced = event.getCoalescedEvents?.() ?? [];
  return (coalesced.length > 0 ? coalesced : [event]).map(({ clientX, clientY, pressure }) => ({
    x: event.offsetX + clientX - event.clientX,
    y: event.offsetY + clientY - event.clientY,
    pressure: event.pointerType === 'pen' ? pressure : 1,
  }));
}

/** Shift+click draws a line from the end of the last stroke, and Shift+drag keeps level or upright. */
export function brushDrag(
  stroke: LiveStroke,
  surface: PaintableMesh,
  down: PointerEvent,
  first: PaintView,
): Drag {
  const { brush, stabilizer: string } = usePaint.getState();
  const recorder = new Recorder(brush.size / 2);
  let stabilizer = new Stabilizer(string);
  const spaceOf = (view: PaintView): StrokeSpace => ({ surface, view, wraps: brush.wrap });
  let [last] = samplesOf(down);
  let anchor = last;
  let axis: 'x' | 'y' | undefined;
  // Whether Shift meant a line is known only when the pointer is let go without a drag.
  let mayBeLine = down.shiftKey;

  function record(view: PaintView, samples: PenSample[]): void {
    withStrokePick(spaceOf(view), (pick) =>
      samples.forEach((sample) => recorder.moveTo(pick, (last = sample))),
    );
    stroke.update(recorder.path);
  }

  function straightened(sample: PenSample): PenSample[] {
    const [across, down] = [Math.abs(sample.x - anchor.x), Math.abs(sample.y - anchor.y)];
    if (Math.max(across, down) > AXIS_THRESHOLD) axis ??= across > down ? 'x' : 'y';
    return axis ? [{ ...anchor, [axis]: sample[axis], pressure: sample.pressure }] : [];
  }

  if (!mayBeLine) record(first, stabilizer.follow(last));
  return {
    move(event, view) {
      const samples = event.shiftKey ? samplesOf(event).flatMap(straightened) : samplesOf(event);
      if (samples.length === 0) return;
      const all = mayBeLine ? [anchor, ...samples] : samples;
      // A straight line needs no steadying.
      record(view, event.shiftKey ? all : all.flatMap((sample) => stabilizer.follow(sample)));
      if (event.shiftKey) stabilizer = new Stabilizer(string);
      mayBeLine = false;
      if (!event.shiftKey) [anchor, axis] = [last, undefined];
    },
    end(view) {
      const from = lastEnd?.wraps === brush.wrap ? pixelsOf(spaceOf(view), [lastEnd])[0] : undefined;
      const isInView = from?.every((at) => Math.abs(at) < 4 * Math.max(view.width, view.height));
      if (mayBeLine) record(view, from && isInView ? [{ ...last, x: from[0], y: from[1] }, last] : [last]);
      withStrokePick(spaceOf(view), (pick) => {
        recorder.finish(pick);
        const point = pick(last.x, last.y);
        if (point) lastEnd = { ...point, wraps: brush.wrap };
      });
      stroke.update(recorder.path);
      stroke.commit();
    },
    brushAt: () => (string > 0 ? last : undefined),
  };
}

/** Fills all that the pointer passes over. */
export function fillDrag(
  stroke: LiveStroke,
  surface: PaintableMesh,
  region: FillRegion,
  down: PointerEvent,
  first: PaintView,
): Drag {
  const copies = symmetriesOf({ ...usePaint.getState().brush, wrap: false }).slice(1);
  const triangles = new Set<number>();
  let [last] = samplesOf(down);
  let encoded = 0;
  let work = Promise.resolve();

  function add(triangle: number | undefined): void {
    if (triangle === undefined || triangles.has(triangle)) return;
    triangles.add(triangle);
    if (copies.length === 0) return;
    const seed = seedOn(surface, triangle);
    withTracer(surface.atRest, (tracer) => {
      for (const copy of copies) {
        const image = { position: transformed(copy, seed.position), normal: transformed(copy, seed.normal) };
        triangles.add(triangleNear(tracer, surface, image) ?? triangle);
      }
    });
  }

  async function encode(): Promise<void> {
    if (encoded === triangles.size) return;
    encoded = triangles.size;
    const input = {
      source: currentProject().mesh,
      frame: currentProject().frame,
      region,
      triangles: [...triangles],
    };
    stroke.update(await engine.fill(input, { urgent: true }));
  }

  function move(event: PointerEvent, view: PaintView): void {
    const [from, to] = [last, (last = samplesOf(event).at(-1) as PenSample)];
    const steps = Math.max(Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / FILL_STEP), 1);
    withPick(surface, view, (pick) => {
      for (let t = 1 / steps; t < 1 + 1e-9; t += 1 / steps) {
        add(pick(from.x + (to.x - from.x) * t, from.y + (to.y - from.y) * t)?.triangle);
      }
    });
    work = work.then(encode).catch(reportError);
  }

  move(down, first);
  return {
    move,
    end: () => void asJob(undefined, () => work.then(() => stroke.commit())).catch(reportError),
  };
}
