import type * as z from 'zod';
import { WRAP_LABELS } from '../image/wrap';
import { choice, number, section, vector2, vector3 } from '../parameters/parameters';

const wrap = {
  help: 'What shows past the edge of the image or pattern.',
  options: WRAP_LABELS,
  default: 'repeat',
} as const;

const inSpace = { when: { mode: ['planar', 'cylindrical', 'spherical', 'triplanar'] } };

/**
 * A texel at uv reads its sources at rotate(-rotation) * (uv - 0.5) * tiling + 0.5 * tiling + offset.
 * Modes other than UV make that uv from the surface's position, in a frame where the mesh's bounds are centered
 * and their longest side is 1.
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
  },
);

export type Projection = z.output<typeof projectionSchema>;
