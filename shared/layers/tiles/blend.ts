// W3C "Compositing and Blending Level 1", section 6, with straight color.
import { reorientNormal } from '../../normals/blend';
import { BLEND_MODES, COLOR_MODES, type BlendMode } from '../blend-modes';
import { combine, filled, mix, product } from './arithmetic';
import { blendColors } from './color-modes';
import { newPlane, runKernel, type Plane, type Tile, type Value } from './tile';

export interface Blending {
  mode: BlendMode;
  /** Vectors are signed, and light may pass 1. */
  range: 'unit' | 'light' | 'vector';
}

const MODE_NUMBERS = Object.keys(BLEND_MODES);

export function blend(tile: Tile, [backdrop, source]: Value[], blending: Blending): Value {
  let planes = blended(tile, backdrop.planes, source.planes, blending);
  const below = backdrop.alpha;
  if (below && planes !== source.planes) {
    planes = planes.map((plane, index) => mix(tile, source.planes[index], plane, below));
  }
  if (!source.alpha) return { planes };
  if (!below) return { planes: mixAll(tile, backdrop.planes, planes, source.alpha) };
  const [alpha, share] = [newPlane(), newPlane()];
  runKernel(tile, 'over', alpha, share, below, source.alpha);
  return { planes: mixAll(tile, backdrop.planes, planes, share), alpha };
}

/** From one value to another, by a weight. */
export function fade(tile: Tile, [from, to, weight]: Value[]): Value {
  const [t] = weight.planes;
  if (!from.alpha && !to.alpha) return { planes: mixAll(tile, from.planes, to.planes, t) };
  const [alpha, share] = [newPlane(), newPlane()];
  runKernel(tile, 'crossfade', alpha, share, from.alpha ?? filled(tile, 1), to.alpha ?? filled(tile, 1), t);
  return { planes: mixAll(tile, from.planes, to.planes, share), alpha };
}

/** Multiplies a value's alpha. */
export function weigh(tile: Tile, [value, weight]: Value[]): Value {
  return { planes: value.planes, alpha: product(tile, value.alpha, weight.planes[0]) };
}

/** The weight of a layer that shows where it is the higher. Its mask lowers it by up to the whole range. */
export function heightWeight(
  tile: Tile,
  inputs: Value[],
  { offset, softness }: { offset: number; softness: number },
): Value {
  const [below, own, mask] = inputs.map(({ planes }) => planes[0]);
  const weight = newPlane();
  for (let i = 0; i < tile.count; i++) {
    const t = Math.min(Math.max((own[i] + offset + mask[i] - 1 - below[i]) / softness + 0.5, 0), 1);
    // However high the layer is, a black mask hides it.
    weight[i] = t * t * (3 - 2 * t) * Math.min(16 * mask[i], 1);
  }
  return { planes: [weight] };
}

function mixAll(tile: Tile, from: Plane[], to: Plane[], t: Plane): Plane[] {
  return from.map((plane, index) => mix(tile, plane, to[index], t));
}

function blended(tile: Tile, backdrop: Plane[], source: Plane[], { mode, range }: Blending): Plane[] {
  if (range === 'vector') return blendNormals(tile, backdrop, source, mode);
  if (mode === 'normal' || mode === 'reoriented') return source;
  if (COLOR_MODES.includes(mode)) {
    if (source.length === 3) return blendColors(tile, backdrop, source, mode);
    return mode === 'luminosity' ? source : backdrop;
  }
  return source.map((plane, index) => {
    const out = newPlane();
    const high = range === 'unit' ? 1 : Infinity;
    runKernel(tile, 'blend', out, MODE_NUMBERS.indexOf(mode), backdrop[index], plane, high);
    return out;
  });
}

function blendNormals(tile: Tile, base: Plane[], detail: Plane[], mode: BlendMode): Plane[] {
  if (mode === 'normal') return detail;
  if (mode === 'overlay') {
    const sums = [0, 1].map((axis) => combine(tile, base[axis], 1, detail[axis], 1));
    return [...sums, product(tile, base[2], detail[2])];
  }
  const out = [newPlane(), newPlane(), newPlane()];
  const pair = new Float32Array(6);
  for (let i = 0; i < tile.count; i++) {
    for (let axis = 0; axis < 3; axis++) {
      pair[axis] = base[axis][i];
      pair[3 + axis] = detail[axis][i];
    }
    reorientNormal(pair, 0, pair, 3);
    for (let axis = 0; axis < 3; axis++) out[axis][i] = pair[axis];
  }
  return out;
}
