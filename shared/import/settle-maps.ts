import { loadImage } from '../formats/images/load-image';
import type { ModelImage, ModelMap, ModelMaterial } from '../formats/meshes/model';
import { isOpaque } from '../image/convert';
import type { Image } from '../image/image';
import { holdsTangentNormals, isGray } from '../image-processing/image-traits';
import type { Context } from '../jobs/context';
import { readMapName } from './map-name';
import { MAP_ROLES } from './map-roles';

/** Gives undefined for an image that is missing or cannot be read. */
type ImageLookup = (image: ModelImage) => Promise<Image | undefined>;

/** Reads the images that lie in files. */
export function imagesOnDisk(context: Context): ImageLookup {
  return async ({ file, missing }) =>
    file && !missing ? loadImage(context, file).catch(() => undefined) : undefined;
}

/** One map for each channel, with what the format left open decided by each image's name and content. */
export async function settleMaps({ maps }: ModelMaterial, lookUp: ImageLookup): Promise<ModelMap[]> {
  const stated: ModelMap[] = [];
  const implied: ModelMap[] = [];
  for (const map of maps) {
    const image = map.ambiguous ? await lookUp(map.image) : undefined;
    const settled = settle(map, image, maps);
    if (settled) stated.push(settled);
    if (map.channel === 'diffuse' && image && !isOpaque(image)) {
      implied.push({ ...map, channel: 'alpha', component: 'a', tint: undefined });
    }
    // Poly Haven's glTF files use two channels of an ARM map, and leave its occlusion unmentioned.
    if (settled?.channel === 'roughness' && settled.component === 'g' && roleOf(map) === 'orm') {
      implied.push({ ...settled, channel: 'occlusion', component: 'r', strength: undefined });
    }
  }
  const all = [...stated, ...implied];
  return all.filter((map) => all.find(({ channel }) => channel === map.channel) === map);
}

function roleOf({ image }: ModelMap): ReturnType<typeof readMapName>['role'] {
  return readMapName(image.reference.replaceAll('\\', '/')).role;
}

function settle(map: ModelMap, image: Image | undefined, all: readonly ModelMap[]): ModelMap | undefined {
  const role = roleOf(map);
  const feeds = role && role !== 'other' ? MAP_ROLES[role].feeds : [];
  const named = (channel: string): (typeof feeds)[number] | undefined =>
    feeds.find((feed) => feed.channel === channel);
  const asNormal: ModelMap = { ...map, channel: 'normal', green: named('normal')?.green };
  if (map.ambiguous) {
    switch (map.channel) {
      case 'normal':
        return asNormal;
      case 'bump':
        return (named('normal') ? !image || !isGray(image) : image && holdsTangentNormals(image))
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
