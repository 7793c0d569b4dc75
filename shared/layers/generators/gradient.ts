import { fract } from '../../math/scalar';
import { choice } from '../../parameters/parameters';
import { defineGenerator } from './generator';

/** Each takes the place from the center of the texture. */
const SHAPES = {
  mirrored: (x: number): number => 1 - 2 * Math.abs(x),
  linear: (x: number): number => x + 0.5,
  radial: (x: number, y: number): number => Math.max(1 - 2 * Math.sqrt(x * x + y * y), 0),
  square: (x: number, y: number): number => 1 - 2 * Math.max(Math.abs(x), Math.abs(y)),
  dome: (x: number, y: number): number => Math.sqrt(Math.max(1 - 4 * (x * x + y * y), 0)),
};

export const gradient = defineGenerator({
  type: 'gradient',
  label: 'Gradient',
  help: 'From black to white. Turn and repeat it with the projection.',
  family: 'pattern',
  parameters: {
    shape: choice({
      label: 'Shape',
      help: 'A linear gradient begins anew at each repeat. The others meet themselves.',
      options: {
        mirrored: 'There and back',
        linear: 'Linear',
        radial: 'Radial',
        square: 'Square',
        dome: 'Dome',
      },
      default: 'mirrored',
    }),
  },
  outputs: { value: 'Value' },
  generate(texels, [u, v], { shape }) {
    const [value, shaped] = [texels.plane(), SHAPES[shape]];
    for (let i = 0; i < texels.count; i++) value[i] = shaped(fract(u[i]) - 0.5, fract(v[i]) - 0.5);
    return { value };
  },
});
