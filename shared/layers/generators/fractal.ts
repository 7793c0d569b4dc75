import { distortion, flatScale, octaves, roughness, seed, shape } from './controls';
import { distort } from './distort';
import { defineGenerator } from './generator';

export const fractal = defineGenerator({
  type: 'fractal',
  label: 'Fractal noise',
  help: 'Noise with ever finer detail, as of clouds, rock and stains.',
  family: 'pattern',
  parameters: {
    scale: flatScale(4),
    octaves: octaves(7),
    roughness: roughness(0.55),
    shape,
    distortion: distortion(0),
    seed,
  },
  outputs: { value: 'Value' },
  generate(texels, at, { scale, distortion, ...octaves }) {
    const distance = distortion / Math.max(...scale);
    const pushed = distort(texels, at, scale, { seed: octaves.seed, octaves: 3, distance });
    return { value: texels.noise(pushed, scale, octaves) };
  },
});
