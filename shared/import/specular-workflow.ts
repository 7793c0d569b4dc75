import { CHANNEL_INFO } from '../channels/channels';
import { stemOf } from '../files/path-parts';
import { findTileSet } from '../files/tile-names';
import { loadImage } from '../formats/images/load-image';
import { loadMap } from '../formats/images/load-map';
import { encodeImage } from '../formats/images/save-image';
import { bandsOf } from '../image/bands';
import { sharedImage, withChannels } from '../image/convert';
import { areaOf, bitsOf, createImage, type Image } from '../image/image';
import { resizeImage } from '../image/resize';
import { shareOfTexels } from '../image-processing/image-traits';
import { metallicFromSpecular } from '../image-processing/specular-to-metallic';
import { specularToMetallicTask, type TintedImage } from '../image-processing/specular-to-metallic.task';
import { runTasks, type Context } from '../jobs/context';
import { storeAsset } from '../jobs/store-asset';
import { readingOf } from '../layers/stack/image-source';
import { feedSchema, type Feed, type FillLayer } from '../layers/stack/layer';
import { gray, linearFromSrgb, times, type Color } from '../math/color';
import { imageFeed } from './assignments';
import { GLOSS_PER_REFLECTANCE } from './map-roles';

/** Few dielectrics reflect more than this at normal incidence. */
const MAX_DIELECTRIC_F0 = 0.1;

/**
 * Converts a specular-glossiness layer to metallic-roughness, in place. Its `gloss` feed is read as the specular
 * color F0. If that holds metal, `diffuse` and `gloss` become a base color and `metallic`, as constants or as new
 * assets. Otherwise `diffuse` stays, and `gloss` is scaled so that the usual 4% is 1. That also happens if an image is missing.
 */
export async function convertSpecularWorkflow(context: Context, layer: FillLayer): Promise<void> {
  const { gloss } = layer.channels;
  if (!gloss) return;
  const specular = await colorOf(context, gloss);
  const isMetal = specular && (await holdsMetalOnAnyTile(context, gloss));
  const diffuse = isMetal ? await colorOf(context, layer.channels.diffuse) : undefined;
  if (!specular || !diffuse) {
    if (gloss.source.kind === 'image') gloss.source.strength *= GLOSS_PER_REFLECTANCE;
    else if (specular) layer.channels.gloss = constantFeed(times(specular.tint, GLOSS_PER_REFLECTANCE));
    return;
  }
  delete layer.channels.gloss;
  const named = [layer.channels.diffuse, gloss].find((feed) => feed?.source.kind === 'image')?.source;
  if (named?.kind === 'image' && (diffuse.image ?? specular.image)) {
    const converted = await convertImages(context, stemOf(named.file), diffuse, specular);
    await convertTiles(context, named.file, [layer.channels.diffuse, gloss], converted);
    Object.assign(layer.channels, converted);
  } else {
    const { baseColor, metallic } = metallicFromSpecular(diffuse.tint, specular.tint);
    Object.assign(layer.channels, { diffuse: constantFeed(baseColor), metallic: constantFeed(metallic) });
  }
}

/** The feed as it is on each tile, if its image has others beside it. */
async function tilesOfFeed(context: Context, feed: Feed | undefined): Promise<Map<number, Feed>> {
  if (feed?.source.kind !== 'image') return new Map();
  const { source } = feed;
  const set = await findTileSet(context.files, source.file);
  const feeds = set.map(({ tile, file }): [number, Feed] => [tile, { ...feed, source: { ...source, file } }]);
  return new Map(set.length > 1 ? feeds : []);
}

async function holdsMetalOnAnyTile(context: Context, gloss: Feed): Promise<boolean> {
  for (const feed of [gloss, ...(await tilesOfFeed(context, gloss)).values()]) {
    const specular = await colorOf(context, feed);
    if (specular && holdsMetal(specular)) return true;
  }
  return false;
}

/** For a reflectance map, on any of its UDIM tiles. */
export async function holdsMetalInFile(context: Context, file: string): Promise<boolean> {
  const others = (await findTileSet(context.files, file)).map((each) => each.file);
  for (const each of new Set([file, ...others]))
    if (holdsMetal({ image: await loadImage(context, each), tint: gray(1) })) return true;
  return false;
}

/** Gives the feeds that were `converted` from the tile `named` the conversions of the other tiles. */
async function convertTiles(
  context: Context,
  named: string,
  feeds: [diffuse: Feed | undefined, specular: Feed],
  converted: Record<'diffuse' | 'metallic', Feed>,
): Promise<void> {
  const ofTiles = [await tilesOfFeed(context, feeds[0]), await tilesOfFeed(context, feeds[1])];
  const set = await findTileSet(context.files, named);
  for (const { tile, file } of set.length > 1 ? set : []) {
    const [diffuse, specular] = await Promise.all(
      feeds.map((feed, index) => colorOf(context, ofTiles[index].size > 0 ? ofTiles[index].get(tile) : feed)),
    );
    if (!diffuse || !specular) continue;
    const own = file === named ? converted : await convertImages(context, stemOf(file), diffuse, specular);
    for (const channel of ['diffuse', 'metallic'] as const) {
      const [{ source }, made] = [converted[channel], own[channel].source];
      if (source.kind === 'image' && made.kind === 'image')
        (source.tiles ??= []).push({ tile, file: made.file });
    }
  }
}

/** Whether any notable part of a specular color is brighter than a dielectric's. */
function holdsMetal({ image, tint }: TintedImage): boolean {
  if (!image) return Math.max(...tint) > MAX_DIELECTRIC_F0;
  const decode = bitsOf(image) === 32 ? (value: number): number => value : linearFromSrgb;
  const isMetal = (...texel: number[]): boolean =>
    tint.some((factor, at) => factor * decode(texel[at]) > MAX_DIELECTRIC_F0);
  return shareOfTexels(image, isMetal) > 0.001;
}

function constantFeed(value: number | Color): Feed {
  return feedSchema.parse({ source: { kind: 'constant', value } });
}

/** Undefined if the feed's image is missing. */
async function colorOf(context: Context, feed: Feed | undefined): Promise<TintedImage | undefined> {
  const source = feed?.source;
  if (source?.kind === 'constant')
    return { tint: typeof source.value === 'number' ? gray(source.value) : source.value };
  if (source?.kind !== 'image') return { tint: CHANNEL_INFO.diffuse.base };
  if (!(await context.files.stat(source.file))) return undefined;
  const tint = times(source.tint, source.strength);
  const colorSpace = source.encoding === 'auto' ? 'stated' : source.encoding;
  return { tint, image: await loadMap(context, source.file, { ...readingOf(source, 'color'), colorSpace }) };
}

async function convertImages(
  context: Context,
  name: string,
  ...colors: [diffuse: TintedImage, specular: TintedImage]
): Promise<Record<'diffuse' | 'metallic', Feed>> {
  const images = colors.flatMap(({ image }) => image ?? []);
  const { width, height } = images.reduce((a, b) => (areaOf(b) > areaOf(a) ? b : a));
  const bits = images.every((image) => bitsOf(image) === 8) ? 8 : 16;
  const fitted = async ({ image, tint }: TintedImage): Promise<TintedImage> => ({
    tint,
    image:
      image &&
      sharedImage(
        await resizeImage(context, withChannels(image, 3), { width, height }, { content: 'color' }),
      ),
  });
  const work = {
    diffuse: await fitted(colors[0]),
    specular: await fitted(colors[1]),
    baseColor: createImage({ width, height }, 3, bits),
    metallic: createImage({ width, height }, 1, bits),
  };
  await runTasks(
    context,
    specularToMetallicTask,
    bandsOf(work.metallic).map((band) => ({ ...work, ...band })),
  );
  const feedOf = async (suffix: string, image: Image): Promise<Feed> =>
    imageFeed({
      file: await storeAsset(
        context,
        `${name.slice(0, 36)}_${suffix}.png`,
        await encodeImage(context, image, 'png'),
      ),
    });
  return {
    diffuse: await feedOf('BaseColor', work.baseColor),
    metallic: await feedOf('Metallic', work.metallic),
  };
}
