import { amount, distortion, flatScale, seed } from './controls';
import { distort } from './distort';
import { add, fract, max, mix, mul, saturate, sub, type Field } from './field';
import { defineGenerator } from './generator';
import { coverage, line, rise, signed } from './shaping';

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
    const inside = max(border, 0);
    const other = (multiple: number): Field => fract(mul(multiple, random));
    const tilt = add(signed(other(37), offsetU), signed(other(91), offsetV));
    const top = sub(1, mul(unevenness, add(0.25, mul(0.5, other(13)), mul(0.6, tilt))));
    // The upper half of a smooth step is a shoulder, as on a worn stone.
    const shoulder = signed(rise(add(inside, bevel - gap / 2), 2 * bevel, texel), 2);
    return {
      distance: saturate(nearest),
      height: saturate(mul(shoulder, top)),
      mask: sub(1, line(inside, gap / 2, texel)),
      random: mix(0.5, random, coverage(inside, texel)),
    };
  },
});
