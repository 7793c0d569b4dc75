// Keep in sync with shaders/combine.glsl.
import { vec3 } from 'gl-matrix';
import type { Shading } from '../../appearance/shading';
import { srgbFromLinear, type Color } from '../../math/color';
import { mix, saturate } from '../../math/scalar';
import { diffuseLightAt, reflectionAt } from '../environment/lookup';
import { DIELECTRIC_F0, type DirectLight } from './direct-light';
import type { Stage, TexturedMaterial } from './stage';
import { vector, type SurfaceSample } from './surface';

/** The reflectance for each unit of ks, so that the default material reflects as glTF's does. */
const F0_OF_SPECULAR = 0.2;

const [irradiance, radiance, r, f0] = [vector(), vector(), vector(), vector()];

function readEnvironment(
  { environment, scene }: Stage,
  { model }: Shading,
  { n, v, roughness }: SurfaceSample,
): void {
  const levels = environment?.reflections[model];
  if (!environment || !levels) return void vec3.zero(vec3.copy(irradiance, vec3.zero(radiance)));
  vec3.subtract(r, vec3.scale(r, n, 2 * vec3.dot(n, v)), v);
  diffuseLightAt(environment, n, irradiance);
  reflectionAt(environment, levels, r, roughness, radiance);
  for (let c = 0; c < 3 && !scene.display.gamma; c++) radiance[c] = srgbFromLinear(radiance[c]);
}

function combineTerms(shading: Shading, c: number, surface: SurfaceSample, matte: number, S: number): number {
  const C = surface.diffuse[c];
  const P = matte + S;
  switch (shading.combine) {
    case 'modulate':
      return P * C;
    case 'glow':
      return P + C;
    case 'decal':
      return P * (1 - surface.coverage) + C;
    case 'blend':
      return P * (1 - C) + shading.blendColor[c] * C;
    default:
      return matte * C + S;
  }
}

/** The light that leaves the surface toward the eye, in any combine mode but replace. */
export function combine(
  stage: Stage,
  { shading, maps }: TexturedMaterial,
  surface: SurfaceSample,
  direct: DirectLight,
  out: Color,
): void {
  const { diffuse: C, gloss, metallic, roughness, occlusion } = surface;
  const microfacet = shading.model === 'microfacet';
  readEnvironment(stage, shading, surface);
  for (let c = 0; c < 3; c++) {
    f0[c] = mix(
      gloss[c] * (microfacet ? DIELECTRIC_F0 : F0_OF_SPECULAR * shading.specular[c]),
      C[c],
      metallic,
    );
  }
  const f90 = mix(Math.min(Math.max(f0[0], f0[1], f0[2]) / DIELECTRIC_F0, 1), 1, metallic);
  // The split sum's second factor, as Karis 2014 fits it.
  const NoV = saturate(vec3.dot(surface.n, surface.v));
  const edge =
    Math.min((1 - roughness) ** 2, 2 ** (-9.28 * NoV)) * (1 - roughness) + 0.0425 - 0.0275 * roughness;
  const scale = 1.04 - 0.572 * roughness - 1.04 * edge;
  const bias = 1.04 * edge - 0.04 + 0.022 * roughness;

  for (let c = 0; c < 3; c++) {
    const tint = mix(1, C[c], metallic);
    // Light that scatters more than once between the facets (Fdez-Aguera 2019).
    const scattering = 1 + f0[c] * (1 / (scale + bias) - 1);
    const natural = Math.max(f0[c] * scale + f90 * bias, 0) * scattering;
    const fromSky = irradiance[c] * (1 - metallic) * (microfacet ? 1 - natural : 1);
    const A = shading.ambient[c] * (stage.scene.ambient[c] + fromSky) * occlusion;
    const D = shading.diffuse[c] * direct.diffuse[c] * (1 - metallic);
    const S = microfacet
      ? f0[c] * direct.specular[c] + (f90 - f0[c]) * direct.grazing[c]
      : shading.specular[c] * gloss[c] * tint * direct.specular[c];
    const lightmapReplaces = maps.lightmap.texture && shading.lightmapMode === 'replace';
    const matte = surface.lightmap[c] * (lightmapReplaces ? 1 - metallic : A + D);
    const reflectance =
      maps.environment.texture && !microfacet
        ? tint * Math.max(surface.environment, metallic)
        : Math.max(natural * occlusion, tint * surface.environment);
    out[c] = combineTerms(shading, c, surface, matte, S) + reflectance * radiance[c] + surface.glow[c];
  }
}
