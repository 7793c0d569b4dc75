import { amount, seed, solidScale } from './controls';
import { add, div, max, min, mix, mul, saturate, sqrt, square, sub } from './field';
import { defineGenerator } from './generator';
import { coverage } from './shaping';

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
    const sizes = SIZES.map((multiple, index) => {
      const { nearest, second, random } = texels.solidCells(at, scale * multiple, {
        seed: seed + index,
        jitter: 1,
      });
      const texel = texels.texel * scale * multiple;
      // A bubble stops short of its neighbor, which leaves a wall.
      const radius = min(mul(0.8 * size, mix(0.35, 1, random)), mul(0.47, add(nearest, second)));
      const inside = mul(coverage(sub(radius, nearest), texel), saturate(div(radius, texel)));
      const depth = sqrt(max(sub(square(add(radius, 0.2 * texel)), square(nearest)), 0));
      return { height: saturate(sub(1, mul(1.6 / multiple, inside, depth))), mask: sub(1, inside) };
    });
    return { height: mul(...sizes.map(({ height }) => height)), mask: mul(...sizes.map(({ mask }) => mask)) };
  },
});
