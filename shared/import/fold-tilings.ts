import { CHANNELS } from '../channels/channels';
import { sharedTiling, uvTransformOf, withoutTiling } from '../layers/stack/channel-tiling';
import type { Material } from '../layers/stack/material';
import { isUnmoved } from '../layers/stack/projection';
import type { Mesh } from '../mesh/mesh';
import type { MeshSource } from '../mesh/mesh-source';
import { leavesUnitSquare } from '../mesh/uv-tiling';

/**
 * The source for a mesh file. Layers cover only the unit square, so on UVs that leave it a texture transform belongs on
 * the UVs: it moves there from each newly imported material whose maps share one. Those of `previous` carry over.
 */
export function foldTilings(
  file: string,
  mesh: Mesh,
  imported: Material[],
  previous?: MeshSource,
): MeshSource {
  const tiles = ({ slot }: { slot: string }): boolean => leavesUnitSquare(mesh, [mesh.slots.indexOf(slot)]);
  const uvTransforms = ((previous?.kind === 'file' && previous.uvTransforms) || []).filter(tiles);
  for (const material of imported) {
    const projection = sharedTiling(material.layers, CHANNELS);
    if (!projection || isUnmoved(projection) || material.secondUvChannels.length > 0 || !tiles(material))
      continue;
    uvTransforms.push({ slot: material.slot, transform: uvTransformOf(projection) });
    material.layers = withoutTiling(material.layers);
  }
  return { kind: 'file', file, ...(uvTransforms.length > 0 && { uvTransforms }) };
}
