import type { Layer } from '../stack/layer';
import { feedsOf, pathToLayer, walkLayers } from '../stack/layer-tree';
import { allNodesOf } from '../stack/node-graph/graph';

/** `name`, or else the first of `name 2`, `name 3` and so on that is free, in any letter case. */
export function freeName(name: string, taken: readonly (string | undefined)[]): string {
  const used = new Set(taken.map((each) => each?.toLowerCase()));
  let free = name;
  for (let count = 2; used.has(free.toLowerCase()); count++) free = `${name} ${count}`;
  return free;
}

function anchorsIn(layers: Layer[]): (string | undefined)[] {
  return [...walkLayers(layers)].map(({ layer }) => layer.anchor);
}

/** The layers that a layer's sources can read, nearest first. A group's mask can read the group's own layers too. */
export function layersBelow(layers: Layer[], layerId: string): Layer[] {
  const inOrder = (list: Layer[]): Layer[] =>
    list.flatMap((layer) => [...(layer.kind === 'group' ? inOrder(layer.layers) : []), layer]);
  const all = inOrder(layers);
  return all.slice(0, Math.max(all.indexOf(pathToLayer(layers, layerId).at(-1) as Layer), 0)).reverse();
}

/** The layer's anchor. One that has none is given its own name, made unique among `allLayers`. */
export function ensureAnchor(layer: Layer, allLayers: Layer[]): string {
  return (layer.anchor ??= freeName(layer.name || 'Anchor', anchorsIn(allLayers)));
}

/** Renames a copy's anchors that the stack has already, so that the copy reads its own and hides no other. */
export function separateAnchors(copy: Layer, stack: Layer[]): void {
  const taken = anchorsIn(stack);
  const members = [...walkLayers([copy])].map(({ layer }) => layer);
  for (const layer of members) {
    const old = layer.anchor;
    if (!old || !taken.includes(old)) continue;
    layer.anchor = freeName(old, [...taken, ...anchorsIn([copy])]);
    for (const { source } of members.flatMap(feedsOf)) {
      if (source.kind === 'anchor' && source.anchor === old) source.anchor = layer.anchor;
    }
    for (const { type, parameters } of members.flatMap(({ graph }) => (graph ? allNodesOf(graph) : []))) {
      if (type === 'anchor' && parameters.anchor === old) parameters.anchor = layer.anchor;
    }
  }
}
