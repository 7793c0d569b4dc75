import { repeats } from './controls';
import { defineGenerator } from './generator';
import { pulse } from './shaping';

export const checker = defineGenerator({
  type: 'checker',
  label: 'Checker',
  help: 'Black and white squares.',
  family: 'pattern',
  parameters: {
    columns: repeats('Columns', 'Pairs of squares across the texture.', 4),
    rows: repeats('Rows', 'Pairs of squares up the texture.', 4),
  },
  outputs: { value: 'Value' },
  generate(texels, [u, v], { columns, rows }) {
    const value = texels.plane();
    for (let i = 0; i < texels.count; i++) {
      const across = pulse(u[i] * columns, 0.5, texels.texel * columns);
      const up = pulse(v[i] * rows, 0.5, texels.texel * rows);
      value[i] = across + up - 2 * across * up;
    }
    return { value };
  },
});
