import type * as z from 'zod';
import { WRAP_LABELS } from '../image/wrap';
import { choice, color, number, section, vector2 } from '../parameters/parameters';

const wrap = {
  help: 'What shows outside the unit square.',
  options: WRAP_LABELS,
  default: 'repeat',
} as const;

export const samplingSchema = section(
  { label: 'Sampling', help: 'How the finished textures are read on the mesh.' },
  {
    wrapU: choice({ ...wrap, label: 'Wrap U' }),
    wrapV: choice({ ...wrap, label: 'Wrap V' }),
    borderColor: color({
      label: 'Border color',
      help: 'The diffuse color outside the unit square, where a wrap mode is Border.',
      default: [0, 0, 0],
    }),
    magnify: choice({
      label: 'Magnify',
      help: 'The filter where a texel covers several pixels.',
      options: { linear: 'Linear', nearest: 'Nearest' },
      default: 'linear',
    }),
    minify: choice({
      label: 'Minify',
      help: 'The filter where a pixel covers several texels.',
      options: {
        'linear-mip-linear': 'Trilinear',
        'linear-mip-nearest': 'Linear, nearest mip',
        'nearest-mip-linear': 'Nearest, linear mips',
        'nearest-mip-nearest': 'Nearest, nearest mip',
        linear: 'Linear, no mips',
        nearest: 'Nearest, no mips',
      },
      default: 'linear-mip-linear',
    }),
    anisotropy: number({
      label: 'Anisotropy',
      help: 'The most samples taken along a slanted pixel, to keep a trilinear texture sharp. 1 turns it off.',
      min: 1,
      max: 16,
      integer: true,
      default: 8,
    }),
    scroll: vector2({
      label: 'Scroll',
      help: 'Animates the textures in the 3D view, in tiles per second.',
      min: -100,
      max: 100,
      slider: [-1, 1],
      default: [0, 0],
      advanced: true,
    }),
    spin: number({
      label: 'Spin',
      help: 'Turns the textures about their center in the 3D view, counter-clockwise.',
      min: -3600,
      max: 3600,
      slider: [-180, 180],
      unit: '°/s',
      default: 0,
      advanced: true,
    }),
  },
);

export type Sampling = z.output<typeof samplingSchema>;
