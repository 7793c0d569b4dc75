import { freshId } from '../../../parameters/id';
import { VeneerError } from '../../../problems/problem';
import type { GraphBody, NodeGraph, Point, Subgraph, Wire } from '../../stack/node-graph/graph';
import { GRAPH_LIMITS } from '../../stack/node-graph/limits';
import { portsOf } from '../../stack/node-graph/ports';
import { nodeInCycle } from '../../stack/node-graph/schema';
import { freeName } from '../anchors';
import { checkGraph, isPortNode, putNode } from './node-edits';

/** How far the new input and output nodes lie from the others, and from each other. */
const PORT_SPACING: Point = [260, 200];

function emptySubgraph({ subgraphs }: NodeGraph, name: string): Subgraph {
  if (subgraphs.length >= GRAPH_LIMITS.subgraphs)
    throw new VeneerError('too-large', `A graph holds up to ${GRAPH_LIMITS.subgraphs} subgraphs.`);
  const [ids, names] = [subgraphs.map(({ id }) => id), subgraphs.map((each) => each.name)];
  return { id: freshId('graph', ids), name: freeName(name, names), nodes: [], wires: [], frames: [] };
}

/**
 * Moves nodes and frames into a new subgraph, and puts one node in their place. Each wire that crosses the border
 * gets a port, so the result stays the same. Input and output nodes stay where they are. Returns the new node's id.
 */
export function groupNodes(
  graph: NodeGraph,
  body: GraphBody,
  ids: readonly string[],
  name = 'Subgraph',
): string {
  const moved = body.nodes.filter((node) => ids.includes(node.id) && !isPortNode(node));
  if (moved.length === 0) throw new VeneerError('invalid-graph', 'Select the nodes to group first.');
  const isInside = (id: string): boolean => moved.some((node) => node.id === id);
  const ports = portsOf(graph, body);
  const inner = { ...emptySubgraph(graph, name), nodes: [...moved] };
  inner.frames = body.frames.filter(({ id }) => ids.includes(id));
  const [xs, ys] = [0, 1].map((axis) => moved.map(({ position }) => position[axis]));
  const [left, right, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys)];
  const use = putNode(body, {
    type: 'subgraph',
    position: [Math.round((left + right) / 2), top],
    parameters: { graph: inner.id },
  });

  const portIds = new Map<string, string>();
  const outer: Wire[] = [];
  function portFor({ from, output }: Wire): string {
    const key = `${from}\n${output}`;
    if (portIds.has(key)) return portIds.get(key) as string;
    const { label, kind } = ports.get(from)?.outputs.find((each) => each.key === output) ?? {};
    const type = isInside(from) ? 'output' : 'input';
    const y = top + PORT_SPACING[1] * inner.nodes.filter((node) => node.type === type).length;
    const { id } = putNode(inner, {
      type,
      name: label,
      position: [type === 'output' ? right + PORT_SPACING[0] : left - PORT_SPACING[0], y],
      parameters: type === 'input' ? { as: kind } : {},
    });
    if (type === 'output') inner.wires.push({ from, output, to: id, input: 'value' });
    else outer.push({ from, output, to: use.id, input: id });
    portIds.set(key, id);
    return id;
  }
  for (const wire of body.wires) {
    if (isInside(wire.to))
      inner.wires.push(isInside(wire.from) ? wire : { ...wire, from: portFor(wire), output: 'value' });
    else outer.push(isInside(wire.from) ? { ...wire, from: use.id, output: portFor(wire) } : wire);
  }

  body.nodes = body.nodes.filter(({ id }) => !isInside(id));
  body.frames = body.frames.filter(({ id }) => !ids.includes(id));
  body.wires = outer;
  graph.subgraphs.push(inner);
  if (nodeInCycle(body))
    throw new VeneerError(
      'invalid-graph',
      'A wire leaves these nodes and comes back; select the nodes on its way too.',
    );
  checkGraph(graph);
  return use.id;
}
