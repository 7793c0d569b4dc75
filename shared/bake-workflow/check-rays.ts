// A small pass with no maps, which shows what a bake would get wrong before it is run.
import { uvSetOf } from '../bake/bake-material';
import { bakePass } from '../bake/passes/bake-pass';
import { flawsOf } from '../bake/passes/flaws';
import { CageRay } from '../bake/scene/cage-ray';
import { TEXEL, type BakeJob } from '../bake/scene/job';
import { loadBakeScene } from '../bake/scene/load-scene';
import type { BakeObjects } from '../bake/scene/objects';
import { step, type Context } from '../jobs/context';
import { sizeFor } from '../layers/evaluate-material';
import { interpolate } from '../mesh/interpolate';
import type { Mesh, Vector3 } from '../mesh/mesh';
import { forEachCoveredTexel } from '../mesh/rasterize-uvs';
import type { Problem } from '../problems/problem';
import type { Project } from '../project/project';
import { loadSplitProject } from '../project/split-tiles';
import { jobOf, materialSourceOf, materialsToBake } from './project-job';
import { namingTile } from './tile-jobs';

export type RayFault = Exclude<keyof typeof TEXEL, 'covered' | 'repeated'>;

/** Positions are in the coordinates of the low-poly's file. */
export interface RayCheck {
  objects: BakeObjects;
  /** Absent where the mesh is baked onto itself. */
  distance?: number;
  high?: Pick<Mesh, 'positions' | 'indices'>;
  /** Where the ray of each corner of the low-poly starts. */
  cage?: Float32Array;
  /** Points on the low-poly. */
  marks: Record<RayFault, Float32Array>;
  problems: Problem[];
}

const SIDE = 384;
const MARKS: RayFault[] = ['missed', 'backFace', 'overlapped'];

export async function checkRays(given: Context, whole: Project): Promise<RayCheck> {
  const problems: Problem[] = [];
  const context = { ...given, warn: (problem: Problem) => void problems.push(problem) };
  const project = await loadSplitProject(context, whole);
  const materials = materialSourceOf(project);
  const { scene, objects } = await loadBakeScene(step(context, 0, 0.8), project.mesh, project.bake, {
    materials,
  });
  const points: Record<RayFault, number[]> = { missed: [], backFace: [], overlapped: [] };
  const cage = scene.cage && new Float32Array(3 * scene.low.indices.length);
  for (const material of materialsToBake(project, scene, objects)) {
    const full = await jobOf(context, project, material, scene);
    const settings = { ...full.settings, maps: [], output: { ...full.settings.output, supersample: 1 } };
    const size = sizeFor(material, Math.min(SIDE, Math.max(material.width, material.height)));
    const usesFirstSet =
      project.bake.maps.length === 0 || project.bake.maps.some((map) => uvSetOf(map, full) === 0);
    const job: BakeJob = { ...full, settings, size, uvSet: usesFirstSet ? 0 : 1 };
    const { states, counts } = await bakePass(step(context, 0.8, 1), job, {
      scene: project.scene,
      shading: material.shading,
      materials,
    });
    const flaws = flawsOf(counts, job, material.name);
    flaws.forEach(namingTile(context, material.tileOf?.tile).warn);
    if (flaws.length > 0) addMarks(job, states, points);
    if (cage) placeCage(job, cage);
  }
  const marks = Object.fromEntries(
    MARKS.map((mark) => [mark, shifted(Float32Array.from(points[mark]), scene.origin)]),
  );
  const high = { positions: shifted(scene.high.positions, scene.origin), indices: scene.high.indices };
  const ofHigh = scene.cage &&
    cage && { distance: scene.cage.distance, high, cage: shifted(cage, scene.origin) };
  return { ...ofHigh, objects, marks: marks as RayCheck['marks'], problems };
}

function shifted(positions: Float32Array, by: Vector3): Float32Array {
  return by.some(Boolean) ? positions.map((value, at) => value + by[at % 3]) : positions;
}

/** Marks every face on a flawed texel, since they all show it. */
function addMarks(
  { scene: { low }, size, slots, uvSet }: BakeJob,
  states: Uint8Array,
  points: Record<RayFault, number[]>,
): void {
  const point = new Float32Array(3);
  forEachCoveredTexel(low, size, { slots, uvSet }, (texel, triangle, baryU, baryV) => {
    if (states[texel] === TEXEL.covered) return;
    interpolate(low.positions, 3, low.indices, triangle, baryU, baryV, point, 0);
    const mark = MARKS.find((each) => states[texel] & TEXEL[each]);
    if (mark && points[mark].length < 3 * states.length) points[mark].push(point[0], point[1], point[2]);
  });
}

function placeCage({ scene: { low, cage }, slots, painted }: BakeJob, corners: Float32Array): void {
  if (!cage) return;
  const ray = new CageRay(low, cage, painted);
  for (const { slot, firstTriangle, triangleCount } of low.parts) {
    if (!slots.includes(slot)) continue;
    for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + triangleCount); corner++) {
      ray.moveTo(Math.floor(corner / 3), Number(corner % 3 === 1), Number(corner % 3 === 2));
      for (let axis = 0; axis < 3; axis++)
        corners[3 * corner + axis] = ray.point[axis] + ray.above * ray.outward[axis];
    }
  }
}
