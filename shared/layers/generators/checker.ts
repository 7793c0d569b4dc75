import { repeats } from './controls';
import { add, mul } from './field';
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
  generate({ texel }, [u, v], { columns, rows }) {
    const across = pulse(mul(u, columns), 0.5, texel * columns);
    const up = pulse(mul(v, rows), 0.5, texel * rows);
    return { value: add(across, up, mul(-2, across, up)) };
  },
});
