import { groupControlSchema, type GroupControl } from '../group-control';
import {
  outputNodes,
  portName,
  subgraphOf,
  uncheckedGraphSchema,
  type GraphBody,
  type NodeGraph,
} from './graph';
import { GRAPH_LIMITS } from './limits';
import { portsOf } from './ports';

function firstRepeated(names: string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

/** The id of a node that depends on itself, or on one that does. */
export function nodeInCycle({ nodes, wires }: GraphBody): string | undefined {
  const waiting = new Map(nodes.map(({ id }) => [id, 0]));
  const readers = new Map(nodes.map(({ id }): [string, string[]] => [id, []]));
  for (const { from, to } of wires) {
    waiting.set(to, (waiting.get(to) ?? 0) + 1);
    readers.get(from)?.push(to);
  }
  const ready = nodes.map(({ id }) => id).filter((id) => waiting.get(id) === 0);
  for (const id of ready) {
    for (const reader of readers.get(id) ?? []) {
      waiting.set(reader, (waiting.get(reader) as number) - 1);
      if (waiting.get(reader) === 0) ready.push(reader);
    }
  }
  return nodes.find(({ id }) => waiting.get(id) !== 0)?.id;
}

/** With each use of a subgraph counted in full. It is infinite for a graph that holds itself. */
function expandedSize(graph: NodeGraph, body: GraphBody, sizes: Map<GraphBody, number>): number {
  if (!sizes.has(body)) {
    sizes.set(body, Infinity);
    const inner = body.nodes.flatMap((node) => subgraphOf(graph, node) ?? []);
    sizes.set(
      body,
      inner.reduce((sum, each) => sum + expandedSize(graph, each, sizes), body.nodes.length),
    );
  }
  return sizes.get(body) as number;
}

function fits(control: GroupControl, value: unknown): boolean {
  const isOption = control.kind !== 'choice' || Object.hasOwn(control.options, String(value));
  const isAsLong = [value].flat().length === [control.value].flat().length;
  return isOption && isAsLong && groupControlSchema.safeParse({ ...control, value }).success;
}

function structureFault(graph: NodeGraph, body: GraphBody): string | undefined {
  const { nodes, wires } = body;
  const ids = new Set(nodes.map(({ id }) => id));
  const twin = firstRepeated(nodes.map(({ id }) => id));
  if (twin) return `Two nodes have the id "${twin}"`;
  const output = firstRepeated(outputNodes(body).map(portName));
  if (output) return `Two outputs are named "${output}"`;
  const lost = wires.flatMap(({ from, to }) => [from, to]).find((id) => !ids.has(id));
  if (lost) return `A wire names the node "${lost}", which the graph lacks`;
  const crowded = firstRepeated(wires.map(({ to, input }) => `"${input}" of "${to}"`));
  if (crowded) return `Two wires lead to the input ${crowded}`;
  const empty = nodes.find((node) => node.type === 'subgraph' && !subgraphOf(graph, node));
  if (empty) return `The node "${empty.id}" names a subgraph that the graph lacks`;
  for (const node of nodes) {
    const values = new Map(Object.entries(node.parameters.controls ?? {}));
    const unfit = subgraphOf(graph, node)?.controls?.find(
      (control) => values.has(control.name) && !fits(control, values.get(control.name)),
    );
    if (unfit) return `The node "${node.id}" gives the control "${unfit.name}" a value that it does not take`;
  }
  const cyclic = nodeInCycle(body);
  return cyclic && `The wires that lead to "${cyclic}" run in a cycle`;
}

/** Why the graph cannot be evaluated, if that is so. */
export function graphFault(graph: NodeGraph): string | undefined {
  const bodies = [graph, ...graph.subgraphs];
  const twin = firstRepeated(graph.subgraphs.map(({ id }) => id));
  if (twin) return `Two subgraphs have the id "${twin}"`;
  const sizes = new Map<GraphBody, number>();
  for (const body of bodies) {
    const size = expandedSize(graph, body, sizes);
    if (size === Infinity) return 'A subgraph holds itself';
    if (size > GRAPH_LIMITS.nodes)
      return `A graph holds up to ${GRAPH_LIMITS.nodes} nodes, with each use of a subgraph counted in full`;
    const fault = structureFault(graph, body);
    if (fault) return fault;
  }
  const known = new Map();
  for (const body of bodies) {
    const ports = portsOf(graph, body, known);
    for (const { from, output, to, input } of body.wires) {
      if (!ports.get(from)?.outputs.some(({ key }) => key === output))
        return `The node "${from}" has no output "${output}"`;
      if (!ports.get(to)?.inputs.some(({ key }) => key === input))
        return `The node "${to}" has no input "${input}"`;
    }
  }
  return undefined;
}

/** A layer's graph. The layer's sources of the kind `graph` read its outputs, and so do those within a group. */
export const nodeGraphSchema = uncheckedGraphSchema.check(({ value, issues }) => {
  const message = issues.length === 0 && graphFault(value);
  if (message) issues.push({ code: 'custom', message, input: value });
});
