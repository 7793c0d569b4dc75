import type { Material, Texture, TextureInfo } from '@gltf-transform/core';
import type {
  EmissiveStrength,
  PBRSpecularGlossiness,
  Specular,
  Transform,
} from '@gltf-transform/extensions';
import type { Sampling } from '../../../appearance/sampling';
import { CHANNEL_INFO } from '../../../channels/channels';
import type { WrapMode } from '../../../image/wrap';
import type { Color } from '../../../math/color';
import { IDENTITY_UV_TRANSFORM, type UvTransform } from '../../../mesh/uv-transform';
import { emptyMaterial, type ModelImage, type ModelMap, type ModelMaterial } from '../model';
import { lobeMaps } from './lobes';
import type { TextureUse } from './texture-use';

const WRAPS: Record<number, WrapMode> = { 33071: 'clamp', 33648: 'mirror', 10497: 'repeat' };

const MINIFY_FILTERS: Record<number, Sampling['minify']> = {
  9728: 'nearest',
  9729: 'linear',
  9984: 'nearest-mip-nearest',
  9985: 'linear-mip-nearest',
  9986: 'nearest-mip-linear',
  9987: 'linear-mip-linear',
};

/** The first of these that a material has a texture for chooses its first UV set. */
const TANGENT_CHANNELS = ['normal', 'coatNormal', 'anisotropy', 'diffuse'] as const;

/** Which TEXCOORD attribute becomes one of the mesh's UV sets, and what is folded into it. */
export interface UvSet {
  texCoord: number;
  transform?: UvTransform;
}

export const PLAIN_UV_SETS: [UvSet, UvSet] = [{ texCoord: 0 }, { texCoord: 1 }];

export interface GltfMaterial {
  material: ModelMaterial;
  uvSets: [UvSet, UvSet];
}

export function readMaterial(source: Material, slot: string, images: Map<Texture, ModelImage>): GltfMaterial {
  const material = emptyMaterial(slot);
  const alphaMode = ({ MASK: 'cutout', BLEND: 'blend', OPAQUE: 'opaque' } as const)[source.getAlphaMode()];
  material.shading = { alphaMode, alphaCutoff: source.getAlphaCutoff(), twoSided: source.getDoubleSided() };
  if (source.getExtension('KHR_materials_unlit')) material.shading.combine = 'replace';
  const glossy = source.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
  const uses = [
    ...(glossy ? specularGlossiness(glossy, material) : metallicRoughness(source, material)),
    ...specularMaps(glossy ? null : source.getExtension<Specular>('KHR_materials_specular'), material),
    ...commonMaps(source, material),
    ...lobeMaps(source, material),
  ].flatMap(([texture, info, map]) => {
    const image = texture && images.get(texture);
    return image && info
      ? [{ info, texCoord: texCoordOf(info), map: { ...map, image, ...placement(info) } }]
      : [];
  });

  // Tangents follow the first set, so that is the normal map's.
  const first =
    TANGENT_CHANNELS.map((channel) => uses.find(({ map }) => map.channel === channel)).find(Boolean)
      ?.texCoord ?? 0;
  const second = uses.find(({ texCoord }) => texCoord !== first)?.texCoord ?? (first === 0 ? 1 : 0);
  const uvSets = [first, second].map((texCoord): UvSet => {
    const maps = uses.filter((use) => use.texCoord === texCoord).map(({ map }) => map);
    return { texCoord, transform: takeSharedTransform(maps) };
  });
  material.maps = uses.map(({ map, texCoord }) => ({
    ...map,
    secondUvSet: texCoord !== first,
    // glTF says to ignore an image's own color profile.
    colorSpace: CHANNEL_INFO[map.channel].kind === 'color' && !map.component ? 'srgb' : undefined,
  }));
  if (String(uvSets[0].transform) !== String(IDENTITY_UV_TRANSFORM))
    material.foldedTransform = uvSets[0].transform;
  if (uses.length > 0) material.sampling = samplingOf(uses[0].info);
  return { material, uvSets: [uvSets[0], uvSets[1]] };
}

function baseColor(
  [red, green, blue, alpha]: number[],
  texture: Texture | null,
  info: TextureInfo | null,
  { constants, shading }: ModelMaterial,
): TextureUse[] {
  constants.diffuse = [red, green, blue];
  const color: TextureUse = [texture, info, { channel: 'diffuse', tint: [red, green, blue] }];
  if (shading.alphaMode === 'opaque') return [color];
  shading.opacity = alpha;
  return [color, [texture, info, { channel: 'alpha', component: 'a' }]];
}

function metallicRoughness(source: Material, material: ModelMaterial): TextureUse[] {
  const [roughness, metallic] = [source.getRoughnessFactor(), source.getMetallicFactor()];
  const packed = [source.getMetallicRoughnessTexture(), source.getMetallicRoughnessTextureInfo()] as const;
  material.shading.model = 'microfacet';
  material.constants.roughness = roughness;
  const uses: TextureUse[] = [
    ...baseColor(
      source.getBaseColorFactor(),
      source.getBaseColorTexture(),
      source.getBaseColorTextureInfo(),
      material,
    ),
    [...packed, { channel: 'roughness', component: 'g', strength: roughness }],
  ];
  if (metallic === 0) return uses;
  material.constants.metallic = metallic;
  return [...uses, [...packed, { channel: 'metallic', component: 'b', strength: metallic }]];
}

function specularGlossiness(source: PBRSpecularGlossiness, material: ModelMaterial): TextureUse[] {
  const [specular, glossiness] = [source.getSpecularFactor(), source.getGlossinessFactor()];
  const packed = [source.getSpecularGlossinessTexture(), source.getSpecularGlossinessTextureInfo()] as const;
  material.workflow = 'specular';
  material.shading.model = 'microfacet';
  material.constants.gloss = specular;
  material.constants.roughness = packed[0] ? 1 : 1 - glossiness;
  return [
    ...baseColor(
      source.getDiffuseFactor(),
      source.getDiffuseTexture(),
      source.getDiffuseTextureInfo(),
      material,
    ),
    [...packed, { channel: 'gloss', tint: specular }],
    // Over a roughness of 1, this gives 1 - glossiness * texture.
    [...packed, { channel: 'roughness', component: 'a', invert: true, opacity: glossiness }],
  ];
}

/** One channel holds both the color and the strength, so of two textures the color's is taken. */
function specularMaps(source: Specular | null, { constants }: ModelMaterial): TextureUse[] {
  if (!source) return [];
  const tint = source.getSpecularColorFactor().map((value) => value * source.getSpecularFactor()) as Color;
  if (tint.some((value) => value !== 1)) constants.gloss = tint;
  return [
    [source.getSpecularColorTexture(), source.getSpecularColorTextureInfo(), { channel: 'gloss', tint }],
    [
      source.getSpecularTexture(),
      source.getSpecularTextureInfo(),
      { channel: 'gloss', component: 'a', tint },
    ],
  ];
}

function commonMaps(source: Material, { constants }: ModelMaterial): TextureUse[] {
  const uses: TextureUse[] = [
    [
      source.getNormalTexture(),
      source.getNormalTextureInfo(),
      { channel: 'normal', strength: source.getNormalScale() },
    ],
    [
      source.getOcclusionTexture(),
      source.getOcclusionTextureInfo(),
      { channel: 'occlusion', component: 'r', opacity: source.getOcclusionStrength() },
    ],
  ];
  const tint = source.getEmissiveFactor();
  if (tint.every((value) => value === 0)) return uses;
  const strength =
    source.getExtension<EmissiveStrength>('KHR_materials_emissive_strength')?.getEmissiveStrength() ?? 1;
  constants.glow = tint.map((value) => value * strength) as Color;
  return [
    ...uses,
    [source.getEmissiveTexture(), source.getEmissiveTextureInfo(), { channel: 'glow', tint, strength }],
  ];
}

function texCoordOf(info: TextureInfo): number {
  return info.getExtension<Transform>('KHR_texture_transform')?.getTexCoord() ?? info.getTexCoord();
}

/** KHR_texture_transform is scale, rotation, then offset, with v down. This converts it to v up. */
function placement(info: TextureInfo): Pick<ModelMap, 'wrap' | 'transform'> {
  const wrap: ModelMap['wrap'] = [WRAPS[info.getWrapS()] ?? 'repeat', WRAPS[info.getWrapT()] ?? 'repeat'];
  const transform = info.getExtension<Transform>('KHR_texture_transform');
  if (!transform) return { wrap };
  const [[scaleU, scaleV], [offsetU, offsetV]] = [transform.getScale(), transform.getOffset()];
  const [cos, sin] = [Math.cos(transform.getRotation()), Math.sin(transform.getRotation())];
  const [c, d] = [-sin * scaleV, cos * scaleV];
  return { wrap, transform: [cos * scaleU, sin * scaleU, c, d, offsetU - c, 1 - offsetV - d] };
}

/** A transform that all maps share goes into the UVs, where it costs no resampling. */
function takeSharedTransform(maps: ModelMap[]): UvTransform | undefined {
  const shared = maps[0]?.transform;
  if (maps.some(({ transform }) => String(transform) !== String(shared))) return undefined;
  for (const map of maps) delete map.transform;
  return shared;
}

function samplingOf(info: TextureInfo): Partial<Sampling> {
  return {
    wrapU: WRAPS[info.getWrapS()],
    wrapV: WRAPS[info.getWrapT()],
    magnify: info.getMagFilter() === 9728 ? 'nearest' : 'linear',
    minify: MINIFY_FILTERS[info.getMinFilter() ?? 9987],
  };
}
