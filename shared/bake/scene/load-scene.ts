import { loadMesh, meshVersion } from '../../formats/meshes/load-mesh';
import { loadGeometry } from '../../formats/meshes/load-model';
import { runTask, step, type Context } from '../../jobs/context';
import { boundsOf, type Bounds, type Mesh, type Vector3 } from '../../mesh/mesh';
import type { MeshSource } from '../../mesh/mesh-source';
import type { MeshWithTangents } from '../../normal-math/frame';
import { VeneerError } from '../../problems/problem';
import { buildRayTree } from '../../rays/ray-tree';
import type { BakeSettings } from '../settings/settings';
import { averagedNormals, type Cage } from './cage';
import { findCreases } from './creases';
import { estimateDistanceTask } from './estimate-distance.task';
import type { BakeScene } from './job';
import { matchByName, matchWithItself, type Matching } from './match-names';

/** Reads the meshes and prepares the rays. Each costly step is cached, so a change of distance is quick. */
export async function loadBakeScene(
  context: Context,
  source: MeshSource,
  settings: BakeSettings,
): Promise<BakeScene> {
  const { file } = settings.high;
  const [low, given] = await Promise.all([
    loadLowPoly(file ? step(context, 0, 0) : step(context, 0, 0.6), source),
    file ? loadGeometry(step(context, 0, 0.6), file) : undefined,
  ]);
  const high = given ?? low;
  const matching: Matching = !settings.rays.matchNames
    ? { problems: [] }
    : given
      ? matchByName(low, given)
      : matchWithItself(low);
  matching.problems.forEach(context.warn);

  const fans = settings.maps.some((map) => map === 'ao' || map === 'bent-normal');
  const lowKey = await meshVersion(context, source);
  const highKey = file ? await meshVersion(context, { kind: 'file', file }) : lowKey;
  const key = `${highKey}|${matching.high ? lowKey : ''}`;
  const building = context.cache.obtain(
    `bake-tree:${fans || context.cache.peek(`bake-tree:true:${key}`) !== undefined}:${key}`,
    () => buildRayTree(step(context, 0.6, 0.95, 'Sorting triangles'), high, { groups: matching.high, fans }),
  );
  const [tree, extent] = await Promise.all([building, Promise.resolve().then(() => extentOf(low, high))]);
  const scene = { low, high, tree, groups: matching.low, ...extent };
  return given ? { ...scene, cage: await loadCage(context, scene, settings, lowKey) } : scene;
}

async function loadLowPoly(context: Context, source: MeshSource): Promise<MeshWithTangents> {
  const mesh = await loadMesh(context, source);
  if (mesh.uvs && mesh.tangents) return mesh as MeshWithTangents;
  const name = source.kind === 'file' ? source.file : source.name;
  throw new VeneerError(
    'no-uvs',
    `Cannot bake onto ${name}: it has no UVs; make some with \`veneer unwrap\`.`,
  );
}

function extentOf(low: Mesh, high: Mesh): Pick<BakeScene, 'bounds' | 'diagonal' | 'clearance'> {
  const [first, second] = [boundsOf(low), boundsOf(high)];
  const bounds: Bounds = {
    min: first.min.map((value, axis) => Math.min(value, second.min[axis])) as Vector3,
    max: first.max.map((value, axis) => Math.max(value, second.max[axis])) as Vector3,
  };
  const diagonal = Math.hypot(...bounds.max.map((value, axis) => value - bounds.min[axis])) || 1;
  const farthest = Math.max(...[...bounds.min, ...bounds.max].map(Math.abs));
  return { bounds, diagonal, clearance: 4e-6 * diagonal + 5e-7 * farthest };
}

async function loadCage(
  context: Context,
  scene: BakeScene,
  { rays }: BakeSettings,
  lowKey: string,
): Promise<Cage> {
  const { low } = scene;
  const plain = { outward: await outwardOf(context, low, rays, lowKey), isFromFile: rays.cage === 'file' };
  const probing = { scene, cage: { ...plain, distance: 1, skew: 0 } };
  const distance = rays.distance || (await runTask(context, estimateDistanceTask, probing));
  if (rays.skew === 0) return { ...plain, distance, skew: 0 };
  const creases = await context.cache.obtain(`creases:${lowKey}`, async () => findCreases(low));
  return { ...plain, distance, skew: rays.skew, creases };
}

async function outwardOf(
  context: Context,
  low: Mesh,
  { cage, file }: BakeSettings['rays'],
  lowKey: string,
): Promise<Float32Array> {
  if (cage === 'none') return low.normals;
  if (cage === 'auto') {
    const averaged = await context.cache.obtain(`cage:${lowKey}`, async () => averagedNormals(low));
    const isSmooth = averaged.every((value, at) => Math.abs(value - low.normals[at]) < 1e-6);
    return isSmooth ? low.normals : averaged;
  }
  if (!file)
    throw new VeneerError('no-cage', 'No cage mesh is chosen; choose one, or use the automatic cage.');
  return (await import('./cage-file')).offsetsToCage(context, low, file);
}
