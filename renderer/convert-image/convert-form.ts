import * as z from 'zod';
import { FORMAT_LABELS, WRITABLE_BITS } from '@shared/formats/images/extensions';
import { CODEC_LABELS, codecsOf, isGpuExtension, type GpuCodec } from '@shared/formats/images/gpu/codecs';
import { COLOR_SPACE_LABELS } from '@shared/image/color-space';
import { CONTENT_LABELS } from '@shared/image/content';
import type { Bits } from '@shared/image/image';
import type { ConvertSettings } from '@shared/map-tools/convert-image/settings';
import { choice, file, flag, number, vector2 } from '@shared/parameters/parameters';
import { LIMITS } from '@shared/problems/limits';

const FOR_GPU = { format: ['dds', 'ktx2'] };
const WITH_MIPS = { ...FOR_GPU, mips: [true] };

function codecChoice(extension: string): z.ZodType<GpuCodec | 'auto'> {
  const codecs = Object.fromEntries(codecsOf(extension).map((codec) => [codec, CODEC_LABELS[codec]]));
  return choice({
    label: 'Codec',
    help: 'How the texels are compressed for the GPU. Automatic picks one that suits the content.',
    options: { auto: 'Automatic', ...(codecs as typeof CODEC_LABELS) },
    default: 'auto',
    when: { format: [extension] },
  });
}

function depthChoice(extension: 'png' | 'tif' | 'exr'): z.ZodType<string> {
  const labelOf = (bits: Bits): string =>
    bits === 32 ? '32 (float)' : bits === 16 && extension === 'exr' ? '16 (half float)' : `${bits}`;
  return choice<string>({
    label: 'Bits',
    help: 'The depth of each component.',
    // Keys that are whole numbers would be listed first.
    options: {
      same: 'As the image',
      ...Object.fromEntries(WRITABLE_BITS[extension].map((bits) => [`${bits} bits`, labelOf(bits)])),
    },
    default: 'same',
    when: { format: [extension] },
  });
}

function quality(extension: string, initial: number, help: string): z.ZodType<number> {
  return number({
    label: 'Quality',
    help,
    min: 1,
    max: 100,
    integer: true,
    default: initial,
    when: { format: [extension] },
  });
}

/** The dialog's controls. What depends on the format has a member for each, so that no choice is ever invalid. */
export const convertFormSchema = z.strictObject({
  content: choice({
    label: 'Holds',
    help: 'Color is sRGB and is averaged in linear light, data is averaged as stored, and normals keep unit length.',
    options: CONTENT_LABELS,
    default: 'color',
  }),
  colorSpace: choice({
    label: 'Color space',
    help: 'That of the image, which is converted to sRGB. Automatic follows the profile or primaries that the file states.',
    options: { auto: 'Automatic', ...COLOR_SPACE_LABELS },
    default: 'auto',
    when: { content: ['color'] },
  }),
  format: choice({
    label: 'Format',
    help: 'DDS and KTX2 are compressed for the GPU.',
    options: FORMAT_LABELS,
    default: 'png',
  }),
  png: depthChoice('png'),
  tif: depthChoice('tif'),
  exr: depthChoice('exr'),
  jpg: quality('jpg', 95, 'Higher is closer, and larger.'),
  webp: quality('webp', 100, '100 is lossless.'),
  dds: codecChoice('dds'),
  ktx2: codecChoice('ktx2'),
  resize: flag({ label: 'Resize', help: 'Give the image another size.', default: false }),
  size: vector2({
    label: 'Size',
    help: 'In texels.',
    axes: ['W', 'H'],
    min: 1,
    max: LIMITS.imageSide,
    slider: [1, 4096],
    default: [1024, 1024],
    when: { resize: [true] },
  }),
  mips: flag({
    label: 'Mip levels',
    help: 'Add every smaller level, down to 1 × 1.',
    default: true,
    when: FOR_GPU,
  }),
  alpha: choice({
    label: 'Alpha',
    help: 'A cut-out keeps its coverage in every mip level, and blended alpha is averaged. Automatic looks at the texels.',
    options: { auto: 'Automatic', 'cut-out': 'Cut-out', blended: 'Blended' },
    default: 'auto',
    when: WITH_MIPS,
  }),
  alphaCutoff: number({
    label: 'Alpha cutoff',
    help: "The threshold of the engine's alpha test.",
    min: 0.01,
    max: 0.99,
    default: 0.5,
    when: { ...WITH_MIPS, alpha: ['cut-out'] },
  }),
  normals: file({
    label: 'Normal map',
    help: "For a roughness map: the bumps of this normal map that a mip level averages away widen the level's roughness.",
    accept: 'image',
    when: { ...WITH_MIPS, content: ['data'] },
  }),
  roughness: choice({
    label: 'Roughness in',
    help: "The component that the normal map widens. Automatic goes by the image's name.",
    options: {
      auto: 'Automatic',
      r: 'Red or gray',
      g: 'Green',
      b: 'Blue',
      a: 'Alpha',
      smoothness: 'Alpha, as smoothness',
    },
    default: 'auto',
    when: { ...WITH_MIPS, content: ['data'] },
  }),
  filter: choice({
    label: 'Filter',
    help: 'For resizing and for mip levels. Kaiser is sharper, and may ring at hard edges.',
    options: { box: 'Box', kaiser: 'Kaiser' },
    default: 'box',
  }),
  wrap: choice({
    label: 'Edges',
    help: 'What the filter reads past an edge. Choose Repeat for a texture that tiles.',
    options: { clamp: 'Clamp', repeat: 'Repeat' },
    default: 'clamp',
  }),
});

export type ConvertForm = z.output<typeof convertFormSchema>;

export function hasMips({ format, mips }: ConvertForm): boolean {
  return isGpuExtension(format) && mips;
}

function chosen<Value extends string>(value: Value | 'auto'): Value | undefined {
  return value === 'auto' ? undefined : value;
}

export function settingsOf(form: ConvertForm): ConvertSettings {
  const { content, format, filter, wrap, alphaCutoff } = form;
  const [width, height] = form.size.map(Math.round);
  const depth = format === 'png' || format === 'tif' || format === 'exr' ? form[format] : 'same';
  return {
    ...{ content, filter, wrap, alphaCutoff },
    colorSpace: content === 'color' ? chosen(form.colorSpace) : undefined,
    bits: depth === 'same' ? undefined : (parseInt(depth) as Bits),
    size: form.resize ? { width, height } : undefined,
    quality: format === 'jpg' || format === 'webp' ? form[format] : undefined,
    codec: isGpuExtension(format) ? chosen(form[format]) : undefined,
    mips: hasMips(form),
    alpha: chosen(form.alpha),
    normals: hasMips(form) && content === 'data' ? form.normals : undefined,
    roughness: chosen(form.roughness),
  };
}
