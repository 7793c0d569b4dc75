import { defineTask } from '../../jobs/task';
import { toDigits } from '../../math/rounding';
import { jitterAt, turnAt } from '../../math/sequences';
import { dot } from '../../math/vectors';
import { planeNormal } from '../../mesh/interpolate';
import { triangleCount, type Vector3 } from '../../mesh/mesh';
import { castRay } from '../../rays/cast-ray';
import { withTracer, type Tracer } from '../../rays/tracer';
import type { Cage } from './cage';
import { CageRay } from './cage-ray';
import type { BakeScene } from './job';

const PROBES = 12000;
/** A gap this many times as wide as nearly all others is taken for a stray hit, as through a hole. */
const STRAY = 2;
const USUAL_SHARE = 0.999;
const MARGIN = 1.25;
// As shares of the diagonal.
const SEARCH = 0.25;
const LEAST = 0.002;
/** A gap up to this is never a stray, however few probes found it. */
const DETAIL = 0.05;
/** A piece that floats no higher than this over the surface belongs to it. */
const FLOATING = 0.01;
const MAX_LAYERS = 8;

/** A ray distance that just encloses the high-poly, from probes all over the low-poly. */
export const estimateDistanceTask = defineTask(
  'estimate-distance',
  ({ scene, cage }: { scene: BakeScene; cage: Cage }) => {
    const ray = new CageRay(scene.low, cage);
    const gaps = withTracer(scene.tree, (tracer) =>
      spreadOverArea(scene).flatMap((triangle, probe) => {
        const across = Math.sqrt(turnAt(probe, 0));
        ray.moveTo(triangle, across * jitterAt(probe, 0), across * (1 - jitterAt(probe, 0)));
        const gap = gapAlong(ray, scene.groups?.[triangle] ?? 0, scene, tracer);
        return gap < Infinity ? [gap * ray.cosine] : [];
      }),
    );
    const sorted = Float64Array.from(gaps).sort();
    const usual = sorted[Math.floor(gaps.length * USUAL_SHARE)] ?? 0;
    const widest = sorted.findLast((gap) => gap <= Math.max(STRAY * usual, DETAIL * scene.diagonal)) ?? 0;
    return toDigits(Math.max(MARGIN * widest, LEAST * scene.diagonal), 2);
  },
);

/** A triangle for each probe. */
function spreadOverArea({ low }: BakeScene): number[] {
  const normal = new Float64Array(3);
  const areas = new Float64Array(triangleCount(low)).map((_, triangle) =>
    planeNormal(low, triangle, normal, 0),
  );
  const spacing = areas.reduce((sum, area) => sum + area, 0) / PROBES;
  const triangles: number[] = [];
  let passed = 0;
  areas.forEach((area, triangle) => {
    passed += area;
    while (passed > (triangles.length + 0.5) * spacing) triangles.push(triangle);
  });
  return triangles;
}

/** How far the high-poly's outer surface is from the point, on whichever side it is nearer. */
function gapAlong(
  ray: CageRay,
  group: number,
  { high, diagonal, clearance }: BakeScene,
  tracer: Tracer,
): number {
  const plane = new Float64Array(3);
  const cast = (
    from: number,
    sign: number,
    length: number,
  ): { at: number; facesOut: boolean } | undefined => {
    const origin = [0, 1, 2].map((axis) => ray.point[axis] + from * ray.outward[axis]) as Vector3;
    const direction = [0, 1, 2].map((axis) => sign * ray.outward[axis]) as Vector3;
    const hit = castRay(tracer, origin, direction, { length, group });
    if (!hit) return undefined;
    planeNormal(high, hit.triangle, plane, 0);
    return { at: from + sign * hit.distance, facesOut: dot(plane, 0, ray.outward, 0) > 0 };
  };

  const inward = cast(clearance, -1, SEARCH * diagonal);
  const depth = inward?.facesOut ? Math.abs(inward.at) : Infinity;
  // Outward, the ray leaves one shell after another, as where a bolt is sunk into a plate.
  let surface = depth < Infinity ? 0 : undefined;
  let from = 0;
  for (let layer = 0; layer < MAX_LAYERS; layer++) {
    const hit = cast(from + clearance, 1, SEARCH * diagonal - from);
    if (!hit || (!hit.facesOut && hit.at > (surface ?? 0) + FLOATING * diagonal)) break;
    if (hit.facesOut) surface = hit.at;
    from = hit.at;
  }
  return surface === undefined
    ? Infinity
    : Math.max(surface, depth < FLOATING * diagonal || surface === 0 ? depth : 0);
}
