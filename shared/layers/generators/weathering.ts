// What the smart masks share: a tendency from the mesh's shape, broken up by noise and cut at a level.
import type * as z from 'zod';
import { clamp, saturate, smoothstep } from '../../math/scalar';
import { choice, flag, number } from '../../parameters/parameters';
import { amount, contrast, seed, solidScale } from './controls';
import { REACH } from './edges/edge-field';
import type { Features, GeneratorBlock, GeneratorInputs } from './generator';
import type { Plane, Solid } from './plane';

interface Weathering {
  amount: number;
  contrast: number;
  grunge: number;
  scale: number;
  seed: number;
}

export function weatheringParameters(
  initial: Omit<Weathering, 'seed'>,
): Record<keyof Weathering, typeof seed> {
  return {
    amount: amount('Amount', 'How far it spreads: nowhere at 0, and everywhere at 1.', initial.amount),
    contrast: contrast(initial.contrast),
    grunge: amount('Grunge', 'How much noise breaks it up.', initial.grunge),
    scale: solidScale(initial.scale, 'Grunge scale'),
    seed,
  };
}

export function bandWidth(help: string, initial: number): z.ZodDefault<z.ZodNumber> {
  return number({
    label: 'Width',
    help: `${help} As a share of the mesh's longest side.`,
    min: 0.0002,
    max: 0.1,
    slider: [0.0005, 0.05],
    logarithmic: true,
    default: initial,
    when: { widthFrom: ['mask'] },
  });
}

export const widthFrom = choice({
  label: 'Width from',
  help: "The mask's own Width, or the radius of the baked curvature map, as in projects of format 1.",
  options: { mask: 'This mask', bake: 'The curvature bake' },
  default: 'mask',
});

export const layersBelow = flag({
  label: 'Layers below',
  help: 'Also follows the bump and normals of the layers below, such as a painted panel line or a stamped bolt.',
  default: false,
});

export function featuresOf(
  sign: Features['sign'],
  settings: { width: number; widthFrom: 'mask' | 'bake'; layersBelow: boolean },
): Features {
  const { width, widthFrom, layersBelow } = settings;
  return { sign, width, ofMesh: widthFrom === 'mask', ofLayersBelow: layersBelow };
}

/** Mixes the tendency evenly with noise. `tendency` runs from 0 to 1, and is overwritten by the mask. */
export function weather(
  texels: GeneratorBlock,
  position: Solid,
  tendency: Plane,
  settings: Weathering,
): Plane {
  const { amount, contrast, grunge, scale, seed } = settings;
  const noise = texels.solidNoise(position, scale, { seed, octaves: 6, roughness: 0.7 });
  const share = 0.8 * grunge;
  const softness = 0.02 + 0.5 * (1 - contrast) ** 2;
  const level = 1 - amount * (1 + softness);
  for (let i = 0; i < texels.count; i++) {
    const value = (1 - share) * tendency[i] + share * saturate(1.5 * noise[i] - 0.25);
    tendency[i] = saturate((value - level) / softness);
  }
  return tendency;
}

/**
 * Breaks up a band of a known width. Broad noise leaves stretches of it untouched, and noise about as fine as the band
 * frays its outline. Both are weak away from the band, so faces stay clean until the amount is high.
 * `tendency` runs from 0 to 1, and is overwritten by the mask.
 */
export function weatherBand(
  texels: GeneratorBlock,
  { position, repeats }: GeneratorInputs['smart'],
  tendency: Plane,
  { amount, contrast, grunge, scale, seed, width }: Weathering & { width: number },
): Plane {
  const patches = texels.solidNoise(position, scale, { seed, octaves: 3, roughness: 0.6 });
  const frequency = 0.4 / (width * (repeats || 1));
  const chips = texels.solidNoise(position, frequency, { seed: seed + 1, octaves: 5, roughness: 0.8 });
  const texelInBand = Math.min(texels.texel / (REACH * width * (repeats || 1)), 0.5);
  const softness = Math.hypot(0.02 + 0.9 * (1 - contrast) ** 2, 0.7 * texelInBand);
  // Nearly linear in the middle, and steep enough at the ends to pass every value.
  const excess = amount - 0.5;
  const level = 0.7 - 1.3 * excess - 40 * excess ** 5;
  for (let i = 0; i < texels.count; i++) {
    // A patch may clear a stretch wholly, but widens one only a little, or the band would close up into a stripe.
    const patch = Math.min(2.2 * (patches[i] - 0.5), 0.2 + 2 * Math.max(excess, 0));
    const noise = clamp(grunge * (patch + 2 * (chips[i] - 0.5)), -1, 1);
    const value = tendency[i] + noise * (0.4 + 0.6 * smoothstep(0, 0.4, tendency[i]));
    tendency[i] = saturate((value - level) / softness + 0.5);
  }
  return tendency;
}
