import type { Feed, Layer } from './layer';

interface FoundLayer {
  layer: Layer;
  /** The list that holds it, lowest first. */
  siblings: Layer[];
  index: number;
  /** The number of groups around it. */
  depth: number;
}

/** Every layer of a stack, each group before its members. */
export function* walkLayers(siblings: Layer[], depth = 0): Generator<FoundLayer> {
  for (const [index, layer] of siblings.entries()) {
    yield { layer, siblings, index, depth };
    if (layer.kind === 'group') yield* walkLayers(layer.layers, depth + 1);
  }
}

export function findLayer(layers: Layer[], id: string | undefined): FoundLayer | undefined {
  for (const found of walkLayers(layers)) if (found.layer.id === id) return found;
  return undefined;
}

/** The groups around a layer, outermost first, and then the layer itself. It is empty if there is no such layer. */
export function pathToLayer(layers: Layer[], id: string | undefined): Layer[] {
  const path: Layer[] = [];
  for (const { layer, depth } of walkLayers(layers)) {
    path.splice(depth, Infinity, layer);
    if (layer.id === id) return path;
  }
  return [];
}

/** A layer's own channels and mask layers. */
export function feedsOf(layer: Layer): Feed[] {
  const channels = layer.kind === 'fill' ? Object.values(layer.channels) : [];
  return [...channels, ...(layer.mask?.layers ?? [])].filter((feed) => feed !== undefined);
}
