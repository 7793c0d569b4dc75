// The material extensions for clear coat, sheen, transmission, anisotropy and the index of refraction.
import type { Material } from '@gltf-transform/core';
import type { Anisotropy, Clearcoat, IOR, Sheen, Transmission } from '@gltf-transform/extensions';
import { MAX_IOR } from '../../../appearance/shading';
import { clamp } from '../../../math/scalar';
import type { ModelMaterial } from '../model';
import type { TextureUse } from './texture-use';

function coatMaps(source: Clearcoat | null, { constants }: ModelMaterial): TextureUse[] {
  if (!source?.getClearcoatFactor()) return [];
  const [coat, coatRoughness] = [source.getClearcoatFactor(), source.getClearcoatRoughnessFactor()];
  Object.assign(constants, { coat, coatRoughness });
  return [
    [
      source.getClearcoatTexture(),
      source.getClearcoatTextureInfo(),
      { channel: 'coat', component: 'r', strength: coat },
    ],
    [
      source.getClearcoatRoughnessTexture(),
      source.getClearcoatRoughnessTextureInfo(),
      { channel: 'coatRoughness', component: 'g', strength: coatRoughness },
    ],
    [
      source.getClearcoatNormalTexture(),
      source.getClearcoatNormalTextureInfo(),
      { channel: 'coatNormal', component: 'rgb', strength: source.getClearcoatNormalScale() },
    ],
  ];
}

function sheenMaps(source: Sheen | null, { constants }: ModelMaterial): TextureUse[] {
  if (!source?.getSheenColorFactor().some(Boolean)) return [];
  const [sheen, sheenRoughness] = [source.getSheenColorFactor(), source.getSheenRoughnessFactor()];
  Object.assign(constants, { sheen, sheenRoughness });
  return [
    [source.getSheenColorTexture(), source.getSheenColorTextureInfo(), { channel: 'sheen', tint: sheen }],
    [
      source.getSheenRoughnessTexture(),
      source.getSheenRoughnessTextureInfo(),
      { channel: 'sheenRoughness', component: 'a', strength: sheenRoughness },
    ],
  ];
}

function transmissionMaps(source: Transmission | null, { constants }: ModelMaterial): TextureUse[] {
  if (!source?.getTransmissionFactor()) return [];
  const strength = (constants.transmission = source.getTransmissionFactor());
  return [
    [
      source.getTransmissionTexture(),
      source.getTransmissionTextureInfo(),
      { channel: 'transmission', component: 'r', strength },
    ],
  ];
}

function anisotropyMaps(source: Anisotropy | null, { constants }: ModelMaterial): TextureUse[] {
  if (!source?.getAnisotropyStrength()) return [];
  const strength = (constants.anisotropy = source.getAnisotropyStrength());
  const turns = source.getAnisotropyRotation() / (2 * Math.PI);
  if (turns !== 0) constants.anisotropyAngle = turns - Math.floor(turns);
  const packed = [source.getAnisotropyTexture(), source.getAnisotropyTextureInfo()] as const;
  return [
    [...packed, { channel: 'anisotropy', component: 'b', strength }],
    [...packed, { channel: 'anisotropyAngle', directions: { turns } }],
  ];
}

/** A lobe whose factor is 0 does not show, and brings no channel. */
export function lobeMaps(source: Material, material: ModelMaterial): TextureUse[] {
  const ior = source.getExtension<IOR>('KHR_materials_ior')?.getIOR();
  // glTF writes an infinite index as 0.
  if (ior !== undefined) material.shading.ior = ior === 0 ? MAX_IOR : clamp(ior, 1, MAX_IOR);
  return [
    ...coatMaps(source.getExtension<Clearcoat>('KHR_materials_clearcoat'), material),
    ...sheenMaps(source.getExtension<Sheen>('KHR_materials_sheen'), material),
    ...transmissionMaps(source.getExtension<Transmission>('KHR_materials_transmission'), material),
    ...anisotropyMaps(source.getExtension<Anisotropy>('KHR_materials_anisotropy'), material),
  ];
}
