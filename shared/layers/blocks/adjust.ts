// Operations that change each texel on its own.
import type { Ramp } from '../../appearance/ramp';
import { BLOCK } from '../../image/block-grid';
import type { ChannelCount } from '../../image/image';
import { linearFromSrgb } from '../../math/color';
import { applyFilter, type FilterStep } from '../filters';
import { combine, filled, saturated, scaled } from './arithmetic';
import { newPlane, runKernel, type Block, type Value } from './block';
import { readBlock, writeBlock } from './stored';

const interleaved = new Float32Array(4 * BLOCK.width * BLOCK.height);

export function constant(block: Block, _: Value[], values: number[]): Value {
  return { planes: values.map((value) => filled(block, value)) };
}

/** Picks planes by their index, where -1 is alpha. */
export function pick(
  block: Block,
  [value]: Value[],
  { planes, alpha }: { planes: number[]; alpha: boolean },
): Value {
  return {
    planes: planes.map((index) => (index < 0 ? (value.alpha ?? filled(block, 1)) : value.planes[index])),
    alpha: alpha ? value.alpha : undefined,
  };
}

/** Rec. 709 luminance, in a form that leaves a gray exactly as it is. */
export function gray(block: Block, [{ planes, alpha }]: Value[]): Value {
  const [red, green, blue] = planes;
  const tint = combine(
    block,
    combine(block, red, 1, green, -1),
    0.2126,
    combine(block, blue, 1, green, -1),
    0.0722,
  );
  return { planes: [combine(block, green, 1, tint, 1)], alpha };
}

export interface Scaling {
  /** One for each plane. */
  gains: number[];
  biases: number[];
  /** Keeps the result between 0 and 1. */
  saturate?: boolean;
}

export function scale(
  block: Block,
  [{ planes, alpha }]: Value[],
  { gains, biases, saturate }: Scaling,
): Value {
  const apply = saturate ? saturated : scaled;
  return { planes: planes.map((plane, index) => apply(block, plane, gains[index], biases[index])), alpha };
}

export function decodeSrgb(block: Block, [value]: Value[]): Value {
  const planes = value.planes.map((plane) => {
    const out = newPlane();
    for (let i = 0; i < block.count; i++) out[i] = linearFromSrgb(plane[i]);
    return out;
  });
  return { planes, alpha: value.alpha };
}

export function ramp(block: Block, [value]: Value[], { stops, interpolation }: Ramp): Value {
  const sorted = stops.toSorted((a, b) => a.position - b.position);
  const planes = sorted[0].color.map((component) => filled(block, component));
  const ease = interpolation === 'smooth' ? 1 : 0;
  for (const [before, { position, color }] of sorted.slice(1).entries()) {
    const from = interpolation === 'constant' ? position : sorted[before].position;
    const change = color.map((component, index) => component - sorted[before].color[index]);
    runKernel(block, 'addRampSpan', ...planes, value.planes[0], from, position, ease, ...change);
  }
  return { planes, alpha: value.alpha };
}

export function filter(block: Block, [value]: Value[], { filter, kind }: FilterStep): Value {
  const { width, height } = block;
  const channels = (value.planes.length + (value.alpha ? 1 : 0)) as ChannelCount;
  const image = { width, height, channels, data: interleaved.subarray(0, block.count * channels) };
  const area = { x: 0, y: 0, width, height };
  writeBlock(block, value, image, area);
  return readBlock(area, { image: applyFilter(image, filter, { kind, wraps: false }), encoding: 'linear' });
}
