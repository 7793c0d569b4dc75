import * as z from 'zod';
import type { ChannelInfo } from '../../channels/channels';
import type { TileFile } from '../../files/tile-names';
import type { MapReading } from '../../formats/images/load-map';
import { COLOR_SPACE_LABELS } from '../../image/color-space';
import { NORMAL_PACKING_LABELS } from '../../image-processing/normal-packing';
import { choice, color, flag, number } from '../../parameters/parameters';
import { tileSchema } from '../../parameters/tile';

export const imageSourceSchema = z.strictObject({
  kind: z.literal('image'),
  file: z.string().min(1),
  /** The images of a UDIM set, of which `file` is one. A tile that has none gets nothing from the source. */
  tiles: z.array(z.strictObject({ tile: tileSchema, file: z.string().min(1) })).optional(),
  component: choice({
    label: 'Read',
    help: 'The part of the image to read, as from a packed map.',
    options: { rgb: 'Color', r: 'Red', g: 'Green', b: 'Blue', a: 'Alpha' },
    default: 'rgb',
  }),
  invert: flag({
    label: 'Invert',
    help: 'Reads 1 minus the value, as for gloss in roughness.',
    default: false,
  }),
  transparent: flag({
    label: 'Use transparency',
    help: "Lets the layers below show through the image's alpha.",
    default: true,
  }),
  encoding: choice({
    label: 'Color space',
    help: 'In a color channel, Automatic follows the profile or primaries that the file states; without any, integers are sRGB and floats linear. In other channels it leaves the values untouched.',
    options: { auto: 'Automatic', ...COLOR_SPACE_LABELS },
    default: 'auto',
  }),
  green: choice({
    label: 'Green',
    help: "The direction of a normal map's green.",
    options: { up: 'Y+ (OpenGL)', down: 'Y- (DirectX)' },
    default: 'up',
  }),
  packing: choice({
    label: 'Normals in',
    help: 'Where a tangent-space normal map keeps X and Y, if it stores no Z. Automatic looks at the texels.',
    options: { auto: 'Automatic', ...NORMAL_PACKING_LABELS },
    default: 'auto',
  }),
  asStored: flag({
    label: 'As stored',
    help: "Reads the bare samples: Automatic then ignores the file's color profile, premultiplied alpha and swizzle, and computes no Z.",
    default: false,
  }),
  tint: color({ label: 'Tint', help: 'Multiplies a color.', default: [1, 1, 1] }),
  strength: number({
    label: 'Strength',
    help: "Multiplies a value, or a normal map's slope.",
    min: -1000,
    max: 1000,
    slider: [0, 2],
    default: 1,
  }),
});

type ImageSource = z.output<typeof imageSourceSchema>;

export type ImageFiles = Pick<ImageSource, 'file' | 'tiles'>;

/** Whether it is an image source, or the parameters of a graph's image node. */
export function readsImage(value: object): value is ImageFiles {
  return 'file' in value && typeof value.file === 'string' && 'component' in value;
}

/** Undefined for a single image, as where another file was chosen in place of the set. */
export function tileSetOf({ file, tiles }: ImageFiles): TileFile[] | undefined {
  return tiles?.some((each) => each.file === file) ? tiles : undefined;
}

/**
 * How the source's file is loaded for a value of the given kind. `srgb` and `linear` convert nothing here, since the
 * compositor decodes those as it reads. Object-space normals are loaded as a scalar is.
 */
export function readingOf(
  { encoding, component, packing, asStored }: ImageSource,
  kind: ChannelInfo['kind'],
): MapReading {
  const isColor = kind === 'color' && component === 'rgb' && !asStored;
  if (kind === 'vector' && component === 'rgb')
    return { asStored, packing: packing !== 'auto' ? packing : asStored ? undefined : 'detected' };
  const chosen = encoding === 'auto' || encoding === 'srgb' || encoding === 'linear' ? undefined : encoding;
  return { asStored, unpremultiply: isColor, colorSpace: isColor && encoding === 'auto' ? 'stated' : chosen };
}
