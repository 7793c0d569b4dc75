import type * as z from 'zod';
import { WRAP_LABELS } from '../../image/wrap';
import type { Vector3 } from '../../mesh/mesh';
import { choice, number, section, vector2, vector3 } from '../../parameters/parameters';

const wrap = {
  help: 'What shows past the edge of the image or pattern.',
  options: WRAP_LABELS,
  default: 'repeat',
} as const;

const inSpace = { when: { mode: ['planar', 'cylindrical', 'spherical', 'triplanar', 'decal'] } };
const asDecal = { when: { mode: ['decal'] } };

/**
 * A texel at uv reads its sources at rotate(-rotation) * (uv - 0.5) * tiling + 0.5 * tiling + offset.
 * Modes other than UV make that uv from the surface's position, in mesh sizes from the center of the
 * project's frame.
 */
export const projectionSchema = section(
  { label: 'Projection', help: 'How the layer lies on the mesh.' },
  {
    mode: choice({
      label: 'Mode',
      help: "UV follows the mesh's own layout. The others project from space, and so run across UV seams.",
      options: {
        uv: 'UV',
        planar: 'Planar',
        cylindrical: 'Cylindrical',
        spherical: 'Spherical',
        triplanar: 'Triplanar',
        decal: 'Decal',
      },
      default: 'uv',
    }),
    tiling: vector2({
      label: 'Tiling',
      help: 'Repeats. It scales solid generators too.',
      min: -4096,
      max: 4096,
      slider: [0, 16],
      default: [1, 1],
    }),
    offset: vector2({
      label: 'Offset',
      help: 'In tiles.',
      min: -4096,
      max: 4096,
      slider: [-1, 1],
      default: [0, 0],
    }),
    rotation: number({
      label: 'Rotation',
      help: 'Counter-clockwise.',
      min: -360,
      max: 360,
      unit: '°',
      default: 0,
    }),
    wrapU: choice({ ...wrap, label: 'Wrap U' }),
    wrapV: choice({ ...wrap, label: 'Wrap V' }),
    center: vector3({
      ...inSpace,
      label: 'Center',
      help: 'The center of the projector, from the center of the mesh, in mesh sizes.',
      min: -100,
      max: 100,
      slider: [-1, 1],
      default: [0, 0, 0],
    }),
    angles: vector3({
      ...inSpace,
      label: 'Angles',
      help: 'Turns the projector about X, then Y, then Z. Unturned, a plane faces +Z and poles lie on Y.',
      min: -360,
      max: 360,
      slider: [-180, 180],
      unit: '°',
      default: [0, 0, 0],
    }),
    sharpness: number({
      label: 'Sharpness',
      help: 'How narrow the band is where the three planes mix.',
      min: 0,
      max: 1,
      default: 0.7,
      when: { mode: ['triplanar'] },
    }),
    size: vector2({
      ...asDecal,
      label: 'Size',
      help: 'The width and height of the decal, in mesh sizes.',
      axes: ['W', 'H'],
      min: 0.0001,
      max: 100,
      slider: [0.01, 1],
      default: [0.25, 0.25],
    }),
    depth: number({
      ...asDecal,
      label: 'Depth',
      help: 'How far the decal reaches in front of its center and behind it, in mesh sizes.',
      min: 0.0001,
      max: 100,
      slider: [0.01, 1],
      default: 0.1,
    }),
    angleLimit: number({
      ...asDecal,
      label: 'Angle limit',
      help: 'Surfaces that are turned farther than this from the decal do not take it.',
      min: 1,
      max: 180,
      unit: '°',
      default: 80,
    }),
  },
);

export type Projection = z.output<typeof projectionSchema>;

/** Several projections, as of a layer and its groups, reduced to what has an effect. */
export interface ProjectionChain {
  /** The innermost one that projects from space. Within a node graph, `given` stands for computed coordinates. */
  projector?: Omit<Projection, keyof Tiling | 'mode'> & { mode: Projection['mode'] | 'given' };
  /** Outermost first. */
  tilings: Tiling[];
}

export type Tiling = Pick<Projection, 'tiling' | 'offset' | 'rotation' | 'wrapU' | 'wrapV'>;

export const IN_PLACE: ProjectionChain = { tilings: [] };

export function isUnmoved({ tiling, offset, rotation }: Tiling): boolean {
  return tiling[0] === 1 && tiling[1] === 1 && offset[0] === 0 && offset[1] === 0 && rotation % 360 === 0;
}

export function isInPlace({ projector, tilings }: ProjectionChain): boolean {
  return !projector && tilings.every(isUnmoved);
}

/** Whether a direction in a source that lies this way is another on the texture. */
export function turnsDirections({ projector, tilings }: ProjectionChain): boolean {
  const turns = ({ tiling, rotation, wrapU, wrapV }: Tiling): boolean =>
    rotation % 360 !== 0 || Math.min(...tiling) < 0 || wrapU === 'mirror' || wrapV === 'mirror';
  return projector !== undefined || tilings.some(turns);
}

export function placeWithin(outer: ProjectionChain, projection: Projection): ProjectionChain {
  const { tiling, offset, rotation, wrapU, wrapV, ...projector } = projection;
  const own = { tiling, offset, rotation, wrapU, wrapV };
  const hasEffect = !isUnmoved(own) || wrapU !== 'repeat' || wrapV !== 'repeat';
  return {
    projector: projector.mode === 'uv' ? outer.projector : projector,
    tilings: hasEffect ? [...outer.tilings, own] : outer.tilings,
  };
}

/** The most that the tilings shrink a source. */
export function repeatsOf({ tilings }: ProjectionChain): number {
  return tilings.reduce((repeats, { tiling }) => repeats * Math.max(...tiling.map(Math.abs)), 1);
}

/** The projector's X, Y and Z axes, in the mesh's space. */
export function projectorAxes(angles: Readonly<Vector3>): [Vector3, Vector3, Vector3] {
  const [sx, sy, sz] = angles.map((angle) => Math.sin((angle * Math.PI) / 180));
  const [cx, cy, cz] = angles.map((angle) => Math.cos((angle * Math.PI) / 180));
  return [
    [cy * cz, cy * sz, -sy],
    [sx * sy * cz - cx * sz, sx * sy * sz + cx * cz, sx * cy],
    [cx * sy * cz + sx * sz, cx * sy * sz - sx * cz, cx * cy],
  ];
}
