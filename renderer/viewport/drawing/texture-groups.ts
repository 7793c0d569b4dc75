// Which channels share a texture. WebGL 2 guarantees only 16 samplers, so most channels are layers of texture arrays,
// and a new channel needs no new sampler. shaders/channels.glsl declares the samplers.
import type { Sampling } from '@shared/appearance/sampling';
import { CHANNELS, type Channel } from '@shared/channels/channels';
import { isDraft, type EvaluatedChannels } from '@shared/channels/evaluated';
import { areaOf, type FloatImage } from '@shared/image/image';
import type { Material } from '@shared/layers/stack/material';
import { packedComponentsOf } from '@shared/shading/texels';

/** These have a 2D texture each: the fallback shader, parallax, displacement and the compare view read them alone. */
export const OWN_SAMPLERS: Partial<Record<Channel, string>> = {
  diffuse: 'uDiffuseMap',
  bump: 'uBumpMap',
  normal: 'uNormalMap',
};

/**
 * The layers of an array have one size. While a control is dragged, the channels that it changes are drafts and the
 * others keep their full size, so there is a small and a large array for each number of components.
 */
export const ARRAY_SAMPLERS = {
  1: { large: 'uScalars', small: 'uSmallScalars' },
  4: { large: 'uVectors', small: 'uSmallVectors' },
};

/** The channels of one material that are in one GPU texture. */
export interface TextureGroup {
  /** Its name in the resource cache. */
  key: string;
  sampler: string;
  isArray: boolean;
  components: 1 | 4;
  images: Map<Channel, FloatImage>;
  /** The material's channels, including those that are constant or in other groups. */
  channels: EvaluatedChannels;
  sampling: Sampling;
  /** Asks for 32-bit floats. */
  exact?: boolean;
}

/** A channel that is unused or constant is in no group. */
export function textureGroupsOf({ id, sampling }: Material, channels: EvaluatedChannels): TextureGroup[] {
  const groups = new Map<string, TextureGroup>();
  for (const channel of CHANNELS) {
    const image = channels[channel];
    if (!image || areaOf(image) === 1) continue;
    const components = packedComponentsOf(channel);
    const size = isDraft(image) ? 'small' : 'large';
    const sampler = OWN_SAMPLERS[channel] ?? ARRAY_SAMPLERS[components][size];
    // A draft gets a texture beside the full-size one, which would be slow to free and to allocate again.
    const key = `material ${id} ${sampler} ${size}`;
    const isArray = !OWN_SAMPLERS[channel];
    const group = groups.get(key) ?? {
      key,
      sampler,
      isArray,
      components,
      images: new Map(),
      channels,
      sampling,
    };
    group.images.set(channel, image);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** A normal map of the compare view, at full precision. */
export function exactNormalGroup(key: string, normal: FloatImage, sampling: Sampling): TextureGroup {
  const images = new Map([['normal', normal] as const]);
  return {
    key,
    sampler: 'uNormalMap',
    isArray: false,
    components: 4,
    images,
    channels: { normal },
    sampling,
    exact: true,
  };
}
