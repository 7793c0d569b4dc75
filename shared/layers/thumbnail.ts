import { CHANNEL_INFO, CHANNELS, type Channel } from '../channels/channels';
import { withBits, withChannels } from '../image/convert';
import type { Image } from '../image/image';
import type { Context } from '../jobs/context';
import { obtainLatest } from './graph/latest';
import { topLevel } from './graph/material-nodes';
import type { Node } from './graph/node';
import { resolveGraph } from './graph/resolve-graph';
import { wholeImage } from './graph/run-graph';
import type { Scope } from './graph/scope';
import { contentOf, locateLayer, maskNode } from './graph/stack-nodes';
import { constant, encodeVector, weigh } from './graph/values';
import type { MaterialOnMesh } from './stack/material-on-mesh';

interface ThumbnailOptions {
  part: 'content' | 'mask';
  /** The channel to show. A layer that does not feed it shows the first that it does. */
  channel: Channel;
  /** The side of the square. */
  size: number;
}

function shownNode(
  scope: Scope,
  layerId: string,
  { part, channel }: ThumbnailOptions,
): { color?: Node; data?: Node } {
  const found = locateLayer(topLevel(scope), scope.material.layers, layerId);
  if (!found) return {};
  const { level, stack, layer } = found;
  if (part === 'mask') {
    const masked = { ...layer, mask: layer.mask && { ...layer.mask, enabled: true } };
    return { data: maskNode(level, stack, masked) };
  }
  const content = contentOf(level, stack, layer.kind === 'group' ? { ...layer, blend: 'normal' } : layer);
  const shown = [channel, ...CHANNELS].find((each) => content[each]) ?? channel;
  const [node, { kind }] = [content[shown], CHANNEL_INFO[shown]];
  if (kind === 'color') return { color: node };
  return {
    data: node && kind === 'vector' ? encodeVector(node) : node,
  };
}

/**
 * A layer's own content or its mask, as 8-bit RGBA for display, with straight alpha. It is transparent where there is
 * nothing to show. Until the layer changes, the same image is given again.
 */
export async function layerThumbnail(
  context: Context,
  subject: MaterialOnMesh,
  layerId: string,
  options: ThumbnailOptions,
): Promise<Image<Uint8Array>> {
  const size = { width: options.size, height: options.size };
  // The preview has warned already.
  const { color, data } = await resolveGraph({ ...context, warn() {} }, { lenient: true }, (loaded) =>
    shownNode({ ...subject, size, uvSet: 0, preview: true, loaded }, layerId, options),
  );
  const node = color ?? data ?? weigh(constant([0]), constant([0]));
  const encoding = color ? 'srgb' : 'linear';
  const slot = JSON.stringify(['thumbnail', subject.material.id, layerId, options]);
  const key = [node.key, encoding, ...node.follows.map(({ revision }) => revision)].join();
  return obtainLatest(context.cache, slot, key, async () => {
    const image = await wholeImage(context, node, size);
    return withChannels(withBits(image, 8, { encoding }), 4) as Image<Uint8Array>;
  });
}
