import { mat4, vec3 } from 'gl-matrix';
import type * as z from 'zod';
import { radians } from '../math/scalar';
import type { Vector3 } from '../mesh/mesh';
import { choice, number, section } from '../parameters/parameters';
import type { Ray } from '../rays/ray';
import {
  azimuthParameter,
  directionOf,
  elevationParameter,
  pointIn,
  targetParameter,
  type BoundingSphere,
} from './placement';

export const ZOOM_RANGE = { min: 0.01, max: 1000 };

/** At zoom 1, the shorter side of the picture spans this many diameters of the mesh. */
const MARGIN = 1.1;
/** In degrees, across the shorter side of the picture. */
const MIN_SKY_ANGLE = 70;

export const cameraSchema = section(
  { label: 'Camera', help: 'The view that the project opens with, and that `veneer render` draws.' },
  {
    projection: choice({
      label: 'Projection',
      help: 'An orthographic view has no vanishing point.',
      options: { perspective: 'Perspective', orthographic: 'Orthographic' },
      default: 'perspective',
    }),
    fieldOfView: number({
      label: 'Field of view',
      help: 'Across the shorter side of the picture.',
      min: 5,
      max: 120,
      unit: '°',
      default: 30,
      when: { projection: ['perspective'] },
    }),
    azimuth: azimuthParameter(25),
    elevation: elevationParameter(18),
    zoom: number({
      ...ZOOM_RANGE,
      label: 'Zoom',
      help: 'At 1, the whole mesh fits.',
      slider: [0.2, 20],
      logarithmic: true,
      default: 1,
    }),
    target: targetParameter(),
  },
);

export type Camera = z.output<typeof cameraSchema>;

/** A camera in the mesh's own coordinates, for one aspect ratio. */
export interface PlacedCamera {
  position: Vector3;
  /** Unit vectors. The camera looks along -back. */
  right: Vector3;
  up: Vector3;
  back: Vector3;
  orthographic: boolean;
  /** From the camera to its target. */
  distance: number;
  /** Half of the picture's width and height, at the target. */
  halfWidth: number;
  halfHeight: number;
  /** Column-major, with depth from -1 to 1. */
  clipFromWorld: number[];
}

/** Resolves camera settings, which are relative to the mesh's bounding sphere. `aspect` is width over height. */
export function placeCamera(camera: Camera, sphere: BoundingSphere, aspect: number): PlacedCamera {
  const orthographic = camera.projection === 'orthographic';
  const halfAngle = radians(camera.fieldOfView / 2);
  const framed = (MARGIN * sphere.radius) / camera.zoom;
  const distance = orthographic
    ? sphere.radius * (4 + Math.hypot(...camera.target))
    : framed / Math.sin(halfAngle);
  const halfSide = orthographic ? framed : distance * Math.tan(halfAngle);
  const halfWidth = halfSide * Math.max(aspect, 1);
  const halfHeight = halfWidth / aspect;

  const back = directionOf(camera);
  const right = directionOf({ azimuth: camera.azimuth + 90, elevation: 0 });
  const up = vec3.cross([0, 0, 0], back, right) as Vector3;
  const target = pointIn(sphere, camera.target);
  const position = vec3.scaleAndAdd([0, 0, 0], target, back, distance) as Vector3;

  // Twice the radius leaves room for a cage, a ghost mesh and the shadow on the ground.
  const depth = vec3.dot(vec3.subtract([0, 0, 0], position, sphere.center), back);
  const near = Math.max(depth - 2 * sphere.radius, distance / 100);
  const far = Math.max(depth + 2 * sphere.radius, 2 * near);
  const scale = orthographic ? 1 : near / distance;
  const [x, y] = [halfWidth * scale, halfHeight * scale];
  const clipFromView = (orthographic ? mat4.ortho : mat4.frustum)([], -x, x, -y, y, near, far);
  const clipFromWorld = mat4.multiply([], clipFromView, viewFromWorld(position, right, up, back)) as number[];
  return { position, right, up, back, orthographic, distance, halfWidth, halfHeight, clipFromWorld };
}

/** The camera through which the environment shows as the background. A long lens would show only a blur of it. */
export function widenedForSky(camera: PlacedCamera): PlacedCamera {
  const distance = Math.min(camera.halfWidth, camera.halfHeight) / Math.tan(radians(MIN_SKY_ANGLE / 2));
  return {
    ...camera,
    orthographic: false,
    distance: camera.orthographic ? distance : Math.min(distance, camera.distance),
  };
}

/** The matrix into the frame with this origin and these orthonormal axes. */
export function viewFromWorld(origin: Vector3, ...axes: [Vector3, Vector3, Vector3]): number[] {
  const columns = [0, 1, 2].flatMap((column) => [...axes.map((axis) => axis[column]), 0]);
  return [...columns, ...axes.map((axis) => -vec3.dot(axis, origin)), 1];
}

/** The ray through a point of the picture, where x and y run from -1 at the bottom left to 1. */
export function rayThrough(camera: PlacedCamera, x: number, y: number): Ray {
  const across = vec3.scale([0, 0, 0], camera.right, x * camera.halfWidth) as Vector3;
  vec3.scaleAndAdd(across, across, camera.up, y * camera.halfHeight);
  if (camera.orthographic) {
    const origin = vec3.add(across, across, camera.position) as Vector3;
    return { origin, direction: vec3.negate([0, 0, 0], camera.back) as Vector3 };
  }
  vec3.scaleAndAdd(across, across, camera.back, -camera.distance);
  return { origin: camera.position, direction: vec3.normalize(across, across) as Vector3 };
}
