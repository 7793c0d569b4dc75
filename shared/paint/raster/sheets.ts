import type { Rectangle, Size } from '../../image/image';
import { BLOCK_SIDE, BLOCK_TEXELS } from './blocks';
import { MAX_SHEETS } from './paint-texels.task';
import type { BlockRuns } from './runs';

/**
 * A sheet is one layer of overlapping UVs in a block. It holds a surface point per texel, in planes: the position,
 * the triangle's normal and the texel's width.
 */
export const SHEET_FLOATS = 7 * BLOCK_TEXELS;
export const WIDTH_PLANE = 6 * BLOCK_TEXELS;

/** The x of a texel that is not on a sheet: beyond any brush. */
const NOWHERE = 1e9;

/** The surface under one block, texel by texel. */
export class Sheets {
  count = 0;
  /** For each texel of each sheet, or -1. */
  readonly triangles = new Int32Array(MAX_SHEETS * BLOCK_TEXELS);
  readonly planes: Float32Array;
  /** The least and the greatest width of a texel. */
  narrowest = 0;
  widest = 0;

  constructor(planes: Float32Array) {
    this.planes = planes;
  }

  read(runs: BlockRuns): void {
    const { planes, triangles } = this;
    const { line } = runs;
    this.clear(runs.sheets);
    this.narrowest = Infinity;
    this.widest = 0;
    for (let run = 0; run < runs.count; run++) {
      runs.locate(run);
      const start = runs.starts[run];
      const triangle = runs.triangleOf(run);
      let at = Math.floor(start / BLOCK_TEXELS) * SHEET_FLOATS + (start % BLOCK_TEXELS);
      for (let i = 0, length = runs.lengths[run]; i < length; i++, at++) {
        planes[at] = line[0] + i * line[3];
        planes[at + BLOCK_TEXELS] = line[1] + i * line[4];
        planes[at + 2 * BLOCK_TEXELS] = line[2] + i * line[5];
        planes[at + 3 * BLOCK_TEXELS] = line[6];
        planes[at + 4 * BLOCK_TEXELS] = line[7];
        planes[at + 5 * BLOCK_TEXELS] = line[8];
        planes[at + WIDTH_PLANE] = line[9];
        triangles[start + i] = triangle;
      }
      if (line[9] < this.narrowest) this.narrowest = line[9];
      if (line[9] > this.widest) this.widest = line[9];
    }
  }

  /** One sheet: the texture itself, lying flat as `wrap.ts` says. */
  readFlat({ width, height }: Size, area: Rectangle): void {
    const { planes, triangles } = this;
    const texel = (this.narrowest = this.widest = 1 / Math.max(width, height));
    this.clear(1);
    planes.fill(1, 5 * BLOCK_TEXELS, WIDTH_PLANE).fill(texel, WIDTH_PLANE, SHEET_FLOATS);
    for (let y = 0; y < area.height; y++) {
      for (let x = 0, at = y * BLOCK_SIDE; x < area.width; x++, at++) {
        planes[at] = (area.x + x + 0.5 - width / 2) * texel;
        planes[at + BLOCK_TEXELS] = (height / 2 - area.y - y - 0.5) * texel;
        triangles[at] = 0;
      }
    }
  }

  private clear(count: number): void {
    this.count = count;
    this.triangles.fill(-1, 0, count * BLOCK_TEXELS);
    for (let start = 0; start < count * SHEET_FLOATS; start += SHEET_FLOATS)
      this.planes
        .fill(NOWHERE, start, start + BLOCK_TEXELS)
        .fill(0, start + BLOCK_TEXELS, start + SHEET_FLOATS);
  }
}
