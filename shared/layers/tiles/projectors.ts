// From the surface's position to the place where a source is read.
import { projectorAxes, type Placement } from '../projection';
import { combine, filled, product, saturated, scaled } from './arithmetic';
import { newPlane, type Plane, type Tile, type Value } from './tile';

export type Flat = readonly [u: Plane, v: Plane];
export type Solid = readonly [x: Plane, y: Plane, z: Plane];

/** Where each texel of a tile reads a source. */
export interface View {
  at: Flat;
  /** How `at` changes over one texel to the right and one up. Only images need it. */
  steps: Flat[];
  /** How much of the source shows. */
  alpha?: Plane;
  /** This view's part among several. They sum to 1. */
  share?: Plane;
}

type Projector = NonNullable<Placement['projector']>;

/** The surface in the projector's own frame. */
interface Local {
  position: Solid;
  normal: Solid;
  steps: Solid[];
}

export function localSurface(tile: Tile, { planes }: Value, projector?: Projector): Local {
  const [position, normal, ...steps] = Array.from({ length: planes.length / 3 }, (_, index): Solid => {
    const [x, y, z] = planes.slice(3 * index);
    const center = index === 0 && projector ? projector.center : [0, 0, 0];
    if (!projector || [...center, ...projector.angles].every((value) => value === 0)) return [x, y, z];
    const [a, b, c] = projectorAxes(projector.angles).map((axis) => {
      const bias = -(axis[0] * center[0] + axis[1] * center[1] + axis[2] * center[2]);
      return combine(tile, combine(tile, x, axis[0], y, axis[1]), 1, z, axis[2], bias);
    });
    return [a, b, c];
  });
  return { position, normal, steps };
}

export function projectedViews(tile: Tile, surface: Value, projector: Projector): View[] {
  const local = localSurface(tile, surface, projector);
  if (projector.mode === 'triplanar') return triplanar(tile, local, projector.sharpness);
  if (projector.mode === 'decal') return [decal(tile, local, projector)];
  if (projector.mode === 'planar') return [planar(tile, local, [1, 1])];
  return [around(tile, local, projector.mode === 'spherical')];
}

function planar(tile: Tile, { position, steps }: Local, [width, height]: readonly number[]): View {
  const flatten = ([x, y]: Solid, bias: number): Flat => [
    scaled(tile, x, 1 / width, bias),
    scaled(tile, y, 1 / height, bias),
  ];
  return { at: flatten(position, 0.5), steps: steps.map((step) => flatten(step, 0)) };
}

/** The last tenth of the depth, and about the last five degrees, fade out. */
function decal(tile: Tile, local: Local, { size, depth, angleLimit }: Projector): View {
  const [z, facing] = [local.position[2], local.normal[2]];
  const inDepth = product(tile, saturated(tile, z, 10 / depth, 10), saturated(tile, z, -10 / depth, 10));
  const [outer, inner] = [angleLimit, 0.94 * angleLimit].map((angle) => Math.cos((angle * Math.PI) / 180));
  const inAngle =
    angleLimit < 180 ? saturated(tile, facing, 1 / (inner - outer), outer / (outer - inner)) : undefined;
  return { ...planar(tile, local, size), alpha: product(tile, inAngle, inDepth) };
}

/** u runs once around Y, with its middle toward +Z. */
function around(tile: Tile, { position, steps }: Local, isSphere: boolean): View {
  const [x, y, z] = position;
  const [u, v] = [newPlane(), newPlane()];
  for (let i = 0; i < tile.count; i++) {
    u[i] = 0.5 + Math.atan2(x[i], z[i]) / (2 * Math.PI);
    v[i] = 0.5 + (isSphere ? Math.atan2(y[i], Math.sqrt(x[i] * x[i] + z[i] * z[i])) / Math.PI : y[i]);
  }
  const changeOver = ([dx, dy, dz]: Solid): Flat => {
    const [du, dv] = [newPlane(), newPlane()];
    for (let i = 0; i < tile.count; i++) {
      const squared = x[i] * x[i] + z[i] * z[i] + 1e-12;
      du[i] = (z[i] * dx[i] - x[i] * dz[i]) / (2 * Math.PI * squared);
      const rise = squared * dy[i] - y[i] * (x[i] * dx[i] + z[i] * dz[i]);
      dv[i] = isSphere ? rise / (Math.PI * Math.sqrt(squared) * (squared + y[i] * y[i])) : dy[i];
    }
    return [du, dv];
  };
  return { at: [u, v], steps: steps.map(changeOver) };
}

/** For the planes that face X, Y and Z: the axes that are right and up, seen from the positive side. */
const SIDES = [
  { right: 2, up: 1, signs: [-1, 1] },
  { right: 0, up: 2, signs: [1, -1] },
  { right: 0, up: 1, signs: [1, 1] },
];

/** A side that the tile does not face is left out. Seen from outside, no side is mirrored. */
function triplanar(tile: Tile, { position, normal, steps }: Local, sharpness: number): View[] {
  const shares = triplanarShares(tile, normal, sharpness);
  return SIDES.flatMap(({ right, up, signs }, axis) => {
    if (!shares[axis].subarray(0, tile.count).some((share) => share > 0)) return [];
    const side = newPlane();
    for (let i = 0; i < tile.count; i++) side[i] = normal[axis][i] < 0 ? -signs[0] : signs[0];
    const flatten = (vector: Solid, bias: number): Flat => [
      scaled(tile, product(tile, vector[right], side), 1, bias),
      scaled(tile, vector[up], signs[1], bias),
    ];
    return [
      { at: flatten(position, 0.5), steps: steps.map((step) => flatten(step, 0)), share: shares[axis] },
    ];
  });
}

function triplanarShares(tile: Tile, [nx, ny, nz]: Solid, sharpness: number): Plane[] {
  const [a, b, c] = [filled(tile, 0), filled(tile, 0), filled(tile, 1)];
  for (let i = 0; i < tile.count; i++) {
    const floor = 0.99 * sharpness * Math.max(Math.abs(nx[i]), Math.abs(ny[i]), Math.abs(nz[i]));
    const x = Math.max(Math.abs(nx[i]) - floor, 0);
    const y = Math.max(Math.abs(ny[i]) - floor, 0);
    const z = Math.max(Math.abs(nz[i]) - floor, 0);
    const sum = x * x + y * y + z * z;
    if (!(sum > 0)) continue;
    a[i] = (x * x) / sum;
    b[i] = (y * y) / sum;
    c[i] = (z * z) / sum;
  }
  return [a, b, c];
}
