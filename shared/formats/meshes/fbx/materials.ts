import type { Color } from '../../../math/color';
import { clamp } from '../../../math/scalar';
import { bytesOfDataUri } from '../gltf/container';
import { emptyMaterial, type ModelImage, type ModelMap, type ModelMaterial } from '../model';
import { child, scalarOf, textOf, vectorOf } from './node';
import { sourcesOf, type FbxObject } from './objects';

type Role = Pick<ModelMap, 'channel' | 'invert' | 'ambiguous'>;

/** Property names of the classic materials, Stingray PBS, Arnold's Standard Surface and 3ds Max's Physical. */
const ROLES: [property: RegExp, role: Role][] = [
  [/^(diffusecolor|basecolor|color)$/, { channel: 'diffuse', ambiguous: true }],
  [/^(specularcolor|specularfactor)$/, { channel: 'gloss' }],
  [/^(roughness|specularroughness|shininessexponent|shininess)$/, { channel: 'roughness' }],
  [/^glossiness$/, { channel: 'roughness', invert: true }],
  [/^(metallic|metalness)$/, { channel: 'metallic' }],
  [/^(transparentcolor|transparencyfactor|opacity|cutout)$/, { channel: 'alpha', ambiguous: true }],
  [/^(normal|norm)$/, { channel: 'normal', ambiguous: true }],
  [/^(bump|normalcamera)$/, { channel: 'bump', ambiguous: true }],
  [/^(displacementcolor|displacement)$/, { channel: 'bump' }],
  [/^(reflectioncolor|reflectionfactor)$/, { channel: 'environment', ambiguous: true }],
  [/^(emissivecolor|emissive|emissioncolor|emitcolor)$/, { channel: 'glow' }],
  [/^ao$/, { channel: 'occlusion' }],
  [/^ambientcolor$/, { channel: 'occlusion', ambiguous: true }],
];

interface MaterialScope {
  /** Embedded images by file name, because only one of the videos that share a file holds its bytes. */
  contents: Map<string, Uint8Array>;
  secondUvNames: Set<string>;
  /** Blender puts metalness where reflection belongs. */
  isFromBlender: boolean;
}

export function embeddedImages(objects: FbxObject[]): Map<string, Uint8Array> {
  const contents = new Map<string, Uint8Array>();
  for (const { node } of objects.filter((object) => object.node.name === 'Video')) {
    const parts = child(node, 'Content')?.values ?? [];
    const bytes = parts[0] instanceof Uint8Array ? parts[0] : fromBase64(parts.map(String));
    if (bytes.length > 0) contents.set(textOf(node, 'RelativeFilename') || textOf(node, 'Filename'), bytes);
  }
  return contents;
}

/** Each string is encoded by itself. */
function fromBase64(parts: string[]): Uint8Array {
  const pieces = parts.map((part) => bytesOfDataUri(`data:,${part}`) ?? []);
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

export function readMaterial(object: FbxObject, slot: string, scope: MaterialScope): ModelMaterial {
  const { properties, node } = object;
  const material = { ...emptyMaterial(slot), maps: mapsOf(object, scope) };
  const { constants, shading } = material;
  const color = (name: string): Color | undefined => {
    const factor = scalarOf(properties, `${name}Factor`) ?? 1;
    return vectorOf(properties, `${name}Color`)?.map((value) => Math.max(value * factor, 0)) as
      Color | undefined;
  };
  constants.diffuse = color('Diffuse');
  const [glow, specular] = [color('Emissive'), color('Specular')];
  if (glow?.some(Boolean)) constants.glow = glow;
  if (!material.maps.some(({ channel }) => channel === 'gloss')) {
    shading.specular = /lambert/i.test(textOf(node, 'ShadingModel')) ? [0, 0, 0] : specular;
  }
  const exponent = scalarOf(properties, 'ShininessExponent');
  if (exponent !== undefined) shading.exponent = clamp(exponent, 1, 100000);
  const opacity = scalarOf(properties, 'Opacity') ?? 1;
  if (opacity > 0 && opacity < 1) shading.opacity = opacity;
  return material;
}

function mapsOf({ sources }: FbxObject, scope: MaterialScope): ModelMap[] {
  const linked = sources.map(({ object, property }) => ({
    texture: object.node.name === 'LayeredTexture' ? sourcesOf(object, 'Texture').at(0) : object,
    name: property
      .toLowerCase()
      .replace(/^.*\||_/g, '')
      .replace(/^tex|map$/g, ''),
  }));
  return ROLES.flatMap(([pattern, usual]) =>
    linked.flatMap(({ texture, name }) => {
      const image = texture && pattern.test(name) && imageOf(texture, scope);
      const role: Role =
        scope.isFromBlender && usual.channel === 'environment' ? { channel: 'metallic' } : usual;
      return image ? [{ ...role, image, ...placementOf(texture, scope) }] : [];
    }),
  );
}

function imageOf(texture: FbxObject, { contents }: MaterialScope): ModelImage | undefined {
  const names = [texture, ...sourcesOf(texture, 'Video')]
    .flatMap(({ node }) => ['RelativeFilename', 'FileName', 'Filename'].map((name) => textOf(node, name)))
    .filter((name) => /[^.\\/]$/.test(name));
  const [reference, ...alternatives] = new Set(names);
  const bytes = names.map((name) => contents.get(name)).find(Boolean);
  return reference ? { reference, alternatives, bytes } : undefined;
}

function placementOf({ properties }: FbxObject, { secondUvNames }: MaterialScope): Partial<ModelMap> {
  const [scaleU, scaleV] = vectorOf(properties, 'Scaling') ?? [1, 1];
  const [offsetU, offsetV] = vectorOf(properties, 'Translation') ?? [0, 0];
  const isMoved = scaleU !== 1 || scaleV !== 1 || offsetU !== 0 || offsetV !== 0;
  return {
    transform: isMoved ? [scaleU, 0, 0, scaleV, offsetU, offsetV] : undefined,
    secondUvSet: secondUvNames.has(String(properties.get('UVSet')?.[0])),
  };
}
