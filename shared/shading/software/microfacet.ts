// Keep in sync with shaders/microfacet.glsl.
import { vec3 } from 'gl-matrix';
import { MIN_ROUGHNESS } from '../../appearance/roughness';
import { saturate, smoothstep } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import type { SurfaceSample } from './surface';

/** The reflectance of a dielectric at normal incidence, at glTF's default refractive index of 1.5. */
export const DEFAULT_F0 = 0.04;

/** pi D V n.l, with GGX (Walter et al. 2007) and height-correlated Smith visibility (Heitz 2014). */
export function microfacetLobe(n: Vector3, v: Vector3, h: Vector3, NoL: number, roughness: number): number {
  const alphaSquared = Math.max(roughness, MIN_ROUGHNESS) ** 4;
  const NoV = Math.max(vec3.dot(n, v), 1e-4);
  const piD = alphaSquared / (vec3.dot(n, h) ** 2 * (alphaSquared - 1) + 1) ** 2;
  const spread = (cosine: number): number => Math.sqrt(alphaSquared + (1 - alphaSquared) * cosine * cosine);
  return (piD * 0.5 * NoL) / (NoL * spread(NoV) + NoV * spread(NoL));
}

export function schlick(cosine: number): number {
  return (1 - saturate(cosine)) ** 5;
}

const brdf = { scale: 0.5, bias: 0.5 };

/** The split sum's second factor, as a scale on f0 and one on f90 (Karis 2014). The next call overwrites it. */
export function environmentBrdf(roughness: number, NoV: number): Readonly<typeof brdf> {
  const edge =
    Math.min((1 - roughness) ** 2, 2 ** (-9.28 * NoV)) * (1 - roughness) + 0.0425 - 0.0275 * roughness;
  brdf.scale = 1.04 - 0.572 * roughness - 1.04 * edge;
  brdf.bias = 1.04 * edge - 0.04 + 0.022 * roughness;
  return brdf;
}

/** Bumps on the far side fade as the light sinks below the mesh's horizon. A surface without bumps is left as it is. */
export function horizonFade(
  { geometricNormal, unsmoothing }: SurfaceSample,
  l: Vector3,
  NoL: number,
): number {
  return NoL > 0 ? smoothstep(0, 0.25 * NoL, vec3.dot(geometricNormal, l) + vec3.length(unsmoothing)) : 0;
}
