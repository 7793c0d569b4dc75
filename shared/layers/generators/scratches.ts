import { random } from '../../math/random';
import { number } from '../../parameters/parameters';
import { amount, length, seed } from './controls';
import { div, linear, mix, mul, saturate, square, sub } from './field';
import { defineGenerator, type StampBounds } from './generator';
import { line, signed } from './shaping';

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
    const { value } = texels.scatter(
      at,
      { settings, shapes },
      { value: 0 },
      (under, scratch, along, across) => {
        const middle = saturate(sub(1, square(div(along, scratch.halfLength))));
        const halfWidth = mul(0.5 * width, middle, mix(0.5, 1, scratch.depth));
        const cover = line(sub(across, signed(middle, mul(2, scratch.bow))), halfWidth, texels.texel);
        return { value: mix(under.value, 1, mul(cover, scratch.depth)) };
      },
    );
    const breaks = texels.noise(at, [40, 40], { seed, octaves: 2, roughness: 0.7, where: value });
    return { value: mul(value, saturate(linear(breaks, 3, -0.6))) };
  },
});
