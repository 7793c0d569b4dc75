// From a ray, or from a place in the texture, to a point of the surface.
import { vec3 } from 'gl-matrix';
import type { Context } from '../jobs/context';
import { allocateShared } from '../jobs/shared-memory';
import type { Mesh, Vector3 } from '../mesh/mesh';
import { castRay, type RayHit } from '../rays/cast-ray';
import type { RayTree } from '../rays/layout';
import type { Ray } from '../rays/ray';
import { buildRayTree } from '../rays/ray-tree';
import type { Tracer } from '../rays/tracer';
import {
  cornersOf,
  directionInFrame,
  fromFrame,
  triangleNormal,
  type FramedMesh,
  type MeshFrame,
} from './mesh-frame';
import type { PathPoint } from './path';

export interface SurfacePoint extends Pick<PathPoint, 'position' | 'normal' | 'facing'> {
  triangle: number;
  uv: [number, number];
}

const trees = new WeakMap<Mesh, RayTree>();

export async function rayTreeOf(context: Context, mesh: Mesh): Promise<RayTree> {
  if (!trees.has(mesh)) trees.set(mesh, await buildRayTree(context, mesh));
  return trees.get(mesh) as RayTree;
}

/** A tree of the UV layout, lying in the plane z = 0. Triangles of other slots are left without area. */
export function buildLayoutTree(context: Context, mesh: Mesh, slots: readonly number[]): Promise<RayTree> {
  const positions = allocateShared(Float32Array, mesh.positions.length);
  mesh.uvs?.forEach((value, index) => (positions[index + (index >> 1)] = value));
  const indices = allocateShared(Uint32Array, mesh.indices.length);
  for (const { slot, firstTriangle, triangleCount } of mesh.parts) {
    const [start, end] = [3 * firstTriangle, 3 * (firstTriangle + triangleCount)];
    if (slots.includes(slot)) indices.set(mesh.indices.subarray(start, end), start);
    else
      for (let corner = start; corner < end; corner++) indices[corner] = mesh.indices[corner - (corner % 3)];
  }
  return buildRayTree(context, { positions, indices });
}

/** `facing` is the triangle's geometric normal. */
function pointOf(surface: FramedMesh, { triangle, baryU, baryV }: RayHit): SurfacePoint {
  const { indices, normals, uvs } = surface.mesh;
  const mix = (at: (corner: number) => number): number =>
    (1 - baryU - baryV) * at(0) + baryU * at(1) + baryV * at(2);
  const attribute = (values: Float32Array | undefined, width: number): number[] =>
    Array.from({ length: width }, (_, i) =>
      mix((corner) => values?.[width * indices[3 * triangle + corner] + i] ?? 0),
    );
  const corners = cornersOf(surface, triangle);
  const normal = vec3.normalize([0, 0, 0], attribute(normals, 3)) as Vector3;
  const facing = triangleNormal(corners);
  if (vec3.dot(facing, normal) < 0) vec3.negate(facing, facing);
  const position = [0, 1, 2].map((axis) => mix((corner) => corners[corner][axis])) as Vector3;
  return { triangle, position, normal, facing, uv: attribute(uvs, 2) as [number, number] };
}

/** The ray and the tracer are those of the mesh that is shown. A sheet that is seen from behind is painted as from its front. */
export function pickAlong(
  tracer: Tracer,
  surface: FramedMesh,
  { origin, direction }: Ray,
): SurfacePoint | undefined {
  const hit = castRay(tracer, origin, direction);
  if (!hit) return undefined;
  const point = pointOf(surface, hit);
  const along = directionInFrame(surface, hit.triangle, direction);
  const sign = vec3.dot(point.facing, along) > 0 ? 1 : -1;
  return { ...point, facing: vec3.scale([0, 0, 0], along, sign) as Vector3 };
}

/** The tracer must hold a tree from `buildLayoutTree`. */
export function pickAtUv(
  tracer: Tracer,
  surface: FramedMesh,
  u: number,
  v: number,
): SurfacePoint | undefined {
  const hit =
    castRay(tracer, [u, v, 1], [0, 0, -1]) ??
    castRay(tracer, [u - Math.floor(u), v - Math.floor(v), 1], [0, 0, -1]);
  return hit && pointOf(surface, hit);
}

/** The surface within `reach` of a position, along a normal. The tracer is that of the rest pose. */
export function pickNear(
  tracer: Tracer,
  surface: FramedMesh,
  { position, normal }: Pick<PathPoint, 'position' | 'normal'>,
  reach: number,
): SurfacePoint | undefined {
  if (vec3.length(normal) === 0) return undefined;
  const origin = fromFrame(surface, vec3.scaleAndAdd([0, 0, 0], position, normal, reach) as Vector3);
  const hit = castRay(tracer, origin, vec3.negate([0, 0, 0], normal) as Vector3, {
    length: 2 * reach * surface.side,
  });
  return hit && pointOf(surface, hit);
}

/** In mesh sizes: how far before a point its rays start, so that they meet a surface that it lies on. */
const RAY_LEAD = 1e-4;

/** The nearest hit within `reach` above or below a position, of a surface that faces as the unit normal does. */
export function castBothWays(
  tracer: Tracer,
  { normals, indices }: Pick<Mesh, 'normals' | 'indices'>,
  frame: MeshFrame,
  { position, normal }: Pick<PathPoint, 'position' | 'normal'>,
  reach: number,
): RayHit | undefined {
  if (!(vec3.sqrLen(normal) > 0)) return undefined;
  let nearest: RayHit | undefined;
  for (const sign of [-1, 1]) {
    const length = nearest?.distance ?? (reach + RAY_LEAD) * frame.side;
    if (nearest && length < 2 * RAY_LEAD * frame.side) break;
    const origin = fromFrame(
      frame,
      vec3.scaleAndAdd([0, 0, 0], position, normal, -sign * RAY_LEAD) as Vector3,
    );
    const hit = castRay(tracer, origin, vec3.scale([0, 0, 0], normal, sign) as Vector3, { length });
    let agreement = 0;
    for (let corner = 0; hit && corner < 3; corner++) {
      const at = 3 * indices[3 * hit.triangle + corner];
      agreement += normals[at] * normal[0] + normals[at + 1] * normal[1] + normals[at + 2] * normal[2];
    }
    if (agreement > 0) nearest = hit;
  }
  return nearest;
}

/** As `pickNear`, but for the surface that is nearest to the position, and not the outermost. */
export function pickNearest(
  tracer: Tracer,
  surface: FramedMesh,
  point: Pick<PathPoint, 'position' | 'normal'>,
  reach: number,
): SurfacePoint | undefined {
  const hit = castBothWays(tracer, surface.mesh, surface, point, reach);
  return hit && pointOf(surface, hit);
}

/** The first reach finds a surface that is where it was, and the second one that has been reshaped a little. */
export function triangleNear(
  tracer: Tracer,
  surface: FramedMesh,
  point: Pick<PathPoint, 'position' | 'normal'>,
): number | undefined {
  return (pickNear(tracer, surface, point, 5e-5) ?? pickNear(tracer, surface, point, 0.01))?.triangle;
}
