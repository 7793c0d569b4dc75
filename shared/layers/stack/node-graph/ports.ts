// The ports of nodes, and the kind of value that each wire carries.
import type { ValueKind } from '../../filters/filter';
import { nodeTypeOf } from './catalog';
import { portName, subgraphOf, type GraphBody, type GraphNode, type NodeGraph, type Wire } from './graph';
import { anyInput, colorInput, KIND_LABELS, type InputPort, type OutputPort } from './node-type';

export interface NodePorts {
  /** `kind` is what its wire carries, if it has one. */
  inputs: (InputPort & { key: string; wire?: Wire; kind?: ValueKind })[];
  /** `follows` names the inputs whose kind it has taken on. */
  outputs: { key: string; label: string; kind: ValueKind; follows: readonly string[] }[];
}

type PortsByNode = Map<string, NodePorts>;

function inputOf(node: GraphNode): InputPort {
  const kind = node.parameters.as as ValueKind;
  return kind === 'color' ? colorInput(portName(node)) : { ...anyInput(portName(node)), accepts: [kind] };
}

/** The ports of each node of a graph without cycles, by its id. */
export function portsOf(
  graph: NodeGraph,
  body: GraphBody = graph,
  known = new Map<GraphBody, PortsByNode>(),
): PortsByNode {
  const ports = known.get(body) ?? new Map<string, NodePorts>();
  if (known.has(body)) return ports;
  known.set(body, ports);
  const nodes = new Map(body.nodes.map((node) => [node.id, node]));
  const wires = new Map(body.wires.map((wire) => [`${wire.to}\n${wire.input}`, wire]));

  function declared(node: GraphNode): [[string, InputPort][], [string, OutputPort][]] {
    const inner = subgraphOf(graph, node);
    const type = nodeTypeOf(node);
    if (!inner) return [Object.entries(type.inputs), Object.entries(type.outputs(node.parameters))];
    const innerPorts = portsOf(graph, inner, known);
    const ordered = inner.nodes.toSorted((a, b) => a.position[1] - b.position[1]);
    const outputOf = (each: GraphNode): OutputPort => ({
      label: portName(each),
      kind: (innerPorts.get(each.id) as NodePorts).outputs[0].kind,
    });
    return [
      ordered.filter((each) => each.type === 'input').map((each) => [each.id, inputOf(each)]),
      ordered.filter((each) => each.type === 'output').map((each) => [each.id, outputOf(each)]),
    ];
  }

  function resolve(node: GraphNode): NodePorts {
    const found = ports.get(node.id);
    if (found) return found;
    const [declaredInputs, declaredOutputs] = declared(node);
    const inputs = declaredInputs.map(([key, port]) => {
      const wire = wires.get(`${node.id}\n${key}`);
      const from = wire && nodes.get(wire.from);
      const kind = from && resolve(from).outputs.find((output) => output.key === wire.output)?.kind;
      return { ...port, key, wire, kind };
    });
    const outputs = declaredOutputs.map(([key, { label, kind }]) => {
      if (typeof kind === 'string') return { key, label, kind, follows: [] };
      const wide = inputs.find(
        (input) =>
          kind.includes(input.key) &&
          input.kind &&
          input.kind !== 'scalar' &&
          input.accepts.includes(input.kind),
      );
      return { key, label, kind: wide?.kind ?? 'scalar', follows: kind };
    });
    ports.set(node.id, { inputs, outputs });
    return { inputs, outputs };
  }

  body.nodes.forEach(resolve);
  return ports;
}

export function nodeTitle(graph: NodeGraph, node: GraphNode): string {
  return node.name ?? subgraphOf(graph, node)?.name ?? nodeTypeOf(node).label;
}

const noun = (kind: ValueKind): string => `a ${KIND_LABELS[kind].toLowerCase()}`;

function remedy(given: ValueKind, wanted: ValueKind): string {
  if (given === 'scalar' && wanted === 'vector') return 'Height to normal';
  return wanted === 'scalar' ? 'Convert or Split' : 'Convert';
}

/**
 * The wires that carry what their input does not take, each with the reason. A change of parameters can leave one,
 * and its value is then converted as the Convert node would.
 */
export function mismatchedWires(graph: NodeGraph, body: GraphBody = graph): { wire: Wire; reason: string }[] {
  const ports = portsOf(graph, body);
  return body.nodes.flatMap((node) => {
    const { inputs, outputs } = ports.get(node.id) as NodePorts;
    return inputs.flatMap(({ key, label, accepts, wire, kind }) => {
      if (!wire || !kind) return [];
      const shared = outputs.find(({ follows }) => follows.includes(key))?.kind ?? kind;
      const wanted = accepts.includes(kind) ? (kind === 'scalar' ? kind : shared) : accepts[0];
      if (wanted === kind) return [];
      const reason = `"${label}" of ${nodeTitle(graph, node)} takes ${noun(wanted)}, not ${noun(kind)}; put a ${remedy(kind, wanted)} node between them.`;
      return { wire, reason };
    });
  });
}
