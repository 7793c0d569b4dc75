// KHR_materials_transmission, for thin walls. Keep in sync with shaders/transmission.glsl and backdrop.glsl.
import { samplingSchema } from '../../appearance/sampling';
import { createImage, type FloatImage } from '../../image/image';
import { mipCount, mipSize } from '../../image/mips';
import { linearFromSrgb, type Color } from '../../math/color';
import { saturate } from '../../math/scalar';
import type { Texel } from '../appearance';
import { backdropBlurOf } from '../lobes';
import type { Fragment } from './fragment';
import type { Stage, TexturedMaterial } from './stage';
import type { SurfaceSample } from './surface';
import { addLevel, samplePoint, type SoftwareTexture } from './texture';

const CLAMPED = samplingSchema.parse({ wrapU: 'clamp', wrapV: 'clamp' });
/** Four taps on a rotated grid hide the blocks of a mip level. In widths of the blur, with y up. */
const TAPS = [0.25, 0.6, 0.6, -0.25, -0.25, -0.6, -0.6, 0.25];

const texel: Texel = [0.5, 0.5, 0.5, 0.5];

/** The share of the surface that lets light through. Metal does not. */
export function readClearness(material: TexturedMaterial, fragment: Fragment): number {
  const transmission = saturate(fragment.read(material, material.maps.transmission)[0]);
  return transmission * (1 - saturate(fragment.read(material, material.maps.metallic)[0]));
}

/** Premultiplies the picture in place, and halves it by one bilinear sample for each texel, as GPUs do. */
export function backdropOf(picture: FloatImage): SoftwareTexture {
  const { data } = picture;
  for (let at = 0; at < data.length; at += 4) for (let c = 0; c < 3; c++) data[at + c] *= data[at + 3];
  const levels = [picture];
  for (let level = 1; level < mipCount(picture); level++) {
    const image = createImage(mipSize(picture, level), 4, 32);
    const { width, height } = image;
    for (let at = 0; at < width * height; at++) {
      const [u, v] = [((at % width) + 0.5) / width, 1 - (Math.floor(at / width) + 0.5) / height];
      samplePoint(levels[level - 1], CLAMPED, u, v, texel);
      image.data.set(texel, 4 * at);
    }
    levels.push(image);
  }
  return levels;
}

function readBackdrop(backdrop: SoftwareTexture, { x, y }: Fragment, blur: number): void {
  const { width, height } = backdrop[0];
  const span = Math.max(blur * Math.min(width, height), 1);
  const level = Math.min(Math.log2(span), backdrop.length - 1);
  const sharper = Math.floor(level);
  texel.fill(0);
  for (let tap = 0; tap < TAPS.length; tap += 2) {
    const u = (Math.floor(x) + 0.5 + (span - 1) * TAPS[tap]) / width;
    const v = 1 - (Math.floor(y) + 0.5 - (span - 1) * TAPS[tap + 1]) / height;
    addLevel(backdrop[sharper], CLAMPED, true, u, v, (sharper + 1 - level) / 4, texel);
    if (level > sharper) addLevel(backdrop[sharper + 1], CLAMPED, true, u, v, (level - sharper) / 4, texel);
  }
}

/**
 * Adds what shows through the surface to its color on the screen, and returns the opacity of that premultiplied color.
 * Before a transparent background, the surface is as opaque as it must be to hold its own light.
 */
export function addBackdrop(
  { backdrop, scene }: Stage,
  { shading }: TexturedMaterial,
  fragment: Fragment,
  { roughness, transmittance }: SurfaceSample,
  color: Color,
): number {
  if (!backdrop) return 1;
  readBackdrop(backdrop, fragment, backdropBlurOf(shading) * roughness ** 2);
  let passing = 0;
  for (let c = 0; c < 3; c++) {
    const share = scene.display.gamma ? transmittance[c] : linearFromSrgb(transmittance[c]);
    color[c] = Math.min(color[c] + share * texel[c], 1);
    passing += share / 3;
  }
  return Math.max(1 - (1 - texel[3]) * passing, color[0], color[1], color[2]);
}
