import { CHANNEL_INFO } from '../../channels/channels';
import { allocateShared } from '../../jobs/shared-memory';
import type { Mesh } from '../../mesh/mesh';
import type { Texel } from '../appearance';
import type { Displaceable } from '../subdivide';
import type { Stage } from './stage';
import { samplePoint } from './texture';

/** Moves the vertices of displaced materials. Normals stay, since the bump channel tilts them as it is lit. */
export function displace(mesh: Mesh | Displaceable, materials: Stage['materials']): Mesh {
  if (!('offsets' in mesh)) return mesh;
  const { offsets, heightUvs, indices } = mesh;
  const positions = allocateShared(Float32Array, mesh.positions.length);
  positions.set(mesh.positions);
  const texel: Texel = [0, 0, 0, 0];
  for (const { slot, firstTriangle, triangleCount } of mesh.parts) {
    const material = materials[slot];
    if (material?.shading.relief !== 'displacement' || !material.maps.bump.texture) continue;
    for (const vertex of indices.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount))) {
      samplePoint(
        material.maps.bump.texture[0],
        material.sampling,
        heightUvs[2 * vertex],
        heightUvs[2 * vertex + 1],
        texel,
      );
      const height = (texel[0] - CHANNEL_INFO.bump.base[0]) * material.shading.bumpHeight;
      for (let at = 3 * vertex; at < 3 * vertex + 3; at++)
        positions[at] = mesh.positions[at] + height * offsets[at];
    }
  }
  return { ...mesh, positions };
}
