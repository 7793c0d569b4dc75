import type { Mesh } from '../../mesh/mesh';
import type { Problem } from '../../problems/problem';
import type { ModelMaterial } from './model';

/**
 * Whether vertex colors multiply a material. Where the file does not say, they are the surface's color unless a
 * texture is: beside one, they are a mask for some shader or a scan's coarser copy of it.
 */
export function isTinted({ shading, maps }: Pick<ModelMaterial, 'shading' | 'maps'>): boolean {
  return shading.vertexColors ?? !maps.some(({ channel }) => channel === 'diffuse');
}

/** Names the vertex colors that the mesh's materials do not show. White ones would change nothing. */
export function unusedColorProblems(mesh: Mesh, materials: ModelMaterial[], name: string): Problem[] {
  const { colors, indices, parts } = mesh;
  if (!colors) return [];
  const isColored = (vertex: number): boolean =>
    Math.min(colors[4 * vertex], colors[4 * vertex + 1], colors[4 * vertex + 2]) < 0.99;
  const hasUnused = parts.some(
    ({ slot, firstTriangle: first, triangleCount: count }) =>
      !isTinted(materials[slot]) && indices.subarray(3 * first, 3 * (first + count)).some(isColored),
  );
  const message = `${name} has vertex colors that its materials do not use; turn on Vertex colors under Shading to tint with them.`;
  return hasUnused ? [{ code: 'unused-vertex-colors', severity: 'note', message }] : [];
}
