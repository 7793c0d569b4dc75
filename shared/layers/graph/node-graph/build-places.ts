import { radians } from '../../../math/scalar';
import type { PLACE_NODES } from '../../stack/node-graph/place-nodes';
import type { Tiling } from '../../stack/projection';
import { createNode, type Node } from '../node';
import { constant, pick, scale, weigh } from '../values';
import type { Build, Builders } from './build';
import { coordinatesOf, displaced, given, outlineOf, tiled, turned, type Place } from './place';
import { seamlessTiling } from './seamless-tiling';
import { blank, calculate, joined, opaque, planeOf, weightedSum } from './values';

/** A smaller copy would be finer than any texel. */
const MIN_SCALE = 1 / 4096;

/** An input at another place, with its normals turned to match. */
function readAt({ input, place, kind }: Build, key: string, inner: Place): Node {
  const value = input(key, { place: inner, kind });
  return kind === 'vector' ? turned(value, inner, place) : value;
}

/** Reads the center of the input at the center plus `shift`. */
function aboutCenter(
  { tiling, rotation }: Pick<Tiling, 'tiling' | 'rotation'>,
  [x, y]: number[],
): Partial<Tiling> {
  const [cosine, sine] = [Math.cos(radians(rotation)), Math.sin(radians(rotation))];
  const [u, v] = [cosine * x + sine * y, cosine * y - sine * x].map(
    (each, axis) => 0.5 - tiling[axis] * (0.5 + each),
  );
  return { tiling, rotation, offset: [u, v] };
}

function plus(node: Node, other: Node, gain: number, bias = 0): Node {
  return calculate('add', node, scale(other, { gains: [gain], biases: [bias] }));
}

export const PLACE_BUILDERS: Builders<keyof typeof PLACE_NODES> = {
  transform(build, { mode, scale: size, rotation, offset }) {
    const [u, v] = size.map((each) => (each < 0 ? -1 : 1) / Math.max(Math.abs(each), MIN_SCALE));
    const move: Pick<Tiling, 'tiling' | 'rotation'> = { tiling: [u, v], rotation };
    if (mode !== 'once') {
      const exact = mode === 'tiled' ? seamlessTiling(move) : move;
      return readAt(build, 'value', tiled(build.place, aboutCenter(exact, offset)));
    }
    const shifted = tiled(build.place, { offset: [-offset[0], -offset[1]] });
    const wrapped = displaced(shifted, (x, y) => [calculate('fract', x), calculate('fract', y)]);
    const [shown, inner] = (['border', 'clamp'] as const).map((wrap) =>
      tiled(wrapped, { ...aboutCenter(move, [0, 0]), wrapU: wrap, wrapV: wrap }),
    );
    return opaque(weigh(readAt(build, 'value', inner), outlineOf(shown)), blank(build.kind));
  },
  mirror(build, { keep }) {
    const wrapU = keep === 'bottom' || keep === 'top' ? 'repeat' : 'mirror';
    const wrapV = keep === 'left' || keep === 'right' ? 'repeat' : 'mirror';
    const folded = tiled(build.place, { tiling: [2, 2], wrapU, wrapV });
    const tiling: [number, number] = [keep === 'right' ? -0.5 : 0.5, keep === 'top' ? -0.5 : 0.5];
    const offset: [number, number] = [keep === 'right' ? 1 : 0, keep === 'top' ? 1 : 0];
    return readAt(build, 'value', tiled(folded, { tiling, offset }));
  },
  repeat({ input, place }, { columns, rows, stagger }) {
    const grid = tiled(place, { tiling: [columns, rows] });
    const step = Math.round(stagger * rows) / rows;
    const laid =
      step % 1 === 0 ? grid : displaced(grid, (u, v) => [plus(u, calculate('floor', v), -step), v]);
    return input('value', { place: laid });
  },
  'directional-warp'({ input, place }, { distance, angle, centered }) {
    const map = input('map', { kind: 'scalar' });
    const [x, y] = [Math.cos, Math.sin].map((part) => -distance * part(radians(angle)));
    const rest = centered ? -0.5 : 0;
    return input('value', {
      place: displaced(place, (u, v) => [plus(u, map, x, rest * x), plus(v, map, y, rest * y)]),
    });
  },
  lookup({ input, place }, { density }) {
    const step = density * place.texels[0];
    const at = joined(pick(input('uv', { kind: 'color' }), [0, 1]), constant([step, 0, 0, step]));
    return input('value', { place: given(place, at, density), unprojected: true });
  },
  'hex-tiling'(build, { softness, byHeight, ...grid }) {
    const { place, output, kind, kindOf, input } = build;
    const corners = createNode('hexCorners', [coordinatesOf(place)], grid, { components: 21 });
    const places = [0, 1, 2].map((corner) =>
      given(
        place,
        pick(
          corners,
          [0, 1, 2, 3, 4, 5].map((plane) => 7 * corner + plane),
        ),
        grid.tiling,
      ),
    );
    const heights = places.map((inner) =>
      kindOf('height') && byHeight > 0 ? input('height', { place: inner, kind: 'scalar' }) : constant([0]),
    );
    // However hard it is asked to be, a border stays about a texel wide.
    const sharpness = 1 / Math.min(Math.max(softness, 2 * place.texels[0] * grid.cells, 0.01), 1);
    const shares = createNode('hexShares', [pick(corners, [6, 13, 20]), joined(...heights)], {
      sharpness,
      byHeight,
    });
    const sum = weightedSum(
      places.map((inner, corner) => [readAt(build, output, inner), planeOf(shares, corner)]),
    );
    return kind === 'vector' ? createNode('vectorMath', [sum, sum], 'normalize') : sum;
  },
};
