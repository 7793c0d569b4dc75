// Where the copies of a scatter or a tile sampler lie. Nothing here depends on the size of the texture.
import type { FloatImage } from '../../../image/image';
import { readBilinear } from '../../../image-processing/bilinear';
import { random } from '../../../math/random';
import { fract, radians, saturate } from '../../../math/scalar';
import type { ParametersOf } from '../../stack/node-graph/catalog';

export type Layout = ParametersOf<'scatter'> | ParametersOf<'tile-sampler'>;

export const MAP_INPUTS = ['density', 'sizeMap', 'rotationMap', 'heightMap'] as const;
export type CopyMaps = Partial<Record<(typeof MAP_INPUTS)[number], FloatImage>>;

/** Lengths are in texture widths. Its height is `base` plus `gain` times its shape. */
export interface Copy {
  u: number;
  v: number;
  halfWidth: number;
  halfHeight: number;
  /** Counter-clockwise, in radians. */
  angle: number;
  base: number;
  gain: number;
  /** How the gain changes from the center to the right edge, and to the top edge. */
  gainX: number;
  gainY: number;
  /** From 0 to 1: picks its shape. */
  choice: number;
  random: number;
  random2: number;
}

/** Each property of a copy has its own stream of random numbers, so that changing one leaves the others. */
const STREAMS = [
  'u',
  'v',
  'kept',
  'size',
  'stretch',
  'turn',
  'height',
  'lift',
  'tilt',
  'lean',
  'choice',
  'a',
  'b',
] as const;
type Draw = (stream: (typeof STREAMS)[number]) => number;

const sample = new Float32Array(1);

function readMap(map: FloatImage | undefined, u: number, v: number, absent: number): number {
  if (!map) return absent;
  readBilinear(map, u * map.width - 0.5, (1 - v) * map.height - 0.5, true, sample, 0);
  return sample[0];
}

function placeOf(
  layout: Layout,
  index: number,
  draw: Draw,
): [u: number, v: number, width: number, height: number] {
  if ('count' in layout) return [draw('u'), draw('v'), layout.size, layout.size];
  const { columns, rows, stagger, size, jitter } = layout;
  const row = Math.floor(index / columns);
  const u =
    (index % columns) + 0.5 + (row * Math.round(stagger * rows)) / rows + jitter[0] * (2 * draw('u') - 1);
  const v = row + 0.5 + jitter[1] * (2 * draw('v') - 1);
  return [fract(u / columns), fract(v / rows), size[0] / columns, size[1] / rows];
}

function copyOf(layout: Layout, maps: CopyMaps, index: number): Copy | undefined {
  const draw: Draw = (stream) => random(layout.seed, index, STREAMS.indexOf(stream));
  const [u, v, width, height] = placeOf(layout, index, draw);
  const scale = (1 - layout.sizeVariation * draw('size')) * saturate(readMap(maps.sizeMap, u, v, 1));
  if (draw('kept') >= readMap(maps.density, u, v, 1) || !(scale > 0)) return undefined;
  const turn = layout.rotation + layout.rotationVariation * (2 * draw('turn') - 1);
  const level = readMap(maps.heightMap, u, v, 1) * (1 - layout.heightBySize * (1 - scale));
  const gain = level * (1 - layout.lift) * (1 - layout.heightVariation * draw('height'));
  // The highest corner of a leaning copy stays as high as it was.
  const [lean, direction] = [0.5 * gain * layout.tilt * draw('tilt'), 2 * Math.PI * draw('lean')];
  return {
    u,
    v,
    halfWidth: 0.5 * width * scale,
    halfHeight: 0.5 * height * scale * (1 - layout.stretchVariation * draw('stretch')),
    angle: radians(turn + 360 * readMap(maps.rotationMap, u, v, 0)),
    base: level * layout.lift * draw('lift'),
    gain: gain - lean,
    gainX: Math.SQRT1_2 * lean * Math.cos(direction),
    gainY: Math.SQRT1_2 * lean * Math.sin(direction),
    choice: draw('choice'),
    random: draw('a'),
    random2: draw('b'),
  };
}

/** Dart throwing, from the largest down, on a grid whose cells are as wide as the farthest that two copies can clash. */
function spaced(copies: Copy[], spacing: number): Copy[] {
  const radiusOf = ({ halfWidth, halfHeight }: Copy): number => 0.5 * spacing * (halfWidth + halfHeight);
  const sorted = copies.toSorted((a, b) => radiusOf(b) - radiusOf(a));
  const side = Math.max(Math.min(Math.floor(0.5 / radiusOf(sorted[0])), 512), 1);
  const cells = new Map<number, Copy[]>();
  const cellOf = ({ u, v }: Copy, right: number, up: number): number =>
    ((Math.floor(v * side) + up + side) % side) * side + ((Math.floor(u * side) + right + side) % side);
  function clashes(copy: Copy): boolean {
    for (let near = 0; near < 9; near++) {
      for (const other of cells.get(cellOf(copy, (near % 3) - 1, Math.floor(near / 3) - 1)) ?? []) {
        const x = fract(copy.u - other.u + 0.5) - 0.5;
        const y = fract(copy.v - other.v + 0.5) - 0.5;
        if (x * x + y * y < (radiusOf(copy) + radiusOf(other)) ** 2) return true;
      }
    }
    return false;
  }
  const kept = new Set<Copy>();
  for (const copy of sorted) {
    if (clashes(copy)) continue;
    kept.add(copy);
    const cell = cells.get(cellOf(copy, 0, 0)) ?? [];
    cell.push(copy);
    cells.set(cellOf(copy, 0, 0), cell);
  }
  return copies.filter((copy) => kept.has(copy));
}

/** In the order in which they are laid. */
export function layCopies(layout: Layout, maps: CopyMaps): Copy[] {
  const length = 'count' in layout ? layout.count : layout.columns * layout.rows;
  const copies = Array.from({ length }, (_, index) => copyOf(layout, maps, index)).filter(
    (copy) => copy !== undefined,
  );
  return 'count' in layout && layout.spacing > 0 && copies.length > 0
    ? spaced(copies, layout.spacing)
    : copies;
}
