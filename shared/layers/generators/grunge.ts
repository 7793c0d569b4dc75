import { amount, contrast, repeats, seed } from './controls';
import { add, linear, saturate } from './field';
import { defineGenerator } from './generator';
import { signed } from './shaping';

export const grunge = defineGenerator({
  type: 'grunge',
  label: 'Grunge',
  help: 'Stains with ragged edges, specks and runs.',
  family: 'pattern',
  parameters: {
    scale: repeats('Scale', 'Stains across the texture.', 3),
    coverage: amount('Coverage', 'How much of it is white.', 0.45),
    contrast: contrast(0.5),
    specks: amount('Specks', 'The strength of the small spots.', 0.5),
    streaks: amount('Streaks', 'The strength of the runs down the texture.', 0.2),
    seed,
  },
  outputs: { value: 'Value' },
  generate(texels, at, { scale, coverage, contrast, specks, streaks, seed }) {
    const stains = texels.noise(at, [scale, scale], { seed, octaves: 8, roughness: 0.78 });
    const spots = texels.noise(at, [14 * scale, 14 * scale], {
      seed: seed + 1,
      octaves: 3,
      roughness: 0.7,
    });
    const runs = texels.noise(at, [10 * scale, scale], { seed: seed + 2, octaves: 4, roughness: 0.65 });
    const gain = 1.5 / (1.08 - contrast);
    const sum = add(signed(stains, 1 - 0.5 * streaks), signed(spots, 0.7 * specks), signed(runs, streaks));
    return { value: saturate(linear(add(sum, coverage - 0.5), gain, 0.5)) };
  },
});
