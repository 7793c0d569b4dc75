import { generatorOf } from '../layers/generators';
import { walkLayers } from '../layers/stack/layer-tree';
import type { Material } from '../layers/stack/material';
import { nodeTypeOf } from '../layers/stack/node-graph/catalog';
import { outputsInReach } from '../layers/stack/node-graph/find-output';
import { allNodesOf } from '../layers/stack/node-graph/graph';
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
      const output =
        source.kind === 'graph' &&
        outputsInReach(layers, layer.id).find(({ name }) => name === source.output);
      if (output && allNodesOf(output.graph).some((node) => nodeTypeOf(node).readsMesh))
        use.needsOwnTexels = true;
      const isProjected = layer.kind === 'fill' && layer.projection.mode !== 'uv';
      if (source.kind === 'paint' || source.kind === 'baked' || readsMesh || isProjected)
        use.needsOwnTexels = true;
    }
  }
  return use;
}
