// KHR_materials_clearcoat. Keep in sync with shaders/coat.glsl.
import { vec3 } from 'gl-matrix';
import { MIN_ROUGHNESS } from '../../appearance/roughness';
import type { Color } from '../../math/color';
import { clamp, mix, saturate } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import { readReflection } from './environment-light';
import type { Fragment } from './fragment';
import { DEFAULT_F0, environmentBrdf, microfacetLobe, schlick } from './microfacet';
import type { Stage, TexturedMaterial } from './stage';
import type { SurfaceSample } from './surface';
import { vector } from './vector';

const radiance = vector();

/** The clear coat at one point. */
export class Coat {
  readonly n = vector();
  private strength = 0.5;
  private roughness = 0.5;
  /** The sum of its highlights. */
  private readonly light = vector();

  read(material: TexturedMaterial, fragment: Fragment, { T, B, N, geometricNormal }: SurfaceSample): void {
    const { maps } = material;
    const { n } = this;
    this.strength = saturate(fragment.read(material, maps.coat)[0]);
    this.roughness = clamp(fragment.read(material, maps.coatRoughness)[0], MIN_ROUGHNESS, 1);
    const [x, y, z] = fragment.read(material, maps.coatNormal);
    for (let axis = 0; axis < 3; axis++) n[axis] = x * T[axis] + y * B[axis] + z * N[axis];
    vec3.normalize(n, vec3.squaredLength(n) > 1e-12 ? n : geometricNormal);
    vec3.zero(this.light);
  }

  addLight({ v }: SurfaceSample, l: Vector3, h: Vector3, color: Color, scale: number): void {
    const fresnel = mix(DEFAULT_F0, 1, schlick(vec3.dot(v, h)));
    const lobe = microfacetLobe(this.n, v, h, vec3.dot(this.n, l), this.roughness);
    vec3.scaleAndAdd(this.light, this.light, color, scale * fresnel * lobe);
  }

  /** Lays the coat over the light in `out`, and returns the share of that which it lets out. */
  cover(stage: Stage, material: TexturedMaterial, { v, occlusion }: SurfaceSample, out: Color): number {
    const { n, strength, roughness, light } = this;
    const NoV = saturate(vec3.dot(n, v));
    const { scale, bias } = environmentBrdf(roughness, NoV);
    const reflectance = Math.max(DEFAULT_F0 * scale + bias, 0) * occlusion;
    const passing = 1 - strength * mix(DEFAULT_F0, 1, schlick(NoV));
    readReflection(stage, material, n, v, roughness, radiance);
    for (let c = 0; c < 3; c++) out[c] = out[c] * passing + strength * (light[c] + reflectance * radiance[c]);
    return passing;
  }
}
