// What the smart masks share: a tendency from the mesh's shape, broken up by noise and cut at a level.
import { saturate } from '../../math/scalar';
import { amount, contrast, seed, solidScale } from './controls';
import type { GeneratorBlock } from './generator';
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

/** `tendency` runs from 0 to 1, and is overwritten by the mask. */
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
