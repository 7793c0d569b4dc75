// Keep in sync with shaders/surface.glsl.
import { vec3 } from 'gl-matrix';
import { exponentFromRoughness, roughnessFromExponent } from '../../appearance/roughness';
import { CHANNEL_INFO } from '../../channels/channels';
import { srgbFromLinear, type Color } from '../../math/color';
import { saturate } from '../../math/scalar';
import type { Texel } from '../appearance';
import { Anisotropy } from './anisotropy';
import { Coat } from './coat';
import type { Fragment } from './fragment';
import { Sheen } from './sheen';
import type { Stage, TexturedMaterial } from './stage';
import { readNormal } from './surface-normal';
import { readClearness } from './transmission';
import { vector } from './vector';

/** The inputs of lighting at one point. Vectors are in the mesh's coordinates. */
export class SurfaceSample {
  readonly position = vector();
  readonly v = vector();
  /** With the bump and normal maps, and without. Both face the side that is seen. */
  readonly n = vector();
  readonly geometricNormal = vector();
  /** From `geometricNormal` to the triangle's own normal, as far as a baked normal map undoes the smoothing. */
  readonly unsmoothing = vector();
  /** The frame of the normal map, not normalized. */
  readonly T = vector();
  readonly B = vector();
  readonly N = vector();
  /** C, over the channel's base color, or in the decal mode multiplied by the coverage. */
  readonly diffuse = vector();
  coverage = 0.5;
  readonly gloss = vector();
  readonly lightmap = vector();
  readonly glow = vector();
  roughness = 0.5;
  exponent = 0.5;
  metallic = 0.5;
  environment = 0.5;
  occlusion = 0.5;
  /** For LEAN mapping: the mean slope, and the slopes' covariance as xx, yy and xy. */
  readonly meanSlope = [0.5, 0.5];
  readonly covariance = vector();
  /** Each is read only where the material has that lobe. */
  readonly coat = new Coat();
  readonly sheen = new Sheen();
  readonly anisotropy = new Anisotropy();
  /** The share of the surface that lets light through, and, once it is lit, the share of that light which passes. */
  clearness = 0.5;
  readonly transmittance = vector();
}

const vertexColor = vector();

function setColor(out: Color, value: Readonly<Texel> | Color, gamma: boolean): void {
  for (let c = 0; c < 3; c++) out[c] = gamma ? value[c] : srgbFromLinear(value[c]);
}

function readDiffuse(
  fragment: Fragment,
  material: TexturedMaterial,
  gamma: boolean,
  surface: SurfaceSample,
): void {
  const { diffuse } = surface;
  const texel = fragment.read(material, material.maps.diffuse);
  surface.coverage = texel[3];
  const base = material.shading.combine === 'decal' ? 0 : CHANNEL_INFO.diffuse.base[0] * (1 - texel[3]);
  for (let c = 0; c < 3; c++) diffuse[c] = texel[c] + base;
  if (material.shading.vertexColors && fragment.mesh.colors) {
    fragment.interpolate(fragment.mesh.colors, 4, vertexColor);
    vec3.multiply(diffuse, diffuse, vertexColor);
  }
  setColor(diffuse, diffuse, gamma);
}

/** Writes the unit vector from the surface toward the eye. */
export function faceEye({ camera, unwrapped }: Stage, { v, position, geometricNormal }: SurfaceSample): void {
  if (camera.orthographic) vec3.copy(v, camera.back);
  else vec3.normalize(v, vec3.subtract(v, camera.position, position));
  // A texture also holds the side that faces away, which is lit for the eye's mirror image.
  if (unwrapped) vec3.scaleAndAdd(v, v, geometricNormal, -2 * Math.min(vec3.dot(v, geometricNormal), 0));
}

export function readSurface(
  stage: Stage,
  material: TexturedMaterial,
  fragment: Fragment,
  surface: SurfaceSample,
): void {
  const { maps, shading, lobes } = material;
  const { gamma } = stage.scene.display;
  fragment.interpolate(stage.mesh.positions, 3, surface.position);
  readNormal(stage, material, fragment, surface);
  faceEye(stage, surface);
  readDiffuse(fragment, material, gamma, surface);
  setColor(surface.gloss, fragment.read(material, maps.gloss), gamma);
  setColor(surface.lightmap, fragment.read(material, maps.lightmap), gamma);
  setColor(surface.glow, fragment.read(material, maps.glow), gamma);
  surface.metallic = saturate(fragment.read(material, maps.metallic)[0]);
  surface.environment = fragment.read(material, maps.environment)[0];
  surface.occlusion = fragment.read(material, maps.occlusion)[0];
  surface.exponent = maps.roughness.texture
    ? exponentFromRoughness(fragment.read(material, maps.roughness)[0])
    : shading.exponent;
  surface.roughness = roughnessFromExponent(surface.exponent);
  if (material.lean) {
    const variance = surface.covariance[0] + surface.covariance[1];
    surface.roughness = Math.min((surface.roughness ** 4 + variance) ** 0.25, 1);
  }
  if (lobes.coat) surface.coat.read(material, fragment, surface);
  if (lobes.sheen) surface.sheen.read(material, fragment, gamma);
  if (lobes.anisotropy) surface.anisotropy.read(material, fragment, surface);
  // Nothing lies behind a texture.
  surface.clearness = lobes.transmission && !stage.unwrapped ? readClearness(material, fragment) : 0;
}
