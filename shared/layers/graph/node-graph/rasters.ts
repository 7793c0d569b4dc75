// Whole images within a graph. Each is an input that is loaded, and is kept until what it depends on changes.
import { createImage, type FloatImage, type Size } from '../../../image/image';
import type { Context } from '../../../jobs/context';
import { imageNode } from '../image-node';
import { obtainLatest } from '../latest';
import { channelCountOf, createNode, nodesUnder, type Node } from '../node';
import { runGraph } from '../run-graph';
import { withInput, type Scope } from '../scope';
import type { Place } from './place';

/** A node to make an image of. Its slot names it in the cache. */
export interface Raster {
  node: Node;
  size: Size;
  slot: string;
}

/** A magnified tile is computed larger, up to this many times the texture and this side. */
const MAX_ENLARGEMENT = 4;
const MAX_ENLARGED_SIDE = 4096;

/** The size at which a tile has at least one texel for each that reads it, and a longer side of at least `minSide`. */
export function tileSizeFor({ scope: { size }, texels: [, fine] }: Place, minSide = 1): Size {
  const [shorter, longer] = [Math.min(size.width, size.height), Math.max(size.width, size.height)];
  const doublings = Math.ceil(Math.log2(1 / (fine * shorter)) - 1e-6);
  const most = Math.floor(Math.log2(Math.min(Math.max(MAX_ENLARGED_SIDE / longer, 1), MAX_ENLARGEMENT)));
  const factor = 2 ** Math.max(Math.min(doublings, most), Math.ceil(Math.log2(minSide / longer)));
  return {
    width: Math.max(Math.ceil(size.width * factor), 1),
    height: Math.max(Math.ceil(size.height * factor), 1),
  };
}

/** Stands for the node's value, with that of the paint under it. */
export function versionOf({ key, follows }: Node): string {
  return [key, ...follows.map(({ revision }) => revision)].join();
}

/** In a preview, the costly nodes under it are kept for the next edit. */
export async function rasterize(
  context: Context,
  { node, size, slot }: Raster,
  preview?: boolean,
): Promise<FloatImage> {
  const needed = new Set(nodesUnder([node]).map(({ key }) => key));
  const kept = context.cache.peek<Map<string, FloatImage>>(`${slot}:known`) ?? [];
  const known = new Map([...kept].filter(([key]) => needed.has(key)));
  const image = known.get(node.key) ?? createImage(size, channelCountOf(node), 32);
  if (known.has(node.key)) return image;
  await runGraph(context, [{ node: { ...node, costly: false }, image }], { size, known, preview });
  if (node.costly) known.set(node.key, image);
  if (preview && node.follows.length === 0) context.cache.put(`${slot}:known`, known);
  return image;
}

/** The node that `use` makes of a result, which is computed only when its key changes. */
export function withComputed<Result extends object>(
  scope: Scope,
  { slot, key, compute }: { slot: string; key: string; compute: (context: Context) => Promise<Result> },
  use: (result: Result) => Node | undefined,
): Node | undefined {
  const load = (context: Context): Promise<Result> =>
    obtainLatest(context.cache, slot, key, () => compute(context));
  return withInput(scope, { name: `${slot}:${key}`, load }, use);
}

/** Whether something under the node is still to be loaded. */
export function isWaiting(node: Node): boolean {
  return nodesUnder([node]).some(({ operation }) => operation === 'pending');
}

/** The image that the raster's node merely reads, if there is one. */
export function storedImageOf({ node, size }: Raster): FloatImage | undefined {
  const { image } = node.operation === 'read' ? (node.settings as { image: FloatImage }) : {};
  const isStill = node.follows.length === 0 && image?.data instanceof Float32Array;
  return isStill && image.width === size.width && image.height === size.height ? image : undefined;
}

/** The node that `use` makes of the images. Until they are loaded, it is one that needs all that they lack. */
export function withRasters(
  scope: Scope,
  rasters: Raster[],
  use: (images: FloatImage[]) => Node | undefined,
): Node | undefined {
  const images = rasters.map(storedImageOf);
  const waiting = rasters.flatMap((raster, index) => {
    const { node, slot } = raster;
    if (images[index]) return [];
    if (isWaiting(node)) return node;
    const compute = (context: Context): Promise<FloatImage> => rasterize(context, raster, scope.preview);
    return (
      withComputed(scope, { slot, key: versionOf(node), compute }, (image) => void (images[index] = image)) ??
      []
    );
  });
  if (waiting.length > 0) return createNode('concatenate', waiting, undefined, { alpha: false });
  return images.every((image) => image !== undefined) ? use(images) : undefined;
}

/** Reads an image of a tile. `slot` names it in the cache. */
export function sampled({ scope, placement }: Place, image: FloatImage, slot: string): Node | undefined {
  return imageNode(scope, image, placement, { name: slot, encoding: 'linear', transparent: false });
}
