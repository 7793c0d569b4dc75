import type { Size } from '../../image/image';
import { clamp } from '../../math/scalar';
import type { MeshFrame } from '../mesh-frame';
import { BLOCK_SIDE, BLOCK_TEXELS, blockRectangle } from './blocks';
import { MAX_SHEETS, SPOT_WORDS, WEIGHT_SCALE } from './paint-texels.task';

/** Where each texel lies on the mesh. One outside the UV islands lies where the nearest inside does. */
export interface TexelMap extends MeshFrame {
  size: Size;
  positions: Float32Array;
  normals: Float32Array;
  uvs: Float32Array;
  indices: Uint32Array;
  spots: Int32Array;
  stacked: Int32Array;
}

/**
 * A sheet is one layer of overlapping UVs in a block. It holds a surface point per texel, in planes: the position,
 * the triangle's normal and the texel's width.
 */
export const SHEET_FLOATS = 7 * BLOCK_TEXELS;
export const WIDTH_PLANE = 6 * BLOCK_TEXELS;

/** The x of a texel that is not on a sheet: beyond any brush. */
const NOWHERE = 1e9;
/** A triangle with hardly any area in UV must not catch paint from all over the mesh. */
const WIDTHS = { min: 1e-7, max: 0.1 };

/** Reads the surface under one block after another. */
export class SheetReader {
  /** For each texel of each sheet, or -1. */
  readonly triangles = new Int32Array(MAX_SHEETS * BLOCK_TEXELS);
  readonly planes: Float32Array;
  private readonly map: TexelMap;
  private triangle = -1;
  /** Of that triangle: a corner, two edges, the normal and the width of a texel. */
  private readonly shape = new Float64Array(13);

  constructor(map: TexelMap, planes: Float32Array = new Float32Array(MAX_SHEETS * SHEET_FLOATS)) {
    this.map = map;
    this.planes = planes;
  }

  /** Returns the number of sheets. */
  read(block: number): number {
    const { size, spots, stacked } = this.map;
    const area = blockRectangle(size, block);
    let sheets = 0;
    for (let y = 0; y < area.height; y++) {
      for (let x = 0; x < area.width; x++) {
        let list = spots;
        let at = SPOT_WORDS * ((area.y + y) * size.width + area.x + x);
        for (let sheet = 0; at >= 0 && list[at] > 0; sheet++) {
          if (sheet === sheets) this.clear(sheets++);
          this.place(sheet, y * BLOCK_SIDE + x, list, at);
          at = SPOT_WORDS * (list[at + 3] - 1);
          list = stacked;
        }
      }
    }
    return sheets;
  }

  private clear(sheet: number): void {
    const start = sheet * SHEET_FLOATS;
    this.planes
      .fill(NOWHERE, start, start + BLOCK_TEXELS)
      .fill(0, start + BLOCK_TEXELS, start + SHEET_FLOATS);
    this.triangles.fill(-1, sheet * BLOCK_TEXELS, (sheet + 1) * BLOCK_TEXELS);
  }

  private place(sheet: number, texel: number, list: Int32Array, at: number): void {
    const { planes, shape } = this;
    const triangle = list[at] - 1;
    if (triangle !== this.triangle) this.measure(triangle);
    const baryU = list[at + 1] / WEIGHT_SCALE;
    const baryV = list[at + 2] / WEIGHT_SCALE;
    const out = sheet * SHEET_FLOATS + texel;
    planes[out] = shape[0] + baryU * shape[3] + baryV * shape[6];
    planes[out + BLOCK_TEXELS] = shape[1] + baryU * shape[4] + baryV * shape[7];
    planes[out + 2 * BLOCK_TEXELS] = shape[2] + baryU * shape[5] + baryV * shape[8];
    planes[out + 3 * BLOCK_TEXELS] = shape[9];
    planes[out + 4 * BLOCK_TEXELS] = shape[10];
    planes[out + 5 * BLOCK_TEXELS] = shape[11];
    planes[out + WIDTH_PLANE] = shape[12];
    this.triangles[sheet * BLOCK_TEXELS + texel] = triangle;
  }

  private measure(triangle: number): void {
    const { positions, normals, uvs, indices, center, side, size } = this.map;
    const { shape } = this;
    const a = indices[3 * triangle];
    const b = indices[3 * triangle + 1];
    const c = indices[3 * triangle + 2];
    for (let axis = 0; axis < 3; axis++) {
      const corner = positions[3 * a + axis];
      shape[axis] = (corner - center[axis]) / side;
      shape[3 + axis] = (positions[3 * b + axis] - corner) / side;
      shape[6 + axis] = (positions[3 * c + axis] - corner) / side;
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
    shape[9] = x * scale;
    shape[10] = y * scale;
    shape[11] = z * scale;
    const uvArea =
      (uvs[2 * b] - uvs[2 * a]) * (uvs[2 * c + 1] - uvs[2 * a + 1]) -
      (uvs[2 * b + 1] - uvs[2 * a + 1]) * (uvs[2 * c] - uvs[2 * a]);
    const width = Math.sqrt(area / Math.abs(uvArea * size.width * size.height));
    shape[12] = clamp(width, WIDTHS.min, WIDTHS.max);
    this.triangle = triangle;
  }
}
