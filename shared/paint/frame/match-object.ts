// Finds an object of the rest pose again in a new version of the mesh. Candidate transforms come from common units and
// axes, from vertices that kept their UVs, and from the bounds. The one that puts the most landmarks on vertices wins.
import { vec3 } from 'gl-matrix';
import type { Bounds, Vector3 } from '../../mesh/mesh';
import { fromFrame } from '../mesh-frame';
import type { ObjectVertices } from './object-vertices';
import { LANDMARK_NUMBERS, type SavedFrame, type SavedObject } from './saved-frame';
import {
  AXIS_TURNS,
  betweenTriangles,
  composed,
  inverted,
  pinned,
  scaleOf,
  scaling,
  transformPoint,
  UP_AXIS_TURNS,
  type Similarity,
} from './similarity';

/** In mesh sizes. It allows for quantized and for rounded coordinates. */
const TOLERANCE = 2e-4;
/** As a share of the longest side: how well bounds must agree. */
const BOUNDS_TOLERANCE = 0.01;
/** The share of landmarks that shows an object to have stayed, and to have moved. */
const SHARES = { stayed: 0.3, moved: 0.6 };
/** Between meters, centimeters, millimeters, inches and feet. */
const UNIT_RATIOS = [
  1,
  ...[10, 100, 1000, 2.54, 25.4, 1 / 0.0254, 12, 30.48, 1 / 0.3048].flatMap((ratio) => [ratio, 1 / ratio]),
];

/** An object as it was saved, in the units of the rest pose. */
export interface RestObject {
  bounds: Bounds;
  landmarks: { position: Vector3; uv: number[] }[];
  tolerance: number;
}

export function restObjectOf(frame: SavedFrame, { min, max, landmarks }: SavedObject): RestObject {
  return {
    bounds: { min: fromFrame(frame, min), max: fromFrame(frame, max) },
    landmarks: Array.from({ length: Math.floor(landmarks.length / LANDMARK_NUMBERS) }, (_, index) => {
      const [x, y, z, u, v] = landmarks.slice(LANDMARK_NUMBERS * index);
      return { position: fromFrame(frame, [x, y, z]), uv: [u, v] };
    }),
    tolerance: TOLERANCE * frame.side + 1e-6 * vec3.length(frame.center),
  };
}

/** The share of landmarks that lie on vertices, and whether most of those have kept their UVs too. */
function agreementOf(
  { landmarks, tolerance }: RestObject,
  object: ObjectVertices,
  restFromFile: Similarity,
): { share: number; keepsUvs: boolean } {
  const fileFromRest = inverted(restFromFile);
  let [placed, withUv] = [0, 0];
  for (const { position, uv } of landmarks) {
    const found = object.near(transformPoint(fileFromRest, position), tolerance * scaleOf(fileFromRest));
    if (found.length > 0) placed++;
    if (found.some((vertex) => object.hasUv(vertex, uv))) withUv++;
  }
  return { share: placed / Math.max(landmarks.length, 1), keepsUvs: withUv >= 0.75 * placed };
}

/** From triples of landmarks whose UVs are still in the object, the widest triples first. */
function byUvs({ landmarks }: RestObject, object: ObjectVertices): Similarity[] {
  const pairs = landmarks.flatMap(({ position, uv }, landmark) =>
    object.vertices
      .filter((vertex) => object.hasUv(vertex, uv))
      .slice(0, 2)
      .map((vertex) => ({ landmark, from: object.positionOf(vertex), to: position })),
  );
  const triples = pairs.flatMap((a) =>
    pairs.flatMap((b) =>
      pairs.flatMap((c) => (a.landmark < b.landmark && b.landmark < c.landmark ? [[a, b, c]] : [])),
    ),
  );
  const areaOf = ([a, b, c]: typeof pairs): number =>
    vec3.length(vec3.cross([0, 0, 0], vec3.sub([0, 0, 0], b.to, a.to), vec3.sub([0, 0, 0], c.to, a.to)));
  return triples
    .filter((triple) => areaOf(triple) > 0)
    .sort((a, b) => areaOf(b) - areaOf(a))
    .map((triple) =>
      betweenTriangles(
        triple.map(({ from }) => from),
        triple.map(({ to }) => to),
      ),
    );
}

export function transformBounds(transform: Similarity, { min, max }: Bounds): Bounds {
  const corners = Array.from({ length: 8 }, (_, corner) =>
    transformPoint(
      transform,
      min.map((low, axis) => ((corner >> axis) & 1 ? max[axis] : low)),
    ),
  );
  const extreme = (pick: typeof Math.min): Vector3 =>
    [0, 1, 2].map((axis) => pick(...corners.map((corner) => corner[axis]))) as Vector3;
  return { min: extreme(Math.min), max: extreme(Math.max) };
}

export function longestSideOf({ min, max }: Bounds): number {
  return Math.max(...max.map((high, axis) => high - min[axis]));
}

export function centerOf({ min, max }: Bounds): Vector3 {
  return vec3.lerp([0, 0, 0], min, max, 0.5) as Vector3;
}

/** The transform, scaled and moved so that `from` gets the center and the longest side of `to`. */
export function fittedToBounds(transform: Similarity, from: Bounds, to: Bounds): Similarity {
  const ratio = longestSideOf(to) / longestSideOf(transformBounds(transform, from));
  return pinned(
    composed(scaling(ratio > 0 && ratio < Infinity ? ratio : 1), transform),
    centerOf(from),
    centerOf(to),
  );
}

function boundsAgree(rest: RestObject, object: ObjectVertices, transform: Similarity): boolean {
  const { min, max } = transformBounds(transform, object.bounds);
  const error = Math.max(vec3.distance(min, rest.bounds.min), vec3.distance(max, rest.bounds.max));
  return error <= BOUNDS_TOLERANCE * longestSideOf(rest.bounds);
}

/**
 * The transform that puts the object back in its rest pose, or undefined if it cannot be recognized.
 * @param expected Transforms to try first. One of these very arrays is returned if nothing fits better.
 */
export function matchObject(
  rest: RestObject,
  object: ObjectVertices,
  expected: Similarity[],
): Similarity | undefined {
  let [best, bestScore] = [undefined as Similarity | undefined, 0];
  /** True once a candidate fits perfectly. */
  function tryAll(candidates: Similarity[], least: number): boolean {
    return candidates.some((candidate) => {
      if (!(scaleOf(candidate) > 0)) return false;
      const { share, keepsUvs } = agreementOf(rest, object, candidate);
      // Only UVs tell apart the turns of a symmetric object.
      const score = share * (keepsUvs ? 1.5 : 1);
      if (score > bestScore && share >= least) [best, bestScore] = [candidate, score];
      return share === 1 && keepsUvs;
    });
  }
  const [base] = expected;
  const byBounds = (turns: Similarity[]): Similarity[] =>
    turns
      .map((turn) => fittedToBounds(composed(base, turn), object.bounds, rest.bounds))
      .filter((candidate) => boundsAgree(rest, object, candidate));
  const byUnits = (): Similarity[] =>
    UP_AXIS_TURNS.flatMap((turn) =>
      UNIT_RATIOS.map((ratio) => composed(base, composed(scaling(ratio), turn))),
    );
  const isSettled =
    tryAll(expected, SHARES.stayed) ||
    tryAll(byUnits(), SHARES.moved) ||
    tryAll(byUvs(rest, object), SHARES.moved);
  if (!isSettled) tryAll(byBounds(AXIS_TURNS), SHARES.moved);
  // With other vertices throughout, only the bounds are left to go by.
  return (
    best ??
    [...expected, ...byUnits(), ...byBounds(UP_AXIS_TURNS)].find((candidate) =>
      boundsAgree(rest, object, candidate),
    )
  );
}
