// How a graph is joined to the channels and masks that read it.
import type { ValueKind } from '../../filters/filter';
import { feedSchema, layerSchema, maskLayerSchema, maskSchema, type Layer } from '../../stack/layer';
import { feedsOf, walkLayers } from '../../stack/layer-tree';
import { outputsInReach } from '../../stack/node-graph/find-output';
import { portName, type GraphBody, type GraphNode, type NodeGraph } from '../../stack/node-graph/graph';
import { nodeGraphSchema } from '../../stack/node-graph/schema';
import { sourceSchema, type Source, type SourceOf } from '../../stack/source';
import type { SourceSlot } from '../source-edits';
import { freePortName, isPortNode } from './node-edits';

export function graphSource(output: string): Source {
  return sourceSchema.parse({ kind: 'graph', output });
}

/** A graph to start from: noise into an output "Height", and for a color through a ramp into "Color" too. */
export function starterGraph(kind: ValueKind = 'color'): NodeGraph {
  const nodes = [
    { id: 'fractal-1', type: 'fractal', position: [0, 100] },
    { id: 'output-1', type: 'output', name: 'Height', position: [520, 200] },
  ];
  const wires = [{ from: 'fractal-1', output: 'value', to: 'output-1', input: 'value' }];
  if (kind === 'color') {
    nodes.unshift(
      { id: 'ramp-1', type: 'ramp', position: [260, 0] },
      { id: 'output-2', type: 'output', name: 'Color', position: [520, 0] },
    );
    wires.push(
      { from: 'fractal-1', output: 'value', to: 'ramp-1', input: 'value' },
      { from: 'ramp-1', output: 'value', to: 'output-2', input: 'value' },
    );
  }
  return nodeGraphSchema.parse({ nodes, wires });
}

/** A fill layer whose graph feeds its color and its bump, for `insertLayer`. */
export function graphLayer(name = 'Graph'): Layer {
  const channels = { diffuse: { source: graphSource('Color') }, bump: { source: graphSource('Height') } };
  return layerSchema.parse({ kind: 'fill', id: 'new', name, graph: starterGraph(), channels });
}

/** Feeds a channel or a mask layer from an output. `mask` adds a mask layer on top. A group has no channels. */
export function feedFromOutput(layer: Layer, slot: SourceSlot | 'mask', output: string): void {
  const source = graphSource(output);
  if (slot === 'mask') (layer.mask ??= maskSchema.parse({})).layers.push(maskLayerSchema.parse({ source }));
  else if (typeof slot === 'number') Object.assign(layer.mask?.layers[slot] ?? {}, { source });
  else if (layer.kind === 'fill')
    layer.channels[slot] = {
      ...(layer.channels[slot] ?? feedSchema.parse({ source })),
      source,
      enabled: true,
    };
}

/** The sources that read an output of the layer's graph. */
export function readersOf(holder: Layer, output: string): SourceOf<'graph'>[] {
  return [...walkLayers([holder])]
    .filter(
      ({ layer }) =>
        outputsInReach([holder], layer.id).find(({ name }) => name === output)?.holder === holder,
    )
    .flatMap(({ layer }) => feedsOf(layer))
    .flatMap(({ source }) => (source.kind === 'graph' && source.output === output ? source : []));
}

interface ChangedRead {
  layer: Layer;
  output: string;
  /** The layers that hold the two graphs. */
  from: Layer;
  to: Layer;
}

/** An output is read by its name, so a layer that has moved may find another graph's. One that finds none warns by itself. */
export function changedGraphReads(before: Layer[], after: Layer[]): ChangedRead[] {
  return [...walkLayers(after)].flatMap(({ layer }) => {
    const outputs = feedsOf(layer).flatMap(({ source }) => (source.kind === 'graph' ? source.output : []));
    return [...new Set(outputs)].flatMap((output) => {
      const [from, to] = [before, after].map(
        (layers) => outputsInReach(layers, layer.id).find(({ name }) => name === output)?.holder,
      );
      return from && to && from.id !== to.id ? { layer, output, from, to } : [];
    });
  });
}

/** The names under which an output would lose one of its readers to an inner graph, or take one from an outer graph. */
function rivalNames(holder: Layer, readers: Source[]): string[] {
  return [...walkLayers([holder])].flatMap(({ layer }) => {
    const sources = feedsOf(layer).map(({ source }) => source);
    const reached = outputsInReach([holder], layer.id);
    const inner = sources.some((source) => readers.includes(source))
      ? reached.filter((each) => each.holder !== holder)
      : [];
    const outer = sources.flatMap((source) =>
      source.kind === 'graph' && reached.every(({ name }) => name !== source.output) ? source.output : [],
    );
    return [...inner.map(({ name }) => name), ...outer];
  });
}

/** Titles a node. The sources that read an output follow it to its new name. */
export function renameNode(holder: Layer, body: GraphBody, node: GraphNode, wanted: string): void {
  const name = wanted.trim();
  if (!isPortNode(node)) {
    if (name) node.name = name;
    else delete node.name;
  } else if (name) {
    const isRead = node.type === 'output' && body === holder.graph;
    const readers = isRead ? readersOf(holder, portName(node)) : [];
    node.name = freePortName(body, node, name, isRead ? rivalNames(holder, readers) : []);
    for (const source of readers) source.output = node.name;
  }
}
