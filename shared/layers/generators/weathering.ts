// What the smart masks share: a tendency from the mesh's shape, broken up by noise and cut at a level.
import type * as z from 'zod';
import { choice, flag, number } from '../../parameters/parameters';
import { amount, contrast, seed, solidScale } from './controls';
import { REACH } from './edges/edge-field';
import {
  add,
  clamp,
  div,
  linear,
  min,
  mix,
  mul,
  saturate,
  smoothstep,
  sub,
  type Field,
  type Solid,
} from './field';
import type { Features, GeneratorInputs, Texels } from './generator';
import { coverage, signed } from './shaping';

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

/** The mask for noise that is computed only where it makes a difference. The mask must not fall as the noise rises. */
function withNoise(maskOf: (noise: Field) => Field, noiseWhere: (where: Field) => Field): Field {
  return maskOf(noiseWhere(sub(maskOf(1.001), maskOf(-0.001))));
}

/** Mixes a tendency from 0 to 1 evenly with noise. */
export function weather(texels: Texels, position: Solid, tendency: Field, settings: Weathering): Field {
  const { amount, contrast, grunge, scale, seed } = settings;
  const share = 0.8 * grunge;
  const softness = 0.02 + 0.5 * (1 - contrast) ** 2;
  const level = 1 - amount * (1 + softness);
  const excess = linear(tendency, 1 - share, -level);
  return withNoise(
    (noise) => saturate(div(linear(saturate(linear(noise, 1.5, -0.25)), share, excess), softness)),
    (where) => texels.solidNoise(position, scale, { seed, octaves: 6, roughness: 0.7, where }),
  );
}

/**
 * Breaks up a band of a known width. Broad noise leaves stretches of it untouched, and noise about as fine as the band
 * frays its outline. Both are weak away from the band, so faces stay clean until the amount is high.
 * `tendency` runs from 0 to 1.
 */
export function weatherBand(
  texels: Texels,
  { position, repeats }: GeneratorInputs['smart'],
  tendency: Field,
  { amount, contrast, grunge, scale, seed, width }: Weathering & { width: number },
): Field {
  const frequency = 0.4 / (width * (repeats || 1));
  const texelInBand = Math.min(texels.texel / (REACH * width * (repeats || 1)), 0.5);
  const softness = Math.hypot(0.02 + 0.9 * (1 - contrast) ** 2, 0.7 * texelInBand);
  // Nearly linear in the middle, and steep enough at the ends to pass every value.
  const excess = amount - 0.5;
  const level = 0.7 - 1.3 * excess - 40 * excess ** 5;
  const strength = mix(0.4, 1, smoothstep(0, 0.4, tendency));
  const maskOf = (patches: Field, chips: Field): Field => {
    // A patch may clear a stretch wholly, but widens one only a little, or the band would close up into a stripe.
    const patch = min(signed(patches, 2.2), 0.2 + 2 * Math.max(excess, 0));
    const noise = clamp(mul(grunge, add(patch, signed(chips, 2))), -1, 1);
    return coverage(linear(noise, strength, sub(tendency, level)), softness);
  };
  const where = sub(maskOf(1.001, 1.001), maskOf(-0.001, -0.001));
  const patches = texels.solidNoise(position, scale, { seed, octaves: 3, roughness: 0.6, where });
  return withNoise(
    (chips) => maskOf(patches, chips),
    (where) => texels.solidNoise(position, frequency, { seed: seed + 1, octaves: 5, roughness: 0.8, where }),
  );
}
