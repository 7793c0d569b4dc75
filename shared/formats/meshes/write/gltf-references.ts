// Finds references in glTF's JSON by the naming rules that its extensions share.
import type { GLTF } from '@gltf-transform/core';

type JsonObject = Record<string, unknown>;

export const TEXTURE_TRANSFORM = 'KHR_texture_transform';

/** Visits each object in a value, except in `extras`, which is free-form. */
export function forEachObject(value: unknown, visit: (object: JsonObject) => void): void {
  const pending = [value];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== 'object' || next === null || ArrayBuffer.isView(next)) continue;
    if (!Array.isArray(next)) visit(next as JsonObject);
    for (const [key, member] of Object.entries(next)) if (key !== 'extras') pending.push(member);
  }
}

/** Replaces each index under the key, at any depth. */
export function forEachReference(value: unknown, key: string, replace: (index: number) => number): void {
  forEachObject(value, (object) => {
    if (typeof object[key] === 'number') object[key] = replace(object[key]);
  });
}

export interface TextureUse {
  info: GLTF.ITextureInfo;
  /** The TEXCOORD set that it reads. */
  texCoord: number;
  setTexCoord(texCoord: number): void;
  remove(): void;
}

/** A material's textures, those of its extensions included. */
export function texturesOf(material: GLTF.IMaterial): TextureUse[] {
  const uses: TextureUse[] = [];
  forEachObject(material, (owner) => {
    for (const [key, member] of Object.entries(owner)) {
      const info = member as GLTF.ITextureInfo | undefined;
      if (!key.endsWith('Texture') || typeof info?.index !== 'number') continue;
      const transform = info.extensions?.[TEXTURE_TRANSFORM] as { texCoord?: number } | undefined;
      uses.push({
        info,
        texCoord: transform?.texCoord ?? info.texCoord ?? 0,
        setTexCoord(texCoord) {
          info.texCoord = texCoord || undefined;
          delete transform?.texCoord;
        },
        remove() {
          Reflect.deleteProperty(owner, key);
          // The factor alone would light up the whole surface.
          if (key === 'emissiveTexture') delete owner.emissiveFactor;
        },
      });
    }
  });
  return uses;
}

/** The materials that KHR_materials_variants offers for a primitive. */
export function variantsOf({ extensions }: GLTF.IMeshPrimitive): { material: number }[] {
  const { mappings } = (extensions?.KHR_materials_variants ?? {}) as { mappings?: { material: number }[] };
  return Array.isArray(mappings) ? mappings : [];
}

/** Renames a vertex attribute in the primitive, its morph targets and its Draco data; or removes it. */
export function renameAttribute(primitive: GLTF.IMeshPrimitive, from: string, to?: string): void {
  const draco = primitive.extensions?.KHR_draco_mesh_compression as GLTF.IMeshPrimitive | undefined;
  for (const attributes of [primitive.attributes, draco?.attributes ?? {}, ...(primitive.targets ?? [])]) {
    if (to && from in attributes) attributes[to] = attributes[from];
    Reflect.deleteProperty(attributes, from);
  }
}

/** glTF multiplies by COLOR_0 whatever the material, so colors that must not tint go under a custom name. */
export function setTinted(primitive: GLTF.IMeshPrimitive, isTinted: boolean): void {
  const names = Object.keys(primitive.attributes);
  if (isTinted === names.includes('COLOR_0')) return;
  for (const name of names.filter((each) => (isTinted ? /^_COLOR_\d+$/ : /^COLOR_\d+$/).test(each)))
    renameAttribute(primitive, name, isTinted ? name.slice(1) : `_${name}`);
}
