import { BGRA, sampled, type SurfaceFormat } from '../gpu/surface';

/** By VkFormat. An sRGB variant holds the same bits as the plain one. */
const VARIANTS: [number[], SurfaceFormat][] = [
  [[9, 15], sampled('uint8', 1)],
  [[16, 22], sampled('uint8', 2)],
  [[23, 29], sampled('uint8', 3)],
  [[30, 36], { pixelBytes: 3, masks: BGRA.masks.slice(0, 3) }],
  [[37, 43], sampled('uint8', 4)],
  [[44, 50], BGRA],
  [[70], sampled('uint16', 1)],
  [[76], sampled('half', 1)],
  [[77], sampled('uint16', 2)],
  [[83], sampled('half', 2)],
  [[84], sampled('uint16', 3)],
  [[90], sampled('half', 3)],
  [[91], sampled('uint16', 4)],
  [[97], sampled('half', 4)],
  [[100], sampled('float', 1)],
  [[103], sampled('float', 2)],
  [[106], sampled('float', 3)],
  [[109], sampled('float', 4)],
  [[131, 132, 133, 134], 'bc1'],
  [[135, 136], 'bc2'],
  [[137, 138], 'bc3'],
  [[139], 'bc4'],
  [[140], 'bc4-signed'],
  [[141], 'bc5'],
  [[142], 'bc5-signed'],
  [[143], 'bc6h'],
  [[144], 'bc6h-signed'],
  [[145, 146], 'bc7'],
];

export function vulkanFormat(number: number): SurfaceFormat | undefined {
  return VARIANTS.find(([numbers]) => numbers.includes(number))?.[1];
}
