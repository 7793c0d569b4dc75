import type { Layer } from '../layer';
import { pathToLayer } from '../layer-tree';
import { outputNodes, portName, type GraphNode, type NodeGraph } from './graph';

interface ReachableOutput {
  name: string;
  node: GraphNode;
  graph: NodeGraph;
  /** The layer that holds the graph. */
  holder: Layer;
}

/** The outputs that a layer's sources can read: its own graph's, then those of the groups around it. The first of a name counts. */
export function outputsInReach(layers: Layer[], layerId: string | undefined): ReachableOutput[] {
  return pathToLayer(layers, layerId)
    .reverse()
    .flatMap((holder) => {
      const { graph } = holder;
      return graph ? outputNodes(graph).map((node) => ({ name: portName(node), node, graph, holder })) : [];
    });
}
