import { mat4, vec3 } from 'gl-matrix';
import type { Vector3 } from '../mesh/mesh';
import { viewFromWorld } from './camera';
import type { PlacedLight } from './light';
import { anglesOf, directionOf, type BoundingSphere } from './placement';

/** In radii of the mesh: the sphere that casts shadows, with room for displacement. */
const REACH = 1.15;
/** In radii of the mesh: a light that is nearer to the center needs a view in each of six directions. */
const CUBE_DISTANCE = 1.3;
/** The tangent of a cube face's half angle, with a margin for the filter. */
const CUBE_SPREAD = 1.04;
const MAX_ATLAS_SIDE = 4096;

/** The side of a shadow map at full quality, in texels. */
export const SHADOW_SIDE = 1024;

export interface LightShadow {
  firstTile: number;
  /** Six tiles follow, for +X, -X, +Y, -Y, +Z and -Z. */
  cube: boolean;
  /** Takes a point relative to the light. For a cube, first rotate it with `rotateToFace`. */
  clipFromLight: number[];
  /** The width of a texel on the mesh. For a point or spot light, at a distance of 1. */
  texel: number;
}

/** The shadow maps of all lights, as square tiles of one depth image, in rows from the bottom left. */
export interface ShadowPlan {
  columns: number;
  /** The side of a tile, in texels. */
  side: number;
  /** `clipFromWorld` for each tile. */
  tiles: number[][];
  /** For each light. */
  shadows: (LightShadow | undefined)[];
}

/** Rotates a vector so that the cube face lies along -Z. */
export function rotateToFace(face: number, vector: Readonly<Vector3>, out: Vector3): Vector3 {
  const axis = face >> 1;
  const [x, y, z] = [vector[(axis + 1) % 3], vector[(axis + 2) % 3], vector[axis]];
  out[0] = face & 1 ? x : -x;
  out[1] = y;
  out[2] = face & 1 ? z : -z;
  return out;
}

function faceFromLight(face: number): number[] {
  const axes: Vector3[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  return [...axes.flatMap((axis) => [...rotateToFace(face, axis, axis), 0]), 0, 0, 0, 1];
}

function lookingAlong(back: Vector3, origin: Vector3): number[] {
  const right = directionOf({ azimuth: anglesOf(back).azimuth + 90, elevation: 0 });
  return viewFromWorld(origin, right, vec3.cross([0, 0, 0], back, right) as Vector3, back);
}

/** `spread` is half the width of the view, for a perspective one at a distance of 1. */
function viewOf(
  light: PlacedLight,
  sphere: BoundingSphere,
): { clipFromLight: number[]; spread: number; cube: boolean } {
  const reach = REACH * sphere.radius;
  const toCenter = vec3.subtract([0, 0, 0], sphere.center, light.position) as Vector3;
  if (light.kind === 'directional') {
    const clipFromView = mat4.ortho([], -reach, reach, -reach, reach, -reach, reach);
    const clipFromLight = mat4.multiply(
      [],
      clipFromView,
      lookingAlong(light.direction, toCenter),
    ) as number[];
    return { clipFromLight, spread: reach, cube: false };
  }
  const distance = vec3.length(toCenter);
  const cube = distance < CUBE_DISTANCE * sphere.radius;
  const spread = cube ? CUBE_SPREAD : Math.tan(Math.asin(reach / distance));
  const near = cube ? reach / 100 : distance - reach;
  const clipFromLight = mat4.perspective([], 2 * Math.atan(spread), 1, near, distance + reach) as number[];
  const back = vec3.scale([0, 0, 0], toCenter, -1 / distance) as Vector3;
  if (!cube) mat4.multiply(clipFromLight, clipFromLight, lookingAlong(back, [0, 0, 0]));
  return { clipFromLight, spread, cube };
}

export function planShadows(
  lights: readonly PlacedLight[],
  sphere: BoundingSphere,
  maxSide: number,
): ShadowPlan {
  const tiles: number[][] = [];
  const views = lights.map((light) => {
    if (!light.shadows) return undefined;
    const view = { ...viewOf(light, sphere), firstTile: tiles.length };
    const lightFromWorld = mat4.fromTranslation([], vec3.negate([0, 0, 0], light.position));
    for (let face = 0; face < (view.cube ? 6 : 1); face++) {
      const turned = view.cube ? mat4.multiply([], faceFromLight(face), lightFromWorld) : lightFromWorld;
      tiles.push(mat4.multiply([], view.clipFromLight, turned) as number[]);
    }
    return view;
  });
  const columns = Math.max(Math.ceil(Math.sqrt(tiles.length)), 1);
  const side = tiles.length > 0 ? Math.min(maxSide, Math.floor(MAX_ATLAS_SIDE / columns)) : 1;
  return {
    columns,
    side,
    tiles,
    shadows: views.map((view) => view && { ...view, texel: (2 * view.spread) / side }),
  };
}
