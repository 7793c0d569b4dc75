// Stamps scattered shapes. The kernel finds those under each vector of texels, and a compiled loop applies them.
import { LRUCache } from 'lru-cache';
import { input } from '../generators/expression';
import { select, type Field, type Flat } from '../generators/field';
import type { Fields, Scattering, StampBounds } from '../generators/generator';
import { filled } from './arithmetic';
import { addressOfTable, newPlane, runKernel, withCallback } from './block';
import { compileLoop, runLoop } from './compile-loop';
import { neededResults } from './needed';

// As in kernels/layers/scatter.ts.
const BINS = 48;
const HIT_BYTES = 64;

interface Bins {
  /**
   * Where each bin's members begin, and the last one's end; the members; and the shapes that those point to, once for
   * each repeat that they reach into. A shape is its box, and then its own numbers. All offsets are in bytes.
   */
  table: Int32Array;
  /** The names of a shape's numbers. */
  names: string[];
}

const binsByKey = new LRUCache<string, Bins>({ max: 16 });

function sortIntoBins(shapes: StampBounds[], margin: number): Bins {
  const bins = Array.from({ length: BINS * BINS }, (): number[] => []);
  const numbers: number[] = [];
  const reach = margin + Math.SQRT1_2 / BINS;
  for (const shape of shapes) {
    const { u, v, halfLength, halfWidth } = shape;
    const [cosine, sine] = [Math.cos(shape.angle), Math.sin(shape.angle)];
    const wide = Math.abs(cosine) * halfLength + Math.abs(sine) * halfWidth + 2 * margin;
    const tall = Math.abs(sine) * halfLength + Math.abs(cosine) * halfWidth + 2 * margin;
    const repeats = new Map<number, number>();
    for (let row = Math.floor((v - tall) * BINS); row < (v + tall) * BINS; row++) {
      for (let column = Math.floor((u - wide) * BINS); column < (u + wide) * BINS; column++) {
        const x = (column + 0.5) / BINS - u;
        const y = (row + 0.5) / BINS - v;
        if (Math.abs(y * cosine - x * sine) > halfWidth + reach) continue;
        if (Math.abs(x * cosine + y * sine) > halfLength + reach) continue;
        const repeatU = Math.floor(column / BINS);
        const repeatV = Math.floor(row / BINS);
        const repeat = 1024 * repeatV + repeatU;
        if (!repeats.has(repeat)) {
          repeats.set(repeat, numbers.length);
          numbers.push(u - repeatU, v - repeatV, cosine, sine, halfLength + margin, halfWidth + margin);
          numbers.push(...Object.values(shape));
        }
        bins[(row - repeatV * BINS) * BINS + column - repeatU * BINS].push(repeats.get(repeat) as number);
      }
    }
  }
  const shapesAt = bins.reduce((words, bin) => words + bin.length, bins.length + 1);
  const table = new Int32Array(shapesAt + numbers.length);
  let member = bins.length + 1;
  for (const [index, bin] of bins.entries()) {
    table[index] = 4 * member;
    for (const shape of bin) table[member++] = 4 * (shapesAt + shape);
  }
  table[bins.length] = 4 * member;
  new Float32Array(table.buffer).set(numbers, shapesAt);
  return { table, names: Object.keys(shapes[0] ?? {}) };
}

function named<T>(names: string[], fields: Field[]): Fields<T> {
  return Object.fromEntries(names.map((name, index) => [name, fields[index]])) as Fields<T>;
}

export function scatter<Shape extends StampBounds, State extends Record<string, number>>(
  texel: number,
  at: Flat,
  { settings, shapes }: Scattering<Shape>,
  bare: State,
  stamp: (under: Fields<State>, shape: Fields<Shape>, along: Field, across: Field) => Fields<State>,
): Fields<State> {
  const margin = Math.min(texel, 1 / BINS);
  const key = JSON.stringify([settings, margin]);
  function obtainBins(): Bins {
    const bins = binsByKey.get(key) ?? sortIntoBins(shapes(), margin);
    binsByKey.set(key, bins);
    return bins;
  }
  const { names } = obtainBins();
  if (names.length === 0) return bare;

  const parts = Object.keys(bare);
  const [under, numbers, vectors] = [parts.map(input), names.map(input), [input(), input(), input()]];
  const [isInBox, along, across] = vectors;
  const stamped = stamp(named(parts, under), named(names, numbers), along, across);
  const outputs = parts.map((part, index) => select(isInBox, stamped[part], under[index]));
  const loop = compileLoop(under, outputs, { bytes: HIT_BYTES, vectors, numbers });

  const results = neededResults({ inputs: [...at], results: parts.length }, (block, [u, v]) => {
    const state = parts.map((part) => filled(block, bare[part]));
    const [hits, planes] = [newPlane(), [...state, ...state]];
    const limit = hits.byteOffset + hits.byteLength;
    withCallback(
      (end) => runLoop(loop, planes, hits.byteOffset, end),
      () => runKernel(block, 'findHits', hits, limit, addressOfTable(obtainBins().table), u, v),
    );
    return state;
  });
  return named(parts, results);
}
