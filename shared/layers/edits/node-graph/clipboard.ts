import isEqual from 'fast-deep-equal/es6';
import { freshId } from '../../../parameters/id';
import {
  subgraphOf,
  type GraphBody,
  type GraphNode,
  type NodeGraph,
  type Point,
  type Subgraph,
} from '../../stack/node-graph/graph';
import { copyOf } from '../copy-of';
import { addFrame, checkGraph, putNode } from './node-edits';

/** The subgraphs that the nodes use at any depth, each after those that it uses. */
function subgraphsUnder(graph: NodeGraph, nodes: GraphNode[], found = new Set<Subgraph>()): Set<Subgraph> {
  for (const inner of nodes.flatMap((node) => subgraphOf(graph, node) ?? [])) {
    if (!found.has(inner)) subgraphsUnder(graph, inner.nodes, found).add(inner);
  }
  return found;
}

/** Nodes and frames as a graph of their own, with the wires between them and the subgraphs that they use. */
export function copyNodes(graph: NodeGraph, body: GraphBody, ids: readonly string[]): NodeGraph {
  const nodes = body.nodes.filter(({ id }) => ids.includes(id));
  return copyOf({
    nodes,
    wires: body.wires.filter(({ from, to }) => ids.includes(from) && ids.includes(to)),
    frames: body.frames.filter(({ id }) => ids.includes(id)),
    subgraphs: [...subgraphsUnder(graph, nodes)],
  });
}

/** Adds the subgraphs that the graph lacks, and points the copy's nodes at them. */
function adoptSubgraphs(graph: NodeGraph, copy: NodeGraph): void {
  const ids = new Map<unknown, string>();
  const repoint = ({ nodes }: GraphBody): void => {
    for (const { type, parameters } of nodes)
      if (type === 'subgraph') parameters.graph = ids.get(parameters.graph);
  };
  for (const inner of subgraphsUnder(copy, copy.nodes)) {
    repoint(inner);
    const same = graph.subgraphs.find((each) => isEqual(copyOf({ ...each, id: inner.id }), inner));
    const id =
      same?.id ??
      freshId(
        'graph',
        graph.subgraphs.map((each) => each.id),
      );
    if (!same) graph.subgraphs.push({ ...inner, id });
    ids.set(inner.id, id);
  }
  repoint(copy);
}

/** Adds what `copyNodes` gave, with its top left corner at `position`. Returns the ids of the new nodes and frames. */
export function pasteNodes(graph: NodeGraph, body: GraphBody, copied: NodeGraph, position: Point): string[] {
  const copy = copyOf(copied);
  adoptSubgraphs(graph, copy);
  const parts = [...copy.nodes, ...copy.frames];
  const [left, top] = [0, 1].map((axis) => Math.min(...parts.map((part) => part.position[axis])));
  for (const part of parts)
    part.position = [part.position[0] - left + position[0], part.position[1] - top + position[1]];
  const controls = [...(graph.controls ?? []), ...(body.controls ?? [])].map(({ name }) => name);
  const ids = new Map<string, string>();
  for (const { bindings, ...node } of copy.nodes) {
    const kept = bindings?.filter(({ control }) => controls.includes(control));
    ids.set(node.id, putNode(body, kept?.length ? { ...node, bindings: kept } : node).id);
  }
  for (const wire of copy.wires)
    body.wires.push({ ...wire, from: ids.get(wire.from) as string, to: ids.get(wire.to) as string });
  checkGraph(graph);
  return [...ids.values(), ...copy.frames.map((frame) => addFrame(body, frame))];
}
