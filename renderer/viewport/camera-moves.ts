// The camera is saved with the project, but moving it is not an undo step.
import { vec3 } from 'gl-matrix';
import { toDecimals } from '@shared/math/rounding';
import { clamp } from '@shared/math/scalar';
import type { Vector3 } from '@shared/mesh/mesh';
import { ZOOM_RANGE, type Camera } from '@shared/shading/camera';
import type { Angles } from '@shared/shading/placement';
import { adjust, currentProject } from '../store/document';
import { hitAlong } from './picking';
import type { ViewGeometry } from './view-geometry';

const DEGREES_PER_PIXEL = 0.4;
/** In bounding-sphere radii: the limit of the schema. */
const MAX_TARGET = 1000;

export function moveCamera(change: Partial<Camera>): void {
  adjust(({ scene }) => void Object.assign(scene.camera, change));
}

/** Rounds to five decimals, which keeps project files short. */
export function rounded(value: number): number {
  return toDecimals(value, 5);
}

/** Within -180 to 180. */
export function wrapDegrees(angle: number): number {
  return rounded(angle - 360 * Math.round(angle / 360));
}

export function rotatedByDrag({ azimuth, elevation }: Angles, right: number, up: number): Angles {
  return {
    azimuth: wrapDegrees(azimuth + DEGREES_PER_PIXEL * right),
    elevation: rounded(clamp(elevation + DEGREES_PER_PIXEL * up, -90, 90)),
  };
}

/** Orbits so that the mesh follows a drag of this many CSS pixels. */
export function orbit(right: number, down: number): void {
  moveCamera(rotatedByDrag(currentProject().scene.camera, -right, down));
}

function moveTarget(target: Readonly<Vector3>): void {
  moveCamera({ target: target.map((value) => rounded(clamp(value, -MAX_TARGET, MAX_TARGET))) as Vector3 });
}

export function pan({ camera, sphere, height }: ViewGeometry, right: number, down: number): void {
  const radiiPerPixel = (2 * camera.halfHeight) / height / sphere.radius;
  const target: Vector3 = [...currentProject().scene.camera.target];
  vec3.scaleAndAdd(target, target, camera.right, -right * radiiPerPixel);
  vec3.scaleAndAdd(target, target, camera.up, down * radiiPerPixel);
  moveTarget(target);
}

/** The surface point under a pixel, or else the point at the depth of the target, in bounding-sphere radii. */
function targetAt(view: ViewGeometry, x: number, y: number): Vector3 {
  const { camera, sphere } = view;
  const ray = view.rayFromPixel(x, y);
  const reach = -camera.distance / vec3.dot(ray.direction, camera.back);
  const point = hitAlong(ray)?.point ?? vec3.scaleAndAdd([0, 0, 0], ray.origin, ray.direction, reach);
  return sphere.center.map((middle, axis) => (point[axis] - middle) / sphere.radius) as Vector3;
}

/** Scales the view about what the pixel shows, so that the camera nears a surface and never passes through it. */
export function zoom(view: ViewGeometry, factor: number, x = view.width / 2, y = view.height / 2): void {
  const { zoom: before, target } = currentProject().scene.camera;
  const after = rounded(clamp(before * factor, ZOOM_RANGE.min, ZOOM_RANGE.max));
  moveTarget(vec3.lerp([0, 0, 0], targetAt(view, x, y), target, before / after) as Vector3);
  moveCamera({ zoom: after });
}

export function centerOn(view: ViewGeometry, x: number, y: number): void {
  moveTarget(targetAt(view, x, y));
}

export function frameMesh(): void {
  moveCamera({ zoom: 1, target: [0, 0, 0] });
}
