import { saturate } from '../../math/scalar';
import { amount, seed, solidScale } from './controls';
import { defineGenerator } from './generator';

/** The frequency of each size of bubble, over that of the largest. */
const SIZES = [1, 2.3];

export const foam = defineGenerator({
  type: 'foam',
  label: 'Foam',
  help: 'Bubbles of mixed sizes, as in sponge, pumice, bread and cast concrete.',
  family: 'solid',
  parameters: {
    scale: solidScale(20),
    size: amount('Bubble size', 'From a few pinholes to thin walls.', 0.65),
    seed,
  },
  outputs: { height: 'Height', mask: 'Mask (black holes)' },
  generate(texels, at, { scale, size, seed }) {
    const [height, mask] = [texels.plane().fill(1), texels.plane().fill(1)];
    for (const [index, multiple] of SIZES.entries()) {
      const { nearest, second, random } = texels.solidCells(at, scale * multiple, {
        seed: seed + index,
        jitter: 1,
      });
      const texel = texels.texel * scale * multiple;
      for (let i = 0; i < texels.count; i++) {
        // A bubble stops short of its neighbor, which leaves a wall.
        const radius = Math.min(0.8 * size * (0.35 + 0.65 * random[i]), 0.47 * (nearest[i] + second[i]));
        const inside = saturate((radius - nearest[i]) / texel + 0.5) * saturate(radius / texel);
        const depth = Math.sqrt(Math.max((radius + 0.2 * texel) ** 2 - nearest[i] ** 2, 0));
        mask[i] *= 1 - inside;
        height[i] *= saturate(1 - (1.6 * inside * depth) / multiple);
      }
    }
    return { height, mask };
  },
});
