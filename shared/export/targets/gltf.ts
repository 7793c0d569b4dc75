import type { GLTF } from '@gltf-transform/core';
import type { Sampling } from '../../appearance/sampling';
import type { GlbImage, GlbLibrary } from '../../formats/meshes/write/glb-library';
import { TEXTURE_TRANSFORM, texturesOf } from '../../formats/meshes/write/gltf-references';
import { textureTransformOf } from '../../formats/meshes/write/texture-transform';
import type { Context } from '../../jobs/context';
import { gray, type Color } from '../../math/color';
import { saturate } from '../../math/scalar';
import type { Signal } from '../../project/settings/export-signals';
import { isOnSecondUvSet, transformOf } from '../inputs/export-material';
import { meanOf, type FinishedMap, type FinishedMaterial } from './finished-material';
import { lobeExtensions, type TextureOf } from './gltf-lobes';
import { isMatte } from './reflectance';
import { slotMap } from './slots';

// OpenGL's own numbers.
const WRAPS = { repeat: 10497, mirror: 33648, clamp: 33071, border: 33071 } as const;
const FILTERS = {
  nearest: 9728,
  linear: 9729,
  'nearest-mip-nearest': 9984,
  'linear-mip-nearest': 9985,
  'nearest-mip-linear': 9986,
  'linear-mip-linear': 9987,
} as const;

const IMAGE_EXTENSIONS: Record<string, string | undefined> = {
  webp: 'EXT_texture_webp',
  ktx2: 'KHR_texture_basisu',
};

function samplerOf({ magnify, minify, wrapU, wrapV }: Sampling): GLTF.ISampler {
  return {
    magFilter: FILTERS[magnify],
    minFilter: FILTERS[minify],
    wrapS: WRAPS[wrapU],
    wrapT: WRAPS[wrapV],
  };
}

/** One glTF material for each material, in order. */
export async function gltfLibrary(
  context: Context,
  materials: FinishedMaterial[],
): Promise<Omit<GlbLibrary, 'materialOfSlot'>> {
  const images: GlbImage[] = [];
  const textures: GLTF.ITexture[] = [];
  const written: GLTF.IMaterial[] = [];

  function addTexture({ path, format, bytes }: FinishedMap, sampler: number): number {
    const known = images.findIndex(({ name }) => name === path);
    if (known >= 0) return known;
    const source = images.push({ name: path, mimeType: `image/${format.replace('jpg', 'jpeg')}`, bytes }) - 1;
    const extension = IMAGE_EXTENSIONS[format];
    return (
      textures.push(extension ? { sampler, extensions: { [extension]: { source } } } : { sampler, source }) -
      1
    );
  }

  for (const [index, finished] of materials.entries()) {
    const textureOf: TextureOf = (signal) => {
      const map = slotMap('gltf', finished, signal);
      const transform = transformOf(finished.material, signal);
      return (
        map && {
          index: addTexture(map, index),
          texCoord: isOnSecondUvSet(finished.material, signal) ? 1 : undefined,
          extensions: transform && { [TEXTURE_TRANSFORM]: textureTransformOf(transform) },
        }
      );
    };
    written.push(await materialOf(context, finished, textureOf));
  }
  const extensionsOf = (users: GLTF.IProperty[]): string[] => [
    ...new Set(users.flatMap(({ extensions }) => Object.keys(extensions ?? {}))),
  ];
  return {
    materials: written,
    images,
    textures,
    samplers: textures.length > 0 ? materials.map(({ material }) => samplerOf(material.sampling)) : [],
    extensionsUsed: extensionsOf([
      ...written,
      ...textures,
      ...written.flatMap(texturesOf).map(({ info }) => info),
    ]),
    extensionsRequired: extensionsOf(textures),
  };
}

async function materialOf(
  context: Context,
  finished: FinishedMaterial,
  textureOf: TextureOf,
): Promise<GLTF.IMaterial> {
  const { material } = finished;
  const { name, shading, signals } = material;
  const factorOf = async (signal: Signal, isMapped: unknown): Promise<number[]> =>
    isMapped ? [1, 1, 1] : (await meanOf(context, material, signal)).map((value) => saturate(value));
  const baseColorTexture = textureOf('diffuse');
  // One texture serves both, so the one that is not in use lies in it as a constant.
  const metallicRoughnessTexture = textureOf('roughness') ?? textureOf('metallic');
  const emissiveTexture = textureOf('glow');
  const isCutOut = shading.alphaMode === 'cutout';
  const constantOf = async (signal: Signal): Promise<Color | undefined> =>
    signals[signal].inUse && !textureOf(signal) ? meanOf(context, material, signal) : undefined;
  const glow = await constantOf('glow');
  const emissiveStrength = glow ? Math.max(...glow, 1) : (slotMap('gltf', finished, 'glow')?.peak ?? 1);
  const gloss = material.mesh.uvs ? undefined : await constantOf('gloss');
  const extensions =
    shading.combine === 'replace'
      ? { KHR_materials_unlit: {} }
      : {
          ...extensionsOfMaterial(finished, textureOf, { emissiveStrength, gloss }),
          ...(await lobeExtensions(context, material, textureOf)),
        };
  return {
    name,
    pbrMetallicRoughness: {
      baseColorFactor: [
        ...(await factorOf('diffuse', baseColorTexture)),
        (await factorOf('alpha', slotMap('gltf', finished, 'alpha')))[0],
      ],
      baseColorTexture,
      metallicFactor: (await factorOf('metallic', metallicRoughnessTexture))[0],
      roughnessFactor: (await factorOf('roughness', metallicRoughnessTexture))[0],
      metallicRoughnessTexture,
    },
    normalTexture: textureOf('normal'),
    occlusionTexture: textureOf('occlusion'),
    emissiveTexture,
    emissiveFactor: emissiveTexture ? [1, 1, 1] : glow?.map((value) => saturate(value / emissiveStrength)),
    ...(signals.alpha.inUse &&
      (isCutOut ? { alphaMode: 'MASK', alphaCutoff: shading.alphaCutoff } : { alphaMode: 'BLEND' })),
    doubleSided: shading.twoSided || undefined,
    extensions: Object.keys(extensions).length > 0 ? extensions : undefined,
  };
}

function extensionsOfMaterial(
  finished: FinishedMaterial,
  textureOf: TextureOf,
  { emissiveStrength, gloss }: { emissiveStrength: number; gloss?: Color },
): Record<string, object> {
  const { shading } = finished.material;
  const glossPeak = slotMap('gltf', finished, 'gloss')?.peak ?? 1;
  const specularColorTexture = isMatte(shading) ? undefined : textureOf('gloss');
  return {
    ...(emissiveStrength > 1 && { KHR_materials_emissive_strength: { emissiveStrength } }),
    ...(gloss && { KHR_materials_specular: { specularColorFactor: gloss } }),
    ...(isMatte(shading) && { KHR_materials_specular: { specularFactor: 0 } }),
    ...(specularColorTexture && {
      KHR_materials_specular: {
        specularColorTexture,
        specularColorFactor: glossPeak > 1 ? gray(glossPeak) : undefined,
      },
    }),
  };
}
