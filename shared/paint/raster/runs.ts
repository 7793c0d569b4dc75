import type { Size } from '../../image/image';
import { clamp } from '../../math/scalar';
import type { MeshFrame } from '../mesh-frame';
import { BLOCK_SIDE, BLOCK_TEXELS, blockRectangle } from './blocks';
import { MAX_SHEETS, SPAN_WORDS, WEIGHT_SCALE } from './paint-texels.task';

/** Where each texel lies on the mesh. One outside the UV islands lies where the nearest inside does. */
export interface TexelMap extends MeshFrame {
  size: Size;
  /** The UV of its lower left corner, which is not 0 on a UDIM tile. */
  origin: readonly number[];
  positions: Float32Array;
  normals: Float32Array;
  uvs: Float32Array;
  indices: Uint32Array;
  /** For each texel, an index into `spans`. */
  topSpans: Int32Array;
  spans: Int32Array;
}

/** A triangle with hardly any area in UV must not catch paint from all over the mesh. */
const WIDTHS = { min: 1e-7, max: 0.1 };
const MAX_RUNS = MAX_SHEETS * BLOCK_TEXELS;

/** The surface under one block after another, as runs: the part of each span that lies in the block. */
export class BlockRuns {
  count = 0;
  /** How many layers of overlapping UVs the block has. */
  sheets = 0;
  /** For each run, its first texel, counting through the block's sheets. */
  readonly starts = new Int32Array(MAX_RUNS);
  readonly lengths = new Int32Array(MAX_RUNS);
  /** Of the run last located, in the frame: its first point, the step to the next, the normal and a texel's width. */
  readonly line = new Float64Array(10);
  private readonly spans = new Int32Array(MAX_RUNS);
  private readonly map: TexelMap;
  private block = -1;
  private left = 0;
  private measured = -1;
  /** Of that triangle: a corner, two edges, and the step to the next texel of a row. */
  private readonly shape = new Float64Array(12);

  constructor(map: TexelMap) {
    this.map = map;
  }

  read(block: number): this {
    if (block === this.block) return this;
    const { size, topSpans, spans } = this.map;
    const { x: left, y: top, width, height } = blockRectangle(size, block);
    let [count, sheets] = [0, 0];
    for (let y = 0; y < height; y++) {
      const row = (top + y) * size.width + left;
      for (let x = 0, end = 1; x < width; x = end++) {
        const topSpan = topSpans[row + x];
        while (end < width && topSpans[row + end] === topSpan) end++;
        for (let sheet = 0, span = topSpan; span > 0; span = spans[SPAN_WORDS * span + 4]) {
          this.starts[count] = sheet * BLOCK_TEXELS + y * BLOCK_SIDE + x;
          this.lengths[count] = end - x;
          this.spans[count++] = span;
          if (++sheet > sheets) sheets = sheet;
        }
      }
    }
    this.count = count;
    this.sheets = sheets;
    this.left = left;
    this.block = block;
    return this;
  }

  triangleOf(run: number): number {
    return this.map.spans[SPAN_WORDS * this.spans[run]];
  }

  /** Sets `line`. */
  locate(run: number): void {
    const { line, shape } = this;
    const { spans } = this.map;
    const at = SPAN_WORDS * this.spans[run];
    if (spans[at] !== this.measured) this.measure(spans[at]);
    const baryU = spans[at + 1] / WEIGHT_SCALE;
    const baryV = spans[at + 2] / WEIGHT_SCALE;
    const column = spans[at + 3];
    const steps = column < 0 ? ~column : this.left + (this.starts[run] % BLOCK_SIDE) - column;
    for (let axis = 0; axis < 3; axis++) {
      line[axis] = shape[axis] + baryU * shape[3 + axis] + baryV * shape[6 + axis] + steps * shape[9 + axis];
      line[3 + axis] = column < 0 ? 0 : shape[9 + axis];
    }
  }

  private measure(triangle: number): void {
    const { positions, normals, uvs, indices, center, side, size } = this.map;
    const { shape, line } = this;
    const a = indices[3 * triangle];
    const b = indices[3 * triangle + 1];
    const c = indices[3 * triangle + 2];
    const riseB = uvs[2 * b + 1] - uvs[2 * a + 1];
    const riseC = uvs[2 * c + 1] - uvs[2 * a + 1];
    const uvArea = (uvs[2 * b] - uvs[2 * a]) * riseC - riseB * (uvs[2 * c] - uvs[2 * a]);
    const perTexel = uvArea === 0 ? 0 : 1 / (uvArea * size.width);
    for (let axis = 0; axis < 3; axis++) {
      const corner = positions[3 * a + axis];
      shape[axis] = (corner - center[axis]) / side;
      shape[3 + axis] = (positions[3 * b + axis] - corner) / side;
      shape[6 + axis] = (positions[3 * c + axis] - corner) / side;
      shape[9 + axis] = (riseC * shape[3 + axis] - riseB * shape[6 + axis]) * perTexel;
    }
    const x = shape[4] * shape[8] - shape[5] * shape[7];
    const y = shape[5] * shape[6] - shape[3] * shape[8];
    const z = shape[3] * shape[7] - shape[4] * shape[6];
    const area = Math.sqrt(x * x + y * y + z * z) || 1e-30;
    // Where the winding and the vertex normals disagree, the normals say which side is the front.
    let agreement = 0;
    for (let corner = 0; corner < 3; corner++) {
      const at = 3 * indices[3 * triangle + corner];
      agreement += x * normals[at] + y * normals[at + 1] + z * normals[at + 2];
    }
    const scale = (agreement < 0 ? -1 : 1) / area;
    line[6] = x * scale;
    line[7] = y * scale;
    line[8] = z * scale;
    line[9] = clamp(Math.sqrt(area / Math.abs(uvArea * size.width * size.height)), WIDTHS.min, WIDTHS.max);
    this.measured = triangle;
  }
}
