import { MAX_DRAFT_SIDE } from '../../channels/evaluated';
import { withoutAlpha } from '../../image/convert';
import { bitsOf, type Image } from '../../image/image';
import { resizeImage } from '../../image/resize';
import type { Context } from '../../jobs/context';
import type { ColorEncoding } from '../../math/color';
import { leavesGaps } from '../blocks/views';
import { isInPlace, repeatsOf, type ProjectionChain } from '../stack/projection';
import { obtainLatest } from './latest';
import { createNode, identityOf, shapeOf, type Node } from './node';
import { withInput, type Scope } from './scope';
import { placedNode } from './surface-node';
import { pick } from './values';

interface ImageReadOptions {
  /** Names the image in the cache. */
  name: string;
  encoding: ColorEncoding;
  /** Alpha is coverage. Otherwise the node has alpha only where the placement leaves gaps. */
  transparent: boolean;
  /** The planes to read, where -1 is alpha. The default is all of the color. */
  planes?: number[];
  /** As in `Sampling`. */
  green?: number;
}

/** The mip levels below the image, in its encoding, and of at least 16 bits. */
async function reduce(
  context: Context,
  image: Image,
  { encoding, transparent, planes }: ImageReadOptions,
): Promise<Image[]> {
  const content = encoding === 'srgb' && planes?.[0] !== -1 ? 'color' : 'data';
  const levels: Image[] = [];
  // Resizing weighs a color by its alpha, which is wrong where that is no coverage.
  let level = content === 'color' && !transparent ? withoutAlpha(image) : image;
  while (level.width > 1 || level.height > 1) {
    const size = { width: Math.ceil(level.width / 2), height: Math.ceil(level.height / 2) };
    level = await resizeImage(context, level, size, { content, bits: bitsOf(image) === 32 ? 32 : 16 });
    levels.push(level);
  }
  return levels;
}

function withLevels(
  scope: Scope,
  image: Image,
  reading: ImageReadOptions,
  use: (levels: Image[]) => Node | undefined,
): Node | undefined {
  const slot = [
    'levels',
    reading.name,
    reading.encoding,
    reading.transparent,
    reading.planes?.[0] === -1,
  ].join();
  const key = identityOf(image.data);
  const load = (context: Context): Promise<Image[]> =>
    obtainLatest(context.cache, slot, key, () => reduce(context, image, reading));
  return withInput(scope, { name: slot + key, load }, (levels: Image[]) => use([image, ...levels]));
}

/** An image that lies texel on texel is read as it is, and any other is filtered. */
export function imageNode(
  scope: Scope,
  loaded: Image,
  placement: ProjectionChain,
  reading: ImageReadOptions,
): Node | undefined {
  const { width, height, channels, data } = loaded;
  const image = { width, height, channels, data };
  const { size } = scope;
  const { encoding, transparent, green } = reading;
  const { components, alpha } = shapeOf(image);
  const planes =
    reading.planes?.map((plane) => Math.min(plane, components - 1)) ?? [0, 1, 2].slice(0, components);

  function read(levels: Image[]): Node | undefined {
    const fitting = levels.find((level) => level.width === size.width && level.height === size.height);
    if (isInPlace(placement) && fitting) {
      // A reduced level's 16 bits are slower to decode than floats are to read, and a draft's floats take little room.
      const costly = fitting !== image && size.width <= MAX_DRAFT_SIDE;
      return pick(
        createNode('read', [], { image: fitting, encoding }, { ...shapeOf(fitting), costly }),
        planes,
        transparent,
      );
    }
    const shape = { components: planes.length, alpha: (alpha && transparent) || leavesGaps(placement) };
    return placedNode(scope, placement, 'image', (inputs, viewing) =>
      createNode(
        'sampleImage',
        inputs,
        { ...viewing, levels, encoding, transparent, planes, green },
        { ...shape, costly: true },
      ),
    );
  }

  const shrinks =
    placement.projector || repeatsOf(placement) * Math.max(width / size.width, height / size.height) >= 2;
  const node = shrinks ? withLevels(scope, image, reading, read) : read([image]);
  const isEncodedFloat = encoding === 'srgb' && bitsOf(image) === 32 && planes[0] !== -1;
  return node && isEncodedFloat ? createNode('decodeSrgb', [node], undefined) : node;
}
