import { saturate } from '../../math/scalar';
import { amount, seed, solidScale } from './controls';
import { distortSolid } from './distort';
import { defineGenerator } from './generator';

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
    const {
      nearest,
      second,
      secondRandom,
      random: grains,
    } = texels.solidCells(pushed, scale, { seed, jitter: 1 });
    const patches = texels.solidNoise(at, scale / 6, { seed: seed + 1, octaves: 5, roughness: 0.8 });
    const height = texels.solidNoise(at, scale / 14, {
      seed: seed + 2,
      octaves: 6,
      roughness: 0.55,
      shape: 'ridges',
    });
    const texel = texels.texel * scale;
    const distinct = saturate(1.2 - 0.6 * texel);
    const value = texels.plane();
    for (let i = 0; i < texels.count; i++) {
      const own = saturate(0.5 + (0.65 * (second[i] - nearest[i])) / texel);
      grains[i] = 0.5 + distinct * (own * grains[i] + (1 - own) * secondRandom[i] - 0.5);
      value[i] = saturate(
        0.5 + (1 - 0.5 * mottling) * (grains[i] - 0.5) + 1.5 * mottling * (patches[i] - 0.5),
      );
      height[i] = 0.96 * height[i] + 0.04 * grains[i];
    }
    return { value, grains, height };
  },
});
