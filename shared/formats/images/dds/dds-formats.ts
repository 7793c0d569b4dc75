// From Microsoft's "Programming Guide for DDS" and the DXGI_FORMAT enumeration.
import { BGRA, sampled, type SurfaceFormat } from '../gpu/surface';

/** With the signature, and without the DX10 extension. */
export const HEADER_BYTES = 128;

// Flags of the pixel format.
export const HAS_ALPHA = 0x1;
export const HAS_FOUR_CC = 0x4;
export const IS_RGB = 0x40;

export const IS_CUBE = 0x200;
export const ALL_CUBE_FACES = IS_CUBE | 0xfc00;

/** By their four characters, or for Direct3D 9's float and 16-bit formats by their number. */
export const FOUR_CC_FORMATS: Record<string, SurfaceFormat | undefined> = {
  DXT1: 'bc1',
  DXT2: 'bc2',
  DXT3: 'bc2',
  DXT4: 'bc3',
  DXT5: 'bc3',
  RXGB: 'bc3',
  ATI1: 'bc4',
  BC4U: 'bc4',
  BC4S: 'bc4-signed',
  ATI2: 'bc5',
  BC5U: 'bc5',
  BC5S: 'bc5-signed',
  36: sampled('uint16', 4),
  111: sampled('half', 1),
  112: sampled('half', 2),
  113: sampled('half', 4),
  114: sampled('float', 1),
  115: sampled('float', 2),
  116: sampled('float', 4),
};

/** Typeless and sRGB variants hold the same bits as the plain one. */
const DXGI_VARIANTS: [number[], SurfaceFormat][] = [
  [[2], sampled('float', 4)],
  [[6], sampled('float', 3)],
  [[10], sampled('half', 4)],
  [[11], sampled('uint16', 4)],
  [[16], sampled('float', 2)],
  [[24], { pixelBytes: 4, masks: [0x3ff, 0xffc00, 0x3ff00000, 0xc0000000] }],
  [[27, 28, 29], sampled('uint8', 4)],
  [[34], sampled('half', 2)],
  [[35], sampled('uint16', 2)],
  [[41], sampled('float', 1)],
  [[49], sampled('uint8', 2)],
  [[54], sampled('half', 1)],
  [[56], sampled('uint16', 1)],
  [[61, 65], sampled('uint8', 1)],
  [[70, 71, 72], 'bc1'],
  [[73, 74, 75], 'bc2'],
  [[76, 77, 78], 'bc3'],
  [[79, 80], 'bc4'],
  [[81], 'bc4-signed'],
  [[82, 83], 'bc5'],
  [[84], 'bc5-signed'],
  [[85], { pixelBytes: 2, masks: [0xf800, 0x7e0, 0x1f] }],
  [[86], { pixelBytes: 2, masks: [0x7c00, 0x3e0, 0x1f, 0x8000] }],
  [[87, 90, 91], BGRA],
  [[88, 92, 93], { pixelBytes: 4, masks: BGRA.masks.slice(0, 3) }],
  [[94, 95], 'bc6h'],
  [[96], 'bc6h-signed'],
  [[97, 98, 99], 'bc7'],
  [[115], { pixelBytes: 2, masks: [0xf00, 0xf0, 0xf, 0xf000] }],
];

export function dxgiFormat(number: number): SurfaceFormat | undefined {
  return DXGI_VARIANTS.find(([numbers]) => numbers.includes(number))?.[1];
}
