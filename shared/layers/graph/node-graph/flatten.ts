// A graph with its subgraphs written out, in which each node holds what it reads.
import { VeneerError } from '../../../problems/problem';
import { setControl } from '../../edits/controls';
import type { ValueKind } from '../../filters/filter';
import type { ControlValue } from '../../stack/group-control';
import { nodeTypeOf } from '../../stack/node-graph/catalog';
import {
  graphNodeSchema,
  subgraphOf,
  type GraphBody,
  type GraphNode,
  type NodeGraph,
  type Subgraph,
} from '../../stack/node-graph/graph';
import { nodeTitle, portsOf, type NodePorts } from '../../stack/node-graph/ports';

export interface FlatNode extends Pick<GraphNode, 'type' | 'parameters'> {
  /** The ids of the subgraph nodes around it, then its own. */
  path: string;
  title: string;
  /** Those that have a wire. */
  inputs: Partial<Record<string, Port>>;
  /** The outputs that have a wire. */
  wired: Set<string>;
  /** It depends on the mesh, and so lies on the texture. Any other node is a tile that can be read anywhere. */
  isOnMesh: boolean;
}

export interface Port {
  node: FlatNode;
  output: string;
  kind: ValueKind;
}

/** The outputs of each node, by its path. */
export type FlatGraph = Map<string, Map<string, Port>>;

export function pathOf(ids: readonly string[]): string {
  return JSON.stringify(ids);
}

/** The subgraph with the values that one use gives to its controls. */
function withControls(inner: Subgraph, { parameters }: GraphNode): Subgraph {
  const values = new Map(Object.entries(parameters.controls as Record<string, ControlValue>));
  if (values.size === 0) return inner;
  const copy = structuredClone(inner);
  for (const control of copy.controls ?? []) {
    const value = values.get(control.name);
    if (value !== undefined) setControl(copy, control, value);
  }
  // A binding that was written by hand may drive a parameter out of its range.
  const unfit = copy.nodes.find((node) => !graphNodeSchema.safeParse(node).success);
  if (!unfit) return copy;
  const message = `The controls of "${inner.name}" give its node "${unfit.id}" a value that is not valid; expose that value again.`;
  throw new VeneerError('invalid-graph', message);
}

export function flatten(graph: NodeGraph): FlatGraph {
  const flat: FlatGraph = new Map();

  function addBody(body: GraphBody, outer: string[], given: FlatNode['inputs']): void {
    const ports = portsOf(graph, body);
    const nodes = new Map(body.nodes.map((node) => [node.id, node]));

    function outputsOf(id: string): Map<string, Port> {
      const path = pathOf([...outer, id]);
      const outputs = flat.get(path) ?? create(nodes.get(id) as GraphNode, path);
      flat.set(path, outputs);
      return outputs;
    }

    function create(node: GraphNode, path: string): Map<string, Port> {
      const { id, type, parameters } = node;
      const { inputs: declared, outputs } = ports.get(id) as NodePorts;
      const inputs: FlatNode['inputs'] =
        type === 'input' && Object.hasOwn(given, id) ? { value: given[id] } : {};
      for (const { key, wire } of declared) if (wire) inputs[key] = outputsOf(wire.from).get(wire.output);
      const inner = subgraphOf(graph, node);
      if (inner) {
        addBody(withControls(inner, node), [...outer, id], inputs);
        return new Map(
          outputs.map(({ key }) => [key, flat.get(pathOf([...outer, id, key]))?.get('value') as Port]),
        );
      }
      const read = Object.values(inputs) as Port[];
      for (const port of read) port.node.wired.add(port.output);
      const isOnMesh =
        read.length > 0 ? read.some((port) => port.node.isOnMesh) : Boolean(nodeTypeOf(node).readsMesh);
      const made = {
        path,
        title: nodeTitle(graph, node),
        type,
        parameters,
        inputs,
        wired: new Set<string>(),
        isOnMesh,
      };
      return new Map(outputs.map(({ key, kind }) => [key, { node: made, output: key, kind }]));
    }

    for (const { id } of body.nodes) outputsOf(id);
  }

  addBody(graph, [], {});
  return flat;
}
