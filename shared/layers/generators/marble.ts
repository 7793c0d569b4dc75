import { random } from '../../math/random';
import { amount, distortion, seed, solidScale } from './controls';
import { add, div, dot, fract, hypot, linear, mix, mul, saturate, square, sub, type Field } from './field';
import { defineGenerator } from './generator';
import { signed } from './shaping';

/** A vein of 1 with soft flanks, where `place` is whole. Blurring keeps its area. */
function vein(place: Field, width: Field, blur: number): Field {
  const blurred = add(hypot(width, 0.4 * blur), 1e-9);
  const distance = div(sub(fract(add(place, 0.5)), 0.5), blurred);
  return div(width, mul(blurred, add(1, square(distance))));
}

export const marble = defineGenerator({
  type: 'marble',
  label: 'Marble',
  help: 'Veins that wander through a cloudy block, and branch into finer ones.',
  family: 'solid',
  parameters: {
    scale: solidScale(2.5),
    width: amount('Vein width', 'How bold the veins are.', 0.35),
    distortion: distortion(0.5),
    cracks: amount('Fine veins', 'The strength of the network between the main veins.', 0.5),
    seed,
  },
  outputs: { value: 'Value', veins: 'Veins', clouds: 'Clouds' },
  generate(texels, at, { scale, width, distortion, cracks, seed }) {
    const turbulence = texels.solidNoise(at, 0.9 * scale, { seed, octaves: 7, roughness: 0.52 });
    const crossing = texels.solidNoise(at, 1.5 * scale, { seed: seed + 1, octaves: 6, roughness: 0.52 });
    const clouds = texels.solidNoise(at, 1.6 * scale, { seed: seed + 2, octaves: 6, roughness: 0.68 });
    const blur = texels.texel * scale * (1 + 4 * distortion);
    const main = add(
      random(seed, 0),
      mul(scale, dot(at, [0.62, 0.7, 0.35])),
      mul(3 * distortion, turbulence),
    );
    const minor = add(
      mul(scale, dot(at, [0.3, 1.5, -0.9])),
      mul(distortion, dot([crossing, turbulence], [5, 2])),
    );
    const swelling = saturate(linear(crossing, 2.6, -0.7));
    const bold = mul(vein(main, mul(0.1 * width, add(0.12, square(swelling))), blur), mix(0.45, 1, swelling));
    const fine = mul(cracks, vein(minor, 0.012 + 0.04 * width, 2 * blur), saturate(linear(clouds, 3, -0.9)));
    const bleed = mul(vein(add(main, signed(clouds, 0.3)), 0.3 * width, 0), clouds);
    const veins = saturate(mix(bold, 1, fine));
    const value = saturate(mul(sub(1, veins), sub(1.06, dot([clouds, bleed], [0.24, 0.4]))));
    return { value, veins, clouds };
  },
});
