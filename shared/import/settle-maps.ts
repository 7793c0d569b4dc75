import { loadImage } from '../formats/images/load-image';
import type { ModelImage, ModelMap, ModelMaterial } from '../formats/meshes/model';
import { unusedMapsProblem } from '../formats/meshes/unused-maps';
import { isOpaque } from '../image/convert';
import type { Image } from '../image/image';
import { holdsTangentNormals, isGray } from '../image-processing/image-traits';
import { unpackNormals } from '../image-processing/normal-packing';
import type { Context } from '../jobs/context';
import { readMapNames, type MapName } from './map-name';
import { MAP_ROLES, type MapFeed } from './map-roles';
import { detectGreen } from './normal-green';

/** Gives undefined for an image that is missing or cannot be read. */
type ImageLookup = (image: ModelImage) => Promise<Image | undefined>;

/** Reads the images that lie in files. */
export function imagesOnDisk(context: Context): ImageLookup {
  return async ({ file, missing }) =>
    file && !missing ? loadImage(context, file).catch(() => undefined) : undefined;
}

/** One map for each channel, with what the format left open decided by each image's name and content. `warn` hears of a guessed green, and of images that are left out. */
export async function settleMaps(
  { name: slot, label = slot, maps }: ModelMaterial,
  lookUp: ImageLookup,
  warn?: Context['warn'],
): Promise<ModelMap[]> {
  const names = readMapNames(maps.map(({ image }) => image.reference.replaceAll('\\', '/')));
  const stated: ModelMap[] = [];
  const implied: ModelMap[] = [];
  for (const [index, map] of maps.entries()) {
    const name = names[index];
    const image = map.ambiguous ? await lookUp(map.image) : undefined;
    const settled = settle(map, name, image, maps);
    if (settled?.channel === 'normal' && !name.statesGreen && (image || settled.green === 'down')) {
      // A glTF's normals are Y+ by definition, and Unreal's exporter flips them while it keeps a name such as `T_Rock_N`.
      if (!map.ambiguous) settled.green = 'up';
      const texels = image ?? (await lookUp(map.image));
      const found =
        texels && detectGreen(map.image.file ?? map.image.reference, texels, settled.green ?? 'up');
      if (found) settled.green = found.green;
      if (found?.problem) warn?.(found.problem);
    }
    if (settled) stated.push(settled);
    if (map.channel === 'diffuse' && image && !isOpaque(image)) {
      implied.push({ ...map, channel: 'alpha', component: 'a', tint: undefined });
    }
    // Poly Haven's glTF files use two channels of an ARM map, and leave its occlusion unmentioned.
    if (settled?.channel === 'roughness' && settled.component === 'g' && name.role === 'orm') {
      implied.push({ ...settled, channel: 'occlusion', component: 'r', strength: undefined });
    }
  }
  const all = [...stated, ...implied];
  const kept = all.filter((map) => all.find(({ channel }) => channel === map.channel) === map);
  const namesOf = (some: ModelMap[]): string[] => some.map(({ image }) => image.reference);
  const unused = namesOf(maps).filter((reference) => !namesOf(kept).includes(reference));
  if (unused.length > 0) warn?.({ ...unusedMapsProblem(label, unused), material: label });
  return kept;
}

function settle(
  map: ModelMap,
  { role }: MapName,
  image: Image | undefined,
  all: readonly ModelMap[],
): ModelMap | undefined {
  const feeds = role && role !== 'other' ? MAP_ROLES[role].feeds : [];
  // The mesh's own material says how its specular map is scaled.
  const named = (channel: string): MapFeed | undefined =>
    feeds.find((feed) => feed.channel === channel && !feed.strength);
  const asNormal: ModelMap = { ...map, channel: 'normal', green: named('normal')?.green };
  if (map.ambiguous) {
    switch (map.channel) {
      case 'normal':
        return asNormal;
      case 'bump':
        return (
          named('normal') ? !image || !isGray(unpackNormals(image)) : image && holdsTangentNormals(image)
        )
          ? asNormal
          : map;
      case 'alpha': {
        if (map.component || !image) return map;
        if (!isOpaque(image)) return { ...map, component: 'a', invert: false };
        const isColorMap = all.some(
          (each) => each.channel === 'diffuse' && each.image.reference === map.image.reference,
        );
        return isColorMap ? undefined : map;
      }
      case 'environment':
        return { ...map, ...named('metallic') };
      // An ambient map is nearly always a copy of the diffuse map.
      case 'occlusion': {
        const feed = named('occlusion') ?? named('lightmap');
        return feed && { ...map, ...feed };
      }
    }
  }
  return map.component ? map : { ...map, ...named(map.channel) };
}
