// Parameters that several filters have.
import type * as z from 'zod';
import { squeeze } from '../../image-processing/prominence';
import { SLOPE_METHODS } from '../../normal-math/slopes';
import { choice, flag, number } from '../../parameters/parameters';

type NumberParameter = z.ZodDefault<z.ZodNumber>;

/** A length in texture widths. `slider` is the slider's upper end. */
export function length(label: string, help: string, value: number, slider: number, min = 0): NumberParameter {
  return number({
    label,
    help: `${help}, in texture widths.`,
    min,
    max: 0.5,
    slider: [min, slider],
    default: value,
  });
}

export function share(label: string, help: string, value: number): NumberParameter {
  return number({ label, help, min: 0, max: 1, default: value });
}

export const seed = number({
  label: 'Seed',
  help: 'Picks another random pattern.',
  min: 0,
  max: 999_999,
  slider: [0, 100],
  integer: true,
  default: 0,
});

export const reliefHeight = number({
  label: 'Strength',
  help: 'The height of white over black, in texture widths.',
  min: 0,
  max: 100,
  slider: [0, 0.1],
  default: 0.02,
});

export const slopeParameters = {
  height: reliefHeight,
  method: choice({
    label: 'Slopes',
    help: 'Forward and backward differences are the sharpest; Sobel and Scharr calm noise.',
    options: SLOPE_METHODS,
    default: 'central',
  }),
  blur: length('Blur', 'The radius over which heights are smoothed first', 0, 0.01),
  invert: flag({ label: 'Invert', help: 'Takes black as high and white as low.', default: false }),
};

export const curvatureShown = choice({
  label: 'Show',
  help: 'Both gives gray where it is flat, light on ridges and dark in hollows. The others are white on black.',
  options: { both: 'Both', ridges: 'Ridges', hollows: 'Hollows' },
  default: 'both',
});

/** Maps a signed curvature, which is positive on ridges, to a value from 0 to 1. */
export function shownCurvature(curvature: number, show: z.output<typeof curvatureShown>): number {
  const value = squeeze(show === 'hollows' ? -curvature : curvature);
  return show === 'both' ? value : Math.max(2 * value - 1, 0);
}
