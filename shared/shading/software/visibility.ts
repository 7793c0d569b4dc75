import { OPAQUE_THRESHOLD } from '../appearance';
import { BACKDROP_CLEARNESS } from '../lobes';
import type { Scene } from '../scene';
import { Fragment } from './fragment';
import { Rasterizer, type RasterWindow } from './rasterizer';
import type { Stage } from './stage';
import { readClearness } from './transmission';

/** Offsets from a pixel's top left corner. Multisampling has the rotated grid of Direct3D and Vulkan. */
// prettier-ignore
export const SAMPLE_PATTERNS: Record<Scene['display']['antialiasing'], [number, number][]> = {
  off: [[0.5, 0.5]],
  multisample: [[0.375, 0.125], [0.875, 0.375], [0.125, 0.625], [0.625, 0.875]],
  supersample: [[0.25, 0.25], [0.75, 0.25], [0.25, 0.75], [0.75, 0.75]],
};

interface TranslucentHit {
  triangle: number;
  slot: number;
  depth: number;
  opacity: number;
}

/** What each sample of a window sees. Samples are counted by pixel, and within a pixel by the pattern. */
interface Visibility {
  /** The nearest opaque triangle or -1, with its slot and its depth. */
  triangles: Int32Array;
  slots: Int32Array;
  depths: Float32Array;
  /** The translucent surfaces, unsorted. Some may lie behind the opaque one. */
  translucent: Map<number, TranslucentHit[]>;
}

export function findVisible(stage: Stage, window: RasterWindow): Visibility {
  const { antialiasing } = stage.scene.display;
  const pattern = SAMPLE_PATTERNS[antialiasing];
  const count = window.width * (window.bottom - window.top) * pattern.length;
  const [triangles, slots] = [new Int32Array(count).fill(-1), new Int32Array(count)];
  const depths = new Float32Array(count).fill(Infinity);
  const translucent = new Map<number, TranslucentHit[]>();
  const rasterizer = new Rasterizer(stage.projected, stage.mesh.indices);
  const fragment = new Fragment(stage.mesh, stage.projected);

  for (const { slot, firstTriangle, triangleCount } of stage.mesh.parts) {
    const material = stage.materials[slot];
    if (!material) continue;
    const { alphaMode, alphaCutoff, twoSided } = material.shading;
    const readsOpacity = !stage.unwrapped && (material.blended || alphaMode === 'cutout');
    const omitsClear = stage.isBackdrop && material.lobes.transmission;
    let triangle = firstTriangle;
    let sample = 0;
    const visit = (x: number, y: number, depth: number): void => {
      const at = ((y - window.top) * window.width + x) * pattern.length + sample;
      if (Math.fround(depth) >= depths[at]) return;
      if (readsOpacity || omitsClear) {
        if (antialiasing === 'supersample')
          fragment.moveTo(triangle, x + pattern[sample][0], y + pattern[sample][1], 0.5);
        else fragment.moveTo(triangle, x + 0.5, y + 0.5);
        if (omitsClear && readClearness(material, fragment) >= BACKDROP_CLEARNESS) return;
      }
      if (readsOpacity) {
        const opacity = fragment.opacity(material);
        if (material.blended ? opacity <= 0 : opacity < alphaCutoff) return;
        if (material.blended && opacity < OPAQUE_THRESHOLD) {
          return void translucent.set(at, [
            ...(translucent.get(at) ?? []),
            { triangle, slot, depth, opacity },
          ]);
        }
      }
      triangles[at] = triangle;
      slots[at] = slot;
      depths[at] = depth;
    };
    for (; triangle < firstTriangle + triangleCount; triangle++) {
      if (!rasterizer.setUp(triangle, window) || (!stage.unwrapped && !twoSided && !rasterizer.frontFacing))
        continue;
      for (sample = 0; sample < pattern.length; sample++)
        rasterizer.scan(window, pattern[sample][0], pattern[sample][1], visit);
    }
  }
  return { triangles, slots, depths, translucent };
}
