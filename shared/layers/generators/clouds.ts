import { distortion, octaves, roughness, seed, shape, solidScale } from './controls';
import { distortSolid } from './distort';
import { defineGenerator } from './generator';

export const clouds = defineGenerator({
  type: 'clouds',
  label: 'Clouds',
  help: 'Fractal noise in space, for stains and variation with no UV seam.',
  family: 'solid',
  parameters: {
    scale: solidScale(4),
    octaves: octaves(6),
    roughness: roughness(0.55),
    shape,
    distortion: distortion(0),
    seed,
  },
  outputs: { value: 'Value' },
  generate(texels, at, { scale, distortion, ...octaves }) {
    const pushed = distortSolid(texels, at, scale, {
      seed: octaves.seed,
      octaves: 2,
      distance: distortion / scale,
    });
    return { value: texels.solidNoise(pushed, scale, octaves) };
  },
});
