import { vec2, vec3 } from 'gl-matrix';
import { segmentsOf } from '@shared/paint/curve';
import type { PathPoint } from '@shared/paint/path';
import { withTracer } from '@shared/rays/tracer';
import { pixelsOf, withStrokePick, type Pixel } from '../stroke-points';
import { isSpatial, type PaintableMesh, type PaintView } from '../surface';
import type { EditablePath } from './path-store';

/** A path in a view. What cannot be seen is undefined. */
export interface PathShape {
  handles: (Pixel | undefined)[];
  /** From each control point to the next, as unbroken runs of pixels. */
  segments: Pixel[][][];
}

/** One in this many of the curve's points is drawn. */
const THINNING = 4;
/** In mesh sizes: a surface this much nearer than a handle hides it. */
const HIDING = 0.02;
/** A step this many times as long in the view as the one before it is a jump across a seam. */
const JUMP = 4;

const curves = new WeakMap<PathPoint[], { surface: PaintableMesh; segments: PathPoint[][] }>();
const shapes = new WeakMap<PaintView, WeakMap<PathPoint[][], PathShape>>();

function curveOf(surface: PaintableMesh, { points, closed, wraps }: EditablePath): PathPoint[][] {
  const known = curves.get(points);
  if (known?.surface === surface) return known.segments;
  const segments = withTracer(surface.atRest, (tracer) =>
    segmentsOf(points, closed, wraps ? undefined : { surface, tracer }),
  ).map((segment) => segment.filter((_, index) => index % THINNING === 0 || index === segment.length - 1));
  curves.set(points, { surface, segments });
  return segments;
}

function runsOf(pixels: (Pixel | undefined)[]): Pixel[][] {
  const steps = pixels.map((pixel, index) =>
    pixel && pixels[index - 1] ? vec2.distance(pixel, pixels[index - 1] as Pixel) : Infinity,
  );
  const usual = steps.filter(Number.isFinite).sort((a, b) => a - b);
  const runs: Pixel[][] = [];
  for (const [index, pixel] of pixels.entries()) {
    if (!pixel) continue;
    if (steps[index] <= JUMP * usual[usual.length >> 1] + 1) runs[runs.length - 1].push(pixel);
    else runs.push([pixel]);
  }
  return runs;
}

export function shapeOf(surface: PaintableMesh, view: PaintView, path: EditablePath): PathShape {
  const curve = curveOf(surface, path);
  const known = shapes.get(view) ?? new WeakMap<PathPoint[][], PathShape>();
  shapes.set(view, known);
  if (known.has(curve)) return known.get(curve) as PathShape;
  const space = { surface, view, wraps: path.wraps };
  let handles = pixelsOf(space, path.points);
  if (isSpatial(view) && !path.wraps) {
    handles = withStrokePick(space, (pick) =>
      handles.map((pixel, index) => {
        const seen = pixel && pick(...pixel);
        return seen && vec3.distance(seen.position, path.points[index].position) > HIDING ? undefined : pixel;
      }),
    );
  }
  const shape = { handles, segments: curve.map((segment) => runsOf(pixelsOf(space, segment))) };
  known.set(curve, shape);
  return shape;
}

function distanceToRun(run: Pixel[], pixel: Pixel): number {
  return run.reduce((least, to, index) => {
    const from = run[Math.max(index - 1, 0)];
    const along = vec2.subtract([0, 0], to, from);
    const t = vec2.dot(vec2.subtract([0, 0], pixel, from), along) / (vec2.sqrLen(along) || 1);
    return Math.min(
      least,
      vec2.distance(pixel, vec2.scaleAndAdd(along, from, along, Math.min(Math.max(t, 0), 1))),
    );
  }, Infinity);
}

/** The index of the handle, and of the segment, that lies within `reach` of a pixel, or -1. */
export function hitOn(
  { handles, segments }: PathShape,
  pixel: Pixel,
  reach: number,
): { handle: number; segment: number } {
  const nearest = (distances: number[], limit: number): number => {
    const least = Math.min(...distances);
    return least <= limit ? distances.indexOf(least) : -1;
  };
  return {
    handle: nearest(
      handles.map((handle) => (handle ? vec2.distance(handle, pixel) : Infinity)),
      reach,
    ),
    segment: nearest(
      segments.map((runs) => Math.min(...runs.map((run) => distanceToRun(run, pixel)))),
      reach / 2,
    ),
  };
}
