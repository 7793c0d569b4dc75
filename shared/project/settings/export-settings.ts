import * as z from 'zod';
import { FORMAT_LABELS } from '../../formats/images/extensions';
import { CODEC_LABELS } from '../../formats/images/gpu/codecs';
import { choice, flag, number } from '../../parameters/parameters';
import { LIMITS } from '../../problems/limits';
import { NORMAL_FRAMES, presetSchema } from './export-preset';

const PRESET = { preset: 'Automatic' } as const;
const forGpu = { when: { format: ['dds', 'ktx2'] } };
const { material: _, ...FRAMES } = NORMAL_FRAMES;

/** What overrides or adds to a preset. */
export const exportControlsSchema = z.strictObject({
  format: choice({
    label: 'Format',
    help: 'Automatic follows the preset. DDS and KTX2 are compressed for the GPU, with all their mip levels.',
    options: { ...PRESET, ...FORMAT_LABELS },
    default: 'preset',
  }),
  bits: choice({
    label: 'Bits',
    help: 'Automatic follows the preset, or else the images. In OpenEXR and DDS, 16 is half float.',
    options: { ...PRESET, '8': '8', '16': '16', '32': '32 (float)' },
    default: 'preset',
  }),
  codec: choice({
    ...forGpu,
    label: 'Codec',
    help: 'Automatic picks one that suits each map.',
    options: { auto: 'Automatic', ...CODEC_LABELS },
    default: 'auto',
  }),
  mips: choice({
    ...forGpu,
    label: 'Mip levels',
    help: 'The filter that makes the smaller levels. Kaiser is sharper.',
    options: { box: 'Box', kaiser: 'Kaiser', none: 'None' },
    default: 'box',
  }),
  normals: choice({
    label: 'Normals',
    help: 'The frame that normal maps are encoded for. Automatic follows the preset.',
    options: { ...PRESET, ...FRAMES },
    default: 'preset',
  }),
  tiles: choice({
    label: 'UDIM tiles',
    help: 'Automatic writes numbered files for a target that reads them, and otherwise a material for each tile. The last two also write the mesh, with new UVs.',
    options: { auto: 'Automatic', files: 'Numbered files', materials: 'A material each', atlas: 'One atlas' },
    default: 'auto',
  }),
  padding: choice({
    label: 'Padding',
    help: 'Automatic fills the space between UV islands on an unwrapped mesh, and leaves a tiling material whole.',
    options: { auto: 'Automatic', distance: 'By distance', off: 'Off' },
    default: 'auto',
  }),
  paddingDistance: number({
    label: 'Distance',
    help: 'How far the islands are extended.',
    min: 1,
    max: LIMITS.imageSide,
    slider: [1, 64],
    integer: true,
    unit: 'px',
    default: 16,
    when: { padding: ['distance'] },
  }),
  padRims: flag({
    label: 'Pad over rims',
    help: 'Also replaces the texels that faces only partly cover. It mends the seams of images that were saved without padding.',
    default: false,
    advanced: true,
    when: { padding: ['auto', 'distance'] },
  }),
  keepSourceLobes: flag({
    label: "Keep the file's coat",
    help: "Where a material has no coat, sheen, transmission, anisotropy or index of its own, a GLB keeps that of the mesh's glTF, which the view does not show.",
    default: false,
    advanced: true,
  }),
  environment: choice({
    label: 'Environment',
    help: "Also writes the scene's environment as a half-float DDS cube, blurred by roughness down its mip levels.",
    options: {
      none: 'Not exported',
      '64': 'Cube of 64',
      '128': 'Cube of 128',
      '256': 'Cube of 256',
      '512': 'Cube of 512',
    },
    default: 'none',
  }),
});

export const exportSettingsSchema = z
  .strictObject({
    /** Where the editor last exported to. It asks before it writes there; the command line never uses it. */
    folder: z.string().min(1).optional(),
    preset: z.string().default('maps'),
    /** The longer side of every texture. Without it, each material has its own size. */
    size: z.int().min(1).max(LIMITS.imageSide).optional(),
    ...exportControlsSchema.shape,
    /** Presets that travel with the project. */
    presets: z.array(presetSchema).default([]),
  })
  .prefault({});

export type ExportSettings = z.output<typeof exportSettingsSchema>;
