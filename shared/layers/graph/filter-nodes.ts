import { filterOf, type FilterStep } from '../filters';
import { createNode, identityOf, nodesUnder, type Node } from './node';
import { withImageFile, type Scope } from './scope';
import { withComponents } from './values';

const OWN_TO_TILE: Node['operation'][] = ['surface', 'read', 'sampleImage'];

/** On a UDIM tile, a pattern in UV space goes on past the edge. What lies on the mesh, or in an image, ends there. */
function repeats({ material }: Scope, node: Node): boolean {
  if (material.tileOf) return !nodesUnder([node]).some(({ operation }) => OWN_TO_TILE.includes(operation));
  return material.sampling.wrapU === 'repeat' && material.sampling.wrapV === 'repeat';
}

/** `files` holds the identities of those of the filter's files that are loaded so far. */
function wholeFilterNode(
  scope: Scope,
  input: Node,
  step: FilterStep & { wraps: boolean },
  files: string[] = [],
): Node {
  const components = step.kind === 'scalar' ? 1 : 3;
  const next = filterOf(step.filter).files?.(step.filter)[files.length];
  if (next === undefined) return createNode('wholeFilter', [input], { ...step, files }, { components });
  const node = withImageFile(scope, next, ({ data }) =>
    wholeFilterNode(scope, input, step, [...files, identityOf(data)]),
  );
  return node ?? withComponents(input, step.kind);
}

export function applyFilters(scope: Scope, node: Node, steps: FilterStep[], wraps?: boolean): Node {
  return steps.reduce((last, step) => {
    const { pointwise, reads = step.kind } = filterOf(step.filter);
    const input = withComponents(last, reads);
    if (pointwise) return createNode('filter', [input], step, { components: step.kind === 'scalar' ? 1 : 3 });
    return wholeFilterNode(scope, input, { ...step, wraps: wraps ?? repeats(scope, input) });
  }, node);
}
