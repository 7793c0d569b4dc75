import * as z from 'zod';
import { BAKE_MAP_NAMES, MAX_SAMPLES, MAX_SUPERSAMPLE } from '../../channels/baked-maps';
import { paintSchema } from '../../paint/paint';
import { idSchema } from '../../parameters/id';
import { choice, file, flag, number, section } from '../../parameters/parameters';
import { tileSchema } from '../../parameters/tile';
import { LIMITS } from '../../problems/limits';

/** In the mesh's units. 0 leaves the choice to the baker. */
const length = { min: 0, max: 1e9, slider: [0, 1] as [number, number], default: 0 };

const samples = {
  label: 'Samples',
  min: 1,
  max: MAX_SAMPLES,
  slider: [8, 1024] as [number, number],
  logarithmic: true,
  integer: true,
};

const rays = section(
  { label: 'Rays', help: 'How each texel of the low-poly finds the high-poly.' },
  {
    distance: number({
      ...length,
      label: 'Distance',
      help: 'Rays start this far above the low-poly and end as far below it. 0 estimates it from the meshes.',
    }),
    cage: choice({
      label: 'Cage',
      help: 'Automatic averages the normals, so that hard edges leave no gap. None follows the normals as they are.',
      options: { auto: 'Automatic', file: 'From a file', none: 'None' },
      default: 'auto',
    }),
    file: file({
      label: 'Cage mesh',
      help: 'A copy of the low-poly, pushed out until it encloses the high-poly.',
      accept: 'mesh',
      when: { cage: ['file'] },
    }),
    skew: number({
      label: 'Skew correction',
      help: 'Turns rays perpendicular to the surface away from sharp edges, so that details are not smeared.',
      min: 0,
      max: 1,
      default: 0,
    }),
    matchNames: flag({
      label: 'Match by name',
      help: 'An object named NAME_low sees only NAME_high, so that neighbors do not bleed into it.',
      default: true,
    }),
    alpha: flag({
      label: 'Use alpha',
      help: 'Rays pass through transparent texels, as of hair, leaves and decals.',
      default: true,
    }),
  },
);

const output = section(
  { label: 'Output', help: 'How the maps are written.' },
  {
    supersample: number({
      label: 'Supersample',
      help: 'N x N rays per texel, for smooth edges.',
      min: 1,
      max: MAX_SUPERSAMPLE,
      integer: true,
      default: 1,
    }),
    padding: number({
      label: 'Padding',
      help: 'How far each island is extended. As much as the texture is wide fills the whole image.',
      min: 0,
      max: LIMITS.imageSide,
      slider: [0, 256],
      integer: true,
      unit: 'px',
      default: 16,
    }),
    bits: choice({
      label: 'Depth',
      help: 'The light map is always float.',
      options: { '8': '8 bits, dithered', '16': '16 bits', '32': 'Float' },
      default: '16',
    }),
    green: choice({
      label: 'Green',
      help: 'The direction of green in tangent-space maps.',
      options: { up: 'Y+ (OpenGL)', down: 'Y- (DirectX)' },
      default: 'up',
    }),
    frame: choice({
      label: 'Bitangent',
      help: 'Where the engine builds it: per pixel in Blender, Unity and Unreal, and per vertex in Godot.',
      options: { 'per-pixel': 'Per pixel', 'per-vertex': 'Per vertex' },
      default: 'per-pixel',
    }),
  },
);

const occlusion = section(
  { label: 'Occlusion', help: 'Ambient occlusion and the bent normal.' },
  {
    samples: number({ ...samples, help: 'Rays per texel.', default: 64 }),
    distance: number({
      ...length,
      label: 'Distance',
      help: "Surfaces farther away than this do not occlude. 0 takes a fifth of the mesh's diagonal.",
    }),
    neighbors: flag({
      label: 'Neighbors',
      help: 'Off, objects that are matched by name do not darken each other, as suits parts that move.',
      default: true,
    }),
    backFaces: flag({
      label: 'Back faces',
      help: 'Off, the backs of faces do not occlude, so that a floater casts no shadow on the surface under it.',
      default: true,
    }),
    bentSpace: choice({
      label: 'Bent normal',
      help: 'The space of the bent normal.',
      options: { tangent: 'Tangent space', object: 'Object space' },
      default: 'tangent',
    }),
  },
);

const bevel = section(
  {
    label: 'Rounded edges',
    help: 'Bakes a bevel into the normal and curvature maps. It needs no high-poly.',
  },
  {
    enabled: flag({
      label: 'Round edges',
      help: 'Bakes a bevel along hard edges into the normal and curvature maps. It needs no high-poly.',
      default: false,
    }),
    radius: number({
      ...length,
      slider: [0, 0.1],
      label: 'Bevel radius',
      help: "How far the bevel reaches to each side of an edge, in the mesh's units. 0 takes 0.5% of its diagonal.",
      when: { enabled: [true] },
    }),
    joints: flag({
      label: 'Where parts meet',
      help: 'Also rounds the seams where separate objects and pieces touch or pass through each other.',
      default: true,
      when: { enabled: [true] },
    }),
  },
);

const height = section(
  { label: 'Height', help: 'The height map.' },
  {
    range: number({
      ...length,
      label: 'Range',
      help: 'White is this far above the low-poly, and black as far below. 0 takes the ray distance.',
    }),
  },
);

const curvature = section(
  { label: 'Curvature', help: 'The curvature map.' },
  {
    radius: number({
      label: 'Radius',
      help: "How far a sharp edge spreads, as a fraction of the mesh's diagonal.",
      min: 0.001,
      max: 0.1,
      logarithmic: true,
      default: 0.015,
    }),
    contrast: number({
      label: 'Contrast',
      help: 'Raise it to bring out gentle curves.',
      min: 0.01,
      max: 100,
      slider: [0.1, 10],
      logarithmic: true,
      default: 1,
    }),
  },
);

const thickness = section(
  { label: 'Thickness', help: 'The thickness map.' },
  {
    samples: number({ ...samples, help: 'Rays per texel.', default: 32 }),
    distance: number({
      ...length,
      label: 'Distance',
      help: "The thickness that is white. 0 takes half of the mesh's diagonal.",
    }),
  },
);

const id = section(
  { label: 'ID', help: 'The ID map.' },
  {
    source: choice({
      label: 'Color by',
      help: 'Automatic takes the materials if there are several, and otherwise the objects.',
      options: { auto: 'Automatic', material: 'Material', object: 'Object' },
      default: 'auto',
    }),
  },
);

const lightmap = section(
  { label: 'Light map', help: "Light from the scene's lights and environment." },
  {
    uvSet: choice({
      label: 'UV set',
      help: 'Automatic takes the second UV set if the mesh has one.',
      options: { auto: 'Automatic', first: 'First', second: 'Second' },
      default: 'auto',
    }),
    samples: number({ ...samples, help: 'Paths per texel.', default: 64 }),
    bounces: number({
      label: 'Bounces',
      help: 'How often light is reflected on its way.',
      min: 0,
      max: 16,
      slider: [0, 8],
      integer: true,
      default: 2,
    }),
    denoise: flag({
      label: 'Denoise',
      help: 'Smooths ambient and bounced light within each UV island.',
      default: true,
    }),
  },
);

/** The settings that have controls. */
export const bakeParameters = { rays, bevel, output, occlusion, height, curvature, thickness, id, lightmap };

const objectRuleSchema = z.strictObject({
  mesh: z.enum(['low', 'high']),
  name: z.string(),
  /** Without it, only collision hulls and lower levels of detail are excluded. */
  excluded: z.boolean().optional(),
  /** For an object of the high-poly: the low-poly object that it is baked onto, whatever their names. */
  partner: z.string().optional(),
});

const resultSchema = z.strictObject({
  /** The material's id. */
  material: idSchema,
  /** For a UDIM material, unless the map lies on the second UV set. */
  tile: tileSchema.optional(),
  map: z.enum(BAKE_MAP_NAMES),
  file: z.string().min(1),
  /** The frame that a vector map is encoded for. `green` bears on the two tangent frames only. */
  frame: z.enum(['per-pixel', 'per-vertex', 'object']).optional(),
  green: z.enum(['up', 'down']).optional(),
  uvSet: z.enum(['first', 'second']).default('first'),
  /** Digests of what it was baked from. They depend on content alone, so they survive a move of the folder. */
  digests: z.strictObject({ meshes: z.string(), settings: z.string(), materials: z.string().optional() }),
});

export const bakeSettingsSchema = z
  .strictObject({
    /** Without a file, the project's mesh is baked onto itself. */
    high: section(
      { label: 'High-poly', help: 'The mesh whose detail is baked.' },
      {
        file: file({ label: 'High-poly', help: 'It needs no UVs.', accept: 'mesh' }),
        /** Further files of the same high-poly. */
        more: z.array(z.strictObject({ file: z.string().min(1) })).default([]),
        align: flag({
          label: 'Align',
          help: 'Fits a high-poly that is in other units or axes, or out of place, onto the low-poly.',
          default: false,
        }),
        normalMaps: flag({
          label: 'Its normal maps',
          help: "Adds the high-poly's own normal maps to the baked normals.",
          default: false,
        }),
      },
    ),
    maps: z.array(z.enum(BAKE_MAP_NAMES)).default(['normal', 'ao', 'curvature']),
    /** The UV set of each map but the light map. Without one it is the first, but for occlusion where that tiles. */
    uvSets: z.partialRecord(z.enum(BAKE_MAP_NAMES), z.enum(['first', 'second'])).default({}),
    /** The ids of the materials that a bake leaves as they are. */
    skippedMaterials: z.array(idSchema).default([]),
    /** Objects that are excluded or paired by hand. */
    objects: z.array(objectRuleSchema).default([]),
    ...bakeParameters,
    /** How maps that layers read and that the project lacks are baked. `format-1` keeps an older project's look. */
    quickBakes: z.enum(['current', 'format-1']).default('current'),
    /** Strokes that change the rays from place to place. */
    painted: z.strictObject({ distance: paintSchema.optional(), skew: paintSchema.optional() }).default({}),
    results: z.array(resultSchema).default([]),
  })
  .prefault({});

export type BakeSettings = z.output<typeof bakeSettingsSchema>;
export type BakeSettingsInput = z.input<typeof bakeSettingsSchema>;
export type BakeResult = z.output<typeof resultSchema>;
export type ObjectRule = z.output<typeof objectRuleSchema>;

/** Empty where the mesh is baked onto itself. */
export function highFilesOf({ high }: Pick<BakeSettings, 'high'>): string[] {
  return high.file ? [...new Set([high.file, ...high.more.map(({ file }) => file)])] : [];
}
