// From the surface's position to the place where a source is read.
import type { Flat, Plane, Solid } from '../generators/plane';
import { projectorAxes, type ProjectionChain } from '../stack/projection';
import { combine, filled, product, saturated, scaled } from './arithmetic';
import { newPlane, type Block, type Value } from './block';

/** Where each texel of a block reads a source. */
export interface SourceCoordinates {
  at: Flat;
  /** How `at` changes over one texel to the right and one up. Only images need it. */
  steps: Flat[];
  /** How much of the source shows. */
  alpha?: Plane;
  /** This view's part among several. They sum to 1. */
  share?: Plane;
}

type Projector = NonNullable<ProjectionChain['projector']>;

/** The surface in the projector's own frame. */
interface Local {
  position: Solid;
  normal: Solid;
  steps: Solid[];
}

export function localSurface(block: Block, { planes }: Value, projector?: Projector): Local {
  const [position, normal, ...steps] = Array.from({ length: planes.length / 3 }, (_, index): Solid => {
    const [x, y, z] = planes.slice(3 * index);
    const center = index === 0 && projector ? projector.center : [0, 0, 0];
    if (!projector || [...center, ...projector.angles].every((value) => value === 0)) return [x, y, z];
    const [a, b, c] = projectorAxes(projector.angles).map((axis) => {
      const bias = -(axis[0] * center[0] + axis[1] * center[1] + axis[2] * center[2]);
      return combine(block, combine(block, x, axis[0], y, axis[1]), 1, z, axis[2], bias);
    });
    return [a, b, c];
  });
  return { position, normal, steps };
}

export function projectedViews(block: Block, surface: Value, projector: Projector): SourceCoordinates[] {
  if (projector.mode === 'given') {
    // A node graph has computed these, and they stand in place of the surface.
    const [u, v, ux, vx, uy, vy] = surface.planes;
    return [
      {
        at: [u, v],
        steps: [
          [ux, vx],
          [uy, vy],
        ],
      },
    ];
  }
  const local = localSurface(block, surface, projector);
  if (projector.mode === 'triplanar') return triplanar(block, local, projector.sharpness);
  if (projector.mode === 'decal') return [decal(block, local, projector)];
  if (projector.mode === 'planar') return [planar(block, local, [1, 1])];
  return [around(block, local, projector.mode === 'spherical')];
}

function planar(
  block: Block,
  { position, steps }: Local,
  [width, height]: readonly number[],
): SourceCoordinates {
  const flatten = ([x, y]: Solid, bias: number): Flat => [
    scaled(block, x, 1 / width, bias),
    scaled(block, y, 1 / height, bias),
  ];
  return { at: flatten(position, 0.5), steps: steps.map((step) => flatten(step, 0)) };
}

/** The last tenth of the depth, and about the last five degrees, fade out. */
function decal(block: Block, local: Local, { size, depth, angleLimit }: Projector): SourceCoordinates {
  const [z, facing] = [local.position[2], local.normal[2]];
  const inDepth = product(block, saturated(block, z, 10 / depth, 10), saturated(block, z, -10 / depth, 10));
  const [outer, inner] = [angleLimit, 0.94 * angleLimit].map((angle) => Math.cos((angle * Math.PI) / 180));
  const inAngle =
    angleLimit < 180 ? saturated(block, facing, 1 / (inner - outer), outer / (outer - inner)) : undefined;
  return { ...planar(block, local, size), alpha: product(block, inAngle, inDepth) };
}

/** u runs once around Y, with its middle toward +Z. */
function around(block: Block, { position, steps }: Local, isSphere: boolean): SourceCoordinates {
  const [x, y, z] = position;
  const [u, v] = [newPlane(), newPlane()];
  for (let i = 0; i < block.count; i++) {
    u[i] = 0.5 + Math.atan2(x[i], z[i]) / (2 * Math.PI);
    v[i] = 0.5 + (isSphere ? Math.atan2(y[i], Math.sqrt(x[i] * x[i] + z[i] * z[i])) / Math.PI : y[i]);
  }
  const changeOver = ([dx, dy, dz]: Solid): Flat => {
    const [du, dv] = [newPlane(), newPlane()];
    for (let i = 0; i < block.count; i++) {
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

/** A side that the block does not face is left out. Seen from outside, no side is mirrored. */
function triplanar(block: Block, { position, normal, steps }: Local, sharpness: number): SourceCoordinates[] {
  const shares = triplanarShares(block, normal, sharpness);
  return SIDES.flatMap(({ right, up, signs }, axis) => {
    if (!shares[axis].subarray(0, block.count).some((share) => share > 0)) return [];
    const side = newPlane();
    for (let i = 0; i < block.count; i++) side[i] = normal[axis][i] < 0 ? -signs[0] : signs[0];
    const flatten = (vector: Solid, bias: number): Flat => [
      scaled(block, product(block, vector[right], side), 1, bias),
      scaled(block, vector[up], signs[1], bias),
    ];
    return [
      { at: flatten(position, 0.5), steps: steps.map((step) => flatten(step, 0)), share: shares[axis] },
    ];
  });
}

function triplanarShares(block: Block, [nx, ny, nz]: Solid, sharpness: number): Plane[] {
  const [a, b, c] = [filled(block, 0), filled(block, 0), filled(block, 1)];
  for (let i = 0; i < block.count; i++) {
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
