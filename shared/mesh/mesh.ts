export type Vector3 = [number, number, number];

/** A run of triangles that belong to one object and one material slot. */
export interface MeshPart {
  object: string;
  /** An index into `Mesh.slots`. */
  slot: number;
  firstTriangle: number;
  triangleCount: number;
  /** In a mesh that is split by tile: the part's tile and former slot. Its first UV set does not repeat. */
  udim?: { tile: number; slot: string };
}

/**
 * Indexed triangles, counter-clockwise from the front, in the file's own axes with node transforms applied.
 * Arrays lie in shared memory and are never changed once the mesh is made.
 */
export interface Mesh {
  positions: Float32Array;
  /** Unit length: the file's own, or else computed. */
  normals: Float32Array;
  /** v points up. */
  uvs?: Float32Array;
  /** The second UV set, as for light maps. */
  uvs2?: Float32Array;
  /** x, y, z and the sign in bitangent = sign * cross(normal, tangent), which points along +v. */
  tangents?: Float32Array;
  /** Linear RGBA. */
  colors?: Float32Array;
  indices: Uint32Array;
  /** Contiguous, in order, and covering every triangle. */
  parts: MeshPart[];
  /** The names of the material slots, distinct, and at least one. */
  slots: string[];
  /** The length of one unit of `positions`, where the file declares it. */
  metersPerUnit?: number;
}

/** Where the triangles of a mesh that was cut lay before. */
export interface TriangleOrigins {
  /** For each triangle, the one that it was cut from, counted from the start of its part. */
  triangles: Uint32Array;
  /** For each corner, its three barycentric weights in that triangle. */
  weights: Float32Array;
}

export interface Bounds {
  min: Vector3;
  max: Vector3;
}

export function triangleCount(mesh: Mesh): number {
  return mesh.indices.length / 3;
}

/** The part that a triangle belongs to, as an index. */
export function partOfTriangle({ parts }: Pick<Mesh, 'parts'>, triangle: number): number {
  let low = 0;
  for (let high = parts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (parts[middle].firstTriangle <= triangle) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The name of the material slot that a triangle belongs to. */
export function slotOfTriangle(mesh: Pick<Mesh, 'parts' | 'slots'>, triangle: number): string {
  return mesh.slots[mesh.parts[partOfTriangle(mesh, triangle)].slot];
}

export function indicesOfSlot(mesh: Mesh, slot: number): Uint32Array {
  const parts = mesh.parts.filter((part) => part.slot === slot);
  const indices = new Uint32Array(3 * parts.reduce((sum, part) => sum + part.triangleCount, 0));
  let filled = 0;
  for (const { firstTriangle, triangleCount: count } of parts) {
    indices.set(mesh.indices.subarray(3 * firstTriangle, 3 * (firstTriangle + count)), filled);
    filled += 3 * count;
  }
  return indices;
}

export function boundsOf({ positions }: Pick<Mesh, 'positions'>): Bounds {
  const min: Vector3 = [Infinity, Infinity, Infinity];
  const max: Vector3 = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[i + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}

export function lacksTangents(mesh: Mesh): mesh is Mesh & { uvs: Float32Array } {
  const { uvs, tangents } = mesh;
  if (!uvs || !tangents) return uvs !== undefined;
  for (let at = 3; at < tangents.length; at += 4) if (tangents[at] === 0) return true;
  return false;
}
