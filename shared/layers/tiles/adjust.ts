// Operations that change each texel on its own.
import { linearFromSrgb } from '../../image/color';
import type { ChannelCount } from '../../image/image';
import { applyFilter, type FilterStep } from '../filters';
import { rampColor, type Ramp } from '../ramp';
import { combine, filled, saturated, scaled } from './arithmetic';
import { TILE } from './grid';
import { readTile, writeTile } from './stored';
import { newPlane, type Tile, type Value } from './tile';

const RAMP_STEPS = 1024;
const rampTables = new WeakMap<Ramp, Float32Array[]>();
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

function tablesOf(ramp: Ramp): Float32Array[] {
  let tables = rampTables.get(ramp);
  if (!tables) {
    const sorted = { ...ramp, stops: ramp.stops.toSorted((a, b) => a.position - b.position) };
    const colors = Array.from({ length: RAMP_STEPS + 2 }, (_, step) => rampColor(sorted, step / RAMP_STEPS));
    tables = [0, 1, 2].map((channel) => new Float32Array(colors.map((color) => color[channel])));
    rampTables.set(ramp, tables);
  }
  return tables;
}

/** The input lies between 0 and 1. */
export function ramp(tile: Tile, [value]: Value[], settings: Ramp): Value {
  const [input] = value.planes;
  const between = settings.interpolation === 'constant' ? 0 : 1;
  const planes = tablesOf(settings).map((table) => {
    const out = newPlane();
    for (let i = 0; i < tile.count; i++) {
      const place = input[i] * RAMP_STEPS;
      const step = place | 0;
      out[i] = table[step] + between * (place - step) * (table[step + 1] - table[step]);
    }
    return out;
  });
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
