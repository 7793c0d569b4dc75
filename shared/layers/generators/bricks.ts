import { random } from '../../math/random';
import { amount, repeats, seed } from './controls';
import { distort } from './distort';
import { defineGenerator } from './generator';
import { BLOCK_OUTPUTS, jointParameters, layRows, shapeBlocks } from './masonry';

export const bricks = defineGenerator({
  type: 'bricks',
  label: 'Bricks',
  help: 'Staggered courses of bricks, with mortar between them.',
  family: 'pattern',
  parameters: {
    columns: repeats('Columns', 'Bricks in each course.', 4),
    rows: repeats('Rows', 'Courses.', 12),
    stagger: amount('Stagger', 'How far each course is moved over the last, adjusted so that it tiles.', 0.5),
    ...jointParameters({ gap: 0.01, bevel: 0.005, wear: 0.4, unevenness: 0.3 }),
    seed,
  },
  outputs: BLOCK_OUTPUTS,
  generate(texels, at, settings) {
    const { columns, rows, stagger, gap, wear, seed } = settings;
    const across = Math.max(columns, rows);
    const step = Math.round(stagger * rows) / rows;
    const laid = distort(texels, at, [across, across], { seed, distance: (0.05 * wear) / across });
    const radius = Math.min(gap + (0.15 * wear) / across, 0.5 / across);
    const shiftOf = (row: number): number => row * step + 0.15 * wear * (random(seed, row, 9) - 0.5);
    const blocks = layRows(texels, laid, { columns, rows, radius }, shiftOf);
    return shapeBlocks(texels, at, blocks, { ...settings, across });
  },
});
