// Probes from the low-poly miss small pieces and whatever floats. This looks the other way, from each piece of the
// high-poly to the nearest point of the low-poly.
import { defineTask } from '../../jobs/task';
import { dot, normalize } from '../../math/vectors';
import { interpolate } from '../../mesh/interpolate';
import { partOfTriangle, type Vector3 } from '../../mesh/mesh';
import type { RayTree } from '../../rays/layout';
import { ProximityQuery } from '../../rays/nearest-point';
import type { BakeScene } from './job';
import type { Pieces } from './pieces.task';

/** Lengths are in the mesh's units. */
export interface PieceSurvey {
  /** Its number among the pieces. */
  piece: number;
  object: string;
  /** One of its vertices, in the scene's coordinates. */
  point: Vector3;
  /** How near it comes to the low-poly, straight above or below it. Infinity if it lies beside it. */
  gap: number;
  /** How far it rises above the low-poly. */
  top: number;
}

const SAMPLES = 6000;
const LEAST_TRIANGLES_PER_PIECE = 2;
/** A point that is farther from the normal than this lies beside an open edge, where no ray goes. */
const OVERHEAD_COSINE = 0.5;

/** One survey for each piece that some object of the low-poly may see. */
export const surveyPiecesTask = defineTask(
  'survey-pieces',
  ({ scene, lowTree, pieces }: { scene: BakeScene; lowTree: RayTree; pieces: Pieces }): PieceSurvey[] => {
    const { low, high, groups, highGroups } = scene;
    const query = new ProximityQuery(lowTree);
    const seenByAll = !groups || groups.includes(0);
    const [point, offset, normal] = [0, 1, 2].map(() => new Float64Array(3));
    const surveys = new Map<number, PieceSurvey>();

    function measure(survey: PieceSurvey, group: number): void {
      const sees = groups && ((triangle: number) => groups[triangle] === 0 || groups[triangle] === group);
      const nearest = query.nearest(point, Infinity, sees);
      if (!nearest) return;
      const { triangle, baryU, baryV, distance } = nearest;
      interpolate(low.positions, 3, low.indices, triangle, baryU, baryV, offset, 0);
      interpolate(low.normals, 3, low.indices, triangle, baryU, baryV, normal, 0);
      normalize(normal, 0);
      const height = dot(point, 0, normal, 0) - dot(offset, 0, normal, 0);
      if (Math.abs(height) < OVERHEAD_COSINE * distance - scene.clearance) return;
      survey.gap = Math.min(survey.gap, Math.abs(height));
      survey.top = Math.max(survey.top, height);
    }

    for (const triangle of sampledTriangles(scene, pieces)) {
      const group = highGroups?.[triangle] ?? 0;
      if (group === 0 && !seenByAll) continue;
      const piece = pieces.ofTriangle?.[triangle] ?? 0;
      for (const [baryU, baryV] of [
        [0, 0],
        [1, 0],
        [0, 1],
        [1 / 3, 1 / 3],
      ]) {
        interpolate(high.positions, 3, high.indices, triangle, baryU, baryV, point, 0);
        const { object } = high.parts[partOfTriangle(high, triangle)];
        const survey = surveys.get(piece) ?? {
          piece,
          object,
          point: [...point] as Vector3,
          gap: Infinity,
          top: 0,
        };
        surveys.set(piece, survey);
        measure(survey, group);
      }
    }
    return [...surveys.values()];
  },
);

/** The same number from each piece, spread over its triangles. Those of excluded objects are left out. */
function sampledTriangles({ high: { indices } }: BakeScene, { count, ofTriangle }: Pieces): number[] {
  const [sizes, passed] = [new Int32Array(count), new Float64Array(count).fill(0.5)];
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) sizes[ofTriangle?.[triangle] ?? 0]++;
  const perPiece = Math.max(SAMPLES / 4 / count, LEAST_TRIANGLES_PER_PIECE);
  const sampled: number[] = [];
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
    const piece = ofTriangle?.[triangle] ?? 0;
    passed[piece] += perPiece / sizes[piece];
    if (passed[piece] < 1) continue;
    passed[piece] %= 1;
    const corner = 3 * triangle;
    if (indices[corner] !== indices[corner + 1] || indices[corner] !== indices[corner + 2])
      sampled.push(triangle);
  }
  return sampled;
}
