import { choice } from '../../parameters/parameters';
import { amount, repeats, seed } from './controls';
import { distort } from './distort';
import { linear, mix, mul, saturate } from './field';
import { cellOf, random } from './functions';
import { defineGenerator } from './generator';
import { draftAt, DRAFTS, SIDE } from './weave-drafts';

export const weave = defineGenerator({
  type: 'weave',
  label: 'Weave',
  help: 'Threads that pass over and under each other, as in cloth, baskets and carbon fiber.',
  family: 'pattern',
  parameters: {
    pattern: choice({
      label: 'Pattern',
      help: 'The order in which the threads cross.',
      options: { plain: 'Plain', basket: 'Basket', twill: 'Twill', denim: 'Denim' },
      default: 'plain',
    }),
    threads: repeats('Threads', 'Threads across the texture, rounded to a multiple of 4.', 32),
    gap: amount('Gap', 'The space between threads.', 0.1),
    irregularity: amount('Irregularity', 'How much the threads wander and fray.', 0.3),
    seed,
  },
  outputs: {
    height: 'Height',
    warp: 'Warp (white) or weft',
    mask: 'Mask (black holes)',
    random: 'Random per thread',
  },
  generate(texels, at, { pattern, threads, gap, irregularity, seed }) {
    const drafts = Math.max(Math.round(threads / 4), 1);
    const count = 4 * drafts;
    const [u, v] = distort(texels, at, [drafts, drafts], {
      seed,
      octaves: 2,
      distance: (0.5 * irregularity) / count,
    });
    const along = texels.noise([u, v], [3 * count, count / 2], { seed, octaves: 2, roughness: 0.7 });
    const across = texels.noise([u, v], [count / 2, 3 * count], {
      seed: seed + 1,
      octaves: 2,
      roughness: 0.7,
    });
    const draft = {
      key: `weave ${pattern} ${gap}`,
      side: SIDE,
      at: (column: number, row: number) => draftAt(DRAFTS[pattern], Math.min(gap, 0.95), column, row),
    };
    // Threads are often about as fine as texels.
    const [height, warp, mask] = texels.average(
      draft,
      [mul(u, drafts), mul(v, drafts)],
      texels.texel * drafts,
    );
    const own = mix(random(seed, cellOf(v, count).cell, 1), random(seed, cellOf(u, count).cell), warp);
    return {
      height: mul(height, linear(mix(across, along, warp), -0.15 - 0.5 * irregularity, 1)),
      warp,
      mask,
      random: mix(0.5, own, saturate(1.2 - 0.7 * texels.texel * count)),
    };
  },
});
