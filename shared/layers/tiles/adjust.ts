// Operations that change each texel on its own.
import { linearFromSrgb } from '../../image/color';
import type { ChannelCount } from '../../image/image';
import { applyFilter, type FilterStep } from '../filters';
import type { Ramp } from '../ramp';
import { combine, filled, saturated, scaled } from './arithmetic';
import { TILE } from './grid';
import { readTile, writeTile } from './stored';
import { newPlane, runKernel, type Tile, type Value } from './tile';

const interleaved = new Float32Array(4 * TILE.width * TILE.height);

export function constant(tile: Tile, _: Value[], values: number[]): Value {
  return { planes: values.map((value) => filled(tile, value)) };
}

/** Picks planes by their index, where -1 is alpha. */
export function pick(
  tile: Tile,
  [value]: Value[],
  { planes, alpha }: { planes: number[]; alpha: boolean },
): Value {
  return {
    planes: planes.map((index) => (index < 0 ? (value.alpha ?? filled(tile, 1)) : value.planes[index])),
    alpha: alpha ? value.alpha : undefined,
  };
}

/** Rec. 709 luminance, in a form that leaves a gray exactly as it is. */
export function gray(tile: Tile, [{ planes, alpha }]: Value[]): Value {
  const [red, green, blue] = planes;
  const tint = combine(
    tile,
    combine(tile, red, 1, green, -1),
    0.2126,
    combine(tile, blue, 1, green, -1),
    0.0722,
  );
  return { planes: [combine(tile, green, 1, tint, 1)], alpha };
}

export interface Scaling {
  /** One for each plane. */
  gains: number[];
  biases: number[];
  /** Keeps the result between 0 and 1. */
  saturate?: boolean;
}

export function scale(tile: Tile, [{ planes, alpha }]: Value[], { gains, biases, saturate }: Scaling): Value {
  const apply = saturate ? saturated : scaled;
  return { planes: planes.map((plane, index) => apply(tile, plane, gains[index], biases[index])), alpha };
}

export function decodeSrgb(tile: Tile, [value]: Value[]): Value {
  const planes = value.planes.map((plane) => {
    const out = newPlane();
    for (let i = 0; i < tile.count; i++) out[i] = linearFromSrgb(plane[i]);
    return out;
  });
  return { planes, alpha: value.alpha };
}

export function ramp(tile: Tile, [value]: Value[], { stops, interpolation }: Ramp): Value {
  const sorted = stops.toSorted((a, b) => a.position - b.position);
  const planes = sorted[0].color.map((component) => filled(tile, component));
  const ease = interpolation === 'smooth' ? 1 : 0;
  for (const [before, { position, color }] of sorted.slice(1).entries()) {
    const from = interpolation === 'constant' ? position : sorted[before].position;
    const change = color.map((component, index) => component - sorted[before].color[index]);
    runKernel(tile, 'addRampSpan', ...planes, value.planes[0], from, position, ease, ...change);
  }
  return { planes, alpha: value.alpha };
}

export function filter(tile: Tile, [value]: Value[], { filter, kind }: FilterStep): Value {
  const { width, height } = tile;
  const channels = (value.planes.length + (value.alpha ? 1 : 0)) as ChannelCount;
  const image = { width, height, channels, data: interleaved.subarray(0, tile.count * channels) };
  const area = { x: 0, y: 0, width, height };
  writeTile(tile, value, image, area);
  return readTile(area, { image: applyFilter(image, filter, { kind, wraps: false }), encoding: 'linear' });
}
