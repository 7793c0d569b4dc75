// What a source of the kind `graph` depends on, for all that walks a stack's sources.
import type { Channel } from '../../../channels/channels';
import type { Layer } from '../layer';
import type { Source, SourceOf } from '../source';
import type { ParametersOf } from './catalog';
import { outputsInReach } from './find-output';
import { subgraphOf, type GraphBody, type GraphNode, type NodeGraph } from './graph';

function addUpstream(graph: NodeGraph, body: GraphBody, end: GraphNode, found: Set<GraphNode>): void {
  if (found.has(end)) return;
  found.add(end);
  const nodes = new Map(body.nodes.map((node) => [node.id, node]));
  const wires = new Set(body.wires.filter(({ to }) => to === end.id));
  for (const { from, output } of wires) {
    const node = nodes.get(from) as GraphNode;
    found.add(node);
    const inner = subgraphOf(graph, node);
    const innerEnd = inner?.nodes.find(({ id }) => id === output);
    if (inner && innerEnd) addUpstream(graph, inner, innerEnd, found);
    // A hex tiling carries several values side by side.
    for (const wire of body.wires)
      if (wire.to === from && (node.type !== 'hex-tiling' || wire.input === output)) wires.add(wire);
  }
}

/** The nodes that lead to the output which a source of this layer reads. Any other kind of source has none. */
function nodesBehind(layers: Layer[], layerId: string, source: Source): GraphNode[] {
  if (source.kind !== 'graph') return [];
  const output = outputsInReach(layers, layerId).find(({ name }) => name === source.output);
  const found = new Set<GraphNode>();
  if (output) addUpstream(output.graph, output.graph, output.node, found);
  return [...found];
}

/** An image source, or the parameters of an image node. Only the node says itself what it is read `as`. */
export type ImageRead = Omit<SourceOf<'image'>, 'kind' | 'transparent'> &
  Partial<Pick<ParametersOf<'image'>, 'as'>>;

/** The images that a source of this layer reads, itself or through a graph. They are the stack's own objects. */
export function imagesReadBy(layers: Layer[], layerId: string, source: Source): ImageRead[] {
  if (source.kind === 'image') return [source];
  return nodesBehind(layers, layerId, source).flatMap(({ type, parameters }) =>
    type === 'image' && parameters.file ? [parameters as ImageRead] : [],
  );
}

/** Whether a source of this layer reads the channel of the layers below or of an anchor, itself or through a graph. */
export function readsChannel(layers: Layer[], layerId: string, source: Source, channel: Channel): boolean {
  const nodes = nodesBehind(layers, layerId, source).map(({ type, parameters }) => ({
    ...parameters,
    kind: type,
  }));
  return [source, ...(nodes as Source[])].some(
    (each) =>
      (each.kind === 'below' && each.channel === channel) ||
      (each.kind === 'anchor' && each.read === channel),
  );
}
