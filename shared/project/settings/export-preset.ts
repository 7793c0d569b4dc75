import * as z from 'zod';
import { FORMAT_LABELS } from '../../formats/images/extensions';
import { choice, flag, text } from '../../parameters/parameters';
import { parseComponents, SIGNALS } from './export-signals';
import { TARGETS, type Target, type TextureFormat } from './export-targets';

export const NORMAL_FRAMES = {
  material: "The material's own",
  'per-pixel': 'Tangent, bitangent per pixel',
  'per-vertex': 'Tangent, bitangent per vertex',
  normalized: 'Tangent, normalized per vertex',
  object: 'Object space',
} as const;

export type { TextureFormat };

const TARGET_LABELS = Object.fromEntries(
  Object.entries(TARGETS).map(([target, { label }]) => [target, label]),
) as Record<Target, string>;

const WORD = /^[\p{L}\p{N}_][\p{L}\p{N}_-]{0,39}$/u;
const word = z.string().regex(WORD, 'Use up to 40 letters, digits, - and _');

/** Folders and a file name, none of which can be `..`, a drive or a root. */
const PATTERN_PART = String.raw`(?:[\p{L}\p{N}_-]|\{(?:project|material|map|size|udim)\})(?:[\p{L}\p{N}_. -]|\{(?:project|material|map|size|udim)\})*`;
const PATTERN = new RegExp(`^(?=.{1,120}$)${PATTERN_PART}(?:/${PATTERN_PART})*$`, 'u');

const bits = z.literal([8, 16, 32]);

const component = z.string().refine((each) => parseComponents(each).length > 0, {
  error: `Use 0, 1 or one of ${SIGNALS.join(', ')}, as in "diffuse.r" or "1-roughness"`,
});

const presetMapSchema = z.strictObject({
  name: word,
  /** Red, green, blue and alpha. One alone makes a gray file. */
  channels: z
    .array(component)
    .min(1)
    .refine((all) => all.flatMap(parseComponents).length <= 4, 'A file holds up to four components'),
  /** Written even if the material uses none of its channels. */
  always: z.boolean().optional(),
  format: z.enum(Object.keys(FORMAT_LABELS) as TextureFormat[]).optional(),
  bits: bits.optional(),
});

/** The parts of a preset that have a plain control. */
export const presetControlsSchema = z.strictObject({
  pattern: text({
    label: 'File names',
    help: 'Names each file from {project}, {material}, {map}, {size} and {udim}. A slash makes a folder.',
    default: '{material}_{map}',
  }),
  format: choice({
    label: 'Format',
    help: 'The format of the textures, unless an export asks for another.',
    options: FORMAT_LABELS,
    default: 'png',
  }),
  shading: choice({
    label: 'Shading',
    help: "What the target lights with. The material's constants and combine mode are converted to it.",
    options: {
      channels: 'None: channels as they are',
      'metallic-roughness': 'Metallic-roughness',
      'blinn-phong': 'Blinn-Phong',
      lit: 'None: lighting is baked in',
    },
    default: 'metallic-roughness',
  }),
  material: choice({
    label: 'Material file',
    help: 'The file that ties the textures together.',
    options: TARGET_LABELS,
    default: 'none',
  }),
  normals: choice({
    label: 'Normals',
    help: 'Blender, Unity and Unreal build the bitangent per pixel, Godot per vertex, and three.js normalizes that.',
    options: NORMAL_FRAMES,
    default: 'per-pixel',
  }),
  green: choice({
    label: 'Green',
    help: 'The direction of green in tangent-space normal maps.',
    options: { up: 'Y+ (OpenGL)', down: 'Y- (DirectX)' },
    default: 'up',
  }),
  foldBump: flag({
    label: 'Fold bump',
    help: 'Puts the bump channel into the normal map, for a target that takes no height.',
    default: true,
  }),
});

/** The content of a preset's file, which gives it its name. */
export const presetFileSchema = z
  .strictObject({
    description: z.string().default(''),
    ...presetControlsSchema.shape,
    /** Without it, each map is as deep as the images that feed it. */
    bits: bits.optional(),
    maps: z.array(presetMapSchema).min(1).max(64),
  })
  .refine(({ pattern }) => PATTERN.test(pattern), {
    path: ['pattern'],
    error:
      'Use letters, digits, - and _ with {project}, {material}, {map}, {size} and {udim}, and / between folders',
  });

export const presetSchema = presetFileSchema.safeExtend({ name: word });

export type Preset = z.output<typeof presetSchema>;
export type PresetMap = Preset['maps'][number];
