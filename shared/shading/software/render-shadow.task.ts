import { allocateShared } from '../../jobs/shared-memory';
import { defineTask } from '../../jobs/task';
import { shadowCutoff } from '../appearance';
import { SHADOWLESS_CLEARNESS } from '../lobes';
import { Fragment } from './fragment';
import { projectVertices, Rasterizer } from './rasterizer';
import type { Stage } from './stage';
import { readClearness } from './transmission';

interface Input extends Pick<Stage, 'mesh' | 'materials'> {
  clipFromWorld: number[];
  side: number;
}

/** The depths of one tile. As in an engine, a back face casts a shadow only if it is two-sided. */
export const renderShadowTask = defineTask(
  'render-shadow',
  ({ mesh, materials, clipFromWorld, side }: Input) => {
    const depths = allocateShared(Float32Array, side * side).fill(1);
    const projected = projectVertices(mesh.positions, clipFromWorld, { width: side, height: side });
    const [rasterizer, fragment] = [new Rasterizer(projected, mesh.indices), new Fragment(mesh, projected)];
    const window = { width: side, top: 0, bottom: side };
    for (const { slot, firstTriangle, triangleCount } of mesh.parts) {
      const material = materials[slot];
      if (!material) continue;
      const cutoff = shadowCutoff(material.shading);
      if (!material.maps.alpha.texture && material.shading.opacity < cutoff) continue;
      let triangle = firstTriangle;
      const visit = (x: number, y: number, depth: number): void => {
        if (depth >= depths[y * side + x]) return;
        if (cutoff > 0 && material.maps.alpha.texture) {
          fragment.moveTo(triangle, x + 0.5, y + 0.5);
          if (fragment.opacity(material) < cutoff) return;
        }
        if (material.lobes.transmission) {
          fragment.moveTo(triangle, x + 0.5, y + 0.5);
          if (readClearness(material, fragment) >= SHADOWLESS_CLEARNESS) return;
        }
        depths[y * side + x] = depth;
      };
      for (; triangle < firstTriangle + triangleCount; triangle++) {
        if (!rasterizer.setUp(triangle, window)) continue;
        if (rasterizer.frontFacing || material.shading.twoSided) rasterizer.scan(window, 0.5, 0.5, visit);
      }
    }
    return depths;
  },
);
