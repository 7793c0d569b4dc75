// KHR_materials_sheen. Keep in sync with shaders/sheen.glsl.
import { vec3 } from 'gl-matrix';
import { srgbFromLinear, type Color } from '../../math/color';
import { clamp, saturate } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import type { Fragment } from './fragment';
import type { TexturedMaterial } from './stage';
import type { SurfaceSample } from './surface';
import { vector } from './vector';

/** Below this, the lobe is a rim thinner than a pixel. */
const MIN_SHEEN_ROUGHNESS = 0.07;

/** The sheen at one point. */
export class Sheen {
  private readonly color = vector();
  private roughness = 0.5;
  /** The sum of its highlights, before its color. */
  private readonly light = vector();

  read(material: TexturedMaterial, fragment: Fragment, gamma: boolean): void {
    const { maps } = material;
    const texel = fragment.read(material, maps.sheen);
    for (let c = 0; c < 3; c++)
      this.color[c] = gamma ? saturate(texel[c]) : srgbFromLinear(saturate(texel[c]));
    this.roughness = clamp(fragment.read(material, maps.sheenRoughness)[0], MIN_SHEEN_ROUGHNESS, 1);
    vec3.zero(this.light);
  }

  /** The share of even light that it reflects, by three.js's fit, so that cloth looks the same there. */
  private albedo(cosine: number): number {
    const r = this.roughness;
    const slope = -1.9362 + 1.0678 * r + 0.4573 * r * r - 0.8469 / (r + 0.1);
    return Math.exp(slope * saturate(cosine) - 0.6014 + 0.5538 * r - 0.467 * r * r - 0.1255 / (r + 0.1));
  }

  private passing(cosine: number): number {
    return 1 - Math.max(this.color[0], this.color[1], this.color[2]) * this.albedo(cosine);
  }

  /**
   * The Charlie distribution (Estevez and Kulla 2017) with the visibility of Neubelt and Pettineo 2013.
   * Returns the share of this light that the base gets, beyond what `cover` takes from all light.
   */
  addLight({ n, v }: SurfaceSample, h: Vector3, NoL: number, color: Color, scale: number): number {
    const NoV = Math.max(vec3.dot(n, v), 1e-4);
    const inverseAlpha = 1 / this.roughness ** 2;
    const piD = (1 + 0.5 * inverseAlpha) * Math.max(1 - vec3.dot(n, h) ** 2, 1e-6) ** (0.5 * inverseAlpha);
    const visibility = Math.min(0.25 / (NoL + NoV - NoL * NoV), 1);
    vec3.scaleAndAdd(this.light, this.light, color, scale * piD * visibility * NoL);
    return Math.min(this.passing(NoL) / this.passing(NoV), 1);
  }

  /** Lays the sheen over the light in `out`, and returns the share of that which it lets out. */
  cover({ n, v, occlusion }: SurfaceSample, ambient: Color, out: Color): number {
    const NoV = vec3.dot(n, v);
    const [albedo, passing] = [this.albedo(NoV) * occlusion, this.passing(NoV)];
    for (let c = 0; c < 3; c++)
      out[c] = out[c] * passing + this.color[c] * (this.light[c] + albedo * ambient[c]);
    return passing;
  }
}
