import isEqual from 'fast-deep-equal/es6';
import { shadingSchema, type Shading } from '../appearance/shading';
import { channelsInUse } from '../layers/stack/channels-in-use';
import type { Material } from '../layers/stack/material';
import { parametersOf } from '../parameters/parameters-of';
import type { LibraryItem } from './item';

const DEFAULTS = shadingSchema.parse({});
const TRANSPARENCY_KEYS = ['alphaMode', 'alphaCutoff', 'opacity', 'twoSided'];

/**
 * The shading settings that an item cannot do without on a material. The depth of its bump is not among them.
 * On a material without layers, it also brings the rest of what its author chose, but for transparency.
 */
export function neededShading({ shading: own, layers }: Material, item: LibraryItem): Partial<Shading> {
  if (!item.shading) return {};
  const { bumpHeight: _bumpHeight, ...shading } = item.shading;
  const fed = channelsInUse(item);
  const hasHoles = fed.includes('alpha') || shading.opacity < 1;
  const isNeeded = (key: string): boolean =>
    TRANSPARENCY_KEYS.includes(key)
      ? hasHoles
      : key === 'model' || (key === 'ior' && fed.includes('transmission')) || layers.length === 0;
  const chosen = Object.entries(shading).filter(
    ([key, value]) => isNeeded(key) && !isEqual(value, DEFAULTS[key as keyof Shading]),
  );
  return {
    ...structuredClone(Object.fromEntries(chosen)),
    ...(hasHoles && own.alphaMode === 'opaque' && { alphaMode: shading.alphaMode }),
    ...(fed.includes('bump') && shading.bumpTilts && { bumpTilts: true }),
  };
}

/** A sentence that names the settings which an item changed, or undefined if there are none. */
export function describeShadingChange(
  item: LibraryItem,
  before: Shading,
  { name, shading }: Material,
): string | undefined {
  const changes = parametersOf(shadingSchema).flatMap(({ key, control }) => {
    const value = shading[key as keyof Shading];
    if (isEqual(value, before[key as keyof Shading])) return [];
    if (control.kind === 'choice') return `${control.label} to ${control.options[value as string]}`;
    if (control.kind === 'flag') return `${control.label} ${value ? 'on' : 'off'}`;
    return control.kind === 'number' ? `${control.label} to ${value}` : control.label;
  });
  if (changes.length === 0) return undefined;
  const kept = shading.bumpHeight === before.bumpHeight ? '' : ' Other layers keep their depth.';
  return `${item.name} set ${changes.join(', ')} on "${name}".${kept}`;
}
