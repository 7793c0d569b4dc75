// KHR_materials_clearcoat, _sheen, _transmission, _anisotropy and _ior. Each value is a factor times a texture.
import type { GLTF } from '@gltf-transform/core';
import type { Context } from '../../jobs/context';
import { toDigits } from '../../math/rounding';
import { saturate } from '../../math/scalar';
import type { Signal } from '../../project/settings/export-signals';
import type { ExportMaterial } from '../inputs/export-material';
import { meanOf } from './finished-material';
import { iorOf, USUAL_IOR } from './reflectance';

export type TextureOf = (signal: Signal) => GLTF.ITextureInfo | undefined;

export async function lobeExtensions(
  context: Context,
  material: ExportMaterial,
  textureOf: TextureOf,
): Promise<Record<string, object>> {
  const { signals, shading } = material;
  const colorOf = async (signal: Signal): Promise<number[]> =>
    textureOf(signal) ? [1, 1, 1] : (await meanOf(context, material, signal)).map((value) => saturate(value));
  const factorOf = async (signal: Signal): Promise<number> => (await colorOf(signal))[0];
  async function anisotropy(): Promise<object> {
    // One texture holds both the direction and the strength.
    const [strength, direction] = [textureOf('anisotropy'), textureOf('anisotropyDirection')];
    const isTurned = signals.anisotropyAngle.inUse && !direction;
    const [turns] = isTurned ? await meanOf(context, material, 'anisotropyAngle') : [0];
    const anisotropyTexture = strength ?? direction;
    return {
      anisotropyStrength: anisotropyTexture ? 1 : await factorOf('anisotropy'),
      anisotropyRotation: toDigits(2 * Math.PI * turns, 6) || undefined,
      anisotropyTexture,
    };
  }
  return {
    ...(signals.coat.inUse && {
      KHR_materials_clearcoat: {
        clearcoatFactor: await factorOf('coat'),
        clearcoatTexture: textureOf('coat'),
        clearcoatRoughnessFactor: await factorOf('coatRoughness'),
        clearcoatRoughnessTexture: textureOf('coatRoughness'),
        clearcoatNormalTexture: textureOf('coatNormal'),
      },
    }),
    ...(signals.sheen.inUse && {
      KHR_materials_sheen: {
        sheenColorFactor: await colorOf('sheen'),
        sheenColorTexture: textureOf('sheen'),
        sheenRoughnessFactor: await factorOf('sheenRoughness'),
        sheenRoughnessTexture: textureOf('sheenRoughness'),
      },
    }),
    ...(signals.transmission.inUse && {
      KHR_materials_transmission: {
        transmissionFactor: await factorOf('transmission'),
        transmissionTexture: textureOf('transmission'),
      },
    }),
    ...(signals.anisotropy.inUse && { KHR_materials_anisotropy: await anisotropy() }),
    ...(iorOf(shading) !== USUAL_IOR && { KHR_materials_ior: { ior: shading.ior } }),
  };
}
