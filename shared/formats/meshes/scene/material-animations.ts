// KHR_animation_pointer animates any property by its JSON pointer, a material's included.
import type { GLTF } from '@gltf-transform/core';
import { basename } from '../../../files/paths';
import type { Context } from '../../../jobs/context';
import type { GltfDraft } from '../write/gltf-draft';

export interface MaterialPointer {
  channel: GLTF.IAnimationChannel;
  material: number;
  /** The keys below the material. */
  path: string[];
  setMaterial(index: number): void;
}

export function materialPointersOf({ animations = [] }: GltfDraft): MaterialPointer[] {
  return animations
    .flatMap(({ channels }) => channels)
    .flatMap((channel) => {
      const { extensions } = channel.target as GLTF.IProperty;
      const extension = extensions?.KHR_animation_pointer as { pointer: string } | undefined;
      const [, list, index, ...path] = String(extension?.pointer).split('/');
      if (!extension || list !== 'materials') return [];
      const setMaterial = (next: number): void =>
        void (extension.pointer = ['', list, next, ...path].join('/'));
      return [{ channel, material: Number(index), path, setMaterial }];
    });
}

/** Warns of animations of the changed materials, and removes those whose property no longer exists. */
export function checkMaterialAnimations(
  context: Context,
  path: string,
  draft: GltfDraft,
  changed: ReadonlySet<number>,
): void {
  const pointers = materialPointersOf(draft).filter(({ material }) => changed.has(material));
  if (pointers.length === 0) return;
  const ownerOf = ({ material, path: keys }: MaterialPointer): unknown =>
    keys
      .slice(0, -1)
      .reduce<unknown>((owner, key) => owner && Reflect.get(Object(owner), key), draft.materials[material]);
  const dangling = new Set(pointers.filter((pointer) => !ownerOf(pointer)).map(({ channel }) => channel));
  draft.animations = draft.animations
    ?.map((animation) => ({
      ...animation,
      channels: animation.channels.filter((each) => !dangling.has(each)),
    }))
    .filter(({ channels }) => channels.length > 0);
  const dropped =
    dangling.size > 0 ? `, and ${dangling.size} of those channels have nothing left to drive` : '';
  const message = `${basename(path)} animates materials that Veneer has rewritten${dropped}; check those animations.`;
  context.warn({ code: 'animated-material', message, file: path });
}
