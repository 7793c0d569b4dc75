import { allocateShared } from '../../jobs/shared-memory';
import { boundsOf, type Bounds, type Mesh, type Vector3 } from '../../mesh/mesh';

/** Takes a point p to scale * rotation * p + offset. The rotation turns axes onto axes. */
export interface Placement {
  /** For x, y and z: the axis that it is read from, as 1, 2 or 3, negative where the sign flips. */
  axes: Readonly<Vector3>;
  scale: number;
  offset: Readonly<Vector3>;
}

export const SAME_AXES = [1, 2, 3] as const;

/** Moves `origin` to zero. */
export function shiftFrom(origin: Vector3): Placement {
  return { axes: SAME_AXES, scale: 1, offset: origin.map((value) => -value) as Vector3 };
}

export function placePoint({ axes, scale, offset }: Placement, point: Readonly<Vector3>): Vector3 {
  return axes.map(
    (from, axis) => scale * Math.sign(from) * point[Math.abs(from) - 1] + offset[axis],
  ) as Vector3;
}

/** A copy of the mesh in another place. It shares the arrays that do not change. */
export function placeMesh<M extends Mesh>(mesh: M, placement: Placement): M {
  const positions = placeValues(mesh.positions, 3, placement);
  if (placement.axes.every((from, axis) => from === axis + 1)) return { ...mesh, positions };
  const turn: Placement = { axes: placement.axes, scale: 1, offset: [0, 0, 0] };
  const tangents = mesh.tangents && placeValues(mesh.tangents, 4, turn);
  return { ...mesh, positions, normals: placeValues(mesh.normals, 3, turn), tangents };
}

function placeValues(values: Float32Array, width: number, { axes, scale, offset }: Placement): Float32Array {
  const placed = allocateShared(Float32Array, values.length);
  placed.set(values);
  axes.forEach((from, axis) => {
    const [source, factor, shift] = [Math.abs(from) - 1, scale * Math.sign(from), offset[axis]];
    for (let at = 0; at < values.length; at += width)
      placed[at + axis] = factor * values[at + source] + shift;
  });
  return placed;
}

/** The bounds of the vertices that triangles use. `whole` is the mesh before objects were left out of it. */
export function boundsOfShown(mesh: Mesh, whole: Mesh): Bounds {
  if (mesh.indices === whole.indices) return boundsOf(mesh);
  const { positions, indices } = mesh;
  const bounds: Bounds = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (let corner = 0; corner < indices.length; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[3 * indices[corner] + axis];
      bounds.min[axis] = Math.min(bounds.min[axis], value);
      bounds.max[axis] = Math.max(bounds.max[axis], value);
    }
  }
  return bounds;
}

export function extentsOf({ min, max }: Bounds): Vector3 {
  return max.map((value, axis) => value - min[axis]) as Vector3;
}

export function centerOf({ min, max }: Bounds): Vector3 {
  return max.map((value, axis) => (value + min[axis]) / 2) as Vector3;
}
