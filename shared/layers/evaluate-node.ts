import { withBits, withChannels } from '../image/convert';
import { checkImageSize, type FloatImage, type Image, type Size } from '../image/image';
import type { Context } from '../jobs/context';
import { sizeFor } from './evaluate-material';
import type { ValueKind } from './filters/filter';
import { obtainLatest } from './graph/latest';
import { topLevel } from './graph/material-nodes';
import type { Node } from './graph/node';
import { compilePort } from './graph/node-graph/compile';
import { pathOf } from './graph/node-graph/flatten';
import { flatGraphOf } from './graph/node-graph/graph-node';
import { rasterize, versionOf } from './graph/node-graph/rasters';
import { resolveGraph } from './graph/resolve-graph';
import type { Scope } from './graph/scope';
import { plainSourceNode } from './graph/source-node';
import { locateLayer, siteOf } from './graph/stack-nodes';
import { constant, encodeVector } from './graph/values';
import type { MaterialOnMesh } from './stack/material-on-mesh';
import { placeWithin } from './stack/projection';

/** One output of one node of a layer's graph. */
export interface NodeAddress {
  /** The layer that holds the graph. */
  layerId: string;
  /** The ids of the subgraph nodes that lead to it, outermost first. */
  path?: string[];
  nodeId: string;
  /** The default is the first. */
  output?: string;
}

/** A node that is gone is black. */
function nodeAt(scope: Scope, { layerId, path = [], nodeId, output }: NodeAddress): [Node, ValueKind] {
  const found = locateLayer(topLevel(scope), scope.material.layers, layerId);
  const flat = found?.layer.graph && flatGraphOf(scope, found.layer.graph);
  const outputs = flat?.get(pathOf([...path, nodeId]));
  const port = output === undefined ? outputs?.values().next().value : outputs?.get(output);
  if (!found || !flat || !port) return [constant([0]), 'scalar'];
  const site = siteOf(
    found.level,
    found.stack,
    layerId,
    placeWithin(found.level.placement, found.layer.projection),
  );
  return [compilePort({ site, flat, holderId: layerId, readSource: plainSourceNode }, port, true), port.kind];
}

async function compileNode(
  context: Context,
  subject: MaterialOnMesh,
  address: NodeAddress,
  { size, dragging }: { size: Size; dragging?: boolean },
): Promise<{ node: Node; kind: ValueKind; slot: string }> {
  checkImageSize(size);
  let kind: ValueKind = 'scalar';
  const { node } = await resolveGraph(context, { lenient: true, dragging }, (loaded) => {
    const [root, given] = nodeAt({ ...subject, size, uvSet: 0, preview: true, loaded }, address);
    kind = given;
    return { node: root };
  });
  const { layerId, path, nodeId, output } = address;
  return {
    node,
    kind,
    slot: JSON.stringify(['node', subject.material.id, layerId, path, nodeId, output, size]),
  };
}

/**
 * What a node gives, as `evaluateMaterial` gives a channel. A pattern is shown as one tile, without the layer's
 * projection. Until the node or one before it changes, the same image is given again.
 * @example const { image } = await evaluateNode(context, subject, { layerId, nodeId: 'scatter-1' }, { size: 512 });
 */
export async function evaluateNode(
  context: Context,
  subject: MaterialOnMesh,
  address: NodeAddress,
  options: { size?: Size | number; dragging?: boolean } = {},
): Promise<{ image: FloatImage; kind: ValueKind }> {
  const size = sizeFor(subject.material, options.size);
  const { node, kind, slot } = await compileNode(context, subject, address, { ...options, size });
  const compute = (): Promise<FloatImage> => rasterize(context, { node, size, slot }, true);
  return { image: await obtainLatest(context.cache, slot, versionOf(node), compute), kind };
}

/** The same as a square of 8-bit RGBA for display. It warns of nothing. */
export async function nodeThumbnail(
  context: Context,
  subject: MaterialOnMesh,
  address: NodeAddress,
  side: number,
): Promise<Image<Uint8Array>> {
  const size = { width: side, height: side };
  const { node, kind, slot } = await compileNode({ ...context, warn() {} }, subject, address, { size });
  return obtainLatest(context.cache, `${slot}:thumbnail`, versionOf(node) + kind, async () => {
    const image = await rasterize(
      context,
      { node: kind === 'vector' ? encodeVector(node) : node, size, slot },
      true,
    );
    return withChannels(
      withBits(image, 8, { encoding: kind === 'color' ? 'srgb' : 'linear' }),
      4,
    ) as Image<Uint8Array>;
  });
}
