import { CHANNEL_INFO, CHANNELS, type Channel } from '../../../channels/channels';
import { clamp } from '../../../math/scalar';
import { planFilters } from '../../filters';
import type { ValueKind } from '../../filters/filter';
import type { GroupControl } from '../../stack/group-control';
import { tileSetOf } from '../../stack/image-source';
import type { Feed, FillLayer, Layer } from '../../stack/layer';
import { feedsOf } from '../../stack/layer-tree';
import { portName, type GraphNode } from '../../stack/node-graph/graph';
import { nodeGraphSchema } from '../../stack/node-graph/schema';
import type { SourceOf } from '../../stack/source';
import { freeName } from '../anchors';
import { exposeParameter } from './graph-controls';
import { graphSource } from './graph-layers';
import { putNode } from './node-edits';

const [COLUMN, ROW] = [280, 190];
const CONTROLS = ['tiling', 'cells', 'rotationVariation', 'seed'];

/** The inputs of a hex tiling that are meant for one channel. */
const LANES: Partial<Record<Channel, [input: string, kind: ValueKind]>> = {
  diffuse: ['color', 'color'],
  normal: ['normal', 'vector'],
  bump: ['height', 'scalar'],
  roughness: ['roughness', 'scalar'],
};

function imageFeeds(layer: FillLayer): [Channel, Feed, SourceOf<'image'>][] {
  return CHANNELS.flatMap((channel) => {
    const feed = layer.channels[channel];
    return feed?.source.kind === 'image' && !tileSetOf(feed.source) ? [[channel, feed, feed.source]] : [];
  });
}

export function canHideRepeats(layer: Layer | undefined): layer is FillLayer {
  return layer?.kind === 'fill' && !layer.graph && imageFeeds(layer).length > 0;
}

/**
 * Gives the layer a graph that sends all of its images through a hex tiling, in step. That takes over the layer's
 * tiling, since a projection would repeat the hexagons too. The images lose their transparency.
 */
export function hideRepeats(layer: FillLayer): void {
  const graph = (layer.graph = nodeGraphSchema.parse({}));
  const repeats = layer.projection.tiling;
  const tiling = clamp(Math.max(...repeats.map(Math.abs)), 1, 256);
  for (const part of layer.mask?.layers ?? [])
    part.projection ??= { ...layer.projection, tiling: [repeats[0], repeats[1]] };
  layer.projection.tiling = [1, 1];
  // An angle is a gray to the graph, and would not turn with its hexagon.
  const upright = imageFeeds(layer).some(([channel]) => CHANNEL_INFO[channel].isAngle) && {
    rotationVariation: 0,
  };
  // An output of the same name would hide that of a group around the layer.
  const read = feedsOf(layer).map(({ source }) => (source.kind === 'graph' ? source.output : undefined));
  const hexes: GraphNode[] = [];
  const controls: GroupControl[] = [];
  function addHex(): GraphNode {
    const parameters = { tiling, cells: Math.max(Math.round(2 * tiling), 4), ...upright };
    const hex = putNode(graph, {
      type: 'hex-tiling',
      position: [COLUMN, 1.5 * ROW * hexes.length],
      parameters,
    });
    CONTROLS.forEach((key, index) => (controls[index] = exposeParameter(graph, hex, key, controls[index])));
    hexes.push(hex);
    return hex;
  }
  const first = addHex();

  for (const [index, [channel, feed, { kind: _, transparent: __, ...reading }]] of imageFeeds(
    layer,
  ).entries()) {
    const as = planFilters(layer.filters, channel).reads;
    const { label } = CHANNEL_INFO[channel];
    const parameters = { ...reading, as, tiling: repeats.map((each) => each / tiling) };
    const image = putNode(graph, { type: 'image', name: label, position: [0, ROW * index], parameters });
    const ofSource = feed.bindings?.filter(({ path }) => path.startsWith('source.')) ?? [];
    if (ofSource.length > 0) {
      image.bindings = ofSource.map((binding) => ({
        ...binding,
        path: binding.path.replace('source', 'parameters'),
      }));
      feed.bindings = feed.bindings?.filter((binding) => !ofSource.includes(binding));
    }
    const lane = LANES[channel]?.[1] === as ? LANES[channel][0] : 'other';
    const isTaken = graph.wires.some(({ input }) => input === lane);
    const hex = isTaken ? addHex() : first;
    const output = putNode(graph, {
      type: 'output',
      name: freeName(label, read),
      position: [2 * COLUMN, ROW * index],
    });
    graph.wires.push(
      { from: image.id, output: 'value', to: hex.id, input: lane },
      { from: hex.id, output: lane, to: output.id, input: 'value' },
    );
    feed.source = graphSource(portName(output));
  }
  // The height moves the borders of the hexagons, so every hex tiling has to read it.
  const height = graph.wires.find(({ input }) => input === 'height');
  if (height) graph.wires.push(...hexes.slice(1).map(({ id }) => ({ ...height, to: id })));
}
