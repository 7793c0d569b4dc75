// From the surface's position to the place where a source is read.
import {
  abs,
  add,
  below,
  div,
  dot,
  linear,
  max,
  mul,
  saturate,
  select,
  sqrt,
  square,
  sub,
} from '../generators/field';
import type { Field, Flat, Solid } from '../generators/field';
import { atan2 } from '../generators/functions';
import { projectorAxes, type ProjectionChain } from '../stack/projection';
import type { FieldValue } from './formula';

/** Where each texel reads a source. */
export interface SourceCoordinates {
  at: Flat;
  /** How `at` changes over one texel to the right and one up. Only images need it. */
  steps: Flat[];
  /** How much of the source shows. */
  alpha?: Field;
  /** This view's part among several. They sum to 1. */
  share?: Field;
}

type Projector = NonNullable<ProjectionChain['projector']>;

/** The surface in the projector's own frame. */
interface Local {
  position: Solid;
  normal: Solid;
  steps: Solid[];
}

export function localSurface({ planes }: FieldValue, projector?: Projector): Local {
  const axes = projectorAxes(projector?.angles ?? [0, 0, 0]);
  const [position, normal, ...steps] = Array.from({ length: planes.length / 3 }, (_, index): Solid => {
    const center = index === 0 && projector ? projector.center : [0, 0, 0];
    const [a, b, c] = axes.map((axis) =>
      sub(
        dot(axis, planes.slice(3 * index)),
        axis[0] * center[0] + axis[1] * center[1] + axis[2] * center[2],
      ),
    );
    return [a, b, c];
  });
  return { position, normal, steps };
}

export function projectedViews(surface: FieldValue, projector: Projector): SourceCoordinates[] {
  if (projector.mode === 'given') return [given(surface)];
  const local = localSurface(surface, projector);
  if (projector.mode === 'triplanar') return triplanar(local, projector.sharpness);
  if (projector.mode === 'decal') return [decal(local, projector)];
  if (projector.mode === 'planar') return [planar(local, [1, 1])];
  return [around(local, projector.mode === 'spherical')];
}

/** A node graph has computed these, and they stand in place of the surface. */
function given({ planes: [u, v, ux, vx, uy, vy] }: FieldValue): SourceCoordinates {
  const [right, up]: Flat[] = [
    [ux, vx],
    [uy, vy],
  ];
  return { at: [u, v], steps: [right, up] };
}

function planar({ position, steps }: Local, [width, height]: readonly number[]): SourceCoordinates {
  const flatten = ([x, y]: Solid, bias: number): Flat => [
    linear(x, 1 / width, bias),
    linear(y, 1 / height, bias),
  ];
  return { at: flatten(position, 0.5), steps: steps.map((step) => flatten(step, 0)) };
}

/** The last tenth of the depth, and about the last five degrees, fade out. */
function decal(local: Local, { size, depth, angleLimit }: Projector): SourceCoordinates {
  const inDepth = saturate(linear(abs(local.position[2]), -10 / depth, 10));
  const [outer, inner] = [angleLimit, 0.94 * angleLimit].map((angle) => Math.cos((angle * Math.PI) / 180));
  const inAngle =
    angleLimit < 180 ? saturate(linear(local.normal[2], 1 / (inner - outer), outer / (outer - inner))) : 1;
  return { ...planar(local, size), alpha: mul(inAngle, inDepth) };
}

/** u runs once around Y, with its middle toward +Z. */
function around({ position: [x, y, z], steps }: Local, isSphere: boolean): SourceCoordinates {
  const fromAxis = add(square(x), square(z));
  const u = linear(atan2(x, z), 0.5 / Math.PI, 0.5);
  const v = add(isSphere ? div(atan2(y, sqrt(fromAxis)), Math.PI) : y, 0.5);
  const squared = add(fromAxis, 1e-12);
  const changeOver = ([dx, dy, dz]: Solid): Flat => {
    const rise = sub(mul(squared, dy), mul(y, dot([x, z], [dx, dz])));
    return [
      div(sub(mul(z, dx), mul(x, dz)), mul(2 * Math.PI, squared)),
      isSphere ? div(rise, mul(Math.PI, sqrt(squared), add(squared, square(y)))) : dy,
    ];
  };
  return { at: [u, v], steps: steps.map(changeOver) };
}

/** For the planes that face X, Y and Z: the axes that are right and up, seen from the positive side. */
const SIDES = [
  { right: 2, up: 1, signs: [-1, 1] },
  { right: 0, up: 2, signs: [1, -1] },
  { right: 0, up: 1, signs: [1, 1] },
];

/** Seen from outside, no side is mirrored. A texel with no normal takes the last. */
function triplanar({ position, normal, steps }: Local, sharpness: number): SourceCoordinates[] {
  const least = mul(0.99 * sharpness, max(...normal.map(abs)));
  const weights = normal.map((component) => square(max(0, sub(abs(component), least))));
  const sum = add(...weights);
  return SIDES.map(({ right, up, signs }, axis) => {
    const side = select(below(normal[axis], 0), -signs[0], signs[0]);
    const flatten = (vector: Solid, bias: number): Flat => [
      linear(vector[right], side, bias),
      linear(vector[up], signs[1], bias),
    ];
    const share = select(below(0, sum), div(weights[axis], sum), axis === 2 ? 1 : 0);
    return { at: flatten(position, 0.5), steps: steps.map((step) => flatten(step, 0)), share };
  });
}
