import { allocateShared } from '../jobs/shared-memory';
import { boundsOf, type Mesh } from './mesh';

/** The mesh in another unit of length, scaled about the origin. */
export function withUnit(mesh: Mesh, metersPerUnit: number): Mesh {
  const scale = (mesh.metersPerUnit ?? 1) / metersPerUnit;
  if (scale === 1) return mesh;
  const positions = allocateShared(Float32Array, mesh.positions.length);
  for (let at = 0; at < positions.length; at++) positions[at] = scale * mesh.positions[at];
  return { ...mesh, positions, metersPerUnit };
}

/**
 * The mesh in the unit of another that it should coincide with, such as a high-poly in that of its low-poly.
 * Converters often write centimeters into a glTF unchanged, so units count only if they bring the sizes closer.
 */
export function inUnitsOf(mesh: Mesh, reference: Mesh): Mesh {
  const [own, wanted] = [mesh.metersPerUnit, reference.metersPerUnit];
  if (!own || !wanted || own === wanted) return mesh;
  const mismatch = Math.log(diagonalOf(mesh) / diagonalOf(reference));
  return Math.abs(mismatch + Math.log(own / wanted)) < Math.abs(mismatch) ? withUnit(mesh, wanted) : mesh;
}

function diagonalOf(mesh: Mesh): number {
  const { min, max } = boundsOf(mesh);
  return Math.hypot(...max.map((value, axis) => value - min[axis]));
}
