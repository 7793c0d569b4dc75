// The kernels that a generator can call, as fields.
import type { Texels } from '../generators/generator';
import { filled } from './arithmetic';
import { average } from './average';
import { addressOfTable, newPlane, runKernel } from './block';
import { kernelResults } from './compile-fields';
import { neededResults } from './needed';
import { flatNoise, saltOf, solidNoise, wholeCells } from './noise';
import { scatter } from './scatter';

export function createTexels(texel: number): Texels {
  return {
    texel,
    noise: (at, cells, octaves) => flatNoise(texel, at, cells, octaves),
    solidNoise: (at, frequency, octaves) =>
      solidNoise(texel, at, typeof frequency === 'number' ? at.map(() => frequency) : frequency, octaves),
    cells(at, cells, { seed, jitter, rounding = 0 }) {
      const lattice = [...wholeCells(cells), saltOf(seed), jitter, rounding];
      const [nearest, random, border, offsetU, offsetV] = neededResults(
        { inputs: [...at], results: 5 },
        (block, [u, v], newResult, used) => {
          const out = used.map(newResult);
          const written = out.map((plane, index) => (index === 2 && !used[index] ? 0 : plane));
          runKernel(block, 'cells', ...written, u, v, ...lattice);
          return out;
        },
      );
      return { nearest, random, border, offsetU, offsetV };
    },
    solidCells(at, frequency, { seed, jitter }) {
      const [nearest, second, random, secondRandom] = neededResults(
        { inputs: [...at], results: 4 },
        (block, [x, y, z], newResult, used) => {
          const out = used.map(newResult);
          runKernel(block, 'solidCells', ...out, x, y, z, frequency, saltOf(seed), jitter);
          return out;
        },
      );
      return { nearest, second, random, secondRandom };
    },
    scatter: (...scattering) => scatter(texel, ...scattering),
    average,
    inDoubles: (at, wanted, compute) =>
      kernelResults([...at, wanted], 1, (block, [u, v, where]) => {
        const out = filled(block, 0);
        for (let i = 0; i < block.count; i++) if (where[i] !== 0) out[i] = compute(u[i], v[i]);
        return [out];
      })[0],
    lookUp: (values, index) =>
      kernelResults([index], 1, (block, [indices]) => {
        const out = newPlane();
        runKernel(block, 'lookUp', out, addressOfTable(values), values.length, indices);
        return [out];
      })[0],
  };
}
