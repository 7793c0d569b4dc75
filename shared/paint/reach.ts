import { mirrored } from './mesh-frame';
import type { Style } from './paint';
import { decodePath } from './path';
import { boxesMeet, emptyBox, growBox } from './raster/blocks';

/** In mesh sizes: a dab is widened by about a texel, which this allows for down to the smallest draft. */
const TEXEL_MARGIN = 0.02;

/** False only if the stroke cannot change anything within a box of the frame: its least x, y and z, then its greatest. */
export function strokeMayReach({ fill, brush }: Style, path: string, box: readonly number[]): boolean {
  if (path === '' || fill) return path !== '';
  const { mirror, size } = brush;
  const positions = decodePath(path).map(({ position }) => position);
  const copies = mirror === 'none' ? [positions] : [positions, positions.map((at) => mirrored(at, mirror))];
  return copies.some((copy) => {
    const around = emptyBox();
    for (const position of copy) growBox(around, ...position, size / Math.SQRT2 + TEXEL_MARGIN);
    return boxesMeet(Float32Array.from(around), 0, Float32Array.from(box), 0);
  });
}
