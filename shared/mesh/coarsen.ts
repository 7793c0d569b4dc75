// Fewer triangles over the same vertices, for drafts (Garland and Heckbert 1997, by meshoptimizer).
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { indicesOfSlot, type Mesh } from './mesh';

await MeshoptSimplifier.ready;

/** Attribute weights: the position error, in mesh widths, that equals an attribute error of 1. */
const WEIGHTS = { normals: 0.1, uvs: 1, uvs2: 1, colors: 0.05 };

export interface CoarseMesh {
  /** The triangles of each slot. */
  slots: Uint32Array[];
  /** About how far it strays from the mesh, in the mesh's units. */
  error: number;
}

function attributesOf(mesh: Mesh): { values: Float32Array; weights: number[] } {
  const count = mesh.positions.length / 3;
  const columns = Object.entries(WEIGHTS).flatMap(([name, weight]) => {
    const source = mesh[name as keyof typeof WEIGHTS] ?? [];
    const width = source.length / count;
    return Array.from({ length: width }, (_, offset) => ({ source, width, offset, weight }));
  });
  const values = new Float32Array(count * columns.length);
  columns.forEach(({ source, width, offset }, column) => {
    for (let vertex = 0; vertex < count; vertex++)
      values[vertex * columns.length + column] = source[vertex * width + offset];
  });
  return { values, weights: columns.map(({ weight }) => weight) };
}

/**
 * One level of detail per tolerance, given as a fraction of the mesh's longest side. They must ascend, since each level is made from
 * the one before. Seams stay, and so do the edges between slots.
 */
export function coarsen(mesh: Mesh, tolerances: number[]): CoarseMesh[] {
  const { positions } = mesh;
  const { values, weights } = attributesOf(mesh);
  const side = MeshoptSimplifier.getScale(positions, 3);
  let slots = mesh.slots.map((_, slot) => indicesOfSlot(mesh, slot));
  return tolerances.map((tolerance) => {
    slots = slots.map((indices) => {
      const [kept] = MeshoptSimplifier.simplifyWithAttributes(
        indices,
        positions,
        3,
        values,
        weights.length,
        weights,
        null,
        0,
        tolerance,
        mesh.slots.length > 1 ? ['LockBorder'] : [],
      );
      return kept;
    });
    return { slots, error: tolerance * side };
  });
}
