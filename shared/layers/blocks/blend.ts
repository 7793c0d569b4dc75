// W3C "Compositing and Blending Level 1", section 6, with straight color.
import {
  add,
  below,
  clamp,
  div,
  eased,
  equal,
  max,
  min,
  mul,
  saturate,
  select,
  sub,
} from '../generators/field';
import type { Field } from '../generators/field';
import { COLOR_MODES, type BlendMode } from '../stack/blend-modes';
import { blendColors, blendNormals, SEPARABLE_MODES, TINY } from './blend-modes';
import { defineOperation } from './formula';

export interface Blending {
  mode: BlendMode;
  /** Vectors are signed, light may pass 1, and a shallow bump lies on a deeper one that is out of its range. */
  range: 'unit' | 'light' | 'vector' | 'unbounded';
}

export const blend = defineOperation<Blending>(([backdrop, source], blending) => {
  let planes = blended(backdrop.planes, source.planes, blending);
  const under = backdrop.alpha;
  if (under !== undefined && planes !== source.planes) planes = mixAll(source.planes, planes, under);
  if (source.alpha === undefined) return { planes };
  if (under === undefined) return { planes: mixAll(backdrop.planes, planes, source.alpha) };
  const alpha = add(source.alpha, mul(under, sub(1, source.alpha)));
  return { planes: mixAll(backdrop.planes, planes, div(source.alpha, max(alpha, TINY))), alpha };
});

/** From one value to another, by a weight. */
export const fade = defineOperation(([from, to, weight]) => {
  const [t] = weight.planes;
  if (from.alpha === undefined && to.alpha === undefined)
    return { planes: mixAll(from.planes, to.planes, t) };
  const top = mul(to.alpha ?? 1, t);
  const alpha = add(top, mul(from.alpha ?? 1, sub(1, t)));
  return { planes: mixAll(from.planes, to.planes, select(below(0, alpha), div(top, alpha), t)), alpha };
});

/** Multiplies a value's alpha. */
export const weigh = defineOperation(([{ planes, alpha = 1 }, weight]) => ({
  planes,
  alpha: mul(alpha, weight.planes[0]),
}));

/** The weight of a layer that shows where it is the higher. Its mask lowers it by up to the whole range. */
export const heightWeight = defineOperation<{ offset: number; softness: number }>(
  (inputs, { offset, softness }) => {
    const [under, own, mask] = inputs.map(({ planes }) => planes[0]);
    const above = add(sub(own, under), sub(mask, 1), offset);
    // However high the layer is, a black mask hides it.
    return { planes: [mul(eased(saturate(add(div(above, softness), 0.5))), min(mul(16, mask), 1))] };
  },
);

/** Exactly `from` where t is 0 and `to` where it is 1, whatever the other holds. */
function mixAll(from: Field[], to: Field[], t: Field): Field[] {
  const part = (value: Field, share: Field): Field =>
    mul(Number.isFinite(value) ? value : select(equal(share, 0), 0, value), share);
  return from.map((plane, index) => add(part(plane, sub(1, t)), part(to[index], t)));
}

function blended(backdrop: Field[], source: Field[], { mode, range }: Blending): Field[] {
  if (range === 'vector') return blendNormals(backdrop, source, mode);
  if (COLOR_MODES.includes(mode)) {
    if (source.length === 3) return blendColors(backdrop, source, mode);
    return mode === 'luminosity' ? source : backdrop;
  }
  const combine = SEPARABLE_MODES[mode];
  if (!combine) return source;
  const [low, high] = [range === 'unbounded' ? -Infinity : 0, range === 'unit' ? 1 : Infinity];
  return source.map((plane, index) => clamp(combine(backdrop[index], plane), low, high));
}
