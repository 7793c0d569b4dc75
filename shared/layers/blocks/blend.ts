// W3C "Compositing and Blending Level 1", section 6, with straight color.
import { reorientNormal } from '../../normal-math/blend';
import type { Plane } from '../generators/plane';
import { BLEND_MODES, COLOR_MODES, type BlendMode } from '../stack/blend-modes';
import { combine, filled, mix, product } from './arithmetic';
import { newPlane, runKernel, type Block, type Value } from './block';
import { blendColors } from './color-modes';

export interface Blending {
  mode: BlendMode;
  /** Vectors are signed, light may pass 1, and a shallow bump lies on a deeper one that is out of its range. */
  range: 'unit' | 'light' | 'vector' | 'unbounded';
}

const MODE_NUMBERS = Object.keys(BLEND_MODES);

export function blend(block: Block, [backdrop, source]: Value[], blending: Blending): Value {
  let planes = blended(block, backdrop.planes, source.planes, blending);
  const below = backdrop.alpha;
  if (below && planes !== source.planes) {
    planes = planes.map((plane, index) => mix(block, source.planes[index], plane, below));
  }
  if (!source.alpha) return { planes };
  if (!below) return { planes: mixAll(block, backdrop.planes, planes, source.alpha) };
  const [alpha, share] = [newPlane(), newPlane()];
  runKernel(block, 'over', alpha, share, below, source.alpha);
  return { planes: mixAll(block, backdrop.planes, planes, share), alpha };
}

/** From one value to another, by a weight. */
export function fade(block: Block, [from, to, weight]: Value[]): Value {
  const [t] = weight.planes;
  if (!from.alpha && !to.alpha) return { planes: mixAll(block, from.planes, to.planes, t) };
  const [alpha, share] = [newPlane(), newPlane()];
  runKernel(
    block,
    'crossfade',
    alpha,
    share,
    from.alpha ?? filled(block, 1),
    to.alpha ?? filled(block, 1),
    t,
  );
  return { planes: mixAll(block, from.planes, to.planes, share), alpha };
}

/** Multiplies a value's alpha. */
export function weigh(block: Block, [value, weight]: Value[]): Value {
  return { planes: value.planes, alpha: product(block, value.alpha, weight.planes[0]) };
}

/** The weight of a layer that shows where it is the higher. Its mask lowers it by up to the whole range. */
export function heightWeight(
  block: Block,
  inputs: Value[],
  { offset, softness }: { offset: number; softness: number },
): Value {
  const [below, own, mask] = inputs.map(({ planes }) => planes[0]);
  const weight = newPlane();
  for (let i = 0; i < block.count; i++) {
    const t = Math.min(Math.max((own[i] + offset + mask[i] - 1 - below[i]) / softness + 0.5, 0), 1);
    // However high the layer is, a black mask hides it.
    weight[i] = t * t * (3 - 2 * t) * Math.min(16 * mask[i], 1);
  }
  return { planes: [weight] };
}

function mixAll(block: Block, from: Plane[], to: Plane[], t: Plane): Plane[] {
  return from.map((plane, index) => mix(block, plane, to[index], t));
}

function blended(block: Block, backdrop: Plane[], source: Plane[], { mode, range }: Blending): Plane[] {
  if (range === 'vector') return blendNormals(block, backdrop, source, mode);
  if (mode === 'normal' || mode === 'reoriented') return source;
  if (COLOR_MODES.includes(mode)) {
    if (source.length === 3) return blendColors(block, backdrop, source, mode);
    return mode === 'luminosity' ? source : backdrop;
  }
  return source.map((plane, index) => {
    const out = newPlane();
    const [low, high] = [range === 'unbounded' ? -Infinity : 0, range === 'unit' ? 1 : Infinity];
    runKernel(block, 'blend', out, MODE_NUMBERS.indexOf(mode), backdrop[index], plane, low, high);
    return out;
  });
}

function blendNormals(block: Block, base: Plane[], detail: Plane[], mode: BlendMode): Plane[] {
  if (mode === 'normal') return detail;
  if (mode === 'overlay') {
    const sums = [0, 1].map((axis) => combine(block, base[axis], 1, detail[axis], 1));
    return [...sums, product(block, base[2], detail[2])];
  }
  const out = [newPlane(), newPlane(), newPlane()];
  const pair = new Float32Array(6);
  for (let i = 0; i < block.count; i++) {
    for (let axis = 0; axis < 3; axis++) {
      pair[axis] = base[axis][i];
      pair[3 + axis] = detail[axis][i];
    }
    reorientNormal(pair, 0, pair, 3);
    for (let axis = 0; axis < 3; axis++) out[axis][i] = pair[axis];
  }
  return out;
}
