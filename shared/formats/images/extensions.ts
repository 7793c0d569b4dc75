import { extensionOf } from '../../files/path-parts';
import type { Bits } from '../../image/image';
import { VeneerError } from '../../problems/problem';

/** The depths that each written format stores. Extensions are lowercase and have no dot. */
export const WRITABLE_BITS = {
  png: [8, 16],
  tga: [8],
  tif: [8, 16, 32],
  tiff: [8, 16, 32],
  jpg: [8],
  jpeg: [8],
  webp: [8],
  hdr: [32],
  exr: [16, 32],
  dds: [8, 16],
  ktx2: [8],
} as const satisfies Record<string, readonly Bits[]>;

export type WritableExtension = keyof typeof WRITABLE_BITS;

/** One extension for each written format. */
export const FORMAT_LABELS = {
  png: 'PNG',
  tga: 'TGA',
  tif: 'TIFF',
  jpg: 'JPEG',
  webp: 'WebP',
  exr: 'OpenEXR',
  hdr: 'Radiance HDR',
  dds: 'DDS',
  ktx2: 'KTX2',
} as const satisfies Partial<Record<WritableExtension, string>>;

export const WRITABLE_EXTENSIONS = Object.keys(WRITABLE_BITS) as WritableExtension[];

export const IMAGE_EXTENSIONS: readonly string[] = [...WRITABLE_EXTENSIONS, 'bmp', 'psd', 'psb', 'jfif'];

export function isImagePath(path: string): boolean {
  return IMAGE_EXTENSIONS.includes(extensionOf(path));
}

export function isWritableExtension(extension: string): extension is WritableExtension {
  return Object.hasOwn(WRITABLE_BITS, extension);
}

/** Throws where Veneer does not write the format. */
export function writableExtension(extension: string): WritableExtension {
  if (isWritableExtension(extension)) return extension;
  const what = extension === '' ? 'an image without an extension' : `".${extension}" files`;
  throw new VeneerError('usage', `Cannot write ${what}; use ${WRITABLE_EXTENSIONS.join(', ')}.`);
}

export function hasQuality(extension: string): boolean {
  return ['jpg', 'jpeg', 'webp'].includes(extension);
}
