import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import { exposeParameter } from '../../layers/edits/node-graph/graph-controls';
import type { GroupControl } from '../../layers/stack/group-control';
import { nodeTypeOf } from '../../layers/stack/node-graph/catalog';
import type { GraphNode, NodeGraph, Wire } from '../../layers/stack/node-graph/graph';
import { GRAPH_LIMITS } from '../../layers/stack/node-graph/limits';
import { nodeGraphSchema } from '../../layers/stack/node-graph/schema';
import { clamp } from '../../math/scalar';
import { parametersOf } from '../../parameters/parameters-of';
import { VeneerError } from '../../problems/problem';
import { damaged } from './document';
import { plainImageOf } from './plain-images';
import { fixedValue, normalized, type Term } from './terms';

/** In the node editor's pixels. */
const SPACING = { column: 240, row: 230 };

function constantNode(value: number[]): Term {
  if (value.length === 1) return { type: 'value', parameters: { value: value[0] }, isScalar: true };
  const type = value.every((each) => each >= 0 && each <= 1) ? 'color' : 'vector';
  return { type, parameters: { value }, isScalar: false };
}

/** Terms carry directions as colors, and a channel takes them as normals. */
function resultFor(channel: Channel, term: Term): Term {
  if (CHANNEL_INFO[channel].kind !== 'vector') return term;
  const parameters = { to: 'vector', encoded: false };
  return (
    plainImageOf(term, channel) ?? {
      type: 'convert',
      parameters,
      inputs: { value: normalized(term) },
      isScalar: false,
    }
  );
}

/** Each node lies one column left of its leftmost reader. Nodes come after their inputs. */
function layOut(nodes: GraphNode[], wires: Wire[]): void {
  const columns = new Map<string, number>();
  for (const { from, to } of wires.toReversed())
    columns.set(from, Math.max(columns.get(from) ?? 0, (columns.get(to) ?? 0) + 1));
  const columnOf = ({ id }: GraphNode): number => columns.get(id) ?? 0;
  const last = Math.max(...nodes.map(columnOf));
  for (const node of nodes) {
    const peers = nodes.filter((each) => columnOf(each) === columnOf(node));
    const row = peers.indexOf(node) - (peers.length - 1) / 2;
    node.position = [(last - columnOf(node)) * SPACING.column, row * SPACING.row];
  }
}

/** A graph with an output for each channel, named by its label. `lacks` hears of a number that is out of its range. */
export function buildGraph(outputs: [Channel, Term][], lacks: (what: string) => void): NodeGraph {
  const [nodes, wires] = [new Array<GraphNode>(), new Array<Wire>()];
  const bindings: [id: string, key: string, GroupControl][] = [];
  const ids = new Map<Term | string, string>();

  function add(term: Term): string {
    const known = ids.get(term);
    if (known) return known;
    const fixed = fixedValue(term);
    if (fixed) return add(constantNode(fixed));
    const { type, name, controls = {} } = term;
    const parameters = { ...term.parameters };
    const declared = parametersOf(nodeTypeOf({ type }).schema);
    const sources = Object.entries(term.inputs ?? {}).flatMap(([input, from]) => {
      const isInline = fixedValue(from) && from.isScalar && declared.some(({ key }) => key === input);
      if (isInline) parameters[input] = from.value?.[0];
      return isInline ? [] : [{ from: add(from), output: from.output ?? 'value', input }];
    });
    for (const { key, control } of declared) {
      const given = parameters[key];
      if (typeof given !== 'number' || control?.kind !== 'number') continue;
      parameters[key] = clamp(control.integer ? Math.round(given) : given, control.min, control.max);
      if (parameters[key] !== given) lacks(`${key} of ${given} ("${name ?? type}")`);
    }
    const key = JSON.stringify([
      type,
      parameters,
      sources,
      Object.values(controls).map((each) => each.name),
      type === 'output' && name,
    ]);
    const id = ids.get(key) ?? `node-${nodes.length + 1}`;
    if (!ids.has(key)) {
      if (nodes.push({ id, type, ...(name && { name }), position: [0, 0], parameters }) > GRAPH_LIMITS.nodes)
        throw new VeneerError(
          'too-large',
          `a material is past the limit of ${GRAPH_LIMITS.nodes} nodes; simplify its graphs`,
        );
      wires.push(...sources.map((source) => ({ ...source, to: id })));
      for (const [parameter, control] of Object.entries(controls)) bindings.push([id, parameter, control]);
    }
    ids.set(key, id).set(term, id);
    return id;
  }

  for (const [channel, term] of outputs)
    add({
      type: 'output',
      name: CHANNEL_INFO[channel].label,
      inputs: { value: resultFor(channel, term) },
      isScalar: false,
    });
  layOut(nodes, wires);
  const controls = [...new Set(bindings.map(([, , control]) => control))];
  const { data: graph, error } = nodeGraphSchema.safeParse({
    nodes,
    wires,
    ...(controls.length > 0 && { controls }),
  });
  if (!graph)
    throw damaged(`a graph has a value that is out of range (${error.issues[0].message}); correct it`);
  for (const [id, key, control] of bindings) {
    const node = graph.nodes.find((each) => each.id === id) as GraphNode;
    exposeParameter(graph, node, key, graph.controls?.[controls.indexOf(control)]);
  }
  return graph;
}
