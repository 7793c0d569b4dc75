import * as z from 'zod';
import type { Color } from '../math/color';
import { radians } from '../math/scalar';
import type { Vector3 } from '../mesh/mesh';
import { idSchema } from '../parameters/id';
import { choice, color, flag, number } from '../parameters/parameters';
import {
  azimuthParameter,
  directionOf,
  elevationParameter,
  pointIn,
  targetParameter,
  type BoundingSphere,
} from './placement';

export const MAX_LIGHTS = 8;
export const LIGHT_KINDS = { directional: 'Directional', point: 'Point', spot: 'Spot' } as const;

const nearby = { kind: ['point', 'spot'] };
const spot = { kind: ['spot'] };

export const lightSchema = z.strictObject({
  id: idSchema,
  name: z.string().default('Light'),
  enabled: z.boolean().default(true),
  kind: choice({
    label: 'Kind',
    help: 'A directional light is as far as the sun. Point and spot lights fade with the square of the distance.',
    options: LIGHT_KINDS,
    default: 'directional',
  }),
  color: color({ label: 'Color', help: 'The color of the light.', default: [1, 1, 1] }),
  intensity: number({
    label: 'Intensity',
    help: 'At 1, a white surface that faces the light at its target shows white.',
    min: 0,
    max: 10000,
    slider: [0, 4],
    default: 1,
  }),
  azimuth: azimuthParameter(0),
  elevation: elevationParameter(45),
  distance: number({
    label: 'Distance',
    help: 'From its target, in radii of the mesh.',
    min: 0.01,
    max: 1000,
    slider: [0.1, 6],
    default: 1.6,
    when: nearby,
  }),
  cone: number({
    label: 'Cone',
    help: 'The full angle of the beam.',
    min: 1,
    max: 170,
    unit: '°',
    default: 50,
    when: spot,
  }),
  feather: number({
    label: 'Feather',
    help: 'The fraction of the beam that fades.',
    min: 0,
    max: 1,
    default: 0.3,
    when: spot,
  }),
  shadows: flag({ label: 'Shadows', help: 'Whether the mesh blocks this light.', default: true }),
  size: number({
    label: 'Size',
    help: 'The angle that the light spans at its target, which softens its shadows in a baked light map.',
    min: 0,
    max: 90,
    slider: [0, 30],
    unit: '°',
    default: 5,
    advanced: true,
  }),
  target: targetParameter(nearby),
});

export type Light = z.output<typeof lightSchema>;

/** A light in the mesh's own coordinates. */
export interface PlacedLight {
  kind: Light['kind'];
  /** Lj at the target: color times intensity. */
  color: Color;
  /** Unit length, from the target toward the light. */
  direction: Vector3;
  position: Vector3;
  /** From the target to the light. */
  distance: number;
  /** The cosines of the angles from a spot's axis where it begins and ends its fade. */
  cosineInner: number;
  cosineOuter: number;
  /** Half the angle that the light spans at its target, in radians. */
  angularRadius: number;
  shadows: boolean;
}

function placeLight(light: Light, sphere: BoundingSphere): PlacedLight {
  const direction = directionOf(light);
  const offset = light.target.map((value, axis) => value + light.distance * direction[axis]) as Vector3;
  const cosineOuter = Math.cos(radians(light.cone / 2));
  return {
    kind: light.kind,
    color: light.color.map((value) => value * light.intensity) as Color,
    direction,
    position: pointIn(sphere, offset),
    distance: light.distance * sphere.radius,
    cosineInner: Math.max(Math.cos(radians(light.cone / 2) * (1 - light.feather)), cosineOuter + 1e-5),
    cosineOuter,
    angularRadius: radians(light.size / 2),
    shadows: light.shadows,
  };
}

/** The lights that are on, with those that cast shadows first. */
export function placeLights(lights: readonly Light[], sphere: BoundingSphere): PlacedLight[] {
  return lights
    .filter((light) => light.enabled)
    .map((light) => placeLight(light, sphere))
    .sort((a, b) => Number(b.shadows) - Number(a.shadows));
}
