import { vec3 } from 'gl-matrix';
import type { Bounds, Mesh, Vector3 } from '../../mesh/mesh';

/** A unit vector that no common face is square to, so that sorting along it spreads any mesh out. */
const SKEW: Vector3 = [0.48, 0.6, 0.64];
const UV_TOLERANCE = 2e-4;

/** The vertices of one or more objects, which can be searched by position and by UV. */
export class ObjectVertices {
  /** In the order of their first use. */
  readonly vertices: number[] = [];
  readonly triangles: number = 0;
  readonly bounds: Bounds = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  private readonly mesh: Mesh;
  private sorted?: number[];

  constructor(mesh: Mesh, parts: Mesh['parts']) {
    this.mesh = mesh;
    const seen = new Set<number>();
    for (const { firstTriangle, triangleCount } of parts) {
      this.triangles += triangleCount;
      for (const vertex of mesh.indices.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount))) {
        if (seen.has(vertex)) continue;
        seen.add(vertex);
        this.vertices.push(vertex);
        const position = this.positionOf(vertex);
        vec3.min(this.bounds.min, this.bounds.min, position);
        vec3.max(this.bounds.max, this.bounds.max, position);
      }
    }
  }

  positionOf(vertex: number): Vector3 {
    const { positions } = this.mesh;
    return [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
  }

  uvOf(vertex: number): [number, number] {
    const { uvs } = this.mesh;
    return uvs ? [uvs[2 * vertex], uvs[2 * vertex + 1]] : [0, 0];
  }

  hasUv(vertex: number, [u, v]: readonly number[]): boolean {
    const { uvs } = this.mesh;
    return (
      uvs !== undefined &&
      Math.abs(uvs[2 * vertex] - u) < UV_TOLERANCE &&
      Math.abs(uvs[2 * vertex + 1] - v) < UV_TOLERANCE
    );
  }

  near(point: Vector3, tolerance: number): number[] {
    const { positions } = this.mesh;
    const depthOf = (vertex: number): number =>
      positions[3 * vertex] * SKEW[0] +
      positions[3 * vertex + 1] * SKEW[1] +
      positions[3 * vertex + 2] * SKEW[2];
    const sorted = (this.sorted ??= this.vertices.toSorted((a, b) => depthOf(a) - depthOf(b)));
    const depth = vec3.dot(point, SKEW);
    let low = 0;
    for (let high = sorted.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (depthOf(sorted[middle]) < depth - tolerance) low = middle + 1;
      else high = middle;
    }
    const found: number[] = [];
    for (let at = low; at < sorted.length && depthOf(sorted[at]) <= depth + tolerance; at++) {
      if (vec3.distance(this.positionOf(sorted[at]), point) <= tolerance) found.push(sorted[at]);
    }
    return found;
  }
}

/** Each object that has triangles, by name. */
export function objectsOf(mesh: Mesh): Map<string, ObjectVertices> {
  const parts = new Map<string, Mesh['parts']>();
  for (const part of mesh.parts) {
    if (part.triangleCount > 0 && !parts.get(part.object)?.push(part)) parts.set(part.object, [part]);
  }
  return new Map([...parts].map(([name, own]) => [name, new ObjectVertices(mesh, own)]));
}
