import { defineTask } from '../../jobs/task';
import { dot } from '../../math/vectors';
import { planeNormal } from '../../mesh/interpolate';
import type { Vector3 } from '../../mesh/mesh';
import { castRay } from '../../rays/cast-ray';
import { withTracer, type Tracer } from '../../rays/tracer';
import type { Cage } from './cage';
import { CageRay } from './cage-ray';
import { sidednessOf, type BakeScene } from './job';
import { spreadProbes } from './surface-probes';

const PROBES = 12000;
/** A gap this many times as wide as nearly all others is taken for a stray hit, as through a hole. */
const STRAY = 2;
const USUAL_SHARE = 0.999;
// As fractions of the diagonal.
const SEARCH = 0.25;
/** A gap up to this is never a stray, however few probes found it. */
const DETAIL = 0.05;
/** A piece that floats no higher than this over the surface belongs to it. */
const FLOATING = 0.01;
const MAX_LAYERS = 8;

/** How far the high-poly's surface is from the low-poly at most, by probes all over the low-poly. */
export const widestGapTask = defineTask('widest-gap', ({ scene, cage }: { scene: BakeScene; cage: Cage }) => {
  const ray = new CageRay(scene.low, cage);
  const gaps = withTracer(scene.tree, (tracer) =>
    spreadProbes(scene.low, PROBES).flatMap(({ triangle, baryU, baryV }) => {
      ray.moveTo(triangle, baryU, baryV);
      const gap = gapAlong(ray, scene.groups?.[triangle] ?? 0, scene, tracer);
      return gap < Infinity ? [gap * ray.cosine] : [];
    }),
  );
  const sorted = Float64Array.from(gaps).sort();
  const usual = sorted[Math.floor(gaps.length * USUAL_SHARE)] ?? 0;
  return sorted.findLast((gap) => gap <= Math.max(STRAY * usual, DETAIL * scene.diagonal)) ?? 0;
});

/** How far the high-poly's outer surface is from the point, on whichever side it is nearer. */
function gapAlong(ray: CageRay, group: number, scene: BakeScene, tracer: Tracer): number {
  const { high, diagonal, clearance } = scene;
  const plane = new Float64Array(3);
  const cast = (
    from: number,
    sign: number,
    length: number,
  ): { at: number; facesOut: boolean } | undefined => {
    const origin = [0, 1, 2].map((axis) => ray.point[axis] + from * ray.outward[axis]) as Vector3;
    const direction = [0, 1, 2].map((axis) => sign * ray.outward[axis]) as Vector3;
    // Of a doubled surface, the face that looks outward counts.
    const filter = { alphaTest: 'none', backFaceOffset: (-sign * clearance) / 2 } as const;
    const hit = castRay(tracer, origin, direction, { length, group, filter });
    if (!hit) return undefined;
    planeNormal(high, hit.triangle, plane, 0);
    const facesOut = dot(plane, 0, ray.outward, 0) > 0 || sidednessOf(scene, hit.triangle) === 'card';
    return { at: from + sign * hit.distance, facesOut };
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
