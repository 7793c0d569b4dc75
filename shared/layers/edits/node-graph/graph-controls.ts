// A graph's controls work as a group's do, so `../controls.ts` sets, renames and removes them.
import { parametersOf } from '../../../parameters/parameters-of';
import { VeneerError } from '../../../problems/problem';
import { groupControlSchema, type GroupControl } from '../../stack/group-control';
import { nodeTypeOf } from '../../stack/node-graph/catalog';
import type { GraphNode } from '../../stack/node-graph/graph';
import { addControl, bindValue, type ControlOwner } from '../controls';

/**
 * Drives a node's parameter by one of the owner's controls, or else by a new one, and returns that control. No value
 * changes. The owner is the node's graph or subgraph, or a group around it.
 */
export function exposeParameter(
  owner: ControlOwner,
  node: GraphNode,
  key: string,
  existing?: GroupControl,
): GroupControl {
  const { control } = parametersOf(nodeTypeOf(node).schema).find((each) => each.key === key) ?? {};
  const value = node.parameters[key];
  const shape = groupControlSchema.options.find((option) => option.shape.kind.value === control?.kind)?.shape;
  if (!control || (!shape && !existing))
    throw new VeneerError('invalid-graph', `"${control?.label ?? key}" cannot be made a control.`);
  const traits = Object.fromEntries(Object.entries(control).filter(([trait]) => shape && trait in shape));
  const target =
    existing ??
    addControl(owner, groupControlSchema.parse({ ...traits, name: control.label, default: value, value }));
  const range =
    'min' in control
      ? { min: control.min, max: control.max, ...('integer' in control && { integer: control.integer }) }
      : target.kind === 'color' && { min: 0 };
  bindValue(owner, target, { holder: node, path: `parameters.${key}` }, range || {});
  return target;
}

/** The value stays as it is. */
export function unbindParameter(node: GraphNode, key: string): void {
  node.bindings = node.bindings?.filter(({ path }) => path !== `parameters.${key}`);
  if (!node.bindings?.length) delete node.bindings;
}
