import type { Texture, TextureInfo } from '@gltf-transform/core';
import type { ModelMap } from '../model';

/** One texture slot of a material, which may be empty, and how a channel reads it. */
export type TextureUse = [texture: Texture | null, info: TextureInfo | null, map: Omit<ModelMap, 'image'>];
