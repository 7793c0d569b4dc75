import type { FloatImage } from '../../image/image';
import type { Color } from '../../math/color';
import { saturate } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import { evaluateIrradiance } from './irradiance';
import { latLongX, addLatLong, latLongY } from './lat-long';

/** The width of the level that a mirror reflects. Each rougher level is half as wide. */
export const SHARP_WIDTH = 1024;
const ROUGHEST_LEVEL = 5;

/** The scene's environment as plain data in shared memory, which a task can take. */
export interface Environment {
  /** Changes when the images do. */
  key: string;
  /** Latitude-longitude, at its full size, before rotation and intensity. */
  radiance: FloatImage;
  irradiance: Float32Array;
  /** About +Y, in radians. */
  rotation: number;
  intensity: number;
  /** Scales the diffuse light that it casts. */
  lighting: number;
}

/** An environment blurred by one model's specular lobe, from a mirror's to roughness 1. */
export type Reflections = FloatImage[];

/** Spaced so that each level's lobe spans a few of its texels. */
export function roughnessOfLevel(level: number): number {
  return (level / ROUGHEST_LEVEL) ** 1.5;
}

const turned: Vector3 = [0, 0, 0];

function across({ rotation }: Environment, direction: Readonly<Vector3>): number {
  return latLongX(direction[0], direction[2]) + rotation / (2 * Math.PI);
}

/** The light that arrives from a unit direction. */
export function radianceAt(environment: Environment, direction: Readonly<Vector3>, out: Color): void {
  out[0] = out[1] = out[2] = 0;
  addLatLong(
    environment.radiance,
    across(environment, direction),
    latLongY(direction[1]),
    environment.intensity,
    out,
  );
}

/** What a surface of this roughness reflects from around a unit direction. */
export function reflectionAt(
  environment: Environment,
  levels: Reflections,
  direction: Readonly<Vector3>,
  roughness: number,
  out: Color,
): void {
  const level = ROUGHEST_LEVEL * Math.cbrt(saturate(roughness) ** 2);
  const sharper = Math.min(Math.floor(level), ROUGHEST_LEVEL - 1);
  const x = across(environment, direction);
  const y = latLongY(direction[1]);
  out[0] = out[1] = out[2] = 0;
  addLatLong(levels[sharper], x, y, environment.intensity * (sharper + 1 - level), out);
  addLatLong(levels[sharper + 1], x, y, environment.intensity * (level - sharper), out);
}

/** What a white Lambertian surface with this normal reflects: the cosine-weighted mean radiance, times `lighting`. */
export function diffuseLightAt(environment: Environment, normal: Readonly<Vector3>, out: Color): void {
  const sine = Math.sin(environment.rotation);
  const cosine = Math.cos(environment.rotation);
  turned[0] = cosine * normal[0] - sine * normal[2];
  turned[1] = normal[1];
  turned[2] = sine * normal[0] + cosine * normal[2];
  evaluateIrradiance(environment.irradiance, turned, out);
  for (let c = 0; c < 3; c++) out[c] *= environment.intensity * environment.lighting;
}
