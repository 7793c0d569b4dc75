// What bricks, tiles and planks share: blocks with joints between them.
import { random } from '../../math/random';
import { saturate } from '../../math/scalar';
import { amount, length } from './controls';
import type { GeneratorBlock } from './generator';
import type { Flat, Plane } from './plane';
import { line, rise } from './shaping';

/** For each texel, the block that it lies in. Lengths are in texture widths. */
export interface Blocks {
  /** To the middle of the nearest joint. */
  border: Plane;
  /** A whole number for each block. */
  index: Plane;
  /** From the block's center, where its sides are at -0.5 and 0.5. */
  x: Plane;
  y: Plane;
}

export function newBlocks(texels: GeneratorBlock): Blocks {
  return { border: texels.plane(), index: texels.plane(), x: texels.plane(), y: texels.plane() };
}

interface Joints {
  gap: number;
  bevel: number;
  wear: number;
  unevenness: number;
}

export function jointParameters(initial: Joints): Record<keyof Joints, ReturnType<typeof amount>> {
  return {
    gap: length('Gap', 'The width of the joints.', initial.gap),
    bevel: length('Bevel', 'The width of the slope at each edge.', initial.bevel),
    wear: amount('Wear', 'How chipped and ragged the edges are.', initial.wear),
    unevenness: amount('Unevenness', 'How much each piece is sunk and tilted.', initial.unevenness),
  };
}

export const BLOCK_OUTPUTS = {
  height: 'Height',
  mask: 'Mask (black joints)',
  random: 'Random per piece',
  otherRandom: 'Second random per piece',
};

/** The distance to the outline of a box with rounded corners, from the distances to its two nearest sides. */
function insideBox(toSide: number, toEnd: number, radius: number): number {
  if (toSide >= radius || toEnd >= radius) return Math.min(toSide, toEnd);
  return Math.max(radius - Math.sqrt((radius - toSide) ** 2 + (radius - toEnd) ** 2), 0);
}

/** `across` is about how many blocks span the texture, which sets the size of the chips. */
export function shapeBlocks(
  texels: GeneratorBlock,
  at: Flat,
  { border, index, x, y }: Blocks,
  { gap, bevel, wear, unevenness, seed, across }: Joints & { seed: number; across: number },
): Record<keyof typeof BLOCK_OUTPUTS, Plane> {
  const { texel } = texels;
  const chips = wear > 0 && texels.noise(at, [2 * across, 2 * across], { seed, octaves: 5, roughness: 0.6 });
  const [height, mask, first, second] = [texels.plane(), texels.plane(), texels.plane(), texels.plane()];
  for (let i = 0; i < texels.count; i++) {
    const bite = chips ? (wear / across) * 0.4 * chips[i] ** 4 : 0;
    const halfGap = gap / 2 + bite;
    const tilt = x[i] * (random(seed, index[i], 2) - 0.5) + y[i] * (random(seed, index[i], 3) - 0.5);
    const top = 1 - unevenness * (0.25 + 0.5 * random(seed, index[i], 4) + 0.5 * tilt);
    // The block across the joint counts too, where a texel is wider than the joint.
    const slope = rise(border[i] - halfGap, bevel, texel) + rise(-border[i] - halfGap, bevel, texel);
    const own = saturate(0.5 + border[i] / texel);
    height[i] = saturate(slope * top);
    mask[i] = 1 - line(border[i], halfGap, texel);
    first[i] = 0.5 + own * (random(seed, index[i], 0) - 0.5);
    second[i] = 0.5 + own * (random(seed, index[i], 1) - 0.5);
  }
  return { height, mask, random: first, otherRandom: second };
}

/** Rows of boxes. `shiftOf` gives how far a row is moved along itself, in boxes. */
export function layRows(
  texels: GeneratorBlock,
  [u, v]: Flat,
  { columns, rows, radius }: { columns: number; rows: number; radius: number },
  shiftOf: (row: number) => number,
): Blocks {
  const blocks = newBlocks(texels);
  const shifts = Float64Array.from({ length: rows + 1 }, (_, row) => shiftOf(row % rows));
  for (let i = 0; i < texels.count; i++) {
    const up = (v[i] - Math.floor(v[i])) * rows;
    const row = Math.floor(up);
    const shifted = u[i] + shifts[row] / columns;
    const along = (shifted - Math.floor(shifted)) * columns;
    const column = Math.floor(along);
    const x = along - column - 0.5;
    const y = up - row - 0.5;
    blocks.border[i] = insideBox((0.5 - Math.abs(x)) / columns, (0.5 - Math.abs(y)) / rows, radius);
    blocks.index[i] = row * columns + column;
    blocks.x[i] = x;
    blocks.y[i] = y;
  }
  return blocks;
}
