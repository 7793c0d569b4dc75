import { normalize } from '../math/vectors';
import type { Mesh } from '../mesh/mesh';
import type { TangentFrame } from './tangent-frames';

/**
 * What a normal map's vectors are relative to: the mesh's own axes, or one of the tangent frames. `normalized` is the
 * per-vertex frame with each interpolated axis at unit length, as three.js builds it.
 */
export type NormalFrame = 'object' | 'normalized' | TangentFrame;

export type MeshWithTangents = Mesh & { uvs: Float32Array; tangents: Float32Array };

/** The columns T, B and N of objectFromFrame at one point of a mesh. They are in general not orthonormal. */
export class SurfaceFrame {
  private readonly mesh: MeshWithTangents;
  private readonly kind: NormalFrame;
  private readonly axes = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

  constructor(mesh: MeshWithTangents, kind: NormalFrame) {
    this.mesh = mesh;
    this.kind = kind;
  }

  /** `baryU` and `baryV` are the barycentric weights of the second and third corners. */
  moveTo(triangle: number, baryU: number, baryV: number): void {
    const { axes, kind } = this;
    if (kind === 'object') return;
    const { indices, normals, tangents } = this.mesh;
    axes.fill(0);
    // MikkTSpace interpolates its vectors, and normalizes only the result (Mikkelsen 2008).
    for (let corner = 0; corner < 3; corner++) {
      const vertex = indices[3 * triangle + corner];
      const weight = corner === 0 ? 1 - baryU - baryV : corner === 1 ? baryU : baryV;
      for (let axis = 0; axis < 3; axis++) {
        axes[axis] += weight * tangents[4 * vertex + axis];
        axes[6 + axis] += weight * normals[3 * vertex + axis];
      }
      if (kind !== 'per-vertex' && kind !== 'normalized') continue;
      addCross(axes, 3, normals, 3 * vertex, tangents, 4 * vertex, weight * tangents[4 * vertex + 3]);
    }
    if (kind === 'per-pixel') addCross(axes, 3, axes, 6, axes, 0, tangents[4 * indices[3 * triangle] + 3]);
    if (kind === 'normalized') for (let at = 0; at < 9; at += 3) normalize(axes, at);
    if (kind === 'derivatives') this.findCoFrame(triangle);
  }

  /** In place, and of any length. */
  toObject(vector: Float64Array): void {
    const { axes } = this;
    const x = vector[0];
    const y = vector[1];
    const z = vector[2];
    for (let i = 0; i < 3; i++) vector[i] = x * axes[i] + y * axes[3 + i] + z * axes[6 + i];
  }

  /** By the inverse, not the transpose. Where the frame spans no volume, the result has no length. */
  fromObject(vector: Float64Array): void {
    const { axes } = this;
    const sign = Math.sign(volume(axes, 0, axes, 3, axes, 6));
    const x = volume(vector, 0, axes, 3, axes, 6);
    const y = volume(axes, 0, vector, 0, axes, 6);
    const z = volume(axes, 0, axes, 3, vector, 0);
    vector[0] = sign * x;
    vector[1] = sign * y;
    vector[2] = sign * z;
  }

  /** The gradients of u and v across N (Schüler 2013), with the triangle's edges for the screen's derivatives. */
  private findCoFrame(triangle: number): void {
    const { axes } = this;
    const { indices, positions, uvs } = this.mesh;
    const normalLength = lengthAt(axes, 6);
    for (let i = 0; i < 9; i++) axes[i] = i < 6 ? 0 : axes[i] / normalLength;
    const [a, b, c] = [indices[3 * triangle], indices[3 * triangle + 1], indices[3 * triangle + 2]];
    for (let axis = 0; axis < 3; axis++) {
      EDGES[axis] = positions[3 * b + axis] - positions[3 * a + axis];
      EDGES[3 + axis] = positions[3 * c + axis] - positions[3 * a + axis];
    }
    for (let axis = 0; axis < 2; axis++) {
      addCross(axes, 3 * axis, EDGES, 3, axes, 6, uvs[2 * b + axis] - uvs[2 * a + axis]);
      addCross(axes, 3 * axis, axes, 6, EDGES, 0, uvs[2 * c + axis] - uvs[2 * a + axis]);
    }
    const longer = Math.max(lengthAt(axes, 0), lengthAt(axes, 3)) || 1;
    const scale = Math.sign(volume(EDGES, 0, EDGES, 3, axes, 6)) / longer;
    for (let i = 0; i < 6; i++) axes[i] *= scale;
  }
}

const EDGES = new Float64Array(6);

type Components = Float32Array | Float64Array;

function lengthAt(a: Float64Array, i: number): number {
  return Math.sqrt(a[i] * a[i] + a[i + 1] * a[i + 1] + a[i + 2] * a[i + 2]);
}

function addCross(
  sum: Float64Array,
  at: number,
  a: Components,
  i: number,
  b: Components,
  j: number,
  by: number,
): void {
  sum[at] += by * (a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1]);
  sum[at + 1] += by * (a[i + 2] * b[j] - a[i] * b[j + 2]);
  sum[at + 2] += by * (a[i] * b[j + 1] - a[i + 1] * b[j]);
}

/** a . (b x c) */
function volume(a: Float64Array, i: number, b: Float64Array, j: number, c: Float64Array, k: number): number {
  return (
    a[i] * (b[j + 1] * c[k + 2] - b[j + 2] * c[k + 1]) +
    a[i + 1] * (b[j + 2] * c[k] - b[j] * c[k + 2]) +
    a[i + 2] * (b[j] * c[k + 1] - b[j + 1] * c[k])
  );
}
