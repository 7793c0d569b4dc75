// KHR_materials_anisotropy. Keep in sync with shaders/anisotropy.glsl.
import { vec3 } from 'gl-matrix';
import { MIN_ROUGHNESS } from '../../appearance/roughness';
import { mix, saturate } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import type { Fragment } from './fragment';
import type { TexturedMaterial } from './stage';
import type { SurfaceSample } from './surface';
import { vector } from './vector';

/** The stretch of the highlight at one point. */
export class Anisotropy {
  private strength = 0.5;
  /** Unit vectors along the stretched highlight and across it, with GGX's alpha for each. */
  private readonly along = vector();
  private readonly across = vector();
  private alphaAlong = 0.5;
  private alphaAcross = 0.5;
  private readonly bent = vector();

  read(material: TexturedMaterial, fragment: Fragment, { n, T, B, roughness }: SurfaceSample): void {
    const { along, across } = this;
    // The doubled angle as a vector, which shortens where a pixel covers several directions.
    const [, x, y] = fragment.read(material, material.maps.anisotropyAngle);
    const angle = 0.5 * Math.atan2(y, x);
    vec3.scaleAndAdd(along, vec3.scale(along, T, Math.cos(angle)), B, Math.sin(angle));
    const hasFrame = vec3.squaredLength(vec3.cross(across, n, along)) > 1e-12;
    if (!hasFrame) vec3.cross(across, n, Math.abs(n[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]);
    vec3.cross(along, vec3.normalize(across, across), n);
    const strength = saturate(fragment.read(material, material.maps.anisotropy)[0]);
    this.strength = hasFrame ? strength * Math.min(Math.sqrt(x * x + y * y), 1) : 0;
    this.alphaAcross = Math.max(roughness, MIN_ROUGHNESS) ** 2;
    this.alphaAlong = mix(this.alphaAcross, 1, this.strength ** 2);
  }

  private spread(direction: Vector3, cosine: number): number {
    const x = this.alphaAlong * vec3.dot(direction, this.along);
    const y = this.alphaAcross * vec3.dot(direction, this.across);
    return Math.sqrt(x * x + y * y + cosine * cosine);
  }

  /** pi D V n.l, with the anisotropic forms of GGX (Burley 2012) and of Smith's visibility (Heitz 2014). */
  lobe({ n, v }: SurfaceSample, l: Vector3, h: Vector3, NoL: number): number {
    const { along, across, alphaAlong, alphaAcross } = this;
    const NoV = Math.max(vec3.dot(n, v), 1e-4);
    const squared =
      (vec3.dot(h, along) / alphaAlong) ** 2 + (vec3.dot(h, across) / alphaAcross) ** 2 + vec3.dot(h, n) ** 2;
    const piD = 1 / (alphaAlong * alphaAcross * Math.max(squared, 1) ** 2);
    return (piD * 0.5 * NoL) / (NoL * this.spread(v, NoV) + NoV * this.spread(l, NoL));
  }

  /** For the classic models: the exponent in the half vector's direction (Ashikhmin and Shirley 2000). */
  exponent(h: Vector3, exponent: number): number {
    const [x, y] = [vec3.dot(h, this.along), vec3.dot(h, this.across)];
    const along = Math.max((exponent + 2) * (this.alphaAcross / this.alphaAlong) ** 2 - 2, 0);
    return mix(exponent, along, (x * x) / Math.max(x * x + y * y, 1e-12));
  }

  /** The normal that reflects the environment, bent toward the eye along the highlight (McAuley 2015). */
  bentNormal({ n, v, roughness }: SurfaceSample): Vector3 {
    const { bent, across } = this;
    vec3.normalize(bent, vec3.scaleAndAdd(bent, v, across, -vec3.dot(v, across)));
    vec3.normalize(bent, vec3.lerp(bent, bent, n, (1 - this.strength * (1 - roughness)) ** 4));
    return bent;
  }
}
