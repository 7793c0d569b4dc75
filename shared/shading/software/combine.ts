// Keep in sync with shaders/combine.glsl.
import { vec3 } from 'gl-matrix';
import type { Shading } from '../../appearance/shading';
import type { Color } from '../../math/color';
import { mix, saturate } from '../../math/scalar';
import type { DirectLight } from './direct-light';
import { readIrradiance, readReflection } from './environment-light';
import { environmentBrdf } from './microfacet';
import type { Stage, TexturedMaterial } from './stage';
import type { SurfaceSample } from './surface';
import { vector } from './vector';

/** The reflectance for each unit of ks, so that the default material reflects as glTF's does. */
const F0_OF_SPECULAR = 0.2;

const [irradiance, radiance, f0] = [vector(), vector(), vector()];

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
  material: TexturedMaterial,
  surface: SurfaceSample,
  direct: DirectLight,
  out: Color,
): void {
  const { shading, maps, lobes, dielectricF0 } = material;
  const { n, v, diffuse: C, gloss, metallic, roughness, occlusion, clearness, transmittance } = surface;
  const scatters = 1 - metallic - clearness;
  const microfacet = shading.model === 'microfacet';
  readIrradiance(stage, n, irradiance);
  readReflection(
    stage,
    material,
    lobes.anisotropy ? surface.anisotropy.bentNormal(surface) : n,
    v,
    roughness,
    radiance,
  );
  for (let c = 0; c < 3; c++) {
    f0[c] = mix(
      gloss[c] * (microfacet ? dielectricF0 : F0_OF_SPECULAR * shading.specular[c]),
      C[c],
      metallic,
    );
  }
  const f90 = mix(Math.min(Math.max(f0[0], f0[1], f0[2]) / Math.max(dielectricF0, 1e-6), 1), 1, metallic);
  const { scale, bias } = environmentBrdf(roughness, saturate(vec3.dot(n, v)));

  for (let c = 0; c < 3; c++) {
    const tint = mix(1, C[c], metallic);
    // Light that scatters more than once between the facets (Fdez-Aguera 2019).
    const scattering = 1 + f0[c] * (1 / (scale + bias) - 1);
    const natural = Math.max(f0[c] * scale + f90 * bias, 0) * scattering;
    const fromSky = irradiance[c] * scatters * (microfacet ? 1 - natural : 1);
    const A = shading.ambient[c] * (stage.scene.ambient[c] * (1 - clearness) + fromSky) * occlusion;
    const D = shading.diffuse[c] * direct.diffuse[c] * scatters;
    const S = microfacet
      ? f0[c] * direct.specular[c] + (f90 - f0[c]) * direct.grazing[c]
      : shading.specular[c] * gloss[c] * tint * direct.specular[c];
    const lightmapReplaces = maps.lightmap.texture && shading.lightmapMode === 'replace';
    const matte = surface.lightmap[c] * (lightmapReplaces ? scatters : A + D);
    const reflectance =
      maps.environment.texture && !microfacet
        ? tint * Math.max(surface.environment, metallic)
        : Math.max(natural * occlusion, tint * surface.environment);
    out[c] = combineTerms(shading, c, surface, matte, S) + reflectance * radiance[c];
    transmittance[c] = clearness * C[c] * Math.max(1 - natural, 0);
  }
  // From the inside out: the base, the sheen, the glow and the coat.
  let passing = 1;
  if (lobes.sheen) {
    vec3.add(irradiance, irradiance, stage.scene.ambient);
    passing = surface.sheen.cover(surface, irradiance, out);
  }
  vec3.add(out, out, surface.glow);
  if (lobes.coat) passing *= surface.coat.cover(stage, material, surface, out);
  vec3.scale(transmittance, transmittance, passing);
}
