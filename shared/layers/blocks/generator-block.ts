import type { GeneratorBlock, Octaves } from '../generators/generator';
import type { Plane } from '../generators/plane';
import { filled, saturated } from './arithmetic';
import { newPlane, runKernel, type Block } from './block';

/** The standard deviation and the mean size of one octave of the kernels' noise, as measured. */
const FLAT = { deviation: 0.176, meanSize: 0.143 };
const SOLID = { deviation: 0.19, meanSize: 0.154 };

/** The standard deviation that noise is given, whatever its octaves. */
const SPREAD = 0.16;

/** Seeds that lie close together give unrelated lattices. */
function saltOf(seed: number, octave = 0): number {
  const once = Math.imul(Math.imul(seed + 1, 0x9e3779b1) ^ Math.imul(octave + 1, 0x85ebca6b), 0x2545f491);
  return once ^ (once >>> 15);
}

/**
 * `addOctave` takes the multiple of the first frequency, a salt and the two amplitudes of the kernels.
 * An octave is weakened about as much as averaging over a texel would weaken it.
 */
function sumOctaves(
  block: Block,
  { seed, octaves = 1, roughness = 0.5, shape = 'smooth' }: Octaves,
  { deviation, meanSize, cellsPerTexel }: typeof FLAT & { cellsPerTexel: number },
  addOctave: (sum: Plane, multiple: number, salt: number, plain: number, folded: number) => void,
): Plane {
  const sum = filled(block, 0);
  const fold = { smooth: 0, billows: 1, ridges: -1 }[shape];
  const amplitudes = Array.from({ length: octaves }, (_, octave) => roughness ** octave);
  let mean = 0;
  for (const [octave, full] of amplitudes.entries()) {
    const amplitude = full * (1 - (fold ? 1.6 : 0.8) * (cellsPerTexel * 2 ** octave) ** 2);
    if (amplitude <= 0) break;
    addOctave(sum, 2 ** octave, saltOf(seed, octave), fold ? 0 : amplitude, fold * amplitude);
    mean += fold * amplitude * meanSize;
  }
  const spread = fold ? Math.sqrt(deviation ** 2 - meanSize ** 2) : deviation;
  const gain = SPREAD / (spread * Math.hypot(...amplitudes));
  return saturated(block, sum, gain, 0.5 - gain * mean);
}

function rootMeanSquare(values: readonly number[]): number {
  return Math.hypot(...values) / Math.sqrt(values.length);
}

function whole(cells: readonly number[]): number[] {
  return cells.map((count) => Math.max(Math.round(count), 1));
}

export function createGeneratorBlock(block: Block, texel: number): GeneratorBlock {
  return {
    count: block.count,
    texel,
    plane: newPlane,
    noise(at, cells, octaves) {
      const [u, v] = whole(cells);
      const lattice = { ...FLAT, cellsPerTexel: rootMeanSquare([u, v]) * texel };
      return sumOctaves(block, octaves, lattice, (sum, multiple, ...rest) =>
        runKernel(block, 'addNoise', sum, ...at, u * multiple, v * multiple, ...rest),
      );
    },
    solidNoise(at, frequencies, octaves) {
      const frequency =
        typeof frequencies === 'number' ? [frequencies, frequencies, frequencies] : frequencies;
      const lattice = { ...SOLID, cellsPerTexel: rootMeanSquare(frequency) * texel };
      return sumOctaves(block, octaves, lattice, (sum, multiple, ...rest) =>
        runKernel(block, 'addSolidNoise', sum, ...at, ...frequency.map((each) => each * multiple), ...rest),
      );
    },
    cells(at, cells, { seed, jitter, rounding = 0 }) {
      const out = Array.from({ length: 5 }, newPlane);
      runKernel(block, 'cells', ...out, ...at, ...whole(cells), saltOf(seed), jitter, rounding);
      const [nearest, random, border, offsetU, offsetV] = out;
      return { nearest, random, border, offsetU, offsetV };
    },
    solidCells(at, frequency, { seed, jitter }) {
      const out = Array.from({ length: 4 }, newPlane);
      runKernel(block, 'solidCells', ...out, ...at, frequency, saltOf(seed), jitter);
      const [nearest, second, random, secondRandom] = out;
      return { nearest, second, random, secondRandom };
    },
  };
}
