import type { ValueKind } from '../../filters/filter';
import { outputsInReach } from '../../stack/node-graph/find-output';
import type { NodeGraph } from '../../stack/node-graph/graph';
import type { Node } from '../node';
import { warningNode, type Scope } from '../scope';
import type { SourceContext } from '../source-node';
import { compilePort, type GraphSite } from './compile';
import { flatten, pathOf, type FlatGraph, type Port } from './flatten';

/** For the length of one evaluation, in which no graph changes. */
const flatGraphs = new WeakMap<Scope['loaded'], Map<NodeGraph, FlatGraph>>();

export function flatGraphOf({ loaded }: Scope, graph: NodeGraph): FlatGraph {
  const known = flatGraphs.get(loaded) ?? new Map<NodeGraph, FlatGraph>();
  const flat = known.get(graph) ?? flatten(graph);
  flatGraphs.set(loaded, known.set(graph, flat));
  return flat;
}

/** The value of the graph output of this name, and its kind. */
export function graphOutputNode(
  site: SourceContext,
  name: string,
  readSource: GraphSite['readSource'],
): [Node | undefined, ValueKind] {
  const { scope, layerId } = site;
  const found = outputsInReach(scope.material.layers, layerId).find((output) => output.name === name);
  if (!found) {
    const message = `A layer of "${scope.material.name}" reads the graph output "${name}", which neither it nor a group around it has; choose another, or add that output.`;
    return [warningNode(scope, { code: 'missing-output', message }), site.kind];
  }
  const flat = flatGraphOf(scope, found.graph);
  const port = flat.get(pathOf([found.node.id]))?.get('value') as Port;
  if (!port.node.inputs.value) {
    const message = `The graph output "${name}" of "${found.holder.name}" has no wire, and so is left out; connect it.`;
    return [warningNode(scope, { code: 'missing-output', message }), site.kind];
  }
  // As normals, a color is a normal map. A gray is left to be read as a height.
  const kind = port.kind === 'color' && site.kind === 'vector' ? 'vector' : port.kind;
  return [compilePort({ site, flat, holderId: found.holder.id, readSource }, { ...port, kind }), kind];
}
