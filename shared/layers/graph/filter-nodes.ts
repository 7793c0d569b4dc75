import { loadMesh, meshVersion } from '../../formats/meshes/load-mesh';
import type { Context } from '../../jobs/context';
import { joinedTiles } from '../../mesh/joined-tiles';
import { filterOf, type FilterStep } from '../filters';
import { createNode, identityOf, nodesUnder, type Node } from './node';
import { withImageFile, withInput, type Scope } from './scope';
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

/** A filter sees one tile. Where an island goes on into the next, it warns of the seam if the result needs the node. */
function warningOfSeam(scope: Scope, node: Node, { filter }: FilterStep): Node {
  const { material, mesh: source, uvSet } = scope;
  if (!material.tileOf || uvSet !== 0) return node;
  async function load(context: Context): Promise<object> {
    const mesh = await loadMesh(context, source);
    const key = `joined-tiles:${await meshVersion(context, source)}`;
    const joined = await context.cache.obtain(key, async () => joinedTiles(mesh));
    const message = `In "${material.name}", an island runs over a tile's border, and the filter "${filterOf(filter).label}" sees one tile at a time, so it can leave a seam there; use a smaller radius, or keep each island within its tile.`;
    if (scope.slotsAmong(mesh.slots).some((slot) => joined.has(slot)))
      context.warn({ code: 'tile-seam', message, material: material.name });
    return joined;
  }
  return withInput(scope, { name: `seam:${material.id}:${filter.type}`, load }, () => node) ?? node;
}

export function applyFilters(scope: Scope, node: Node, steps: FilterStep[], wraps?: boolean): Node {
  return steps.reduce((last, step) => {
    const { pointwise, reads = step.kind } = filterOf(step.filter);
    const input = withComponents(last, reads);
    if (pointwise) return createNode('filter', [input], step, { components: step.kind === 'scalar' ? 1 : 3 });
    const settings = { ...step, wraps: wraps ?? repeats(scope, input) };
    const filtered = wholeFilterNode(scope, input, settings);
    // A caller that decides on wrapping filters for its own ends, which the artist cannot change.
    return settings.wraps || wraps !== undefined ? filtered : warningOfSeam(scope, filtered, step);
  }, node);
}
