import { CHANNEL_INFO } from '../channels/channels';
import { stemOf } from '../files/path-parts';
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
  const diffuse =
    specular && holdsMetal(specular) ? await colorOf(context, layer.channels.diffuse) : undefined;
  if (!specular || !diffuse) {
    if (gloss.source.kind === 'image') gloss.source.strength *= GLOSS_PER_REFLECTANCE;
    else if (specular) layer.channels.gloss = constantFeed(times(specular.tint, GLOSS_PER_REFLECTANCE));
    return;
  }
  delete layer.channels.gloss;
  const named = [layer.channels.diffuse, gloss].find((feed) => feed?.source.kind === 'image')?.source;
  if (named?.kind === 'image' && (diffuse.image ?? specular.image)) {
    Object.assign(layer.channels, await convertImages(context, stemOf(named.file), diffuse, specular));
  } else {
    const { baseColor, metallic } = metallicFromSpecular(diffuse.tint, specular.tint);
    Object.assign(layer.channels, { diffuse: constantFeed(baseColor), metallic: constantFeed(metallic) });
  }
}

/** Whether any notable part of a specular color is brighter than a dielectric's. */
export function holdsMetal({ image, tint }: TintedImage): boolean {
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
