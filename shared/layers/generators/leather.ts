import { saturate } from '../../math/scalar';
import { amount, repeats, seed } from './controls';
import { distort } from './distort';
import { defineGenerator } from './generator';
import { rise } from './shaping';

export const leather = defineGenerator({
  type: 'leather',
  label: 'Leather',
  help: 'The pebbled grain of hide, crossed by longer creases.',
  family: 'pattern',
  parameters: {
    scale: repeats('Scale', 'Pebbles across the texture.', 48),
    creases: amount('Creases', 'The depth of the longer creases.', 0.5),
    seed,
  },
  outputs: { height: 'Height', creases: 'Creases' },
  generate(texels, at, { scale, creases: depth, seed }) {
    const pushed = distort(texels, at, [scale / 2, scale / 2], { seed, octaves: 3, distance: 0.55 / scale });
    const pebbles = texels.cells(pushed, [scale, 1.2 * scale], { seed, jitter: 1, rounding: 0.25 });
    const folds = texels.cells(pushed, [scale / 6, scale / 2.5], {
      seed: seed + 1,
      jitter: 1,
      rounding: 0.05,
    });
    const patches = texels.noise(at, [scale / 6, scale / 6], { seed: seed + 2, octaves: 3 });
    const texel = texels.texel * scale;
    const distinct = saturate(1.15 - 0.8 * texel);
    const [height, creases] = [texels.plane(), texels.plane()];
    for (let i = 0; i < texels.count; i++) {
      const shoulder =
        saturate(2 * rise(pebbles.border[i] + 0.3, 0.6, 0) - 1) * (0.8 + 0.2 * pebbles.random[i]);
      const pebble = 0.45 + distinct * (shoulder - 0.45);
      const width = 0.1 + 0.2 * texel;
      const valley = saturate(1 - Math.max(folds.border[i], 0) / width) ** 2 * (0.1 / width);
      creases[i] = valley * saturate(2.4 * patches[i] - 0.5);
      height[i] = saturate((0.8 + (0.35 + 0.5 * patches[i]) * (pebble - 0.6)) * (1 - depth * creases[i]));
    }
    return { height, creases };
  },
});
