import { triangleCount, type Mesh } from '../../../mesh/mesh';
import { following, forEachOnEdge, topologyOf } from '../../../paint/fill/topology';

/** A mesh's triangles, joined by position. An edge is identified by the corner that it starts from. */
export interface Adjacency extends Pick<Mesh, 'positions' | 'normals' | 'indices'> {
  /** For each edge, the same edge in the neighboring triangle, or -1 on an open border. */
  opposites: Int32Array;
  /** For each triangle, its unit normal, or zeros if it has no area. */
  faceNormals: Float32Array;
}

function faceNormalsOf({ positions, indices }: Mesh): Float32Array {
  const normals = new Float32Array(indices.length);
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
    const cross = (i: number, j: number): number =>
      (positions[b + i] - positions[a + i]) * (positions[c + j] - positions[a + j]) -
      (positions[b + j] - positions[a + j]) * (positions[c + i] - positions[a + i]);
    const [x, y, z] = [cross(1, 2), cross(2, 0), cross(0, 1)];
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    normals[at] = x / length;
    normals[at + 1] = y / length;
    normals[at + 2] = z / length;
  }
  return normals;
}

/** The dot product of two vectors of one array, given by their indices. */
export function dotWithin(vectors: Float32Array, first: number, second: number): number {
  const [a, b] = [3 * first, 3 * second];
  return vectors[a] * vectors[b] + vectors[a + 1] * vectors[b + 1] + vectors[a + 2] * vectors[b + 2];
}

/** Where more than two triangles share an edge, each is joined to the one that continues it most smoothly. */
export function adjacencyOf(mesh: Mesh): Adjacency {
  const topology = topologyOf(mesh);
  const faceNormals = faceNormalsOf(mesh);
  const opposites = new Int32Array(3 * triangleCount(mesh)).fill(-1);
  for (let edge = 0; edge < opposites.length; edge++) {
    // The back of a doubled sheet is no neighbor.
    let smoothest = -0.999;
    forEachOnEdge(topology, topology.points[following(edge)], topology.points[edge], (start, end) => {
      if (following(start) !== end || start === edge) return;
      const cosine = dotWithin(faceNormals, Math.floor(edge / 3), Math.floor(start / 3));
      if (cosine > smoothest) [smoothest, opposites[edge]] = [cosine, start];
    });
  }
  const { positions, normals, indices } = mesh;
  return { positions, normals, indices, opposites, faceNormals };
}
