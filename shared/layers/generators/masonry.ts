// What bricks, tiles and planks share: blocks with joints between them.
import { amount, length } from './controls';
import {
  abs,
  add,
  below,
  div,
  hypot,
  linear,
  max,
  min,
  mix,
  mul,
  saturate,
  select,
  square,
  sub,
  type Field,
  type Flat,
} from './field';
import { cellOf, random } from './functions';
import type { Fields, Texels } from './generator';
import { coverage, line, rise, signed } from './shaping';

/** For each texel, the block that it lies in. Lengths are in texture widths. */
export interface Blocks {
  /** To the middle of the nearest joint. */
  border: Field;
  /** A whole number for each block. */
  index: Field;
  /** From the block's center, where its sides are at -0.5 and 0.5. */
  x: Field;
  y: Field;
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
function insideBox(toSide: Field, toEnd: Field, radius: number): Field {
  const inCorner = max(sub(radius, hypot(sub(radius, toSide), sub(radius, toEnd))), 0);
  return select(below(max(toSide, toEnd), radius), inCorner, min(toSide, toEnd));
}

/** `across` is about how many blocks span the texture, which sets the size of the chips. */
export function shapeBlocks(
  texels: Texels,
  at: Flat,
  { border, index, x, y }: Blocks,
  { gap, bevel, wear, unevenness, seed, across }: Joints & { seed: number; across: number },
): Fields<typeof BLOCK_OUTPUTS> {
  const { texel } = texels;
  const own = (part: number): Field => random(seed, index, part);
  const chips = texels.noise(at, [2 * across, 2 * across], { seed, octaves: 5, roughness: 0.6 });
  const halfGap = linear(square(square(chips)), (0.4 * wear) / across, gap / 2);
  const tilt = add(signed(own(2), x), signed(own(3), y));
  const top = sub(1, mul(unevenness, linear(add(own(4), tilt), 0.5, 0.25)));
  // The block across the joint counts too, where a texel is wider than the joint.
  const slope = add(...[border, mul(-1, border)].map((side) => rise(sub(side, halfGap), bevel, texel)));
  const inside = coverage(border, texel);
  return {
    height: saturate(mul(slope, top)),
    mask: sub(1, line(border, halfGap, texel)),
    random: mix(0.5, own(0), inside),
    otherRandom: mix(0.5, own(1), inside),
  };
}

/** Rows of boxes. `shiftOf` gives how far a row is moved along itself, in boxes. */
export function layRows(
  texels: Texels,
  [u, v]: Flat,
  { columns, rows, radius }: { columns: number; rows: number; radius: number },
  shiftOf?: (row: number) => number,
): Blocks {
  const up = cellOf(v, rows);
  const shifts = shiftOf && Float32Array.from({ length: rows }, (_, row) => (shiftOf(row) / columns) % 1);
  const along = cellOf(shifts ? add(u, texels.lookUp(shifts, up.cell)) : u, columns);
  const [x, y] = [sub(along.within, 0.5), sub(up.within, 0.5)];
  const border = insideBox(div(sub(0.5, abs(x)), columns), div(sub(0.5, abs(y)), rows), radius);
  return { border, index: linear(up.cell, columns, along.cell), x, y };
}
