import type { Channel } from '../channels/channels';
import { basename } from '../files/paths';
import { loadImage } from '../formats/images/load-image';
import { hasAlpha, type Image } from '../image/image';
import type { Context } from '../jobs/context';
import type { FillLayer } from '../layers/stack/layer';
import type { Material } from '../layers/stack/material';
import type { SourceOf } from '../layers/stack/source';
import { isCancellation, toErrorRecord } from '../problems/problem';
import { isPanorama } from '../shading/environment/is-panorama';
import { feedRole, type Assignment } from './assignments';
import { completeCoat, isTranslucency } from './lobe-maps';
import { foldName } from './map-name';
import { GLOSS_PER_REFLECTANCE, MAP_ROLES } from './map-roles';
import { PREVIEW_WORDS } from './map-words';
import { detectGreen } from './normal-green';
import { isQuakeSet, roleFromTexels, type FoundRole } from './role-from-texels';
import { specularRole } from './specular-role';
import { convertSpecularWorkflow, holdsMetalInFile } from './specular-workflow';
import { hasMaps, type NamedImage, type TextureSet } from './texture-sets';

type Omission = Pick<Assignment, 'note' | 'isRedundant'>;

/**
 * Feeds a layer from a texture set, in place, and returns the images that it left out.
 * An image that was found in a folder does not displace one that the layer has.
 */
export async function applySet(
  context: Context,
  all: TextureSet,
  material: Material,
  layer: FillLayer,
): Promise<Assignment[]> {
  const set = { ...all, images: all.images.filter(({ unusedBecause }) => !unusedBecause) };
  const taken = new Map<Channel, string>();
  const holderOf = (channel: Channel, { chosen }: NamedImage): string | undefined =>
    taken.get(channel) ?? (chosen ? undefined : imageIn(layer, channel)?.file);

  async function place(named: NamedImage): Promise<Omission | undefined> {
    const { file, word = '' } = named;
    if (named.role === 'other')
      return {
        note: `Its name says "${word}", which feeds no channel.`,
        isRedundant: PREVIEW_WORDS.includes(word),
      };
    if (named.unusedBecause) return { note: named.unusedBecause };
    const isNamesake = foldName(named.set) === foldName(set.name);
    const noMap = {
      note: 'Its name says no map.',
      isRedundant: isNamesake && named.setIfNoMap === undefined,
    };
    if (!named.role && !named.chosen && hasMaps(set) && holderOf('diffuse', named)) return noMap;

    const image = await loadImage(context, file);
    if (isTranslucency(named, image, set.images))
      return {
        note: 'It seems to be light that glows through, as in a leaf. For glass, give it the role Transmission.',
      };
    const { role, component, doubt } = await roleOf(context, named, image, set, layer);
    const channels = MAP_ROLES[role].feeds
      .filter((feed) => feed.component !== 'a' || hasAlpha(image))
      .map(({ channel }) => channel);
    // An opacity map takes precedence over the color map's alpha, though it comes later.
    const isMasked =
      role === 'diffuse-alpha' && set.images.some((each) => each.role === 'alpha' && each.word !== 'mask');
    const free = channels.filter(
      (channel) => !holderOf(channel, named) && !(isMasked && channel === 'alpha'),
    );
    if (free.length === 0 || (role === 'diffuse-alpha' && named.role !== role && !free.includes('diffuse'))) {
      const holder = basename(holderOf(channels[0], named) ?? '');
      return named.role ? { note: `${holder} feeds ${channels[0]} already.`, isRedundant: true } : noMap;
    }
    feedRole(material, layer, file, role, free);
    for (const channel of free) taken.set(channel, file);
    const source = imageIn(layer, free[0]);
    if (source && component) source.component = component;

    const isUnnamedColor = !named.role && !isNamesake && hasMaps(set) && free.includes('diffuse');
    const reason = doubt ?? (isUnnamedColor && 'its name says no map');
    if (reason) {
      const message = `${basename(file)} feeds ${free.join(' and ')}, though ${reason}; check its role on the Maps shelf.`;
      context.warn({ code: 'unsure-role', message, file, material: material.name });
    }
    await refineSources(context, named, set, layer, role === 'object-normal' ? [] : free);
    return undefined;
  }

  const omissions = new Map<string, Omission>();
  for (const [index, named] of all.images.entries()) {
    const omission = await place(named).catch((error: unknown): Omission => {
      if (named.chosen || isCancellation(error)) throw error;
      context.warn({ ...toErrorRecord(error), file: named.file, severity: 'error' });
      return { note: 'It cannot be read.', isRedundant: true };
    });
    if (omission) omissions.set(named.file, omission);
    context.progress((index + 1) / all.images.length, 'Reading images');
  }
  completeCoat(layer, set.images);
  const replaced = taken.has('gloss') ? await convertMetals(context, layer) : [];
  return [...omissions, ...replaced].map(([file, omission]) => ({
    file,
    tiles: all.images.find((image) => image.file === file)?.tiles,
    materialId: material.id,
    layerId: layer.id,
    role: 'unused',
    channels: [],
    ...omission,
  }));
}

function imageIn(layer: FillLayer, channel: Channel): SourceOf<'image'> | undefined {
  const source = layer.channels[channel]?.source;
  return source?.kind === 'image' ? source : undefined;
}

async function roleOf(
  context: Context,
  named: NamedImage,
  image: Image,
  { images }: TextureSet,
  layer: FillLayer,
): Promise<FoundRole> {
  const found = roleFromTexels(named, image, images);
  if (named.word === 'environment' && (await isPanorama(context, named.file)))
    return { ...found, doubt: "it looks like a panorama, which belongs in the scene's environment" };
  if (named.word === 'reflect' && isQuakeSet(images)) return found;
  if (named.role !== 'specular' && (named.role !== 'environment' || named.word === 'environment'))
    return found;
  const file = imageIn(layer, 'diffuse')?.file;
  const diffuse = file === undefined ? undefined : await loadImage(context, file).catch(() => undefined);
  return {
    role: specularRole(
      named.role,
      image,
      diffuse,
      images.map(({ role }) => role),
    ),
  };
}

/** Applies what the name and the texels say beyond the role: the direction of green, and a color space. */
async function refineSources(
  context: Context,
  { file, statesGreen, colorSpace }: NamedImage,
  { images }: TextureSet,
  layer: FillLayer,
  channels: Channel[],
): Promise<void> {
  const image = await loadImage(context, file);
  const normal = channels.includes('normal') && !statesGreen && imageIn(layer, 'normal');
  if (normal) {
    // Substance's glTF preset, which is Y+, begins this word in lower case.
    const isUnrealPreset = images.some((each) => basename(each.file).includes('OcclusionRoughnessMetallic'));
    const { green, problem } = detectGreen(file, image, normal.green, isUnrealPreset);
    normal.green = green;
    if (problem) context.warn(problem);
  }
  for (const channel of channels) {
    const source = (channel === 'diffuse' || channel === 'glow') && imageIn(layer, channel);
    if (source && colorSpace && !image.colorSpace) source.encoding = colorSpace;
  }
}

/** If the layer's reflectance map holds metal, replaces it by a metallic map. Returns the images that this retires. */
export async function convertMetals(context: Context, layer: FillLayer): Promise<[string, Omission][]> {
  const specular = imageIn(layer, 'gloss');
  if (specular?.strength !== GLOSS_PER_REFLECTANCE) return [];
  if (!(await holdsMetalInFile(context, specular.file))) return [];
  const metallic = imageIn(layer, 'metallic');
  if (metallic) {
    delete layer.channels.gloss;
    return [[specular.file, { note: `${basename(metallic.file)} says what is metal.`, isRedundant: true }]];
  }
  const files = [imageIn(layer, 'diffuse')?.file ?? [], specular.file].flat();
  specular.strength = 1;
  await convertSpecularWorkflow(context, layer);
  if (layer.channels.gloss) return [];
  const message = `${basename(specular.file)} holds metal, so its set was converted to a new base color and a metallic map.`;
  context.warn({ code: 'specular-converted', message, file: specular.file, severity: 'note' });
  return files.map((file) => [
    file,
    { note: 'It was converted to base color and metallic.', isRedundant: true },
  ]);
}
