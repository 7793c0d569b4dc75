// Keep in sync with shaders/direct-light.glsl.
import { vec3 } from 'gl-matrix';
import { MIN_ROUGHNESS } from '../../appearance/roughness';
import type { Color } from '../../math/color';
import { clamp, mix, saturate, smoothstep } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import { TOON_RAMP_WIDTH } from '../appearance';
import { lightAt } from '../light-at';
import { shadowAt } from './shadow';
import type { Stage, TexturedMaterial } from './stage';
import { vector, type SurfaceSample } from './surface';

/** Sums over the lights, before any color of the material. */
export class DirectLight {
  readonly diffuse = vector();
  readonly specular = vector();
  /** The specular light times Schlick's (1 - v.h)^5. */
  readonly grazing = vector();
}

/** The reflectance of a dielectric at normal incidence, as in glTF. */
export const DIELECTRIC_F0 = 0.04;

const [l, h, scratch] = [vector(), vector(), vector()];

/** pi D V n.l, with GGX (Walter et al. 2007) and height-correlated Smith visibility (Heitz 2014). */
function microfacetLobe({ n, v, roughness }: SurfaceSample, NoL: number): number {
  const alphaSquared = Math.max(roughness, MIN_ROUGHNESS) ** 4;
  const NoV = Math.max(vec3.dot(n, v), 1e-4);
  const piD = alphaSquared / (vec3.dot(n, h) ** 2 * (alphaSquared - 1) + 1) ** 2;
  const spread = (cosine: number): number => Math.sqrt(alphaSquared + (1 - alphaSquared) * cosine * cosine);
  return (piD * 0.5 * NoL) / (NoL * spread(NoV) + NoV * spread(NoL));
}

/** A Gaussian of the half vector's slope, which peaks at 1 where the slopes do not vary (Olano and Baker 2010). */
function leanLobe({ T, B, N, meanSlope, covariance }: SurfaceSample, exponent: number): number {
  const up = vec3.dot(h, vec3.cross(scratch, T, B));
  if (up * vec3.dot(N, scratch) <= 0) return 0;
  const x = vec3.dot(h, vec3.cross(scratch, B, N)) / up - meanSlope[0];
  const y = vec3.dot(h, vec3.cross(scratch, N, T)) / up - meanSlope[1];
  const own = 1 / Math.max(exponent, 1e-3);
  const [xx, yy, xy] = [covariance[0] + own, covariance[1] + own, covariance[2]];
  const determinant = Math.max(xx * yy - xy * xy, own * own);
  return (
    (own / Math.sqrt(determinant)) *
    Math.exp((-0.5 * Math.max(yy * x * x + xx * y * y - 2 * xy * x * y, 0)) / determinant)
  );
}

function lobeOf({ shading, lean }: TexturedMaterial, surface: SurfaceSample, NoL: number): number {
  const { n, v, exponent } = surface;
  if (shading.model === 'microfacet') return microfacetLobe(surface, NoL);
  // Phong's angle is twice Blinn's, so its lobe is that of four times the exponent.
  if (lean) return leanLobe(surface, shading.model === 'phong' ? 4 * exponent : exponent);
  const cosine = shading.model === 'phong' ? 2 * NoL * vec3.dot(n, v) - vec3.dot(l, v) : vec3.dot(n, h);
  return cosine > 0 ? cosine ** exponent : 0;
}

function addToon(ramp: Float32Array, cosine: number, color: Color, scale: number, sum: Vector3): void {
  const x = clamp((0.5 + 0.5 * cosine) * TOON_RAMP_WIDTH - 0.5, 0, TOON_RAMP_WIDTH - 1.001);
  const at = 4 * Math.floor(x);
  for (let c = 0; c < 3; c++) sum[c] += scale * color[c] * mix(ramp[at + c], ramp[at + 4 + c], x % 1);
}

export function gatherLights(
  stage: Stage,
  material: TexturedMaterial,
  surface: SurfaceSample,
  sum: DirectLight,
): void {
  const { diffuse, specular, grazing } = sum;
  for (let c = 0; c < 3; c++) diffuse[c] = specular[c] = grazing[c] = 0;
  for (let index = 0; index < stage.lights.length; index++) {
    const light = stage.lights[index];
    const falloff = lightAt(light, surface.position, l);
    const NoL = vec3.dot(surface.n, l);
    // Bumps on the far side fade by the geometric n.l. A surface without bumps is left as it is.
    const overHorizon = vec3.dot(surface.geometricNormal, l) + vec3.length(surface.unsmoothing);
    let visible = NoL > 0 ? smoothstep(0, 0.25 * NoL, overHorizon) : 0;
    const shadow = stage.shadows.shadows[index];
    if (shadow && visible > 0) visible *= shadowAt(stage.shadows, shadow, light, surface, l);
    if (material.toonRamp)
      addToon(material.toonRamp.data, Math.min(NoL, NoL * visible), light.color, falloff, diffuse);
    if (visible === 0) continue;

    vec3.normalize(h, vec3.add(h, l, surface.v));
    const fresnel = material.shading.model === 'microfacet' ? (1 - saturate(vec3.dot(surface.v, h))) ** 5 : 0;
    const entering = material.shading.model === 'microfacet' ? (1 - DIELECTRIC_F0) * (1 - fresnel) : 1;
    const smooth = lobeOf(material, surface, NoL);
    const lobe = material.toonRamp ? smoothstep(0.45, 0.55, smooth) : smooth;
    if (!material.toonRamp)
      vec3.scaleAndAdd(diffuse, diffuse, light.color, falloff * visible * NoL * entering);
    vec3.scaleAndAdd(specular, specular, light.color, falloff * visible * lobe);
    vec3.scaleAndAdd(grazing, grazing, light.color, falloff * visible * lobe * fresnel);
  }
}
