// From specular-glossiness to metallic-roughness, by the conversion that Khronos gives with
// KHR_materials_pbrSpecularGlossiness: it solves for the metallic value that keeps the brightness of both colors.
import type { Color } from '../math/color';
import { mix, saturate } from '../math/scalar';

const DIELECTRIC_F0 = 0.04;

function brightness(color: Readonly<Color>): number {
  return Math.sqrt(0.299 * color[0] ** 2 + 0.587 * color[1] ** 2 + 0.114 * color[2] ** 2);
}

/** All colors are linear. `specular` is the reflectance at normal incidence, F0. */
export function metallicFromSpecular(
  diffuse: Readonly<Color>,
  specular: Readonly<Color>,
): { baseColor: Color; metallic: number } {
  const diffuseWeight = (1 - Math.max(specular[0], specular[1], specular[2])) / (1 - DIELECTRIC_F0);
  const b = brightness(diffuse) * diffuseWeight + brightness(specular) - 2 * DIELECTRIC_F0;
  const c = DIELECTRIC_F0 - brightness(specular);
  const metallic =
    c >= 0 ? 0 : saturate((Math.sqrt(b * b - 4 * DIELECTRIC_F0 * c) - b) / (2 * DIELECTRIC_F0));
  const component = (at: number): number => {
    const fromDiffuse = (diffuse[at] * diffuseWeight) / Math.max(1 - metallic, 1e-6);
    const fromSpecular = (specular[at] - DIELECTRIC_F0 * (1 - metallic)) / Math.max(metallic, 1e-6);
    return saturate(mix(fromDiffuse, fromSpecular, metallic ** 2));
  };
  return { baseColor: [component(0), component(1), component(2)], metallic };
}
