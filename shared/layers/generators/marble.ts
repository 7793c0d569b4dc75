import { random } from '../../math/random';
import { fract, saturate } from '../../math/scalar';
import { amount, distortion, seed, solidScale } from './controls';
import { defineGenerator } from './generator';

/** A vein of 1 with soft flanks, where `place` is whole. Blurring keeps its area. */
function vein(place: number, width: number, blur: number): number {
  const blurred = Math.sqrt(width * width + 0.16 * blur * blur) + 1e-9;
  const distance = (fract(place + 0.5) - 0.5) / blurred;
  return width / blurred / (1 + distance * distance);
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
    const [x, y, z] = at;
    const blur = texels.texel * scale * (1 + 4 * distortion);
    const phase = random(seed, 0);
    const [value, veins] = [texels.plane(), texels.plane()];
    for (let i = 0; i < texels.count; i++) {
      const main = phase + scale * (0.62 * x[i] + 0.7 * y[i] + 0.35 * z[i]) + 3 * distortion * turbulence[i];
      const minor =
        scale * (0.3 * x[i] + 1.5 * y[i] - 0.9 * z[i]) + distortion * (5 * crossing[i] + 2 * turbulence[i]);
      const swelling = saturate(2.6 * crossing[i] - 0.7);
      const bold = vein(main, 0.1 * width * (0.12 + swelling * swelling), blur) * (0.45 + 0.55 * swelling);
      const fine = cracks * vein(minor, 0.012 + 0.04 * width, 2 * blur) * saturate(3 * clouds[i] - 0.9);
      const bleed = vein(main + 0.3 * (clouds[i] - 0.5), 0.3 * width, 0) * clouds[i];
      veins[i] = saturate(bold + fine - bold * fine);
      value[i] = saturate((1 - veins[i]) * (1.06 - 0.24 * clouds[i] - 0.4 * bleed));
    }
    return { value, veins, clouds };
  },
});
