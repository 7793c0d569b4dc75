// Operations that change each texel on its own.
import type { Ramp } from '../../appearance/ramp';
import { BLOCK } from '../../image/block-grid';
import type { ChannelCount } from '../../image/image';
import { applyFilter, type FilterStep } from '../filters';
import { add, div, dot, eased, linear, max, mul, saturate, sub, type Field } from '../generators/field';
import { linearFromSrgb } from '../generators/functions';
import type { Block, Value } from './block';
import { defineOperation } from './formula';
import { levels } from './levels';
import { readBlock, writeBlock } from './stored';

const interleaved = new Float32Array(4 * BLOCK.width * BLOCK.height);

export const constant = defineOperation<number[]>((_, values) => ({ planes: values }));

/** Picks planes by their index, where -1 is alpha. */
export const pick = defineOperation<{ planes: number[]; alpha: boolean }>(([value], { planes, alpha }) => ({
  planes: planes.map((index) => (index < 0 ? (value.alpha ?? 1) : value.planes[index])),
  alpha: alpha ? value.alpha : undefined,
}));

/** Rec. 709 luminance, in a form that leaves a gray exactly as it is. */
export const gray = defineOperation(([{ planes, alpha }]) => {
  const [red, green, blue] = planes;
  return { planes: [add(green, dot([sub(red, green), sub(blue, green)], [0.2126, 0.0722]))], alpha };
});

export interface Scaling {
  /** One for each plane. */
  gains: number[];
  biases: number[];
  /** Keeps the result between 0 and 1. */
  saturate?: boolean;
}

export const scale = defineOperation<Scaling>(([{ planes, alpha }], { gains, biases, saturate: clamps }) => {
  const scaled = planes.map((plane, index) => linear(plane, gains[index], biases[index]));
  return { planes: clamps ? scaled.map(saturate) : scaled, alpha };
});

export const decodeSrgb = defineOperation(([{ planes, alpha }]) => ({
  planes: planes.map(linearFromSrgb),
  alpha,
}));

/** Each stop adds its change of color, which begins at the stop before. */
export const ramp = defineOperation<Ramp>(([value], { stops, interpolation }) => {
  const sorted = stops.toSorted((a, b) => a.position - b.position);
  let planes: Field[] = sorted[0].color;
  for (const [before, { position, color }] of sorted.slice(1).entries()) {
    const span = interpolation === 'constant' ? 0 : sub(position, sorted[before].position);
    const t = saturate(linear(sub(value.planes[0], position), div(1, max(span, 1e-20)), 1));
    const share = interpolation === 'smooth' ? eased(t) : t;
    planes = planes.map((plane, index) => add(plane, mul(share, color[index] - sorted[before].color[index])));
  }
  return { planes, alpha: value.alpha };
});

export function filter(block: Block, [value]: Value[], step: FilterStep): Value {
  const { filter, kind } = step;
  if (filter.type === 'levels') return levels(block, [value], step);
  const { width, height } = block;
  const channels = (value.planes.length + (value.alpha ? 1 : 0)) as ChannelCount;
  const image = { width, height, channels, data: interleaved.subarray(0, block.count * channels) };
  const area = { x: 0, y: 0, width, height };
  writeBlock(block, value, image, area);
  return readBlock(area, { image: applyFilter(image, filter, { kind, wraps: false }), encoding: 'linear' });
}
