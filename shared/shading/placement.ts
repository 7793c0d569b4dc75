import { degrees, radians } from '../math/scalar';
import { boundsOf, type Mesh, type Vector3 } from '../mesh/mesh';
import { number, vector3 } from '../parameters/parameters';

/** The camera and the lights are placed in units of this sphere, so that a scene suits a mesh of any size. */
export interface BoundingSphere {
  center: Vector3;
  radius: number;
}

export function boundingSphereOf({ positions }: Pick<Mesh, 'positions'>): BoundingSphere {
  if (positions.length === 0) return { center: [0, 0, 0], radius: 1 };
  const { min, max } = boundsOf({ positions });
  const [x, y, z] = min.map((low, axis) => (low + max[axis]) / 2);
  let farthest = 0;
  for (let i = 0; i < positions.length; i += 3) {
    const squared = (positions[i] - x) ** 2 + (positions[i + 1] - y) ** 2 + (positions[i + 2] - z) ** 2;
    if (squared > farthest) farthest = squared;
  }
  return { center: [x, y, z], radius: Math.sqrt(farthest) || 1 };
}

/** In degrees. Azimuth turns from +Z toward +X, and elevation rises toward +Y. */
export interface Angles {
  azimuth: number;
  elevation: number;
}

export function directionOf({ azimuth, elevation }: Angles): Vector3 {
  const level = Math.cos(radians(elevation));
  return [
    level * Math.sin(radians(azimuth)),
    Math.sin(radians(elevation)),
    level * Math.cos(radians(azimuth)),
  ];
}

export function anglesOf([x, y, z]: Readonly<Vector3>): Angles {
  return { azimuth: degrees(Math.atan2(x, z)), elevation: degrees(Math.atan2(y, Math.hypot(x, z))) };
}

/** From an offset in radii to the mesh's own coordinates. */
export function pointIn({ center, radius }: BoundingSphere, offset: Readonly<Vector3>): Vector3 {
  return [center[0] + radius * offset[0], center[1] + radius * offset[1], center[2] + radius * offset[2]];
}

export function azimuthParameter(value: number): ReturnType<typeof number> {
  const help = 'The angle around the mesh, from +Z toward +X.';
  return number({ label: 'Azimuth', help, min: -180, max: 180, unit: '°', default: value });
}

export function elevationParameter(value: number): ReturnType<typeof number> {
  const help = 'The angle above the horizon.';
  return number({ label: 'Elevation', help, min: -90, max: 90, unit: '°', default: value });
}

export function targetParameter(when?: Record<string, string[]>): ReturnType<typeof vector3> {
  return vector3({
    label: 'Target',
    help: "The point that it circles and faces, from the mesh's center, in radii of the mesh.",
    min: -1000,
    max: 1000,
    slider: [-1, 1],
    default: [0, 0, 0],
    advanced: true,
    when,
  });
}
