import { vec3 } from 'gl-matrix';
import { boundsOf, partOfTriangle, type Mesh, type Vector3 } from '../mesh/mesh';
import { IDENTITY, inverted, transformPoint, turnVector, type Similarity } from './frame/similarity';

/** Paint, decals and solid patterns lie in mesh sizes from this center. `frame/saved-frame.ts` keeps it in a project. */
export interface MeshFrame {
  center: Vector3;
  /** One mesh size, in the units of the rest pose. */
  side: number;
}

/** A mesh with its frame. */
export interface FramedMesh extends MeshFrame {
  /** In its rest pose. It has the same triangles as the mesh that is shown, and is usually that very mesh. */
  mesh: Mesh;
  /** For each of the mesh's parts, where the two differ. */
  restFromShown?: Similarity[];
}

function restFromShownAt({ mesh, restFromShown }: FramedMesh, triangle: number): Similarity {
  return restFromShown?.[partOfTriangle(mesh, triangle)] ?? IDENTITY;
}

/** From the coordinates of the mesh that is shown, as the object that holds `triangle` lies there. */
export function shownToFrame(surface: FramedMesh, triangle: number, point: ArrayLike<number>): Vector3 {
  return toFrame(surface, transformPoint(restFromShownAt(surface, triangle), point));
}

/** The same for a direction, which keeps its length. */
export function directionInFrame(
  surface: FramedMesh,
  triangle: number,
  direction: ArrayLike<number>,
): Vector3 {
  return turnVector(restFromShownAt(surface, triangle), direction);
}

/** The inverse of `shownToFrame`. */
export function frameToShown(surface: FramedMesh, triangle: number, point: Readonly<Vector3>): Vector3 {
  return transformPoint(inverted(restFromShownAt(surface, triangle)), fromFrame(surface, point));
}

/** The mesh in the frame of its own bounds. */
export function framed(mesh: Mesh): FramedMesh {
  const { min, max } = boundsOf(mesh);
  const center = max.map((high, axis) => (high + min[axis]) / 2) as Vector3;
  return { mesh, center, side: Math.max(...max.map((high, axis) => high - min[axis])) || 1 };
}

/** From the coordinates of the rest pose. */
export function toFrame({ center, side }: MeshFrame, point: ArrayLike<number>): Vector3 {
  return [(point[0] - center[0]) / side, (point[1] - center[1]) / side, (point[2] - center[2]) / side];
}

export function fromFrame({ center, side }: MeshFrame, point: Readonly<Vector3>): Vector3 {
  return vec3.scaleAndAdd([0, 0, 0], center, point, side) as Vector3;
}

export function vertexInFrame(surface: FramedMesh, vertex: number): Vector3 {
  return toFrame(surface, surface.mesh.positions.subarray(3 * vertex, 3 * vertex + 3));
}

export function cornersOf(surface: FramedMesh, triangle: number): Vector3[] {
  return [0, 1, 2].map((corner) => vertexInFrame(surface, surface.mesh.indices[3 * triangle + corner]));
}

/** Of unit length, by the winding. */
export function triangleNormal([a, b, c]: Vector3[]): Vector3 {
  const normal = vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a));
  return vec3.normalize(normal, normal) as Vector3;
}

/** Right and up on a surface, as seen from outside, with up as near +Y as can be, turned counter-clockwise. */
export function axesOn(normal: Readonly<Vector3>, radians = 0): [right: Vector3, up: Vector3] {
  const outward = vec3.normalize([0, 0, 0], normal);
  const isLevel = Math.abs(outward[1]) > 0.99;
  const right = vec3.cross([0, 0, 0], isLevel ? [0, 0, -Math.sign(outward[1])] : [0, 1, 0], outward);
  const up = vec3.cross([0, 0, 0], outward, vec3.normalize(right, right));
  const [sine, cosine] = [Math.sin(radians), Math.cos(radians)];
  const mix = (a: number, b: number): Vector3 => [0, 1, 2].map((i) => a * right[i] + b * up[i]) as Vector3;
  return [mix(cosine, sine), mix(-sine, cosine)];
}
