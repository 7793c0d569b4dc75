import { tiltHeightOf, COMBINE_MODES } from '@shared/appearance/shading';
import { CHANNEL_INFO } from '@shared/channels/channels';
import type { FloatImage } from '@shared/image/image';
import { radians } from '@shared/math/scalar';
import { toonRampImage, usesLean } from '@shared/shading/appearance';
import { backdropBlurOf, dielectricF0Of } from '@shared/shading/lobes';
import type { Uniforms } from '../../webgl/adapter';
import type { GpuFormat, GpuTexture } from '../../webgl/texture';
import { channelUniforms, type GpuMaterial } from './channel-uniforms';
import { leanTextures } from './lean-textures';
import { blankTexture, fullRectangle, type RenderPass } from './pass';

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

function leanUniforms(pass: RenderPass, { material, channels, comparedNormal }: GpuMaterial): Uniforms {
  const { handle } = blankTexture(pass);
  if (!usesLean(material, channels)) return { uLeanMoments: handle, uLeanProducts: handle };
  const { moments, products } = leanTextures(pass, comparedNormal ?? material.id, { material, channels });
  return { uLeanMoments: moments.handle, uLeanProducts: products.handle };
}

function toonRampTexture(pass: RenderPass, { material: { id, shading } }: GpuMaterial): GpuTexture {
  if (!shading.toon) return blankTexture(pass);
  return pass.resources.obtain(`${id} ramp`, [shading.toonRamp], () =>
    imageTexture(pass, 'rgba16f', toonRampImage(shading.toonRamp)),
  );
}

export function materialUniforms(pass: RenderPass, look: GpuMaterial): Uniforms {
  const { material, channels } = look;
  const { shading, sampling } = material;
  const { seconds } = pass.frame;
  const angle = radians(sampling.spin * seconds);
  return {
    ...channelUniforms(pass, look),
    ...leanUniforms(pass, look),
    uToonRamp: toonRampTexture(pass, look).handle,
    uCombine: Object.keys(COMBINE_MODES).indexOf(shading.combine),
    uKa: shading.ambient,
    uKd: shading.diffuse,
    uKs: shading.specular,
    uExponent: shading.exponent,
    uDielectricF0: dielectricF0Of(shading),
    uBackdropBlur: backdropBlurOf(shading),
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
    uMotion: [Math.cos(angle), Math.sin(angle), ...sampling.scroll.map((speed) => (speed * seconds) % 2)],
    uTextureSize: [material.width, material.height],
    uMaxAnisotropy: sampling.minify === 'linear-mip-linear' ? sampling.anisotropy : 1,
  };
}
