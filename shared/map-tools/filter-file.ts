import type { ImageContent } from '../image/content';
import { withChannels } from '../image/convert';
import { bitsOf, hasAlpha, type Image } from '../image/image';
import { holdsTangentNormals, isGray } from '../image-processing/image-traits';
import { unpackNormals } from '../image-processing/normal-packing';
import { componentsOf, copyOf, grayPlane, imageFromPlane } from '../image-processing/planes';
import { readMapName } from '../import/map-name';
import { confirmRole } from '../import/role-from-texels';
import { step, type Context } from '../jobs/context';
import { filterOf, type FilterSettings } from '../layers/filters';
import type { ValueKind } from '../layers/filters/filter';
import { runFilter } from '../layers/filters/run-filter';
import { fromTones, toTones } from '../layers/filters/tones';
import { normalsFromStored, storedFromNormals } from '../normal-math/stored';
import { loadInput, mapFromStored, saveMap, type MapImage, type MapOutput } from './map-files';

interface FilterFileOptions extends MapOutput {
  /** What the input holds. By default it is inferred from the filters, the name and the texels. */
  as?: ImageContent;
  wraps: boolean;
}

const KIND_OF_CONTENT = { color: 'color', data: 'scalar', normal: 'vector' } as const;

/** Applies filters to an image file in order, in float throughout, and writes the result. */
export async function filterFile(
  context: Context,
  input: string,
  filters: readonly FilterSettings[],
  options: FilterFileOptions,
): Promise<void> {
  const others = filters.flatMap((filter) => filterOf(filter).files?.(filter) ?? []);
  const stored = await loadInput(context, [input, ...others], options.output);
  const kind = options.as ? KIND_OF_CONTENT[options.as] : guessKind(input, stored, filters);
  let map = await mapFromStored(step(context, 0.2, 0.2), stored, kind, options.green);
  for (const [index, filter] of filters.entries()) {
    const span = 0.6 / filters.length;
    map = await filterMap(
      step(context, 0.2 + index * span, 0.2 + (index + 1) * span),
      map,
      filter,
      options.wraps,
    );
  }
  await saveMap(context, map, options, bitsOf(stored));
}

function guessKind(path: string, image: Image, filters: readonly FilterSettings[]): ValueKind {
  const reads = filters.map(filterOf).find((filter) => filter.reads)?.reads;
  if (reads) return reads;
  const { role } = confirmRole(readMapName(path), image);
  if (holdsTangentNormals(role?.startsWith('normal') ? unpackNormals(image) : image) && role !== 'diffuse')
    return 'vector';
  if (role === 'diffuse' || role === 'glow' || role === 'specular' || role === 'lightmap') return 'color';
  return (role && role !== 'other') || isGray(image) ? 'scalar' : 'color';
}

async function filterMap(
  context: Context,
  map: MapImage,
  filter: FilterSettings,
  wraps: boolean,
): Promise<MapImage> {
  const { reads, kinds, givesData } = filterOf(filter);
  const taken = reads ?? (kinds.includes(map.kind) ? map.kind : kinds[0]);
  let { image } = asKind(map, taken);
  if (reads === 'scalar' && componentsOf(image) === 3) image = imageFromPlane(grayPlane(image), image);
  if (filter.type === 'shuffle' && filter.alpha !== 'alpha') image = withChannels(image, 4);
  const kind = givesData ? 'scalar' : reads ? kinds[0] : taken;
  const result = { kind, image: await runFilter(context, image, filter, { kind, wraps }) };
  return reads ? result : asKind(result, map.kind);
}

/** The map as it would be read if it were saved and opened as another kind. */
function asKind({ image, kind }: MapImage, wanted: ValueKind): MapImage {
  if (kind === wanted) return { image, kind };
  const stored = kind === 'vector' ? storedFromNormals(image) : toTones(copyOf(image), kind);
  if (wanted === 'vector') return { kind: wanted, image: normalsFromStored(stored) };
  if (wanted === 'scalar') return { kind: wanted, image: stored };
  return {
    kind: wanted,
    image: withChannels(fromTones(stored, wanted), hasAlpha(stored) ? 4 : 3),
  };
}
