// Finds the scattered shapes under each texel through a grid of bins, so that a texel tries only a few.
import { LRUCache } from 'lru-cache';
import { fract } from '../../math/scalar';
import type { GeneratorBlock } from './generator';
import type { Flat } from './plane';

/** A turned box around a shape, in texture widths. It may reach past the edges, where it repeats. */
export interface StampBounds {
  u: number;
  v: number;
  /** Counter-clockwise, in radians. */
  angle: number;
  halfLength: number;
  halfWidth: number;
}

interface Placed<Shape> {
  shape: Shape;
  u: number;
  v: number;
  cosine: number;
  sine: number;
}

const BINS = 48;
const binsByKey = new LRUCache<string, Placed<StampBounds>[][]>({ max: 16 });

function sortIntoBins<Shape extends StampBounds>(shapes: Shape[], margin: number): Placed<Shape>[][] {
  const bins = Array.from({ length: BINS * BINS }, (): Placed<Shape>[] => []);
  const reach = margin + Math.SQRT1_2 / BINS;
  for (const shape of shapes) {
    const [cosine, sine] = [Math.cos(shape.angle), Math.sin(shape.angle)];
    const wide = Math.abs(cosine) * shape.halfLength + Math.abs(sine) * shape.halfWidth + 2 * margin;
    const tall = Math.abs(sine) * shape.halfLength + Math.abs(cosine) * shape.halfWidth + 2 * margin;
    for (let row = Math.floor((shape.v - tall) * BINS); row < (shape.v + tall) * BINS; row++) {
      for (let column = Math.floor((shape.u - wide) * BINS); column < (shape.u + wide) * BINS; column++) {
        const [x, y] = [(column + 0.5) / BINS - shape.u, (row + 0.5) / BINS - shape.v];
        if (Math.abs(y * cosine - x * sine) > shape.halfWidth + reach) continue;
        if (Math.abs(x * cosine + y * sine) > shape.halfLength + reach) continue;
        const [repeatU, repeatV] = [Math.floor(column / BINS), Math.floor(row / BINS)];
        const bin = (row - repeatV * BINS) * BINS + column - repeatU * BINS;
        bins[bin].push({ shape, u: shape.u - repeatU, v: shape.v - repeatV, cosine, sine });
      }
    }
  }
  return bins;
}

/**
 * Calls `visit` for each texel and each box within a texel of it, in the order of the shapes, with the place along
 * and across the box. The shapes are made once for each `settings`.
 */
export function scatter<Shape extends StampBounds>(
  texels: GeneratorBlock,
  [u, v]: Flat,
  { settings, shapes }: { settings: object; shapes: () => Shape[] },
  visit: (texel: number, shape: Shape, along: number, across: number) => void,
): void {
  const margin = Math.min(texels.texel, 1 / BINS);
  const key = JSON.stringify([settings, margin]);
  const bins = (binsByKey.get(key) as Placed<Shape>[][] | undefined) ?? sortIntoBins(shapes(), margin);
  binsByKey.set(key, bins);
  for (let i = 0; i < texels.count; i++) {
    const x = fract(u[i]);
    const y = fract(v[i]);
    const bin = bins[Math.min((y * BINS) | 0, BINS - 1) * BINS + Math.min((x * BINS) | 0, BINS - 1)];
    for (const placed of bin) {
      const { shape, cosine, sine } = placed;
      const across = (y - placed.v) * cosine - (x - placed.u) * sine;
      if (Math.abs(across) > shape.halfWidth + margin) continue;
      const along = (x - placed.u) * cosine + (y - placed.v) * sine;
      if (Math.abs(along) <= shape.halfLength + margin) visit(i, shape, along, across);
    }
  }
}
