// Which of a graph's whole images are kept to the end of an evaluation. A preview keeps all, for the next edit.
import { filterOf, type FilterSettings } from '../../filters';
import { nodeTypeOf } from '../../stack/node-graph/catalog';
import { type FlatGraph, type FlatNode, type Port } from './flatten';

interface ImageUse {
  /** It is made an image for a filter that reads its neighbors, and its other readers share that. */
  isStored(port: Port): boolean;
  /** It only serves to make one other image. */
  isPassing(port: Port): boolean;
}

function readsNeighbors(node: FlatNode): boolean {
  return nodeTypeOf(node).origin === 'filter' && !filterOf(node as Pick<FilterSettings, 'type'>).pointwise;
}

export function imageUseOf(flat: FlatGraph, preview = false): ImageUse {
  const readers = new Map<Port | undefined, FlatNode[]>();
  for (const node of new Set(
    [...flat.values()].flatMap((ports) => [...ports.values()].map((port) => port.node)),
  )) {
    for (const port of new Set(Object.values(node.inputs)))
      readers.set(port, [...(readers.get(port) ?? []), node]);
  }
  function isStored(port: Port): boolean {
    const nodes = readers.get(port) ?? [];
    return nodes.some(readsNeighbors) && (preview || nodes.length > 1);
  }
  function isPassing(port: Port): boolean {
    const [reader, ...others] = readers.get(port) ?? [];
    if (preview || !reader || others.length > 0) return false;
    if (readsNeighbors(reader)) return true;
    const next = [...reader.wired].map((output) => flat.get(reader.path)?.get(output) as Port);
    return next.length === 1 && (isStored(next[0]) || isPassing(next[0]));
  }
  return { isStored, isPassing };
}
