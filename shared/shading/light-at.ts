// Kept separate from light.ts, so that workers need not load the schema.
import { smoothstep } from '../math/scalar';
import type { Vector3 } from '../mesh/mesh';
import type { PlacedLight } from './light';

/** Writes the unit vector l from a point toward the light, and returns the attenuation there. */
export function lightAt(light: PlacedLight, point: Readonly<Vector3>, l: Vector3): number {
  const { direction, position } = light;
  if (light.kind === 'directional') {
    for (let axis = 0; axis < 3; axis++) l[axis] = direction[axis];
    return 1;
  }
  for (let axis = 0; axis < 3; axis++) l[axis] = position[axis] - point[axis];
  const length = Math.max(Math.sqrt(l[0] ** 2 + l[1] ** 2 + l[2] ** 2), 1e-3 * light.distance);
  for (let axis = 0; axis < 3; axis++) l[axis] /= length;
  const falloff = (light.distance / length) ** 2;
  if (light.kind === 'point') return falloff;
  const cosine = l[0] * direction[0] + l[1] * direction[1] + l[2] * direction[2];
  return falloff * smoothstep(light.cosineOuter, light.cosineInner, cosine);
}
