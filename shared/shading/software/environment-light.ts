import { vec3 } from 'gl-matrix';
import { srgbFromLinear, type Color } from '../../math/color';
import type { Vector3 } from '../../mesh/mesh';
import { diffuseLightAt, reflectionAt } from '../environment/lookup';
import type { Stage, TexturedMaterial } from './stage';
import { vector } from './vector';

const r = vector();

/** Writes the environment as a surface of this normal and roughness mirrors it toward v. */
export function readReflection(
  { environment, scene }: Stage,
  { shading }: TexturedMaterial,
  n: Vector3,
  v: Vector3,
  roughness: number,
  out: Color,
): void {
  const levels = environment?.reflections[shading.model];
  if (!environment || !levels) return void vec3.zero(out);
  vec3.subtract(r, vec3.scale(r, n, 2 * vec3.dot(n, v)), v);
  reflectionAt(environment, levels, r, roughness, out);
  for (let c = 0; c < 3 && !scene.display.gamma; c++) out[c] = srgbFromLinear(out[c]);
}

/** Writes the environment's mean radiance around n. */
export function readIrradiance({ environment }: Stage, n: Vector3, out: Color): void {
  if (environment) diffuseLightAt(environment, n, out);
  else vec3.zero(out);
}
