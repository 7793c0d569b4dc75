// A filled UV island is kept as its outline on the mesh, so that it stays when the UVs are cut elsewhere.
import { vec3 } from 'gl-matrix';
import type { Vector3 } from '../../mesh/mesh';
import { vertexInFrame, type FramedMesh } from '../mesh-frame';
import { POSITION_STEP } from '../path';
import { following, forEachOnEdge, topologyOf, type Crossing } from './topology';

/** Chains of the topology's points. */
export type Outline = number[][];

/** Allows for the path's rounding, and for that of a mesh saved as text. */
const TOLERANCE = 4 * POSITION_STEP;
const CELL = 8 * TOLERANCE;

/** The edges between the region and other triangles. */
export function outlineOf({ mesh }: FramedMesh, region: Uint8Array): Outline {
  const topology = topologyOf(mesh);
  const onward = new Map<number, number[]>();
  for (let corner = 0; corner < topology.points.length; corner++) {
    if (!region[Math.floor(corner / 3)]) continue;
    const [from, to] = [topology.points[corner], topology.points[following(corner)]];
    let borders = false;
    forEachOnEdge(topology, from, to, (other) => (borders ||= !region[Math.floor(other / 3)]));
    if (borders) onward.set(from, [...(onward.get(from) ?? []), to]);
  }
  const chains: Outline = [];
  for (const [start, ends] of onward) {
    while (ends.length > 0) {
      const chain = [start];
      for (let next = ends.pop(); next !== undefined; next = onward.get(next)?.pop()) chain.push(next);
      chains.push(chain);
    }
  }
  return chains;
}

/** Lets a flood pass everywhere but over the outline. Undefined if the mesh lacks one of its edges. */
export function within({ mesh }: FramedMesh, outline: Outline): Crossing | undefined {
  const topology = topologyOf(mesh);
  const walls = new Set<number>();
  for (const chain of outline) {
    for (let i = 1; i < chain.length; i++) {
      let exists = false;
      forEachOnEdge(topology, chain[i - 1], chain[i], (a, b) => {
        exists = true;
        walls.add(following(a) === b ? a : b);
      });
      if (!exists) return undefined;
    }
  }
  return (from) => !walls.has(from);
}

function cellKey([x, y, z]: readonly number[]): number {
  return (Math.floor(x / CELL) * 2 ** 14 + Math.floor(y / CELL)) * 2 ** 14 + Math.floor(z / CELL);
}

const grids = new WeakMap<object, Map<number, number[]>>();

function gridOf(surface: FramedMesh): Map<number, number[]> {
  const known = grids.get(surface.mesh);
  if (known) return known;
  const grid = new Map<number, number[]>();
  for (const [point, corner] of topologyOf(surface.mesh).firstCorners.entries()) {
    if (corner < 0) continue;
    const key = cellKey(vertexInFrame(surface, point));
    if (!grid.get(key)?.push(point)) grid.set(key, [point]);
  }
  grids.set(surface.mesh, grid);
  return grid;
}

/** The topology's point at this position, or -1. */
export function pointAt(surface: FramedMesh, position: Vector3): number {
  const grid = gridOf(surface);
  let [nearest, least] = [-1, TOLERANCE];
  for (let corner = 0; corner < 8; corner++) {
    const key = cellKey(
      position.map((value, axis) => value + ((corner >> axis) & 1 ? TOLERANCE : -TOLERANCE)),
    );
    for (const point of grid.get(key) ?? []) {
      const distance = vec3.distance(position, vertexInFrame(surface, point));
      if (distance < least) [nearest, least] = [point, distance];
    }
  }
  return nearest;
}
