import type * as z from 'zod';
import { choice, color, custom, flag, number, section } from '../parameters/parameters';
import { rampSchema } from './ramp';

export const COMBINE_MODES = {
  'separate-specular': 'Separate specular',
  replace: 'Replace',
  modulate: 'Modulate',
  glow: 'Glow',
  decal: 'Decal',
  blend: 'Blend',
} as const;

export const SHADING_MODELS = {
  'blinn-phong': 'Blinn-Phong',
  phong: 'Phong',
  microfacet: 'Microfacet',
} as const;

export type CombineMode = keyof typeof COMBINE_MODES;

export const MAX_IOR = 100;

const unit = { min: 0, max: 1 };

export const shadingSchema = section(
  { label: 'Shading', help: 'How the material responds to light.' },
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
      options: SHADING_MODELS,
      default: 'blinn-phong',
    }),
    ambient: color({
      label: 'Ambient',
      help: 'ka: the fraction of ambient light that is reflected.',
      default: [1, 1, 1],
    }),
    diffuse: color({
      label: 'Diffuse',
      help: 'kd: the fraction of direct light that is reflected.',
      default: [1, 1, 1],
    }),
    specular: color({
      label: 'Specular',
      help: 'ks: the strength of the highlight.',
      default: [0.2, 0.2, 0.2],
      when: { model: ['blinn-phong', 'phong'] },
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
    ior: number({
      label: 'Refractive index',
      help: 'Sets how much a non-metal reflects: 1.33 for water, 1.5 for glass and most else, and 2.42 for diamond.',
      min: 1,
      max: MAX_IOR,
      slider: [1, 2.5],
      default: 1.5,
      when: { model: ['microfacet'] },
    }),
    bumpHeight: number({
      label: 'Bump height',
      help: 'The height of white over black in the bump channel, in texture widths.',
      min: -10,
      max: 10,
      slider: [0, 0.1],
      default: 0.02,
    }),
    bumpTilts: flag({
      label: 'Bump tilts',
      help: 'Lets the bump channel tilt the normal. Turn it off where the normal map holds the same relief.',
      default: true,
    }),
    relief: choice({
      label: 'Relief',
      help: 'Bump only tilts the normal. Parallax also shifts and shadows the texture. Displacement moves the surface.',
      options: { bump: 'Bump', parallax: 'Parallax occlusion', displacement: 'Displacement' },
      default: 'bump',
    }),
    displacementTriangles: number({
      label: 'Triangles',
      help: 'About how many triangles the mesh is divided into for displacement.',
      min: 1000,
      max: 4_000_000,
      slider: [10_000, 1_000_000],
      logarithmic: true,
      integer: true,
      default: 250_000,
      when: { relief: ['displacement'] },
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
    lighting: choice({
      label: 'Light once per',
      help: 'Flat and Gouraud shading light the mesh alone, without its bump and normal maps.',
      options: { pixel: 'Pixel (Phong)', vertex: 'Vertex (Gouraud)', face: 'Face (flat)' },
      default: 'pixel',
      advanced: true,
    }),
    lean: flag({
      label: 'LEAN mapping',
      help: 'Widens the highlight by the bumps that a pixel covers, so that it holds still at a distance.',
      default: false,
      advanced: true,
    }),
    toon: flag({
      label: 'Toon shading',
      help: 'Reads diffuse light from a ramp, and gives highlights a hard edge.',
      default: false,
      advanced: true,
    }),
    toonRamp: custom(
      {
        label: 'Toon ramp',
        help: 'The light on a surface, from facing away at the left to facing the light at the right.',
        editor: 'ramp',
        advanced: true,
        when: { toon: [true] },
      },
      rampSchema.prefault({
        interpolation: 'constant',
        stops: [
          { position: 0, color: [0, 0, 0] },
          { position: 0.53, color: [0.35, 0.35, 0.35] },
          { position: 0.75, color: [0.9, 0.9, 0.9] },
        ],
      }),
    ),
  },
);

export type Shading = z.output<typeof shadingSchema>;

/** The bump height for tilting normals. Parallax and displacement always use the full height. */
export function tiltHeightOf({ bumpHeight, bumpTilts }: Shading): number {
  return bumpTilts ? bumpHeight : 0;
}
