import type { Image } from '../../image/image';
import type { StatedColor } from './color/stated';

/** What a file states about its samples, and its reader leaves unapplied. */
export interface ImageMetadata extends StatedColor {
  /** Color is multiplied by alpha. */
  isPremultiplied?: boolean;
  /** As for the function `swizzle`. */
  swizzle?: string;
  /** A PNG's EXIF orientation. Other readers turn the image upright themselves. */
  orientation?: number;
}

export interface ReadImage extends Image, ImageMetadata {
  /** The file held a cube map, and the image is its faces as a cross (see gpu/cube-cross.ts). */
  isCube?: boolean;
  /** The file held half floats. */
  isHalf?: boolean;
  /** How many mip levels a DDS or KTX2 file holds. */
  levels?: number;
}

interface ImageReader {
  format: string;
  /** Matches the file's first bytes, read as Latin-1. */
  signature: RegExp;
  load(): Promise<(bytes: Uint8Array, level: number) => ReadImage | Promise<ReadImage>>;
}

/* eslint-disable no-control-regex -- Signatures are binary. */
export const READERS: ImageReader[] = [
  { format: 'PNG', signature: /^\x89PNG/, load: async () => (await import('./png/read-png')).readPng },
  {
    format: 'JPEG',
    signature: /^\xff\xd8\xff/,
    load: async () => (await import('./jpeg/read-jpeg')).readJpeg,
  },
  { format: 'OpenEXR', signature: /^v\/1\x01/, load: async () => (await import('./exr/read-exr')).readExr },
  { format: 'Radiance HDR', signature: /^#\?/, load: async () => (await import('./hdr/read-hdr')).readHdr },
  {
    format: 'TIFF',
    signature: /^(II[*+]\0|MM\0[*+])/,
    load: async () => (await import('./tiff/read-tiff')).readTiff,
  },
  {
    format: 'WebP',
    signature: /^RIFF....WEBP/s,
    load: async () => (await import('./webp/read-webp')).readWebp,
  },
  { format: 'PSD', signature: /^8BPS/, load: async () => (await import('./read-psd')).readPsd },
  { format: 'BMP', signature: /^BM/, load: async () => (await import('./read-bmp')).readBmp },
  { format: 'DDS', signature: /^DDS /, load: async () => (await import('./dds/read-dds')).readDds },
  { format: 'KTX2', signature: /^\xabKTX 20/, load: async () => (await import('./ktx2/read-ktx2')).readKtx2 },
  // TGA has no signature, only a plausible header, so it comes last.
  {
    format: 'TGA',
    signature: /^.[\0\x01][\x01-\x03\x09-\x0b].{13}[\x08\x0f\x10\x18\x20]/s,
    load: async () => (await import('./tga/read-tga')).readTga,
  },
];

/** Formats that artists meet and Veneer does not read, so that the error can name them. */
export const REFUSED_SIGNATURES: Record<string, RegExp> = {
  GIF: /^GIF8/,
  'AVIF or HEIF': /^....ftyp/s,
  'JPEG XL': /^(\xff\x0a|....JXL )/s,
  'JPEG 2000': /^(\xff\x4f\xff\x51|....jP {2})/s,
  'KTX 1': /^\xabKTX 11/,
  'A bare Basis file': /^sB\x13\x00/,
  'A GIMP file': /^gimp xcf/,
};
