import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import type { FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { MaterialOnMesh } from '../stack/material-on-mesh';
import { obtainLatest } from './latest';
import { topLevel } from './material-nodes';
import { versionOf } from './node-graph/rasters';
import { resolveGraph } from './resolve-graph';
import { wholeImage } from './run-graph';
import type { Scope } from './scope';
import { flattened, locateLayer } from './stack-nodes';
import { encodeVector } from './values';

/** The channels below the layer in the scope's material, or in another of its UDIM tiles. */
export async function imagesBelow(
  context: Context,
  scope: Scope,
  subject: MaterialOnMesh,
  layerId: string,
  channels: Channel[],
): Promise<FloatImage[]> {
  const { uvSet, preview } = scope;
  const { material } = subject;
  const size = {
    width: Math.max(Math.round((material.width * scope.size.width) / scope.material.width), 1),
    height: Math.max(Math.round((material.height * scope.size.height) / scope.material.height), 1),
  };
  const roots = await resolveGraph(context, { lenient: preview }, (loaded) => {
    const top = topLevel({ ...subject, size, uvSet, preview, loaded });
    const { level, stack } = locateLayer(top, material.layers, layerId) ?? { level: top, stack: {} };
    return Object.fromEntries(channels.map((channel) => [channel, flattened(level, stack, channel)]));
  });
  const images: FloatImage[] = [];
  for (const channel of channels) {
    const node = CHANNEL_INFO[channel].kind === 'vector' ? encodeVector(roots[channel]) : roots[channel];
    const slot = JSON.stringify(['clone-image', material.id, layerId, uvSet, size, channel, preview]);
    const evaluate = (): Promise<FloatImage> =>
      wholeImage(context, node, node.uniform ? { width: 1, height: 1 } : size);
    images.push(await obtainLatest(context.cache, slot, versionOf(node), evaluate));
  }
  return images;
}
