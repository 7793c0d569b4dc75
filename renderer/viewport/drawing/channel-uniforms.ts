// The uniforms of shaders/channels.glsl: the samplers, and a `Channel` struct for each channel.
import { CHANNEL_INFO, CHANNELS, type Channel } from '@shared/channels/channels';
import { isDraft, type EvaluatedChannels } from '@shared/channels/evaluated';
import { areaOf } from '@shared/image/image';
import type { Material } from '@shared/layers/stack/material';
import { baseTexel, borderTexel } from '@shared/shading/appearance';
import { packTexels } from '@shared/shading/texels';
import type { Uniforms } from '../../webgl/adapter';
import { groupTexture } from './channel-textures';
import { lobesOfMaterial } from './defines';
import { blankTexture, blankTextureArray, fullRectangle, type RenderPass } from './pass';
import {
  ARRAY_SAMPLERS,
  exactNormalGroup,
  OWN_SAMPLERS,
  textureGroupsOf,
  type TextureGroup,
} from './texture-groups';

/** A material as one pane shows it. */
export interface GpuMaterial {
  material: Material;
  channels: EvaluatedChannels;
  /** Set in the compare view: the cache key of the normal map, which is kept at full precision. */
  comparedNormal?: string;
  flipsGreen?: boolean;
}

function groupsOf({ material, channels, comparedNormal }: GpuMaterial): TextureGroup[] {
  return textureGroupsOf(material, channels).map((group) => {
    const normal = group.images.get('normal');
    return normal && comparedNormal ? exactNormalGroup(comparedNormal, normal, material.sampling) : group;
  });
}

function structUniforms(
  pass: RenderPass,
  { material, channels }: GpuMaterial,
  channel: Channel,
  name: string,
  layer: number,
): Uniforms {
  const image = channels[channel];
  const value = Float32Array.from(baseTexel(channel, material.shading));
  const textured = image !== undefined && areaOf(image) > 1;
  if (image && !textured) packTexels(channel, image, fullRectangle(image), material.sampling, value);
  return {
    [`${name}.value`]: value,
    [`${name}.border`]: borderTexel(channel, material),
    [`${name}.layer`]: layer,
    [`${name}.textured`]: textured,
    [`${name}.small`]: textured && isDraft(image),
    [`${name}.inUse`]: image !== undefined,
    [`${name}.onSecondUvs`]: material.secondUvChannels.includes(channel) && !!pass.frame.staged.mesh.uvs2,
  };
}

/** The channel `roughness` is `uRoughness`. `uShownChannel` repeats the one that the view shows alone. */
export function channelUniforms(pass: RenderPass, look: GpuMaterial): Uniforms {
  const uniforms: Uniforms = {};
  for (const sampler of Object.values(OWN_SAMPLERS)) uniforms[sampler] = blankTexture(pass).handle;
  for (const { large, small } of Object.values(ARRAY_SAMPLERS))
    uniforms[large] = uniforms[small] = blankTextureArray(pass).handle;

  const layerOf = new Map<Channel, number>();
  for (const group of groupsOf(look)) {
    const { texture, layers } = groupTexture(pass, group);
    uniforms[group.sampler] = texture.handle;
    for (const channel of group.images.keys()) layerOf.set(channel, layers.indexOf(channel));
  }

  const addStruct = (channel: Channel, name: string): Uniforms =>
    Object.assign(uniforms, structUniforms(pass, look, channel, name, layerOf.get(channel) ?? 0));
  const lobes = lobesOfMaterial(look.material);
  for (const channel of CHANNELS) {
    const { lobe, isOwn } = CHANNEL_INFO[channel];
    if (lobe ? lobes[lobe] : !isOwn) addStruct(channel, `u${channel[0].toUpperCase()}${channel.slice(1)}`);
  }
  return addStruct(
    CHANNELS.find((channel) => channel === pass.frame.view.shown) ?? CHANNELS[0],
    'uShownChannel',
  );
}
