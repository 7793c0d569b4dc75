import type { Channel } from '../channels/channels';
import { basename } from '../files/paths';
import { loadImage } from '../formats/images/load-image';
import { isOpaque } from '../image/convert';
import { hasAlpha, type Image } from '../image/image';
import { holdsTangentNormals, isGray } from '../image-processing/image-traits';
import type { Context } from '../jobs/context';
import type { FillLayer } from '../layers/stack/layer';
import type { Material } from '../layers/stack/material';
import { isCancellation, toErrorRecord } from '../problems/problem';
import { feedRole, type Assignment } from './assignments';
import { MAP_ROLES, type MapRole } from './map-roles';
import { hasMaps, type NamedImage, type TextureSet } from './texture-sets';

/**
 * Feeds a layer from a texture set, in place, and gives the images that it left out.
 * An image that was found in a folder does not displace one that the layer has.
 */
export async function applySet(
  context: Context,
  set: TextureSet,
  material: Material,
  layer: FillLayer,
): Promise<Assignment[]> {
  const taken = new Map<Channel, string>();
  const holderOf = (channel: Channel, { chosen }: NamedImage): string | undefined => {
    const source = layer.channels[channel]?.source;
    return taken.get(channel) ?? (!chosen && source?.kind === 'image' ? source.file : undefined);
  };

  async function place(named: NamedImage): Promise<string | undefined> {
    if (named.isStray) return 'The mesh has its own textures, and does not name this one.';
    if (named.role === 'other') return `Its name says "${named.word}", which feeds no channel.`;
    if (!named.role && !named.chosen && hasMaps(set) && holderOf('diffuse', named))
      return 'Its name says no map.';
    const image = await loadImage(context, named.file);
    const role = roleOf(named, image, set);
    const channels = MAP_ROLES[role].feeds
      .filter(({ component }) => component !== 'a' || hasAlpha(image))
      .map(({ channel }) => channel);
    // A map of opacity has the better claim, though it comes later.
    const isMasked =
      role === 'diffuse-alpha' && set.images.some((each) => each.role === 'alpha' && each.word !== 'mask');
    const free = channels.filter(
      (channel) => !holderOf(channel, named) && !(isMasked && channel === 'alpha'),
    );
    if (free.length === 0 || (role === 'diffuse-alpha' && !free.includes('diffuse'))) {
      const holder = basename(holderOf(channels[0], named) ?? '');
      return named.role ? `${holder} feeds ${channels[0]} already.` : 'Its name says no map.';
    }
    feedRole(material, layer, named.file, role, free);
    for (const channel of free) taken.set(channel, named.file);
    return undefined;
  }

  const unused: Assignment[] = [];
  for (const [index, named] of set.images.entries()) {
    const note = await place(named).catch((error: unknown) => {
      if (named.chosen || isCancellation(error)) throw error;
      context.warn({ ...toErrorRecord(error), file: named.file });
      return 'It cannot be read.';
    });
    if (note)
      unused.push({
        file: named.file,
        materialId: material.id,
        layerId: layer.id,
        role: 'unused',
        channels: [],
        note,
      });
    context.progress((index + 1) / set.images.length, 'Reading images');
  }
  return unused;
}

/** The content settles what the name leaves open. */
function roleOf({ role, word }: NamedImage, image: Image, { images }: TextureSet): MapRole {
  const says = (other: string): boolean => images.some((each) => each.word === other);
  const isMaterialName = word === 'metal' && images.length === 1 && !isGray(image);
  if ((!role || word === 'bump') && holdsTangentNormals(image)) return 'normal';
  if (!role || role === 'other' || role === 'diffuse' || isMaterialName)
    return isOpaque(image) ? 'diffuse' : 'diffuse-alpha';
  // Veneer's own exports call the color of the highlight "gloss", and the HDRP mask map "mask".
  if (word === 'gloss' && says('diffuse') && (says('roughness') || !isGray(image))) return 'specular';
  if (word === 'mask' && image.channels === 4 && !isGray(image)) return 'mask-map';
  return role;
}
