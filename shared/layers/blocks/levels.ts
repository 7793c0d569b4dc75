// The Levels filter as a formula, since nearly every mask has one. filters/levels.ts does the same to a whole image.
import type { FilterSettings, FilterStep } from '../filters';
import { add, linear, mul, saturate, sub } from '../generators/field';
import { linearFromSrgb, power, srgbFromLinear } from '../generators/functions';
import { defineOperation } from './formula';

export const levels = defineOperation<FilterStep>(([{ planes, alpha }], { filter, kind }) => {
  const { component, black, gamma, white, output } = filter as Extract<FilterSettings, { type: 'levels' }>;
  const only = planes.length === 1 ? -1 : ['red', 'green', 'blue'].indexOf(component);
  const leveled = planes.map((plane, index) => {
    if (only >= 0 && index !== only) return plane;
    const tone = kind === 'color' ? srgbFromLinear(plane) : plane;
    const inRange = saturate(tone);
    const stretched = saturate(mul(sub(inRange, black), 1 / (white - black || 1e-9)));
    const result = add(
      sub(tone, inRange),
      linear(power(stretched, 1 / gamma), output[1] - output[0], output[0]),
    );
    return kind === 'color' ? linearFromSrgb(result) : result;
  });
  return { planes: leveled, alpha };
});
