import { runTasks, step, type Context } from '../jobs/context';
import { LIMITS } from '../problems/limits';
import { VeneerError } from '../problems/problem';
import { triangleCount, type Mesh } from './mesh';
import type { UnwrapSettings } from './unwrap-settings';
import { unwrapTask } from './unwrap.task';
import { withCornerValues } from './weld';

/**
 * The mesh with new, non-overlapping UVs in the unit square. Triangles keep their order, normals, objects and slots.
 * @example const lit = await unwrap(context, mesh, unwrapSettingsSchema.parse({ set: 'second' }));
 */
export async function unwrap(context: Context, mesh: Mesh, settings: UnwrapSettings): Promise<Mesh> {
  const { set, shared, size, padding } = settings;
  if (triangleCount(mesh) > LIMITS.unwrapTriangles) {
    const limit = LIMITS.unwrapTriangles.toLocaleString('en-US');
    throw new VeneerError(
      'too-large',
      `The mesh is past the limit of ${limit} triangles for unwrapping; decimate it.`,
    );
  }
  // A second set cannot stand alone.
  if (set === 'second' && !mesh.uvs) {
    const first = await unwrap(step(context, 0, 0.5), mesh, { ...settings, set: 'first' });
    return unwrap(step(context, 0.5, 1), first, settings);
  }

  const groups = Array.from(
    { length: shared || set === 'second' ? 1 : mesh.slots.length },
    (): number[] => [],
  );
  for (const { slot, firstTriangle, triangleCount: count } of mesh.parts) {
    for (let i = 0; i < count; i++) groups[slot % groups.length].push(firstTriangle + i);
  }
  const inputs = groups.map((group) => ({ mesh, triangles: Uint32Array.from(group), size, padding }));
  context.progress(0, 'Unwrapping');
  const layouts = await runTasks(step(context, 0, 1, 'Unwrapping'), unwrapTask, inputs);
  const values = new Float32Array(2 * mesh.indices.length);
  groups.forEach((group, index) => {
    group.forEach((triangle, at) => values.set(layouts[index].subarray(6 * at, 6 * at + 6), 6 * triangle));
  });
  // Tangents follow the first set, so the old ones no longer hold.
  return set === 'first'
    ? withCornerValues({ ...mesh, tangents: undefined }, 'uvs', values)
    : withCornerValues(mesh, 'uvs2', values);
}
