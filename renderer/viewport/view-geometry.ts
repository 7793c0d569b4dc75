import { vec4 } from 'gl-matrix';
import type { Size } from '@shared/image/image';
import { clamp } from '@shared/math/scalar';
import type { Vector3 } from '@shared/mesh/mesh';
import type { Ray } from '@shared/rays/ray';
import { placeCamera, rayThrough, type Camera, type PlacedCamera } from '@shared/shading/camera';
import type { BoundingSphere } from '@shared/shading/placement';

/** The first pane of the 3D view. Pixels are CSS pixels from the canvas's top left, as `offsetX` and `offsetY`. */
export interface ViewGeometry extends Size {
  camera: PlacedCamera;
  sphere: BoundingSphere;
  /** A pixel of a later pane gives the ray of the same place in that pane. */
  rayFromPixel(x: number, y: number): Ray;
  /** Undefined behind the eye. */
  pixelFromPoint(point: Readonly<Vector3>): [number, number] | undefined;
}

export function viewGeometryOf(
  settings: Camera,
  sphere: BoundingSphere,
  { width, height }: Size,
  panes: number,
): ViewGeometry {
  const camera = placeCamera(settings, sphere, width / height);
  return {
    ...{ width, height, camera, sphere },
    rayFromPixel(x, y) {
      const pane = clamp(Math.floor(x / width), 0, panes - 1);
      return rayThrough(camera, 2 * (x / width - pane) - 1, 1 - (2 * y) / height);
    },
    pixelFromPoint(point) {
      const [x, y, , w] = vec4.transformMat4([0, 0, 0, 0], [...point, 1], camera.clipFromWorld);
      return w > 0 ? [0.5 * width * (1 + x / w), 0.5 * height * (1 - y / w)] : undefined;
    },
  };
}
