import type { ByteReader } from '../byte-reader';
import type { ImageMetadata } from '../readers';
import { HAS_FOUR_CC, HEADER_BYTES } from './dds-formats';

// Flags of the pixel format. The second is NVIDIA Texture Tools' own.
const IS_PREMULTIPLIED = 0x8000;
const IS_NORMAL_MAP = 0x80000000;

// The alpha modes of the DX10 header.
const PREMULTIPLIED = 2;
const OPAQUE = 3;

/** The codes that NVIDIA's and AMD's tools give a DXT5 that holds one component in its more precise alpha. */
const SWIZZLES = new Map([
  ['A2D5', 'agz1'],
  ['xGxR', 'agz1'],
  ['RXGB', 'agb1'],
  ['xGBR', 'agb1'],
  ['RxBG', 'rab1'],
  ['RBxG', 'rag1'],
  ['xRBG', 'gab1'],
  ['RGxB', 'rga1'],
]);

export function ddsMetadata(header: ByteReader): ImageMetadata {
  const flags = header.seek(80).uint32();
  // A swizzle's code takes the place of the format's, or of the bit count that follows it.
  const [code, variant] = flags & HAS_FOUR_CC ? [header.ascii(4), header.ascii(4)] : ['', ''];
  const alphaMode = code === 'DX10' ? header.seek(HEADER_BYTES + 16).uint32() & 7 : 0;
  const ofDxt5 = SWIZZLES.get(variant) ?? (flags & IS_NORMAL_MAP ? 'agz1' : undefined);
  return {
    isPremultiplied:
      code === 'DXT2' || code === 'DXT4' || alphaMode === PREMULTIPLIED || Boolean(flags & IS_PREMULTIPLIED),
    swizzle: alphaMode === OPAQUE ? 'rgb1' : code === 'DXT5' ? ofDxt5 : SWIZZLES.get(code),
  };
}
