import * as z from 'zod';
import { shadingSchema } from '../appearance/shading';
import { channelNamesSchema } from '../channels/own-channels';
import { parseJson, validate } from '../files/parse-json';
import { ownNamesFor } from '../layers/edits/own-channels';
import { bindingsSchema } from '../layers/filters/bindings';
import { groupControlSchema } from '../layers/stack/group-control';
import { layerSchema } from '../layers/stack/layer';
import { PRIMITIVES, type PrimitiveName } from '../mesh/mesh-source';
import { VeneerError } from '../problems/problem';
import { migrate } from '../project/migrations/migrate';
import { FORMAT_VERSION } from '../project/project';
import { CATEGORIES, type Category } from './categories';

/** A material of the library. On disk it is NAME.json, with paths relative to it, beside its thumbnail. */
export const itemSchema = z.strictObject({
  version: z.literal(FORMAT_VERSION),
  name: z.string().min(1),
  description: z.string().default(''),
  /** Search keywords. */
  tags: z.array(z.string()).default([]),
  /** Its heading on the shelf. */
  category: z.enum(Object.keys(CATEGORIES) as Category[]).optional(),
  /** The mesh of its thumbnail. */
  mesh: z.enum(Object.keys(PRIMITIVES) as PrimitiveName[]).default('shader-ball'),
  /** Without it, the item is an overlay, such as dust, which leaves the shading and the other channels alone. */
  shading: shadingSchema.unwrap().optional(),
  /** For an overlay, what `shading.bumpHeight` is for a material: the depth of its bump, in texture widths. */
  depth: z.number().min(0).max(10).optional(),
  /** The names of the artist's own channels that it feeds. It is applied by these, and not by their slots. */
  channelNames: channelNamesSchema,
  /** Those of the group that it becomes. */
  controls: z.array(groupControlSchema).optional(),
  bindings: bindingsSchema,
  /** Bottom layer first. */
  layers: z.array(layerSchema).min(1),
});

export type LibraryItem = z.output<typeof itemSchema>;

export function parseItem(bytes: Uint8Array): LibraryItem {
  const json = parseJson(bytes);
  migrate(json.value, 'library-item');
  return validate(json, itemSchema);
}

/** An item to save. `tags` is comma-separated. */
export function itemOf({
  name,
  tags,
  shading,
  depth,
  channelNames,
  layers,
}: Pick<LibraryItem, 'name' | 'shading' | 'depth' | 'channelNames' | 'layers'> & {
  tags: string;
}): LibraryItem {
  if (layers.length === 0)
    throw new VeneerError('no-layers', `"${name}" has no layers to save; add some first.`);
  const words = tags
    .split(',')
    .map((tag) => tag.trim())
    .filter(Boolean);
  return itemSchema.parse({
    version: FORMAT_VERSION,
    name: name.trim() || 'Unnamed',
    tags: words,
    shading,
    depth,
    channelNames: ownNamesFor({ channelNames }, layers),
    layers,
  });
}
