// Keep in sync with shaders/shadow.glsl.
import { vec3 } from 'gl-matrix';
import { clamp, mix } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import { cubeFaceOf } from '../environment/cube';
import type { PlacedLight } from '../light';
import { rotateToFace, type LightShadow } from '../shadow-plan';
import type { ShadowMaps } from './stage';
import type { SurfaceSample } from './surface';
import { vector } from './vector';

/** Four filtered taps on a rotated grid, in texels, with y up. */
const TAPS = [0.4, 1.1, 1.1, -0.4, -0.4, -1.1, -1.1, 0.4];
/** In texels: the normal offset, which keeps the filter from shadowing its own surface. */
const LIFT = 2.4;

const point = vector();

function litFraction(depths: Float32Array, side: number, x: number, y: number, depth: number): number {
  const column = Math.floor(x - 0.5);
  const row = Math.floor(y - 0.5);
  const at = row * side + column;
  const upper = mix(Number(depth <= depths[at]), Number(depth <= depths[at + 1]), x - 0.5 - column);
  const lower = mix(
    Number(depth <= depths[at + side]),
    Number(depth <= depths[at + side + 1]),
    x - 0.5 - column,
  );
  return mix(upper, lower, y - 0.5 - row);
}

/** The fraction of a light that reaches the surface. */
export function shadowAt(
  maps: ShadowMaps,
  shadow: LightShadow,
  light: PlacedLight,
  surface: SurfaceSample,
  l: Vector3,
): number {
  vec3.subtract(point, surface.position, light.position);
  const texel = shadow.texel * (light.kind === 'directional' ? 1 : vec3.length(point));
  vec3.scaleAndAdd(point, point, surface.geometricNormal, LIFT * texel);
  vec3.scaleAndAdd(point, point, surface.unsmoothing, LIFT * texel);
  vec3.scaleAndAdd(point, point, l, texel);
  const face = shadow.cube ? cubeFaceOf(point) : 0;
  if (shadow.cube) rotateToFace(face, point, point);
  vec3.transformMat4(point, point, shadow.clipFromLight);
  const { side } = maps;
  const x = clamp((0.5 + 0.5 * point[0]) * side, 2, side - 2);
  const y = clamp((0.5 - 0.5 * point[1]) * side, 2, side - 2);
  const depths = maps.depths[shadow.firstTile + face];
  let sum = 0;
  for (let tap = 0; tap < 8; tap += 2)
    sum += litFraction(depths, side, x + TAPS[tap], y - TAPS[tap + 1], Math.min(point[2], 1));
  return sum / 4;
}
