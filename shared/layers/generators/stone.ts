import { amount, seed, solidScale } from './controls';
import { distortSolid } from './distort';
import { add, mix, mul, saturate, sub } from './field';
import { defineGenerator } from './generator';
import { coverage, signed } from './shaping';

export const stone = defineGenerator({
  type: 'stone',
  label: 'Stone',
  help: 'Interlocking crystals, as in granite, and the relief of a broken face.',
  family: 'solid',
  parameters: {
    scale: solidScale(60, 'Grains'),
    mottling: amount('Mottling', 'How much the grains gather into light and dark patches.', 0.4),
    seed,
  },
  outputs: { value: 'Value', grains: 'Random per grain', height: 'Height' },
  generate(texels, at, { scale, mottling, seed }) {
    const pushed = distortSolid(texels, at, scale, { seed, octaves: 2, distance: 0.6 / scale });
    const { nearest, second, random, secondRandom } = texels.solidCells(pushed, scale, { seed, jitter: 1 });
    const patches = texels.solidNoise(at, scale / 6, { seed: seed + 1, octaves: 5, roughness: 0.8 });
    const relief = texels.solidNoise(at, scale / 14, {
      seed: seed + 2,
      octaves: 6,
      roughness: 0.55,
      shape: 'ridges',
    });
    const texel = texels.texel * scale;
    const own = coverage(mul(0.65, sub(second, nearest)), texel);
    const grains = mix(0.5, mix(secondRandom, random, own), saturate(1.2 - 0.6 * texel));
    const value = saturate(add(0.5, signed(grains, 1 - 0.5 * mottling), signed(patches, 1.5 * mottling)));
    return { value, grains, height: mix(relief, grains, 0.04) };
  },
});
