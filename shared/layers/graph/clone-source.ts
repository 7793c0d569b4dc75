// What clone strokes read: the layers below their own, as whole images.
import type { Channel } from '../../channels/channels';
import type { FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import { withoutHelperObjects } from '../../mesh/helper-objects';
import type { CloneSource } from '../../paint/clone';
import type { FramedMesh } from '../../paint/mesh-frame';
import type { StrokeGroup } from '../../paint/paint';
import { rayTreeOf } from '../../paint/picking';
import { slotsClonedFrom } from '../../paint/reach';
import { identityOf, nodesUnder, type Node } from './node';
import { versionOf } from './node-graph/rasters';
import { withInput, type Scope } from './scope';

/** A layer in its stack. */
export interface CloningLayer {
  layerId: string;
  below(channel: Channel): Node;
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
    // It compiles stacks, whose compiler imports this file.
    const { imagesBelow } = await import('./images-below');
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
