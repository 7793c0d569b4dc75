// Olano and Greer 1997, "Triangle scan conversion using 2D homogeneous coordinates". Edge functions in (x, y, w)
// give perspective-correct weights directly, and a triangle that passes behind the eye needs no clipping.
import type { Band } from '../../image/bands';
import type { Size } from '../../image/image';
import { allocateShared } from '../../jobs/shared-memory';
import type { Vector3 } from '../../mesh/mesh';

export interface RasterWindow extends Band {
  width: number;
}

/** In pixels. It keeps the vertices of a symmetric scene off the samples, where rounding would decide coverage. */
const NUDGE = [Math.PI * 1e-7, Math.E * 1e-7];

/** For each vertex: x w and y w in pixels from the top left, clip z, and w. */
export function projectVertices(positions: Float32Array, m: readonly number[], size: Size): Float64Array {
  const projected = allocateShared(Float64Array, (positions.length / 3) * 4);
  for (let from = 0, to = 0; from < positions.length; from += 3, to += 4) {
    const [x, y, z] = [positions[from], positions[from + 1], positions[from + 2]];
    const w = m[3] * x + m[7] * y + m[11] * z + m[15];
    projected[to] = 0.5 * size.width * (w + m[0] * x + m[4] * y + m[8] * z + m[12]) + NUDGE[0] * w;
    projected[to + 1] = 0.5 * size.height * (w - (m[1] * x + m[5] * y + m[9] * z + m[13])) + NUDGE[1] * w;
    projected[to + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
    projected[to + 3] = w;
  }
  return projected;
}

/** Works on one triangle at a time: the one that was set up last. */
export class Rasterizer {
  frontFacing = true;
  /** For each corner: a, b and c of the function a x + b y + c, which is zero on the opposite edge. */
  private readonly edges = new Float64Array(9);
  private readonly depth: Vector3 = [0, 0, 0];
  private top = 0;
  private bottom = 0;

  constructor(
    private readonly projected: Float64Array,
    private readonly indices: Uint32Array,
  ) {}

  /** False if the triangle has no area, or lies outside the rows. */
  setUp(triangle: number, rows?: Band): boolean {
    const { projected: p, indices, edges } = this;
    if (rows && !this.findRows(triangle, rows)) return false;
    for (let corner = 0; corner < 3; corner++) {
      const a = 4 * indices[3 * triangle + ((corner + 1) % 3)];
      const b = 4 * indices[3 * triangle + ((corner + 2) % 3)];
      edges[3 * corner] = p[a + 1] * p[b + 3] - p[a + 3] * p[b + 1];
      edges[3 * corner + 1] = p[a + 3] * p[b] - p[a] * p[b + 3];
      edges[3 * corner + 2] = p[a] * p[b + 1] - p[a + 1] * p[b];
    }
    const first = 4 * indices[3 * triangle];
    const determinant = edges[0] * p[first] + edges[1] * p[first + 1] + edges[2] * p[first + 3];
    if (!(Math.abs(determinant) > 0)) return false;
    this.frontFacing = determinant < 0;
    if (this.frontFacing) for (let i = 0; i < 9; i++) edges[i] = -edges[i];
    for (let i = 0; i < 3; i++) {
      let sum = 0;
      for (let corner = 0; corner < 3; corner++)
        sum += edges[3 * corner + i] * p[4 * indices[3 * triangle + corner] + 2];
      this.depth[i] = sum / Math.abs(determinant);
    }
    return true;
  }

  private findRows(triangle: number, rows: Band): boolean {
    let top = Infinity;
    let bottom = -Infinity;
    let behind = 0;
    for (let corner = 0; corner < 3; corner++) {
      const at = 4 * this.indices[3 * triangle + corner];
      const y = this.projected[at + 1] / this.projected[at + 3];
      if (this.projected[at + 3] <= 0) behind++;
      if (y < top) top = y;
      if (y > bottom) bottom = y;
    }
    this.top = behind > 0 ? rows.top : Math.max(Math.floor(top), rows.top);
    this.bottom = behind > 0 ? rows.bottom : Math.min(Math.ceil(bottom), rows.bottom);
    return behind < 3 && this.top < this.bottom;
  }

  /**
   * Visits each pixel whose sample, at this offset from its top left corner, the triangle covers. A sample on an
   * edge belongs to exactly one of the two triangles that share it. Depth runs from -1 to 1.
   */
  scan(
    window: RasterWindow,
    offsetX: number,
    offsetY: number,
    visit: (x: number, y: number, depth: number) => void,
  ): void {
    const { edges, depth } = this;
    for (let y = this.top; y < this.bottom; y++) {
      let left = 0;
      let right = window.width;
      for (let at = 0; at < 9; at += 3) {
        const rest = edges[at + 1] * (y + offsetY) + edges[at + 2];
        if (edges[at] > 0) left = Math.max(left, Math.ceil(-rest / edges[at] - offsetX));
        else if (edges[at] < 0) right = Math.min(right, Math.ceil(-rest / edges[at] - offsetX));
        else if (rest < 0 || (rest === 0 && edges[at + 1] < 0)) right = 0;
      }
      const inRow = depth[0] * offsetX + depth[1] * (y + offsetY) + depth[2];
      for (let x = left | 0; x < right && left < right; x++) {
        const z = depth[0] * x + inRow;
        if (z >= -1 && z <= 1) visit(x, y, z);
      }
    }
  }

  /** The perspective-correct barycentric coordinates at a pixel position. */
  weightsAt(x: number, y: number, out: Vector3): void {
    const { edges } = this;
    for (let corner = 0; corner < 3; corner++) {
      out[corner] = edges[3 * corner] * x + edges[3 * corner + 1] * y + edges[3 * corner + 2];
    }
    const scale = 1 / (out[0] + out[1] + out[2]);
    for (let corner = 0; corner < 3; corner++) out[corner] *= scale;
  }
}
