import { number } from '../../parameters/parameters';
import { amount, distortion, seed } from './controls';
import { distort } from './distort';
import { dot } from './field';
import { defineGenerator } from './generator';
import { pulse } from './shaping';

const count = { min: -2048, max: 2048, slider: [-32, 32] as [number, number], integer: true };

export const stripes = defineGenerator({
  type: 'stripes',
  label: 'Stripes',
  help: 'Parallel bands. With counts both across and up they slant, and still tile.',
  family: 'pattern',
  parameters: {
    columns: number({ ...count, label: 'Across', help: 'Stripes that are met along U.', default: 8 }),
    rows: number({ ...count, label: 'Up', help: 'Stripes that are met along V.', default: 0 }),
    width: amount('Width', 'The share that is white.', 0.5),
    softness: amount('Softness', 'How gradually white passes into black.', 0),
    distortion: distortion(0),
    seed,
  },
  outputs: { value: 'Value' },
  generate(texels, at, { columns, rows, width, softness, distortion, seed }) {
    const frequency = Math.max(Math.hypot(columns, rows), 1);
    const pushing = { seed, octaves: 4, distance: distortion / frequency };
    const [u, v] = distort(texels, at, [frequency / 2, frequency / 2], pushing);
    const blur = Math.hypot(texels.texel * frequency, softness / 2);
    return { value: pulse(dot([u, v], [columns, rows]), width, blur) };
  },
});
