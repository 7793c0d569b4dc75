import { choice } from '../../parameters/parameters';
import { abs, add, fract, hypot, linear, max, sqrt, square, sub, type Field } from './field';
import { defineGenerator } from './generator';

/** Each takes the place from the center of the texture. */
const SHAPES = {
  mirrored: (x: Field): Field => linear(abs(x), -2, 1),
  linear: (x: Field): Field => add(x, 0.5),
  radial: (x: Field, y: Field): Field => max(linear(hypot(x, y), -2, 1), 0),
  square: (x: Field, y: Field): Field => linear(max(abs(x), abs(y)), -2, 1),
  dome: (x: Field, y: Field): Field => sqrt(max(linear(add(square(x), square(y)), -4, 1), 0)),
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
  generate(_, [u, v], { shape }) {
    return { value: SHAPES[shape](sub(fract(u), 0.5), sub(fract(v), 0.5)) };
  },
});
