// Fractal noise as a field, from the kernels that add one octave.
import { VARIES, variesOf } from '../generators/expression';
import { linear, saturate, type Field, type Flat, type Solid } from '../generators/field';
import type { Octaves } from '../generators/generator';
import type { Plane } from '../generators/plane';
import { filled } from './arithmetic';
import { runKernel, type Block } from './block';
import { neededResults } from './needed';

/** The standard deviation and the mean size of one octave of the kernels' noise, as measured. */
const FLAT = { deviation: 0.176, meanSize: 0.143 };
const SOLID = { deviation: 0.19, meanSize: 0.154 };

/** The standard deviation that noise is given, whatever its octaves. */
const SPREAD = 0.16;

/** Seeds that lie close together give unrelated lattices. */
export function saltOf(seed: number, octave = 0): number {
  const once = Math.imul(Math.imul(seed + 1, 0x9e3779b1) ^ Math.imul(octave + 1, 0x85ebca6b), 0x2545f491);
  return once ^ (once >>> 15);
}

export function wholeCells(cells: readonly number[]): number[] {
  return cells.map((count) => Math.max(Math.round(count), 1));
}

/**
 * `addOctave` takes the sum and the coordinates, and then the kernels' frequencies, salt and two amplitudes.
 * An octave is weakened about as much as averaging over a texel would weaken it.
 */
function sumOctaves(
  texel: number,
  at: Flat | Solid,
  frequencies: readonly number[],
  { seed, octaves = 1, roughness = 0.5, shape = 'smooth', where }: Octaves,
  addOctave: (block: Block, planes: Plane[], octave: number[]) => void,
): Field {
  const { deviation, meanSize } = at.length === 2 ? FLAT : SOLID;
  const cellsPerTexel = (texel * Math.hypot(...frequencies)) / Math.sqrt(at.length);
  const fold = { smooth: 0, billows: 1, ridges: -1 }[shape];
  const amplitudes = Array.from({ length: octaves }, (_, octave) => roughness ** octave);
  const shown: number[][] = [];
  let mean = 0;
  for (const [octave, full] of amplitudes.entries()) {
    const amplitude = full * (1 - (fold ? 1.6 : 0.8) * (cellsPerTexel * 2 ** octave) ** 2);
    if (amplitude <= 0) break;
    const scaled = frequencies.map((frequency) => frequency * 2 ** octave);
    shown.push([...scaled, saltOf(seed, octave), fold ? 0 : amplitude, fold * amplitude]);
    mean += fold * amplitude * meanSize;
  }
  const [sum] = neededResults({ inputs: [...at], where, results: 1 }, (block, inputs) => {
    const planes = [filled(block, 0), ...inputs.slice(0, at.length)];
    for (const octave of shown) addOctave(block, planes, octave);
    return [planes[0]];
  });
  const spread = fold ? Math.sqrt(deviation ** 2 - meanSize ** 2) : deviation;
  const gain = SPREAD / (spread * Math.hypot(...amplitudes));
  return saturate(linear(sum, gain, 0.5 - gain * mean));
}

export function flatNoise(texel: number, at: Flat, cells: readonly number[], octaves: Octaves): Field {
  const isGrid = variesOf(at[0]) === VARIES.across && variesOf(at[1]) === VARIES.down;
  return sumOctaves(texel, at, wholeCells(cells), octaves, (block, planes, octave) => {
    if (isGrid && block.width % 4 === 0) runKernel(block, 'addGridNoise', ...planes, ...octave, block.width);
    else runKernel(block, 'addNoise', ...planes, ...octave);
  });
}

export function solidNoise(
  texel: number,
  at: Solid,
  frequencies: readonly number[],
  octaves: Octaves,
): Field {
  return sumOctaves(texel, at, frequencies, octaves, (block, planes, octave) =>
    runKernel(block, 'addSolidNoise', ...planes, ...octave),
  );
}
