// How far rays must go to reach all of the high-poly, and what they do not reach.
import { runTask, type Context } from '../../jobs/context';
import { toDigits } from '../../math/rounding';
import type { Problem } from '../../problems/problem';
import { castRay } from '../../rays/cast-ray';
import { buildRayTree } from '../../rays/ray-tree';
import { withTracer } from '../../rays/tracer';
import type { Cage } from './cage';
import { CageRay } from './cage-ray';
import type { Vector3 } from '../../mesh/mesh';
import type { BakeScene } from './job';
import { listed } from './objects';
import type { Pieces } from './pieces.task';
import { spreadProbes } from './surface-probes';
import { surveyPiecesTask, type PieceSurvey } from './survey-pieces.task';
import { widestGapTask } from './widest-gap.task';

const MARGIN = 1.25;
// As fractions of the diagonal.
const LEAST_DISTANCE = 0.002;
/** Rays that were long enough for a piece that rises higher would spoil the rest of the bake. */
const HIGHEST_PIECE = 0.15;
const CHECK_PROBES = 4000;
/** Stands for a ray that meets no piece. */
const MISSED = -1;

/** `key` changes with the meshes and their groups. */
export function surveyPieces(
  context: Context,
  scene: BakeScene,
  pieces: Pieces,
  key: string,
): Promise<PieceSurvey[]> {
  return context.cache.obtain(`bake-survey:${key}`, async () =>
    runTask(context, surveyPiecesTask, { scene, lowTree: await buildRayTree(context, scene.low), pieces }),
  );
}

/** A ray distance that just encloses the high-poly, with its floating pieces. */
export async function estimateDistance(
  context: Context,
  scene: BakeScene,
  cage: Cage,
  surveying: Promise<PieceSurvey[]>,
): Promise<number> {
  const [gap, surveys] = await Promise.all([runTask(context, widestGapTask, { scene, cage }), surveying]);
  const widest = surveys.reduce(
    (most, { top }) => (top <= HIGHEST_PIECE * scene.diagonal ? Math.max(most, top) : most),
    gap,
  );
  return toDigits(Math.max(MARGIN * widest, LEAST_DISTANCE * scene.diagonal), 2);
}

/** Names the pieces that lie beyond the rays. `stretch` allows for a painted distance. */
export function unreachedProblems(
  scene: BakeScene,
  cage: Cage,
  pieces: Pieces,
  surveys: PieceSurvey[],
  stretch: number,
): Problem[] {
  const beyond = surveys.filter(({ gap }) => gap > stretch * cage.distance);
  if (beyond.length === 0) return [];
  const met = piecesMet(scene, cage, pieces);
  // Missed rays have their own warning, which covers a piece that lies too deep, or a high-poly that nothing reaches.
  const unreached = beyond.filter(
    ({ piece, gap, top }) => !met.has(piece) && !(met.has(MISSED) && top === 0 && gap < Infinity),
  );
  if (unreached.length === 0 || unreached.length === surveys.length) return [];

  const names = listed([...new Set(unreached.map(({ object }) => object))]);
  const place = unreached[0].point.map((value, axis) => toDigits(value + scene.origin[axis], 3)).join(', ');
  const count =
    unreached.length === 1 ? `a piece of ${names} at` : `${unreached.length} pieces of ${names}, one at`;
  const top = unreached.reduce((most, each) => Math.max(most, each.top), 0);
  const widen = cage.isFromFile
    ? 'push the cage farther out'
    : `raise the ray distance above ${toDigits(top, 2)}`;
  const remedy = `${top > cage.distance ? `${widen}, ` : ''}check its place and units, or exclude it`;
  return [
    {
      code: 'unreached-piece',
      message: `No ray reaches ${count} (${place}), so that is not baked; ${remedy}.`,
    },
  ];
}

/** The pieces that real rays meet. A large piece may be in reach although none of its surveyed points is. */
function piecesMet(scene: BakeScene, cage: Cage, { ofTriangle }: Pieces): Set<number> {
  const ray = new CageRay(scene.low, cage);
  const met = new Set<number>();
  withTracer(scene.tree, (tracer) => {
    for (const { triangle, baryU, baryV } of spreadProbes(scene.low, CHECK_PROBES)) {
      ray.moveTo(triangle, baryU, baryV);
      const origin = Array.from(ray.point, (value, axis) => value + ray.above * ray.outward[axis]) as Vector3;
      const direction = Array.from(ray.outward, (value) => -value) as Vector3;
      const hit = castRay(tracer, origin, direction, {
        length: ray.above + ray.below,
        group: scene.groups?.[triangle],
      });
      met.add(hit ? (ofTriangle?.[hit.triangle] ?? 0) : MISSED);
    }
  });
  return met;
}
