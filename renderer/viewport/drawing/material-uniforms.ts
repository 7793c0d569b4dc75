import { tiltHeightOf, COMBINE_MODES } from '@shared/appearance/shading';
import { CHANNEL_INFO, CHANNELS, type Channel } from '@shared/channels/channels';
import type { EvaluatedChannels } from '@shared/channels/evaluated';
import type { FloatImage } from '@shared/image/image';
import type { Material } from '@shared/layers/stack/material';
import { radians } from '@shared/math/scalar';
import { baseTexel, toonRampImage, usesLean } from '@shared/shading/appearance';
import { packTexels } from '@shared/shading/texels';
import type { GpuFormat, GpuTexture, Uniforms } from '../../webgl/adapter';
import { channelTexture } from './channel-texture';
import { leanTextures } from './lean-textures';
import { blankTexture, fullRectangle, type RenderPass } from './pass';

/** A material as one pane shows it. */
export interface GpuMaterial {
  /** Names its textures. */
  name: string;
  material: Material;
  channels: EvaluatedChannels;
  /** Given in the compare view: the name of the normal map, which is kept at full precision. */
  comparedNormal?: string;
  flipsGreen?: boolean;
}

export function imageTexture(
  { device }: RenderPass,
  format: GpuFormat,
  image: FloatImage,
  levels = 1,
): GpuTexture {
  const texture = device.texture(format, image, levels);
  texture.upload(fullRectangle(image), image.data);
  return texture;
}

function channelUniforms(
  pass: RenderPass,
  { name, material, channels, comparedNormal }: GpuMaterial,
  channel: Channel,
): Uniforms {
  const { shading, sampling } = material;
  const image = channels[channel];
  const base = baseTexel(channel, shading);
  const value = Float32Array.from(base);
  const textured = image !== undefined && image.width * image.height > 1;
  if (image && !textured) packTexels(channel, image, fullRectangle(image), sampling, value);
  const exact = channel === 'normal' && comparedNormal !== undefined;
  const texture = textured
    ? channelTexture(pass, exact ? comparedNormal : `${name} ${channel}`, { channel, image, sampling, exact })
    : blankTexture(pass);
  const uniform = `u${channel[0].toUpperCase()}${channel.slice(1)}`;
  return {
    [`${uniform}Map`]: texture.handle,
    [`${uniform}.value`]: value,
    [`${uniform}.border`]: channel === 'diffuse' ? [...sampling.borderColor, 1] : base,
    [`${uniform}.textured`]: textured,
    [`${uniform}.inUse`]: image !== undefined,
    [`${uniform}.onSecondUvs`]: material.secondUvChannels.includes(channel) && !!pass.frame.staged.mesh.uvs2,
  };
}

function leanUniforms(pass: RenderPass, { name, material, channels, comparedNormal }: GpuMaterial): Uniforms {
  const { handle } = blankTexture(pass);
  if (!usesLean(material, channels)) return { uLeanMoments: handle, uLeanProducts: handle };
  const { moments, products } = leanTextures(pass, comparedNormal ?? name, { material, channels });
  return { uLeanMoments: moments.handle, uLeanProducts: products.handle };
}

function toonRampTexture(pass: RenderPass, { name, material: { shading } }: GpuMaterial): GpuTexture {
  if (!shading.toon) return blankTexture(pass);
  return pass.resources.obtain(`${name} ramp`, [shading.toonRamp], () =>
    imageTexture(pass, 'rgba16f', toonRampImage(shading.toonRamp)),
  );
}

export function materialUniforms(pass: RenderPass, look: GpuMaterial): Uniforms {
  const { material, channels } = look;
  const { shading, sampling } = material;
  const { seconds } = pass.frame;
  const turn = radians(sampling.spin * seconds);
  return {
    ...Object.assign({}, ...CHANNELS.map((channel) => channelUniforms(pass, look, channel))),
    ...leanUniforms(pass, look),
    uToonRamp: toonRampTexture(pass, look).handle,
    uCombine: Object.keys(COMBINE_MODES).indexOf(shading.combine),
    uKa: shading.ambient,
    uKd: shading.diffuse,
    uKs: shading.specular,
    uExponent: shading.exponent,
    uBlendColor: shading.blendColor,
    uBaseDiffuse: shading.combine === 'decal' ? 0 : CHANNEL_INFO.diffuse.base[0],
    uVertexColors: shading.vertexColors,
    uLightmapReplaces: channels.lightmap !== undefined && shading.lightmapMode === 'replace',
    uBumpHeight: shading.bumpHeight,
    uTiltHeight: tiltHeightOf(shading),
    uObjectSpace: material.normalSpace === 'object' && channels.normal !== undefined,
    uGreen: look.flipsGreen ? -1 : 1,
    uOpacity: shading.opacity,
    uBorders: [Number(sampling.wrapU === 'border'), Number(sampling.wrapV === 'border')],
    // Two tiles are a whole period of every wrap mode, and a larger shift would lose precision.
    uMotion: [Math.cos(turn), Math.sin(turn), ...sampling.scroll.map((speed) => (speed * seconds) % 2)],
    uTextureSize: [material.width, material.height],
    uAnisotropy: sampling.minify === 'linear-mip-linear' ? sampling.anisotropy : 1,
  };
}
