// Parameters that many generators declare alike.
import type * as z from 'zod';
import { choice, number, vector2 } from '../../parameters/parameters';

type NumberParameter = z.ZodDefault<z.ZodNumber>;

export const seed = number({
  label: 'Seed',
  help: 'Each number gives another arrangement.',
  min: 0,
  max: 999999,
  slider: [0, 100],
  integer: true,
  default: 0,
});

/** From 0 to 1. */
export function amount(label: string, help: string, initial: number): NumberParameter {
  return number({ label, help, min: 0, max: 1, default: initial });
}

/** A whole number across the texture, so that the pattern tiles. */
export function repeats(label: string, help: string, initial: number): NumberParameter {
  const slider: [number, number] = [1, Math.max(32, 4 * initial)];
  return number({ label, help, min: 1, max: 2048, slider, integer: true, default: initial });
}

/** Features along U and along V, which are rounded to whole numbers so that the pattern tiles. */
export function flatScale(initial: number): ReturnType<typeof vector2> {
  return vector2({
    label: 'Scale',
    help: 'Features across the texture, rounded to whole numbers. Unequal ones stretch the pattern.',
    min: 1,
    max: 2048,
    slider: [1, 64],
    default: [initial, initial],
  });
}

export function solidScale(initial: number, label = 'Scale'): NumberParameter {
  const help = 'Features along the longest side of the mesh.';
  return number({
    label,
    help,
    min: 0.01,
    max: 2048,
    slider: [0.5, 256],
    logarithmic: true,
    default: initial,
  });
}

export function octaves(initial: number): NumberParameter {
  const help = 'Layers of ever finer detail.';
  return number({ label: 'Octaves', help, min: 1, max: 12, integer: true, default: initial });
}

export function roughness(initial: number): NumberParameter {
  return amount('Roughness', 'The strength of each octave over the last.', initial);
}

/** A small length, as a share of the texture's width. */
export function length(label: string, help: string, initial: number): NumberParameter {
  const slider: [number, number] = [0, Math.max(0.02, 4 * initial)];
  return number({ label, help: `${help} In texture widths.`, min: 0, max: 0.5, slider, default: initial });
}

export function distortion(initial: number): NumberParameter {
  return amount('Distortion', 'How far noise pushes the pattern out of shape.', initial);
}

export function contrast(initial: number): NumberParameter {
  return amount('Contrast', 'How hard the edge of the mask is.', initial);
}

export const shape = choice({
  label: 'Shape',
  help: 'Billows have sharp valleys, and ridges sharp crests.',
  options: { smooth: 'Smooth', billows: 'Billows', ridges: 'Ridges' },
  default: 'smooth',
});
