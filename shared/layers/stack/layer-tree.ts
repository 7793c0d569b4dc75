import type { Layer } from './layer';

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
