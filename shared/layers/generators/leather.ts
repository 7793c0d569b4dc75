import { amount, repeats, seed } from './controls';
import { distort } from './distort';
import { add, linear, max, mix, mul, saturate, square, sub } from './field';
import { defineGenerator } from './generator';
import { rise, signed } from './shaping';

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
    const shoulder = saturate(signed(rise(add(pebbles.border, 0.3), 0.6, 0), 2));
    const pebble = mix(0.45, mul(shoulder, mix(0.8, 1, pebbles.random)), distinct);
    const width = 0.1 + 0.2 * texel;
    const valley = mul(square(saturate(linear(max(folds.border, 0), -1 / width, 1))), 0.1 / width);
    const creases = mul(valley, saturate(linear(patches, 2.4, -0.5)));
    const grain = linear(sub(pebble, 0.6), linear(patches, 0.5, 0.35), 0.8);
    return { height: saturate(mul(grain, linear(creases, -depth, 1))), creases };
  },
});
