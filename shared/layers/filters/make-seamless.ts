// The cut depends on the parameters alone, never on the picture, so that all maps of a material are cut alike.
import { lineStage, type Axis } from '../../image-processing/lines';
import type { Stage } from '../../image-processing/stages';
import { wobbleRows } from '../../image-processing/wobble';
import { number, vector2 } from '../../parameters/parameters';
import { seed } from './controls';
import { defineFilter } from './filter';

export const makeSeamless = defineFilter({
  type: 'make-seamless',
  label: 'Make seamless',
  help: 'Lays each edge over the opposite one along a ragged cut, and scales what remains to the full size.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: {
    overlap: vector2({
      label: 'Overlap',
      help: 'The share of the width and of the height that is laid over. Set it so that bricks or boards line up.',
      min: 0,
      max: 0.5,
      default: [0.15, 0.15],
    }),
    softness: number({
      label: 'Softness',
      help: 'The share of the overlap that fades. The cut wanders through the rest.',
      min: 0.02,
      max: 1,
      default: 0.35,
    }),
    seed,
  },
  kinds: ['color', 'scalar', 'vector'],
  pointwise: false,
  plan([image], { overlap, softness, seed }) {
    const across = joinEnds(image, 'rows', overlap[0], softness, 2 * seed);
    return joinEnds(across, 'columns', overlap[1], softness, 2 * seed + 1);
  },
});

function joinEnds(image: Stage, axis: Axis, overlap: number, softness: number, seed: number): Stage {
  if (overlap === 0) return image;
  const count = axis === 'rows' ? image.height : image.width;
  const kept = 1 - overlap;
  return lineStage(image, axis, (length) => {
    const wobble = wobbleRows({ width: count, height: 1 }, { cells: 9, octaves: 4, seed })(0);
    const source = new Float64Array(length);
    return (lines, first) =>
      lines.forEach((line, index) => {
        const wander = Math.tanh(3 * wobble[Math.floor((first + index) / image.channels)]);
        const fadeStart = ((1 + wander) / 2) * (1 - softness);
        source.set(line);
        for (let at = 0; at < length; at++) {
          const position = (at + 0.5) * kept;
          const fade = Math.max((position / (overlap * length) - fadeStart) / softness, 0);
          line[at] = readCubic(source, position - 0.5);
          if (fade >= 1) continue;
          const laidOver = readCubic(source, position + kept * length - 0.5);
          line[at] = laidOver + fade * fade * (3 - 2 * fade) * (line[at] - laidOver);
        }
      });
  });
}

/** Catmull-Rom, which keeps the picture sharp, held between its two nearest samples so that it does not ring. */
function readCubic(line: Float64Array, position: number): number {
  const last = line.length - 1;
  const clamped = Math.min(Math.max(position, 0), last);
  const at = clamped | 0;
  const t = clamped - at;
  const a = line[Math.max(at - 1, 0)];
  const b = line[at];
  const c = line[Math.min(at + 1, last)];
  const d = line[Math.min(at + 2, last)];
  const value = b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  return b < c ? (value < b ? b : value > c ? c : value) : value < c ? c : value > b ? b : value;
}
