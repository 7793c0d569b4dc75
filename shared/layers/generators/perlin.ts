import { flatScale, seed } from './controls';
import { defineGenerator } from './generator';

export const perlin = defineGenerator({
  type: 'perlin',
  label: 'Perlin noise',
  help: 'Smooth random hills of one size.',
  family: 'pattern',
  parameters: { scale: flatScale(8), seed },
  outputs: { value: 'Value' },
  generate: (texels, at, { scale, seed }) => ({ value: texels.noise(at, scale, { seed }) }),
});
