import { clamp } from '../math/scalar';

/** Below this, a highlight is narrower than a pixel and its exponent overflows a shader's precision. */
export const MIN_ROUGHNESS = 0.045;

/** The Blinn-Phong exponent whose lobe is as wide as Beckmann's at alpha = roughness^2 (Walter et al. 2007). */
export function exponentFromRoughness(roughness: number): number {
  const squared = clamp(roughness, MIN_ROUGHNESS, 1) ** 2;
  return 2 / (squared * squared) - 2;
}

export function roughnessFromExponent(exponent: number): number {
  return (2 / (exponent + 2)) ** 0.25;
}
