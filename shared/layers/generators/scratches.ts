import { random } from '../../math/random';
import { saturate } from '../../math/scalar';
import { number } from '../../parameters/parameters';
import { amount, length, seed } from './controls';
import { defineGenerator } from './generator';
import { scatter, type StampBounds } from './scatter';
import { line } from './shaping';

interface Scratch extends StampBounds {
  /** How far its middle bows out. */
  bow: number;
  depth: number;
}

export const scratches = defineGenerator({
  type: 'scratches',
  label: 'Scratches',
  help: 'Thin white strokes that taper and break up.',
  family: 'pattern',
  parameters: {
    count: number({
      label: 'Count',
      help: 'Scratches in the texture.',
      min: 1,
      max: 5000,
      logarithmic: true,
      integer: true,
      default: 200,
    }),
    length: length('Length', 'That of the longest scratch.', 0.25),
    width: number({
      label: 'Width',
      help: 'In texture widths.',
      min: 0.0001,
      max: 0.02,
      logarithmic: true,
      default: 0.0015,
    }),
    angle: number({
      label: 'Angle',
      help: 'Their main direction.',
      min: -180,
      max: 180,
      unit: '°',
      default: 0,
    }),
    spread: amount('Spread', 'From all parallel to every direction.', 1),
    bend: amount('Bend', 'How curved they are.', 0.3),
    seed,
  },
  outputs: { value: 'Value' },
  generate(texels, at, settings) {
    const { count, length, width, angle, spread, bend, seed } = settings;
    const shapes = (): Scratch[] =>
      Array.from({ length: count }, (_, index) => {
        const next = (part: number): number => random(seed, index, part);
        const halfLength = (length / 2) * (0.12 + 0.88 * next(2) ** 3) + 1e-6;
        const bow = 0.3 * bend * halfLength * (next(3) - 0.5);
        const turn = (angle / 180 + spread * (next(4) - 0.5)) * Math.PI;
        const depth = 0.35 + 0.65 * next(5);
        return {
          u: next(0),
          v: next(1),
          angle: turn,
          halfLength,
          halfWidth: Math.abs(bow) + width,
          bow,
          depth,
        };
      });
    const value = texels.plane().fill(0);
    scatter(texels, at, { settings, shapes }, (i, { halfLength, bow, depth }, along, across) => {
      const middle = saturate(1 - (along / halfLength) ** 2);
      const cover = line(
        across - bow * (2 * middle - 1),
        0.5 * width * middle * (0.5 + 0.5 * depth),
        texels.texel,
      );
      value[i] += (1 - value[i]) * cover * depth;
    });
    const breaks = texels.noise(at, [40, 40], { seed, octaves: 2, roughness: 0.7 });
    for (let i = 0; i < texels.count; i++) value[i] *= saturate(3 * breaks[i] - 0.6);
    return { value };
  },
});
