import type * as z from 'zod';
import { WRAP_LABELS } from '../image/wrap';
import { choice, color, flag, number, section } from '../parameters/parameters';

export const COMBINE_MODES = {
  'separate-specular': 'Separate specular',
  replace: 'Replace',
  modulate: 'Modulate',
  glow: 'Glow',
  decal: 'Decal',
  blend: 'Blend',
} as const;

export type CombineMode = keyof typeof COMBINE_MODES;

const unit = { min: 0, max: 1 };

export const shadingSchema = section(
  { label: 'Shading', help: 'How the material answers to light.' },
  {
    combine: choice({
      label: 'Combine',
      help: 'How the diffuse channel and the lighting make the result.',
      options: COMBINE_MODES,
      default: 'separate-specular',
    }),
    blendColor: color({
      label: 'Blend color',
      help: 'The color that the diffuse channel blends toward.',
      default: [1, 1, 1],
      when: { combine: ['blend'] },
    }),
    model: choice({
      label: 'Model',
      help: 'The shape of the highlight. Microfacet is the metallic-roughness model of glTF.',
      options: { 'blinn-phong': 'Blinn-Phong', phong: 'Phong', microfacet: 'Microfacet' },
      default: 'blinn-phong',
    }),
    ambient: color({ label: 'Ambient', help: 'ka: the share of ambient light.', default: [1, 1, 1] }),
    diffuse: color({ label: 'Diffuse', help: 'kd: the share of direct light.', default: [1, 1, 1] }),
    specular: color({
      label: 'Specular',
      help: 'ks: the strength of the highlight.',
      default: [0.2, 0.2, 0.2],
    }),
    exponent: number({
      label: 'Exponent',
      help: 'The tightness of the highlight, unless a layer feeds roughness.',
      min: 0,
      max: 100000,
      slider: [1, 1000],
      logarithmic: true,
      default: 30,
    }),
    bumpHeight: number({
      label: 'Bump height',
      help: 'The height of white over black in the bump channel, in texture widths.',
      min: -10,
      max: 10,
      slider: [0, 0.1],
      default: 0.02,
    }),
    lightmapMode: choice({
      label: 'Light map',
      help: 'Whether the light map stands in for ambient and diffuse light, or multiplies them.',
      options: { replace: 'Stands in', multiply: 'Multiplies' },
      default: 'replace',
    }),
    alphaMode: choice({
      label: 'Alpha',
      help: 'How opacity shows.',
      options: { opaque: 'Opaque', cutout: 'Cut out', blend: 'Blended' },
      default: 'blend',
    }),
    alphaCutoff: number({
      ...unit,
      label: 'Cutoff',
      help: 'Opacity below this is cut out.',
      default: 0.5,
      when: { alphaMode: ['cutout'] },
    }),
    opacity: number({ ...unit, label: 'Opacity', help: 'Multiplies the alpha channel.', default: 1 }),
    twoSided: flag({ label: 'Two-sided', help: 'Draws and lights back faces too.', default: false }),
    vertexColors: flag({
      label: 'Vertex colors',
      help: "Multiplies the diffuse channel by the mesh's vertex colors.",
      default: false,
      advanced: true,
    }),
  },
);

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
  },
);

export type Shading = z.output<typeof shadingSchema>;
export type Sampling = z.output<typeof samplingSchema>;
