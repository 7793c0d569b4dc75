import { fract, saturate } from '../../math/scalar';
import { amount, distortion, flatScale, seed } from './controls';
import { distort } from './distort';
import { defineGenerator } from './generator';
import { line, rise } from './shaping';

export const cells = defineGenerator({
  type: 'cells',
  label: 'Cells',
  help: 'Voronoi cells, as of cobbles, scales, cracks and hammered metal.',
  family: 'pattern',
  parameters: {
    scale: flatScale(8),
    jitter: amount('Jitter', 'From a regular grid to scattered cells.', 0.9),
    gap: amount('Gap', 'The width of the joints, in cells.', 0.06),
    bevel: amount('Bevel', 'The width of the slope at each edge, in cells.', 0.2),
    rounding: amount('Rounding', 'How round the corners are.', 0.15),
    unevenness: amount('Unevenness', 'How much each cell is sunk and tilted.', 0.3),
    distortion: distortion(0),
    seed,
  },
  outputs: {
    distance: 'Distance to the center',
    height: 'Height',
    mask: 'Mask (black joints)',
    random: 'Random per cell',
  },
  generate(texels, at, { scale, gap, bevel, unevenness, distortion, ...options }) {
    const across = Math.max(...scale);
    const texel = texels.texel * across;
    const pushing = { seed: options.seed, octaves: 4, roughness: 0.4, distance: (0.5 * distortion) / across };
    const { nearest, border, random, offsetU, offsetV } = texels.cells(
      distort(texels, at, scale, pushing),
      scale,
      options,
    );
    const [height, mask] = [texels.plane(), texels.plane()];
    for (let i = 0; i < texels.count; i++) {
      const inside = Math.max(border[i], 0);
      const tilt = offsetU[i] * (fract(37 * random[i]) - 0.5) + offsetV[i] * (fract(91 * random[i]) - 0.5);
      const top = 1 - unevenness * (0.25 + 0.5 * fract(13 * random[i]) + 0.6 * tilt);
      // The upper half of a smooth step is a shoulder, as on a worn stone.
      const shoulder = 2 * rise(inside - gap / 2 + bevel, 2 * bevel, texel) - 1;
      height[i] = saturate(shoulder * top);
      mask[i] = 1 - line(inside, gap / 2, texel);
      random[i] = 0.5 + saturate(0.5 + inside / texel) * (random[i] - 0.5);
      nearest[i] = saturate(nearest[i]);
    }
    return { distance: nearest, height, mask, random };
  },
});
