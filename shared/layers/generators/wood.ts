import { random } from '../../math/random';
import { choice } from '../../parameters/parameters';
import { amount, distortion, seed, solidScale } from './controls';
import { add, dot, hypot, linear, mul, saturate, sub, type Solid } from './field';
import { defineGenerator } from './generator';
import { growthRing, signed } from './shaping';

export const wood = defineGenerator({
  type: 'wood',
  label: 'Wood',
  help: 'The growth rings and pores of a log that the mesh is carved from.',
  family: 'solid',
  parameters: {
    scale: solidScale(28, 'Rings'),
    axis: choice({
      label: 'Grain along',
      help: 'The direction of the trunk.',
      options: { x: 'X', y: 'Y', z: 'Z' },
      default: 'y',
    }),
    offset: amount('Off center', 'How far from the heart of the log the mesh lies, in mesh sizes.', 0.3),
    distortion: distortion(0.4),
    pores: amount('Pores', 'The strength of the fine fibers.', 0.5),
    seed,
  },
  outputs: { grain: 'Grain', rings: 'Rings', pores: 'Pores' },
  generate(texels, position, { scale, axis, offset, distortion, pores: strength, seed }) {
    const first = 'xyz'.indexOf(axis);
    const at: Solid = [position[(first + 1) % 3], position[(first + 2) % 3], position[first]];
    const stretched = (across: number, along: number): [number, number, number] => [
      across * scale,
      across * scale,
      along * scale,
    ];
    const sway = texels.solidNoise(at, stretched(0.08, 0.035), { seed, octaves: 4, roughness: 0.33 });
    const turn = 2 * Math.PI * random(seed, 0);
    const [heartX, heartY] = [offset * Math.cos(turn), offset * Math.sin(turn)];
    const [x, y, z] = at;
    // The trunk leans a little, so that a flat face cuts its rings into arches.
    const radius = hypot(linear(z, 0.1, sub(x, heartX)), linear(z, 0.07, sub(y, heartY)));
    const years = dot([radius, sway], [scale, 9 * distortion]);
    const bands = texels.solidNoise([years, x, z], [0.22, 0.05 * scale, 0.02 * scale], {
      seed: seed + 1,
      octaves: 3,
      roughness: 0.7,
    });
    const pores = texels.solidNoise(at, stretched(5, 0.3), { seed: seed + 2, octaves: 2, roughness: 0.8 });
    // The bands also make fat years and lean ones.
    const rings = growthRing(add(years, mul(1.2, bands), mul(0.3 * strength, pores)), scale * texels.texel);
    const fibers = signed(pores, mul(strength, linear(rings, 1.2, 0.6)));
    return { grain: saturate(add(linear(rings, -0.34, 0.68), signed(bands, 0.7), fibers)), rings, pores };
  },
});
