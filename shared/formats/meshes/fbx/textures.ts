import { concatenate } from '../../../files/bytes';
import type { UvTransform } from '../../../mesh/uv-transform';
import type { Problem } from '../../../problems/problem';
import { bytesOfDataUri } from '../gltf/container';
import type { ModelImage, ModelMap } from '../model';
import { unusedMapsProblem } from '../unused-maps';
import type { FbxScene } from './fbx-scene';
import { child, textOf, vectorOf } from './node';
import { sourcesOf, type FbxObject } from './objects';

type Role = Pick<ModelMap, 'channel' | 'invert' | 'ambiguous'>;

/** Property names of the classic materials, Stingray PBS, Arnold's Standard Surface and 3ds Max's Physical. */
const ROLES: [property: RegExp, role: Role][] = [
  [/^(diffusecolor|basecolor|color)$/, { channel: 'diffuse', ambiguous: true }],
  [/^(specularcolor|specularfactor|specular)$/, { channel: 'gloss' }],
  [/^(roughness|specularroughness|shininessexponent|shininess)$/, { channel: 'roughness' }],
  [/^glossiness$/, { channel: 'roughness', invert: true }],
  [/^(metallic|metalness|basemetalness)$/, { channel: 'metallic' }],
  [/^(transparentcolor|transparencyfactor|opacity|cutout)$/, { channel: 'alpha', ambiguous: true }],
  [/^(normal|norm)$/, { channel: 'normal', ambiguous: true }],
  [/^(bump|normalcamera)$/, { channel: 'bump', ambiguous: true }],
  [/^(displacementcolor|displacement)$/, { channel: 'bump' }],
  [/^(reflectioncolor|reflectionfactor)$/, { channel: 'environment', ambiguous: true }],
  [/^(emissivecolor|emissive|emissioncolor|emitcolor)$/, { channel: 'glow' }],
  [/^ao$/, { channel: 'occlusion' }],
  [/^ambientcolor$/, { channel: 'occlusion', ambiguous: true }],
];

export interface TextureScope {
  /** Embedded images by file name, because only one of the videos that share a file holds its bytes. */
  contents: Map<string, Uint8Array>;
  secondUvNames: Set<string>;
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
  return concatenate(parts.flatMap((part) => bytesOfDataUri(`data:,${part}`) ?? []));
}

/** A property's name without its shader's prefix, case or underscores: `Maya|base_color` gives `basecolor`. */
export function plainName(property: string): string {
  return property.toLowerCase().replace(/^.*\||_/g, '');
}

/** A map, and the plain name of the property that it drives, without the words `tex` and `map`. */
export type FbxMap = ModelMap & { property: string };

export function mapsOf({ sources }: FbxObject, scope: TextureScope): FbxMap[] {
  const linked = sources.map(({ object, property }) => ({
    texture: object.node.name === 'LayeredTexture' ? sourcesOf(object, 'Texture').at(0) : object,
    property: plainName(property).replace(/^tex|map$/g, ''),
  }));
  return ROLES.flatMap(([pattern, role]) =>
    linked.flatMap(({ texture, property }) => {
      const image = texture && pattern.test(property) && imageOf(texture, scope);
      return image ? [{ ...role, property, image, ...placementOf(texture, scope) }] : [];
    }),
  );
}

function imageOf(texture: FbxObject, { contents }: TextureScope): ModelImage | undefined {
  const names = [texture, ...sourcesOf(texture, 'Video')]
    .flatMap(({ node }) => ['RelativeFilename', 'FileName', 'Filename'].map((name) => textOf(node, name)))
    .filter((name) => /[^.\\/]$/.test(name));
  const [reference, ...alternatives] = new Set(names);
  const bytes = names.map((name) => contents.get(name)).find(Boolean);
  return reference ? { reference, alternatives, bytes } : undefined;
}

function placementOf(
  { properties }: FbxObject,
  { secondUvNames, isFromBlender }: TextureScope,
): Partial<ModelMap> {
  // Blender writes its Mapping node's scale inverted, and its rotation negated and in radians.
  const [scaleU, scaleV] = (vectorOf(properties, 'Scaling') ?? [1, 1]).map((value) =>
    isFromBlender ? 1 / (value || 1) : value,
  );
  const angle = isFromBlender ? -(vectorOf(properties, 'Rotation')?.[2] ?? 0) : 0;
  const [offsetU, offsetV] = vectorOf(properties, 'Translation') ?? [0, 0];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const isMoved = scaleU !== 1 || scaleV !== 1 || offsetU !== 0 || offsetV !== 0 || angle !== 0;
  const transform = [cos * scaleU, sin * scaleU, -sin * scaleV, cos * scaleV, offsetU, offsetV].map(
    (value) => value + 0,
  );
  return {
    transform: isMoved ? (transform as UvTransform) : undefined,
    secondUvSet: secondUvNames.has(String(properties.get('UVSet')?.[0])),
  };
}

/** Textures on properties that have no channel, and those under the top of a layered texture. */
export function unusedTextureProblems({ slotOfMaterial }: FbxScene, name: string): Problem[] {
  const scope = { contents: new Map(), secondUvNames: new Set<string>(), isFromBlender: false };
  const unused = [...slotOfMaterial.keys()].flatMap((material) => {
    const used = mapsOf(material, scope).map(({ image }) => image.reference);
    return (
      material.sources
        // Stingray PBS brings the lighting of Maya's viewport.
        .filter(({ property }) => !/globaldiffusecube|globalspecularcube|brdflut/.test(plainName(property)))
        .flatMap(({ object }) =>
          object.node.name === 'LayeredTexture' ? sourcesOf(object, 'Texture') : object,
        )
        .flatMap((texture) => imageOf(texture, scope)?.reference ?? [])
        .filter((reference) => !used.includes(reference))
    );
  });
  return unused.length > 0 ? [unusedMapsProblem(name, unused)] : [];
}

/** Programs disagree on the direction and center of a texture's rotation, so only Blender's is applied. */
export function rotatedTextureProblems({ objects, program }: FbxScene, name: string): Problem[] {
  const rotated = objects.filter(
    ({ node, properties }) => node.name === 'Texture' && vectorOf(properties, 'Rotation')?.[2],
  );
  const message = `${name} rotates the texture ${rotated[0]?.name}${rotated.length > 1 ? ' and others' : ''}, which Veneer shows unrotated; set the rotation in the layer's projection.`;
  return rotated.length > 0 && program !== 'blender' ? [{ code: 'approximate-transform', message }] : [];
}
