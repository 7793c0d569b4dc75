import type { Image } from '../../image/image';

export interface ReadImage extends Image {
  /** The file held a cube map, and the image is its faces as a cross (see cube-cross.ts). */
  isCube?: boolean;
}

interface Reader {
  format: string;
  /** Matches the file's first bytes, read as Latin-1. */
  signature: RegExp;
  load(): Promise<(bytes: Uint8Array) => ReadImage | Promise<ReadImage>>;
}

/* eslint-disable no-control-regex -- Signatures are binary. */
export const READERS: Reader[] = [
  { format: 'PNG', signature: /^\x89PNG/, load: async () => (await import('./png/read-png')).readPng },
  {
    format: 'JPEG',
    signature: /^\xff\xd8\xff/,
    load: async () => (await import('./jpeg/read-jpeg')).readJpeg,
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
