import { generatorOf } from '../layers/generators';
import { walkLayers } from '../layers/stack/layer-tree';
import type { Material } from '../layers/stack/material';
import type { UvUse } from './uv-problems';

/** Read from the sources and projections of all of a material's layers and masks. */
export function uvUseOf({ layers }: Material): UvUse {
  const use = { isTextured: false, needsOwnTexels: false };
  for (const { layer } of walkLayers(layers)) {
    const feeds = layer.kind === 'fill' ? Object.values(layer.channels) : [];
    for (const { source } of layer.visible ? [...feeds, ...(layer.mask?.layers ?? [])] : []) {
      if (source.kind === 'constant') continue;
      use.isTextured = true;
      const readsMesh = source.kind === 'generator' && generatorOf(source.generator).family !== 'pattern';
      const isProjected = layer.kind === 'fill' && layer.projection.mode !== 'uv';
      if (source.kind === 'paint' || source.kind === 'baked' || readsMesh || isProjected)
        use.needsOwnTexels = true;
    }
  }
  return use;
}
