import { step, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import { withoutObjects } from '../../mesh/helper-objects';
import { triangleCount, type Bounds, type Mesh, type Vector3 } from '../../mesh/mesh';
import type { MeshWithTangents } from '../../normal-math/frame';
import type { Problem } from '../../problems/problem';
import { buildRayTree } from '../../rays/ray-tree';
import { cutoutsOf } from './cutouts';
import type { BakeScene, Sidedness } from './job';
import type { MaterialSource } from './materials';
import { listed, type BakeObject, type BakeObjects } from './objects';
import { boundsOfShown, centerOf, extentsOf, placeMesh, shiftFrom } from './placement';

export interface SceneInputs {
  low: MeshWithTangents;
  /** The low-poly itself where there is no other. */
  high: Mesh;
  /** Changes with `high`. */
  highKey: string;
  objects: BakeObjects;
  /** Absent where every surface is opaque. */
  materials?: MaterialSource;
  /** Whether occlusion will be baked. */
  fans: boolean;
  asFormat1: boolean;
}

export interface PlacedScene {
  scene: BakeScene;
  /** In the files' coordinates, of the objects that take part. */
  lowBounds: Bounds;
  highBounds: Bounds;
  /** Changes with the high-poly as the scene has it. */
  key: string;
  problems: Problem[];
}

/** A mesh that lies this many diagonals from the origin is moved there, since rays have single precision. */
const FAR = 4;
const MAX_MASK_SIDE = 4096;

/** Leaves out the excluded objects, moves the meshes near the origin, and builds the tree. */
export async function placeScene(context: Context, inputs: SceneInputs): Promise<PlacedScene> {
  const { objects, asFormat1 } = inputs;
  const isItself = objects.high.length === 0;
  const highObjects = isItself ? objects.low : objects.high;
  const shownLow = withoutExcluded(inputs.low, objects.low);
  const shownHigh = isItself ? shownLow : withoutExcluded(inputs.high, highObjects);
  const lowBounds = boundsOfShown(shownLow, inputs.low);
  const center = centerOf(lowBounds);
  const isFar = !asFormat1 && Math.hypot(...center) > FAR * Math.hypot(...extentsOf(lowBounds));
  const origin = center.map((value) => (isFar ? Math.fround(value) : 0)) as Vector3;
  const shift = shiftFrom(origin);
  const low = isFar ? placeMesh(shownLow, shift) : shownLow;
  const high = isItself ? low : isFar ? placeMesh(shownHigh, shift) : shownHigh;

  const isGrouped =
    new Set([...objects.low, ...objects.high].flatMap(({ excluded, group }) => (excluded ? [] : group)))
      .size > 1;
  const groups = isGrouped ? groupsOf(low, objects.low) : undefined;
  const highGroups = isItself || !isGrouped ? groups : groupsOf(high, highObjects);
  const roles = highObjects.map(({ excluded, group }) => (excluded ? -1 : isGrouped ? group : 0));
  const key = JSON.stringify([inputs.highKey, origin, roles]);
  const building = obtainTree(context, inputs, { high, highGroups, key });
  const [{ problems, ...traced }, highBounds] = await Promise.all([
    building,
    Promise.resolve().then(() => (isItself ? lowBounds : boundsOfShown(shownHigh, inputs.high))),
  ]);
  const extent = extentOf(lowBounds, highBounds, origin);
  const scene = { low, high, groups, highGroups, origin, asFormat1, ...traced, ...extent };
  return { scene, lowBounds, highBounds, key, problems };
}

function withoutExcluded<M extends Mesh>(mesh: M, objects: BakeObject[]): M {
  return withoutObjects(mesh, new Set(objects.flatMap(({ name, excluded }) => (excluded ? name : []))));
}

function groupsOf(mesh: Mesh, objects: BakeObject[]): Uint16Array {
  // An excluded object gets a group that nothing else has, so that it is not taken for one that sees everything.
  const groupOfName = new Map(objects.map(({ name, group, excluded }) => [name, excluded ? 65535 : group]));
  const groups = allocateShared(Uint16Array, triangleCount(mesh));
  for (const { object, firstTriangle, triangleCount: count } of mesh.parts) {
    groups.fill(groupOfName.get(object) ?? 0, firstTriangle, firstTriangle + count);
  }
  return groups;
}

async function obtainTree(
  context: Context,
  { materials, fans }: SceneInputs,
  { high, highGroups, key }: Pick<BakeScene, 'high' | 'highGroups'> & { key: string },
): Promise<Pick<BakeScene, 'tree' | 'sidedness'> & { problems: Problem[] }> {
  const fullKey = `${key}:${await materials?.digest(context, ['alpha'])}`;
  const hasFans = fans || context.cache.peek(`bake-tree:true:${fullKey}`) !== undefined;
  return context.cache.obtain(`bake-tree:${hasFans}:${fullKey}`, async () => {
    const problems: Problem[] = [];
    const loading = { ...step(context, 0, 0), warn: (problem: Problem) => void problems.push(problem) };
    const loaded = (await materials?.load(loading, ['alpha'], MAX_MASK_SIDE)) ?? [];
    const cutouts = loaded.map((_, slot) => cutoutsOf(high, slot, loaded));
    const sidedness = loaded.map(({ shading }, slot): Sidedness =>
      cutouts[slot].some(({ mask }) => mask.data.length > 1)
        ? 'card'
        : shading.twoSided
          ? 'two-sided'
          : 'one-sided',
    );
    const names = high.slots.filter((_, slot) => cutouts[slot]?.length > 0);
    const message = `Rays pass through the transparent texels of ${listed(names)}.`;
    if (names.length > 0) problems.push({ code: 'cutouts', severity: 'note', message });
    const options = {
      groups: highGroups,
      fans: hasFans,
      cutouts: cutouts.flat(),
    };
    return {
      tree: await buildRayTree(step(context, 0, 1, 'Sorting triangles'), high, options),
      sidedness,
      problems,
    };
  });
}

function extentOf(
  low: Bounds,
  high: Bounds,
  origin: Vector3,
): Pick<BakeScene, 'bounds' | 'diagonal' | 'clearance'> {
  const bounds: Bounds = {
    min: low.min.map((value, axis) => Math.min(value, high.min[axis]) - origin[axis]) as Vector3,
    max: low.max.map((value, axis) => Math.max(value, high.max[axis]) - origin[axis]) as Vector3,
  };
  const diagonal = Math.hypot(...extentsOf(bounds)) || 1;
  const farthest = Math.max(...[...bounds.min, ...bounds.max].map(Math.abs));
  return { bounds, diagonal, clearance: 4e-6 * diagonal + 5e-7 * farthest };
}
