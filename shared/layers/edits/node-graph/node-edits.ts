// Each function changes a graph in place, so it is given a draft or a copy. `body` is the graph or one of its subgraphs.
import { freshId } from '../../../parameters/id';
import { VeneerError } from '../../../problems/problem';
import { nodeTypeOf } from '../../stack/node-graph/catalog';
import {
  frameSchema,
  graphNodeSchema,
  portName,
  subgraphOf,
  type Frame,
  type GraphBody,
  type GraphNode,
  type NodeGraph,
  type Wire,
} from '../../stack/node-graph/graph';
import { GRAPH_LIMITS } from '../../stack/node-graph/limits';
import { mismatchedWires } from '../../stack/node-graph/ports';
import { graphFault, nodeInCycle } from '../../stack/node-graph/schema';
import { freeName } from '../anchors';

/** Throws if an edit has left the graph invalid, as past a limit. The draft is then to be dropped. */
export function checkGraph(graph: NodeGraph): void {
  const fault = graphFault(graph);
  if (fault) throw new VeneerError('invalid-graph', `${fault}.`);
}

export function isPortNode({ type }: GraphNode): boolean {
  return type === 'input' || type === 'output';
}

/** A name for an input or output node that no other of its type has, and that is not `taken`. */
export function freePortName(body: GraphBody, node: GraphNode, wanted: string, taken: string[] = []): string {
  const others = body.nodes.filter(({ id, type }) => type === node.type && id !== node.id);
  return freeName(wanted, [...others.map(portName), ...taken]);
}

/** Nodes and frames share their ids, so that a selection can hold both. */
function freeId({ nodes, frames }: GraphBody, prefix: string): string {
  return freshId(
    prefix,
    [...nodes, ...frames].map(({ id }) => id),
  );
}

/** Adds the node under a free id, without checking the graph, and returns it. */
export function putNode(body: GraphBody, given: Pick<GraphNode, 'type'> & Partial<GraphNode>): GraphNode {
  const node = graphNodeSchema.parse({ ...given, id: freeId(body, given.type) });
  if (isPortNode(node)) node.name = freePortName(body, node, given.name ?? nodeTypeOf(node).label);
  body.nodes.push(node);
  return node;
}

/**
 * Returns the new node's id.
 * @example addNode(graph, graph, { type: 'scatter', position: [200, 0], parameters: { count: 500 } });
 */
export function addNode(
  graph: NodeGraph,
  body: GraphBody,
  node: Pick<GraphNode, 'type'> & Partial<GraphNode>,
): string {
  const { id } = putNode(body, node);
  checkGraph(graph);
  return id;
}

/** Returns the new frame's id. */
export function addFrame(body: GraphBody, frame: Partial<Frame>): string {
  if (body.frames.length >= GRAPH_LIMITS.frames)
    throw new VeneerError('too-large', `A graph holds up to ${GRAPH_LIMITS.frames} frames; remove some.`);
  const id = freeId(body, 'frame');
  body.frames.push(frameSchema.parse({ ...frame, id }));
  return id;
}

/** Removes nodes and frames, with their wires. Those to a removed port of a subgraph go too. */
export function removeNodes(graph: NodeGraph, body: GraphBody, ids: readonly string[]): void {
  body.nodes = body.nodes.filter(({ id }) => !ids.includes(id));
  body.frames = body.frames.filter(({ id }) => !ids.includes(id));
  body.wires = body.wires.filter(({ from, to }) => !ids.includes(from) && !ids.includes(to));
  for (const outer of [graph, ...graph.subgraphs]) {
    const uses = outer.nodes.filter((node) => subgraphOf(graph, node) === body).map(({ id }) => id);
    const isLost = (node: string, port: string): boolean => uses.includes(node) && ids.includes(port);
    if (uses.length > 0)
      outer.wires = outer.wires.filter(
        (wire) => !isLost(wire.from, wire.output) && !isLost(wire.to, wire.input),
      );
  }
}

function wiresWithout({ wires }: GraphBody, { to, input }: Pick<Wire, 'to' | 'input'>): Wire[] {
  return wires.filter((wire) => wire.to !== to || wire.input !== input);
}

/** Why the wire cannot be made, as one sentence, or undefined if it can. It changes nothing. */
export function wireRefusal(graph: NodeGraph, body: GraphBody, wire: Wire): string | undefined {
  const wires = [...wiresWithout(body, wire), wire];
  const subgraphs = graph.subgraphs.map((each) => (each === body ? { ...each, wires } : each));
  const trial = body === graph ? { ...graph, wires } : { ...graph, subgraphs };
  const [before, after] = [graph, trial].map((each) => [each, ...each.subgraphs]);
  if (nodeInCycle({ ...body, wires }) && body.nodes.some(({ id }) => id === wire.from))
    return 'That would make a cycle: a node cannot read its own result.';
  const fault = graphFault(trial);
  if (fault) return `${fault}.`;
  const old = new Set(before.flatMap((each) => mismatchedWires(graph, each)).map((found) => found.wire));
  return after.flatMap((each) => mismatchedWires(trial, each)).find((found) => !old.has(found.wire))?.reason;
}

/** Makes the wire in place of any other to that input, or returns why it cannot. */
export function connect(graph: NodeGraph, body: GraphBody, wire: Wire): string | undefined {
  const refusal = wireRefusal(graph, body, wire);
  if (!refusal) body.wires = [...wiresWithout(body, wire), wire];
  return refusal;
}

export function disconnect(body: GraphBody, wire: Pick<Wire, 'to' | 'input'>): void {
  body.wires = wiresWithout(body, wire);
}
