import { dot } from '../../math/vectors';
import { interpolate, planeNormal } from '../../mesh/interpolate';
import type { Mesh } from '../../mesh/mesh';
import { BATCH_RAYS } from '../../rays/layout';

/** A batch of points on a mesh, from which rays leave. */
export class SurfacePoints {
  /** -1 where there is none. */
  readonly triangles = new Int32Array(BATCH_RAYS);
  /** Barycentric u and v. */
  readonly weights = new Float32Array(2 * BATCH_RAYS);
  /** The smooth normal, of unit length. */
  readonly normals = new Float64Array(3 * BATCH_RAYS);
  /** These two are set by `place`. The plane's normal lies on the side of the smooth one. */
  readonly positions = new Float64Array(3 * BATCH_RAYS);
  readonly planes = new Float64Array(3 * BATCH_RAYS);

  place(index: number, mesh: Mesh, triangle: number, baryU: number, baryV: number): void {
    const { planes } = this;
    const at = 3 * index;
    interpolate(mesh.positions, 3, mesh.indices, triangle, baryU, baryV, this.positions, at);
    if (planeNormal(mesh, triangle, planes, at) === 0) planes.set(this.normals.subarray(at, at + 3), at);
    if (dot(planes, at, this.normals, at) < 0) for (let i = at; i < at + 3; i++) planes[i] = -planes[i];
  }

  /** Writes the point, moved `lift` off its plane, as the origin of a ray. */
  writeOrigin(index: number, lift: number, rays: Float32Array, at: number): void {
    const { positions, planes } = this;
    rays[at] = positions[3 * index] + lift * planes[3 * index];
    rays[at + 1] = positions[3 * index + 1] + lift * planes[3 * index + 1];
    rays[at + 2] = positions[3 * index + 2] + lift * planes[3 * index + 2];
  }
}
