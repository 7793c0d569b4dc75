// What a texture set's maps for coat and transmission need beyond their names.
import { isGray } from '../image-processing/image-traits';
import type { Image } from '../image/image';
import { feedSchema, type FillLayer } from '../layers/stack/layer';
import type { MapName } from './map-name';

/** Scans of leaves and wax call the light that glows through them "transmission" too, and they are no glass. */
export function isTranslucency({ role }: MapName, image: Image, set: readonly MapName[]): boolean {
  if (role !== 'transmission') return false;
  return !isGray(image) || set.some(({ word = '' }) => /^(translucency|sss|subsurface|scatter)/.test(word));
}

/** A set with a coat's roughness or normals has a coat, and its two normal maps have one direction of green. */
export function completeCoat({ channels }: FillLayer, set: readonly MapName[]): void {
  const named = set.filter(({ role }) => role?.startsWith('coat-'));
  if (named.length === 0 || !(channels.coatRoughness || channels.coatNormal)) return;
  channels.coat ??= feedSchema.parse({ source: { kind: 'constant', value: 1 } });
  const [base, coat] = [channels.normal?.source, channels.coatNormal?.source];
  const isOpen = named.some(({ role, statesGreen }) => role === 'coat-normal' && !statesGreen);
  if (isOpen && base?.kind === 'image' && coat?.kind === 'image') coat.green = base.green;
}
