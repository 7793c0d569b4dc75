import { fileVersion } from '../../files/file-version';
import { loadMap, type MapReading } from '../../formats/images/load-map';
import { bitsOf, type Image, type Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { ColorEncoding } from '../../math/color';
import type { FilterStep } from '../filters';
import { readingOf } from '../stack/image-source';
import { IN_PLACE, isInPlace, repeatsOf } from '../stack/projection';
import type { SourceOf } from '../stack/source';
import { applyFilters } from './filter-nodes';
import { imageNode } from './image-node';
import { obtainLatest } from './latest';
import { nodesUnder, type InputRequest, type Node } from './node';
import { loadReduced } from './reduced-map';
import { wholeImage } from './run-graph';
import { withInput } from './scope';
import type { SourceContext } from './source-node';
import { decodeVector, encodeVector, scale, withComponents } from './values';

type ImageLoader = (context: Context) => Promise<Image>;

const PLANES = { rgb: undefined, r: [0], g: [1], b: [2], a: [-1] };

/** The `steps` filter the picture itself, so that their result tiles and turns with it. */
export function fileNode(
  site: SourceContext,
  source: SourceOf<'image'>,
  steps: FilterStep[],
): Node | undefined {
  const { scope, placement } = site;
  return withInput(scope, imageRequest(site, source), (image: Image) => {
    if (steps.length > 0 && !isInPlace(placement)) return filteredPicture(site, source, image, steps);
    const node = pictureNode(site, source, image);
    return node && applyFilters(scope, node, steps, repeats(site));
  });
}

/** The preview of a UDIM tile holds no more of its image than it shows. */
function imageRequest(site: SourceContext, source: SourceOf<'image'>): InputRequest & { load: ImageLoader } {
  const { file } = source;
  const { preview, material, size } = site.scope;
  const name = nameOf(site, source);
  const loadWhole: ImageLoader = (context) => loadMap(context, file, readingAt(site, source));
  if (!preview || !material.tileOf || !isInPlace(site.placement)) return { name, file, load: loadWhole };
  const transparent = source.transparent && source.component === 'rgb';
  const reduction = JSON.stringify([name, site.kind, source.encoding, source.component === 'a', transparent]);
  const load: ImageLoader = async (context) =>
    loadReduced(context, {
      key: reduction + (await fileVersion(context.files, file)),
      size,
      transparent,
      load: loadWhole,
      contentOf: (image) =>
        encodingOf(site, source, image) === 'srgb' && source.component !== 'a' ? 'color' : 'data',
    });
  return { name: `${reduction} ${size.width} ${size.height}`, file, load };
}

function encodingOf({ kind }: SourceContext, { encoding }: SourceOf<'image'>, image: Image): ColorEncoding {
  if (encoding === 'srgb' || encoding === 'linear') return encoding;
  // Any other color space has been converted while loading.
  return (kind === 'color' || encoding !== 'auto') && bitsOf(image) !== 32 ? 'srgb' : 'linear';
}

function readingAt(site: SourceContext, source: SourceOf<'image'>): MapReading {
  return readingOf(source, site.kind === 'vector' && !turns(site) ? 'scalar' : site.kind);
}

/** Names the loaded image in caches. One file may be read in several ways at once. */
function nameOf(site: SourceContext, source: SourceOf<'image'>): string {
  return `image:${source.file}:${JSON.stringify(readingAt(site, source))}`;
}

function repeats({ placement }: SourceContext): boolean {
  const last = placement.tilings.at(-1);
  return last ? last.wrapU === 'repeat' && last.wrapV === 'repeat' : placement.projector?.mode !== 'decal';
}

function turns({ scope, kind }: SourceContext): boolean {
  return kind === 'vector' && scope.material.normalSpace === 'tangent';
}

function pictureNode(site: SourceContext, source: SourceOf<'image'>, image: Image): Node | undefined {
  const { scope, placement, kind } = site;
  const { component, invert, strength } = source;
  const green = source.green === 'up' ? 1 : -1;
  const read = imageNode(scope, image, placement, {
    name: nameOf(site, source),
    encoding: encodingOf(site, source, image),
    transparent: source.transparent && component === 'rgb',
    planes: PLANES[component],
    green: turns(site) && !site.keepsNormals ? green : undefined,
  });
  if (!read) return undefined;
  const node = withComponents(read, kind);
  if (kind === 'vector') {
    const slope = invert ? -strength : strength;
    const signs = [slope, slope * green, 1];
    return scale(node, { gains: signs.map((sign) => 2 * sign), biases: signs.map((sign) => -sign) });
  }
  const factors = (kind === 'color' ? source.tint : [1]).map((tint) => tint * strength);
  const gains = factors.map((factor) => (invert ? -factor : factor));
  return scale(node, { gains, biases: factors.map((factor) => (invert ? factor : 0)) });
}

/** The picture is halved for as long as that leaves a texel for each of the texture's. */
function workingSize({ scope, placement }: SourceContext, image: Size): Size {
  const wanted = Math.max(scope.size.width, scope.size.height) / Math.min(repeatsOf(placement), 1);
  const halvings = Math.max(Math.floor(Math.log2(Math.max(image.width, image.height) / wanted)), 0);
  return { width: Math.ceil(image.width / 2 ** halvings), height: Math.ceil(image.height / 2 ** halvings) };
}

function filteredPicture(
  site: SourceContext,
  source: SourceOf<'image'>,
  image: Image,
  steps: FilterStep[],
): Node | undefined {
  const size = workingSize(site, image);
  const scope = { ...site.scope, size };
  const picture = pictureNode({ ...site, scope, placement: IN_PLACE }, source, image);
  if (!picture) return undefined;
  const filtered = applyFilters(scope, picture, steps, repeats(site));
  if (nodesUnder([filtered]).some(({ operation }) => operation === 'pending')) return filtered;

  const { kind } = steps[steps.length - 1];
  const node = kind === 'vector' ? encodeVector(filtered) : filtered;
  const name = JSON.stringify([
    'picture',
    nameOf(site, source),
    size,
    kind,
    steps.map(({ filter }) => filter.type),
  ]);
  const load = (context: Context): Promise<Image> =>
    obtainLatest(context.cache, name, node.key, () => wholeImage(context, node, size));
  return withInput(scope, { name: name + node.key, load }, (result: Image) => {
    const green = turns({ ...site, kind }) ? 1 : undefined;
    const placed = imageNode(site.scope, result, site.placement, {
      name,
      encoding: 'linear',
      transparent: true,
      green,
    });
    return placed && kind === 'vector' ? decodeVector(placed) : placed;
  });
}
