// What both renderers derive from a material and its evaluated channels.
import { rampColor, type Ramp } from '../appearance/ramp';
import { roughnessFromExponent } from '../appearance/roughness';
import type { Shading } from '../appearance/shading';
import { CHANNEL_INFO, type Channel } from '../channels/channels';
import type { EvaluatedChannels } from '../channels/evaluated';
import { createImage, type FloatImage } from '../image/image';
import type { Material } from '../layers/stack/material';

export type Texel = [number, number, number, number];

/** A material without its layers. */
export type Appearance = Pick<Material, 'shading' | 'sampling' | 'normalSpace' | 'secondUvChannels'>;

/** From this opacity up, a blended surface is drawn as opaque. */
export const OPAQUE_THRESHOLD = 0.998;

/** The packed texel of a channel that no layer feeds. */
export function baseTexel(channel: Channel, shading: Shading): Texel {
  if (channel === 'diffuse') return [0, 0, 0, 0];
  if (channel === 'roughness') return [roughnessFromExponent(shading.exponent), 0, 0, 0];
  const { base, kind, isAngle } = CHANNEL_INFO[channel];
  if (isAngle) return [0, 1, 0, 0];
  return kind === 'scalar' ? [base[0], 0, 0, 0] : [...base, 1];
}

/** The packed texel outside the unit square, on an axis whose wrap mode is border. */
export function borderTexel(channel: Channel, { shading, sampling }: Appearance): Texel {
  return channel === 'diffuse' ? [...sampling.borderColor, 1] : baseTexel(channel, shading);
}

export function isBlended({ alphaMode, opacity }: Shading, channels: EvaluatedChannels): boolean {
  return alphaMode === 'blend' && (opacity < OPAQUE_THRESHOLD || channels.alpha !== undefined);
}

/** The opacity below which a surface casts no shadow. */
export function shadowCutoff({ alphaMode, alphaCutoff }: Shading): number {
  return alphaMode === 'opaque' ? 0 : alphaMode === 'cutout' ? alphaCutoff : 0.5;
}

export function usesLean({ shading, normalSpace }: Appearance, channels: EvaluatedChannels): boolean {
  const hasBumps = channels.normal !== undefined || channels.bump !== undefined;
  return shading.lean && shading.lighting === 'pixel' && normalSpace === 'tangent' && hasBumps;
}

export const TOON_RAMP_WIDTH = 256;

/** One row of RGBA. */
export function toonRampImage({ interpolation, stops }: Ramp): FloatImage {
  const image = createImage({ width: TOON_RAMP_WIDTH, height: 1 }, 4, 32);
  const ramp = { interpolation, stops: stops.toSorted((a, b) => a.position - b.position) };
  for (let x = 0; x < TOON_RAMP_WIDTH; x++)
    image.data.set([...rampColor(ramp, (x + 0.5) / TOON_RAMP_WIDTH), 1], 4 * x);
  return image;
}
