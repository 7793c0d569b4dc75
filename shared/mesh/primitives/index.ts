import type { Mesh } from '../mesh';
import type { PrimitiveName } from '../mesh-source';
import { withTangents } from '../tangents';
import { box } from './box';
import { arc, disk, lathe, profileThrough } from './lathe';
import { shaderBall } from './shader-ball';
import { grid, meshOfTriangles, type Triangle } from './surface';

const SEGMENTS = 96;

function plane(): Triangle[] {
  return grid(1, 1, (u, v) => ({ position: [2 * u - 1, 2 * v - 1, 0], normal: [0, 0, 1], uv: [u, v] }));
}

function cylinder(): Triangle[] {
  const radius = 0.75;
  const texturesPerUnit = 1 / (2 * Math.PI * radius);
  const wall = profileThrough([
    [radius, -1],
    [radius, 1],
  ]);
  const caps = ([-1, 1] as const).flatMap((facing) =>
    disk(
      { radius, height: facing, facing, segments: SEGMENTS },
      { center: [0.5 + facing / 4, 0.75], radius: radius * texturesPerUnit },
    ),
  );
  return [...lathe(wall, SEGMENTS, [0.05, 0.05 + 2 * texturesPerUnit]), ...caps];
}

const SHAPES: Record<PrimitiveName, () => Triangle[]> = {
  'shader-ball': shaderBall,
  sphere: () => lathe(arc(0, 1, [-0.25, 0.25], SEGMENTS / 2), SEGMENTS),
  cube: () => box(0),
  'rounded-cube': () => box(0.22),
  cylinder,
  torus: () => lathe(arc(0.68, 0.32, [-0.5, 0.5], SEGMENTS / 2), SEGMENTS),
  plane,
};

/** A built-in mesh with tangents. It lies within -1 to 1 with Y up, and its UVs do not overlap. */
export function createPrimitive(name: PrimitiveName): Mesh {
  return withTangents(meshOfTriangles(name, SHAPES[name]()));
}
