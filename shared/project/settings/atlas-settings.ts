import * as z from 'zod';
import { choice, flag, number, text } from '../../parameters/parameters';
import { LIMITS } from '../../problems/limits';
import { exportControlsSchema } from './export-settings';

export const layoutControlsSchema = z.strictObject({
  name: text({ label: 'Name', help: 'Names the files, and the one material.', default: 'atlas' }),
  maxSize: number({
    label: 'Largest side',
    help: 'Images that do not fit go on to further pages. The textures of meshes shrink to fit one.',
    min: 8,
    max: LIMITS.imageSide,
    slider: [128, 8192],
    logarithmic: true,
    integer: true,
    unit: 'px',
    default: 4096,
  }),
  padding: number({
    label: 'Gutter',
    help: 'The least border around each piece, which is filled from the piece itself.',
    min: 0,
    max: 256,
    slider: [0, 32],
    integer: true,
    unit: 'px',
    default: 2,
  }),
  mipLevel: choice({
    label: 'Safe to mip',
    help: 'Down to this mip level no piece bleeds into another or shares a compression block. Automatic is 3 for meshes, and packs images tightly.',
    options: {
      auto: 'Automatic',
      '0': 'Level 0',
      '1': 'Level 1',
      '2': 'Level 2',
      '3': 'Level 3',
      '4': 'Level 4',
      '5': 'Level 5',
      '6': 'Level 6',
    },
    default: 'auto',
  }),
  powerOfTwo: flag({ label: 'Power of two', help: 'For engines that rescale other sizes.', default: false }),
});

export const spriteControlsSchema = z.strictObject({
  trim: flag({ label: 'Trim', help: 'Cuts off the fully transparent border of each image.', default: false }),
  rotate: flag({
    label: 'Rotate',
    help: 'Lets images turn a quarter clockwise, to pack tighter.',
    default: false,
  }),
});

export const meshControlsSchema = z.strictObject({
  density: choice({
    label: 'Density',
    help: 'Even gives every surface the same texel density. Original keeps the sizes of the textures in proportion.',
    options: { even: 'Even', original: 'Original' },
    default: 'even',
  }),
  tiling: choice({
    label: 'Tiling UVs',
    help: 'Split cuts the faces at each repeat and keeps the detail. Re-bake keeps the faces and lays out every repeat. Automatic splits unless that adds very many faces.',
    options: { auto: 'Automatic', split: 'Split', rebake: 'Re-bake' },
    default: 'auto',
  }),
});

const fileControlsSchema = exportControlsSchema.pick({ format: true, bits: true, codec: true });

export const atlasSettingsSchema = z
  .strictObject({
    /** Images, or else meshes and projects. */
    inputs: z.array(z.strictObject({ file: z.string().min(1) })).default([]),
    /** Where the editor last wrote it. */
    folder: z.string().min(1).optional(),
    ...layoutControlsSchema.shape,
    ...spriteControlsSchema.shape,
    ...meshControlsSchema.shape,
    /** The export preset for meshes. Without it, `gltf` for microfacet materials and `obj` for the others. */
    preset: z.string().optional(),
    ...fileControlsSchema.shape,
  })
  .prefault({});

export type AtlasSettings = z.output<typeof atlasSettingsSchema>;
