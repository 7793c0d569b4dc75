// What clone strokes read: the layers below their own, as whole images.
import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import type { FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import { withoutHelperObjects } from '../../mesh/helper-objects';
import type { CloneSource } from '../../paint/clone';
import type { FramedMesh } from '../../paint/mesh-frame';
import type { StrokeGroup } from '../../paint/paint';
import { rayTreeOf } from '../../paint/picking';
import { slotsClonedFrom } from '../../paint/reach';
import type { MaterialOnMesh } from '../stack/material-on-mesh';
import { obtainLatest } from './latest';
import { identityOf, nodesUnder, type Node } from './node';
import { versionOf } from './node-graph/rasters';
import { resolveGraph } from './resolve-graph';
import { wholeImage } from './run-graph';
import { withInput, type Scope } from './scope';
import { encodeVector } from './values';

/** A layer in its stack. */
export interface CloningLayer {
  layerId: string;
  below(channel: Channel): Node;
}

/** The channels below the layer in the scope's material, or in another of its UDIM tiles. */
async function imagesBelow(
  context: Context,
  scope: Scope,
  subject: MaterialOnMesh,
  layerId: string,
  channels: Channel[],
): Promise<FloatImage[]> {
  // These two compile the very layers that ask for this.
  const [{ topLevel }, { flattened, locateLayer }] = await Promise.all([
    import('./material-nodes'),
    import('./stack-nodes'),
  ]);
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

/** Equal for sources with the same content. */
export function keyOfSource({ textures, parts, objectNormals }: CloneSource): string {
  return JSON.stringify([
    textures.map((images) => images.map(({ data }) => identityOf(data))),
    parts,
    objectNormals,
  ]);
}

export function withCloneSource(
  scope: Scope,
  surface: FramedMesh,
  {
    layerId,
    below,
    passes,
    channels,
  }: CloningLayer & { passes: readonly StrokeGroup[]; channels: Channel[] },
  use: (source: CloneSource) => Node | undefined,
): Node | undefined {
  const backdrops = channels.map(below);
  const waiting = backdrops.find((node) =>
    nodesUnder([node]).some(({ operation }) => operation === 'pending'),
  );
  if (waiting) return waiting;
  const { mesh } = surface;
  const { material, size, uvSet } = scope;
  const own = scope.slotsAmong(mesh.slots);
  const others = (material.tileOf ? slotsClonedFrom(surface, passes, own) : []).flatMap((slot) => {
    const tile = own.includes(slot) ? undefined : scope.otherTile?.(mesh.slots[slot]);
    return tile ? [[tile.material.id, tile] as const] : [];
  });
  const subjects = [scope, ...new Map(others).values()];

  async function load(context: Context): Promise<CloneSource> {
    const textures: FloatImage[][] = [];
    for (const subject of subjects)
      textures.push(await imagesBelow(context, scope, subject, layerId, channels));
    const slots = subjects.map((subject) => subject.slotsAmong(mesh.slots));
    return {
      tree: await rayTreeOf(context, withoutHelperObjects(mesh)),
      parts: mesh.parts.map(({ firstTriangle, slot }) => ({
        firstTriangle,
        texture: slots.findIndex((each) => each.includes(slot)),
      })),
      textures,
      objectNormals: material.normalSpace !== 'tangent',
    };
  }
  const ids = subjects.map((subject) => subject.material.id);
  const name = JSON.stringify([
    'clone',
    ids,
    layerId,
    uvSet,
    size,
    channels,
    material.normalSpace,
    backdrops.map(versionOf),
  ]);
  return withInput(scope, { name, load }, use);
}
