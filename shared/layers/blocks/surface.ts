import type { Mesh, Vector3 } from '../../mesh/mesh';
import type { Plane } from '../generators/plane';
import { newPlane, type Block, type Value } from './block';

/** The point of the mesh under each texel. A texel outside the UV islands has that of the nearest inside. */
export interface SurfaceMap {
  mesh: Mesh;
  /** -1 throughout where the material covers nothing. The texture itself then stands in, facing +Z. */
  triangles: Int32Array;
  barycentrics: Float32Array;
  /** For each triangle, the mesh sizes that one unit of UV spans. */
  stretches: Float32Array;
  /** The same over the whole material. */
  stretch: number;
  center: Vector3;
  /** One over the frame's side. */
  scale: number;
}

/**
 * Three planes each for the position, in mesh sizes from the center, and the unit normal. With `frame`, three more
 * each for the tangent and the bitangent, which are one texel long.
 */
export function surface(
  block: Block,
  _: Value[],
  { map, frame }: { map: SurfaceMap; frame: boolean },
): Value {
  const planes = Array.from({ length: frame ? 12 : 6 }, newPlane);
  if (map.triangles[0] < 0) return { planes: flatSurface(block, planes) };
  const { positions, normals, tangents } = map.mesh;
  interpolate(block, map, positions, 3, planes.slice(0, 3));
  for (let axis = 0; axis < 3; axis++) {
    const [plane, center] = [planes[axis], map.center[axis]];
    for (let i = 0; i < block.count; i++) plane[i] = (plane[i] - center) * map.scale;
  }
  interpolate(block, map, normals, 3, planes.slice(3, 6));
  normalize(block, planes[3], planes[4], planes[5]);
  if (frame && tangents) {
    interpolate(block, map, tangents, 4, planes.slice(6, 9));
    normalize(block, planes[6], planes[7], planes[8]);
    completeFrame(block, map, tangents, planes);
  } else for (const plane of planes.slice(6)) plane.fill(0);
  return { planes };
}

function flatSurface(block: Block, planes: Plane[]): Plane[] {
  const { width, height } = block.size;
  const values = [0, 0, 0, 0, 0, 1, 1 / width, 0, 0, 0, 1 / height, 0];
  planes.forEach((plane, index) => plane.fill(values[index]));
  for (let i = 0; i < block.count; i++) {
    planes[0][i] = (block.x + (i % block.width) + 0.5) / width - 0.5;
    planes[1][i] = 0.5 - (block.y + Math.floor(i / block.width) + 0.5) / height;
  }
  return planes;
}

function interpolate(
  block: Block,
  map: SurfaceMap,
  values: Float32Array,
  stride: number,
  out: Plane[],
): void {
  const { triangles, barycentrics } = map;
  const { indices } = map.mesh;
  const [outX, outY, outZ] = [out[0], out[1], out[2]];
  for (let y = 0, i = 0; y < block.height; y++) {
    for (let at = (block.y + y) * block.size.width + block.x, end = i + block.width; i < end; i++, at++) {
      const corner = 3 * triangles[at];
      const a = stride * indices[corner];
      const b = stride * indices[corner + 1];
      const c = stride * indices[corner + 2];
      const baryU = barycentrics[2 * at];
      const baryV = barycentrics[2 * at + 1];
      const first = 1 - baryU - baryV;
      outX[i] = first * values[a] + baryU * values[b] + baryV * values[c];
      outY[i] = first * values[a + 1] + baryU * values[b + 1] + baryV * values[c + 1];
      outZ[i] = first * values[a + 2] + baryU * values[b + 2] + baryV * values[c + 2];
    }
  }
}

function normalize(block: Block, x: Plane, y: Plane, z: Plane): void {
  for (let i = 0; i < block.count; i++) {
    const scale = 1 / Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i] + 1e-30);
    x[i] *= scale;
    y[i] *= scale;
    z[i] *= scale;
  }
}

function completeFrame(block: Block, map: SurfaceMap, tangents: Float32Array, planes: Plane[]): void {
  const [nx, ny, nz, tx, ty, tz, bx, by, bz] = planes.slice(3);
  const texel = 1 / Math.sqrt(block.size.width * block.size.height);
  for (let y = 0, i = 0; y < block.height; y++) {
    for (let at = (block.y + y) * block.size.width + block.x, end = i + block.width; i < end; i++, at++) {
      const triangle = map.triangles[at];
      const length = map.stretches[triangle] * texel;
      const sign = tangents[4 * map.mesh.indices[3 * triangle] + 3];
      tx[i] *= length;
      ty[i] *= length;
      tz[i] *= length;
      bx[i] = sign * (ny[i] * tz[i] - nz[i] * ty[i]);
      by[i] = sign * (nz[i] * tx[i] - nx[i] * tz[i]);
      bz[i] = sign * (nx[i] * ty[i] - ny[i] * tx[i]);
    }
  }
}
