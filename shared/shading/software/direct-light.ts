// Keep in sync with shaders/direct-light.glsl.
import { vec3 } from 'gl-matrix';
import type { Color } from '../../math/color';
import { clamp, mix, smoothstep } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import { TOON_RAMP_WIDTH } from '../appearance';
import { lightAt } from '../light-at';
import { horizonFade, microfacetLobe, schlick } from './microfacet';
import { shadowAt } from './shadow';
import type { Stage, TexturedMaterial } from './stage';
import type { SurfaceSample } from './surface';
import { vector } from './vector';

/** Sums over the lights, before any color of the material. */
export class DirectLight {
  readonly diffuse = vector();
  readonly specular = vector();
  /** The specular light times Schlick's (1 - v.h)^5. */
  readonly grazing = vector();
}

const [l, h, scratch] = [vector(), vector(), vector()];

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

function lobeOf({ shading, lean, lobes }: TexturedMaterial, surface: SurfaceSample, NoL: number): number {
  const { n, v, roughness, anisotropy } = surface;
  if (shading.model === 'microfacet')
    return lobes.anisotropy ? anisotropy.lobe(surface, l, h, NoL) : microfacetLobe(n, v, h, NoL, roughness);
  const exponent = lobes.anisotropy ? anisotropy.exponent(h, surface.exponent) : surface.exponent;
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
    let visible = horizonFade(surface, l, NoL);
    const onCoat = material.lobes.coat ? horizonFade(surface, l, vec3.dot(surface.coat.n, l)) : 0;
    const shadow = stage.shadows.shadows[index];
    const unshadowed =
      shadow && visible + onCoat > 0 ? shadowAt(stage.shadows, shadow, light, surface, l) : 1;
    visible *= unshadowed;
    vec3.normalize(h, vec3.add(h, l, surface.v));
    if (onCoat > 0) surface.coat.addLight(surface, l, h, light.color, falloff * onCoat * unshadowed);
    if (material.lobes.sheen && visible > 0)
      visible *= surface.sheen.addLight(surface, h, NoL, light.color, falloff * visible);
    if (material.toonRamp)
      addToon(material.toonRamp.data, Math.min(NoL, NoL * visible), light.color, falloff, diffuse);
    if (visible === 0) continue;

    const fresnel = material.shading.model === 'microfacet' ? schlick(vec3.dot(surface.v, h)) : 0;
    const entering =
      material.shading.model === 'microfacet' ? (1 - material.dielectricF0) * (1 - fresnel) : 1;
    const smooth = lobeOf(material, surface, NoL);
    const lobe = material.toonRamp ? smoothstep(0.45, 0.55, smooth) : smooth;
    if (!material.toonRamp)
      vec3.scaleAndAdd(diffuse, diffuse, light.color, falloff * visible * NoL * entering);
    vec3.scaleAndAdd(specular, specular, light.color, falloff * visible * lobe);
    vec3.scaleAndAdd(grazing, grazing, light.color, falloff * visible * lobe * fresnel);
  }
}
