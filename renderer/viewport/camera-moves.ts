// The camera is saved with the project, but moving it is no edit.
import { vec3 } from 'gl-matrix';
import type { Vector3 } from '@shared/mesh/mesh';
import { ZOOM_RANGE, type Camera } from '@shared/shading/camera';
import type { Angles } from '@shared/shading/placement';
import { clamp } from '@shared/shading/scalar';
import { adjust, currentProject } from '../store/document';
import type { ViewGeometry } from './view-geometry';

const DEGREES_A_PIXEL = 0.4;
/** In radii of the mesh, as the schema allows it. */
const MAX_TARGET = 1000;

export function moveCamera(change: Partial<Camera>): void {
  adjust(({ scene }) => void Object.assign(scene.camera, change));
}

/** Keeps project files short. */
export function rounded(value: number): number {
  return Number(value.toFixed(5)) + 0;
}

/** Within -180 to 180. */
export function wrapDegrees(angle: number): number {
  return rounded(angle - 360 * Math.round(angle / 360));
}

export function turned({ azimuth, elevation }: Angles, right: number, up: number): Angles {
  return {
    azimuth: wrapDegrees(azimuth + DEGREES_A_PIXEL * right),
    elevation: rounded(clamp(elevation + DEGREES_A_PIXEL * up, -90, 90)),
  };
}

/** The mesh follows a pointer that moves right and down by these pixels. */
export function orbit(right: number, down: number): void {
  moveCamera(turned(currentProject().scene.camera, -right, down));
}

export function pan({ camera, sphere, height }: ViewGeometry, right: number, down: number): void {
  const radiiAPixel = (2 * camera.halfHeight) / height / sphere.radius;
  const target = vec3.scaleAndAdd(
    [0, 0, 0],
    currentProject().scene.camera.target,
    camera.right,
    -right * radiiAPixel,
  );
  vec3.scaleAndAdd(target, target, camera.up, down * radiiAPixel);
  moveCamera({
    target: (target as Vector3).map((value) => rounded(clamp(value, -MAX_TARGET, MAX_TARGET))) as Vector3,
  });
}

/** What lies at the pixel, at the depth of the target, stays there. */
export function zoom(view: ViewGeometry, factor: number, x = view.width / 2, y = view.height / 2): void {
  const before = currentProject().scene.camera.zoom;
  const after = rounded(clamp(before * factor, ZOOM_RANGE.min, ZOOM_RANGE.max));
  const share = 1 - before / after;
  pan(view, share * (view.width / 2 - (x % view.width)), share * (view.height / 2 - y));
  moveCamera({ zoom: after });
}

export function frameMesh(): void {
  moveCamera({ zoom: 1, target: [0, 0, 0] });
}
