// Along a row of one triangle all attributes are linear, so they are found once for each such span.
import { BLOCK } from '../../image/block-grid';
import type { Size } from '../../image/image';
import { retire } from '../../jobs/specimens';
import type { Plane } from '../generators/plane';
import { newPlane, runKernel, type Block, type Value } from './block';
import { tileOfCode, triangleOfCode, type SurfaceMap } from './surface-map';

export { triangleAt, type SurfaceMap } from './surface-map';

/** As in kernels/layers/surface.ts. */
const SPAN_FLOATS = 13;
const STEPS = 6;
const FIRST_TEXEL = 12;

/**
 * Three planes each for the position, in mesh sizes from the center, and the unit normal. With `frame`, three more
 * each for the tangent and the bitangent, which are one texel long.
 */
export function surface(
  block: Block,
  _: Value[],
  { map, frame }: { map: SurfaceMap; frame: boolean },
): Value {
  const planes = Array.from({ length: frame ? 12 : 6 }, newPlane);
  if (!map.uvs) return { planes: flatSurface(block, planes) };
  const tangents = frame ? map.mesh.tangents : undefined;
  const writer = new SpanWriter(map, map.uvs, block.size, planes, tangents);
  writeSpans(block, map, writer);
  retire(writer);
  runKernel(block, 'normalizeVectors', ...planes.slice(3, 6));
  if (tangents) {
    runKernel(block, 'normalizeVectors', ...planes.slice(6, 9));
    runKernel(block, 'completeFrame', ...planes.slice(3));
  } else for (const plane of planes.slice(6)) plane.fill(0);
  return { planes };
}

function flatSurface(block: Block, planes: Plane[]): Plane[] {
  const { width, height } = block.size;
  const values = [0, 0, 0, 0, 0, 1, 1 / width, 0, 0, 0, 1 / height, 0];
  planes.forEach((plane, index) => plane.fill(values[index]));
  for (let i = 0; i < block.count; i++) {
    planes[0][i] = (block.x + (i % block.width) + 0.5) / width - 0.5;
    planes[1][i] = 0.5 - (block.y + Math.floor(i / block.width) + 0.5) / height;
  }
  return planes;
}

function writeSpans(block: Block, { codes }: SurfaceMap, writer: SpanWriter): void {
  const { width } = block.size;
  const gate = block.gates?.at(0);
  for (let y = block.y, i = 0; y < block.y + block.height; y++) {
    for (let x = block.x; x < block.x + block.width;) {
      const at = y * width + x;
      const code = codes[at];
      // Spans end at the same texels in a block of any shape, so that they round alike.
      const most = Math.min(BLOCK.width - (x % BLOCK.width), block.x + block.width - x);
      let length = 1;
      while (length < most && codes[at + length] === code) length++;
      if (code >= 0) writer.add(i, code, x, y, 1);
      else {
        if (gate && gate.plane[i] === gate.closedAt)
          while (length < most && codes[at + length] < 0 && gate.plane[i + length] === gate.closedAt)
            length++;
        const row = (~code / width) | 0;
        writer.add(i, codes[~code], ~code - row * width, row, 0);
      }
      x += length;
      i += length;
    }
  }
  writer.flush(block.count);
}

class SpanWriter {
  private readonly layout: { uvs: Float32Array; indices: Uint32Array };
  private readonly points = newPlane();
  private readonly frames = newPlane();
  private end = 0;
  /** The present face: its code, its vertices, its first corner in texels, and the gradients of its barycentrics. */
  private code = -1;
  private a = 0;
  private b = 0;
  private c = 0;
  private readonly face = new Float64Array(6);
  /** The barycentrics at the span's first texel, and their steps. */
  private readonly weights = new Float64Array(4);

  constructor(
    private readonly map: SurfaceMap,
    uvs: Float32Array,
    private readonly size: Size,
    private readonly planes: Plane[],
    private readonly tangents?: Float32Array,
  ) {
    this.layout = { uvs, indices: map.mesh.indices };
  }

  /** From the block's texel `first` on, the face from texel (x, y) on, in steps of `stride` texels. */
  add(first: number, code: number, x: number, y: number, stride: number): void {
    const { face, weights, points, frames, map, tangents } = this;
    if (this.end + 2 * SPAN_FLOATS > points.length) this.flush(first);
    if (code !== this.code) this.setFace(code);
    weights[0] = (x - face[0]) * face[2] + (y - face[1]) * face[3];
    weights[1] = (x - face[0]) * face[4] + (y - face[1]) * face[5];
    weights[2] = stride * face[2];
    weights[3] = stride * face[4];
    const at = this.end;
    this.end += SPAN_FLOATS;
    points[at + FIRST_TEXEL] = first;
    for (let axis = 0; axis < 3; axis++) {
      this.interpolate(map.mesh.positions, 3, axis, map.center[axis], map.scale, points, at + axis);
      this.interpolate(map.mesh.normals, 3, axis, 0, 1, points, at + 3 + axis);
    }
    if (!tangents) return;
    for (let axis = 0; axis < 3; axis++) this.interpolate(tangents, 4, axis, 0, 1, frames, at + axis);
    frames[at + 3] = map.stretches[triangleOfCode(code)] / Math.sqrt(this.size.width * this.size.height);
    frames[at + 4] = tangents[4 * this.a + 3];
    frames[at + 5] = frames[at + STEPS + 3] = frames[at + STEPS + 4] = frames[at + STEPS + 5] = 0;
    frames[at + FIRST_TEXEL] = first;
  }

  /** Fills the planes up to the block's texel `end`. */
  flush(end: number): void {
    const { points, frames, planes } = this;
    const spans = { count: this.end / SPAN_FLOATS };
    points[this.end + FIRST_TEXEL] = frames[this.end + FIRST_TEXEL] = end;
    runKernel(spans, 'fillSpans', points, ...planes.slice(0, 6));
    if (this.tangents) runKernel(spans, 'fillSpans', frames, ...planes.slice(6));
    this.end = 0;
  }

  private setFace(code: number): void {
    const { layout, face } = this;
    const { uvs, indices } = layout;
    const { width, height } = this.size;
    const corner = 3 * triangleOfCode(code);
    this.code = code;
    const a = 2 * (this.a = indices[corner]);
    const b = 2 * (this.b = indices[corner + 1]);
    const c = 2 * (this.c = indices[corner + 2]);
    face[0] = (uvs[a] - tileOfCode(layout, code, 0)) * width - 0.5;
    face[1] = (1 + tileOfCode(layout, code, 1) - uvs[a + 1]) * height - 0.5;
    const bx = (uvs[b] - uvs[a]) * width;
    const by = (uvs[a + 1] - uvs[b + 1]) * height;
    const cx = (uvs[c] - uvs[a]) * width;
    const cy = (uvs[a + 1] - uvs[c + 1]) * height;
    const area = bx * cy - by * cx;
    const scale = area === 0 ? 0 : 1 / area;
    face[2] = cy * scale;
    face[3] = -cx * scale;
    face[4] = -by * scale;
    face[5] = bx * scale;
  }

  /** Writes `(value - origin) * scale`, and its step. */
  private interpolate(
    values: Float32Array,
    width: number,
    axis: number,
    origin: number,
    scale: number,
    spans: Plane,
    at: number,
  ): void {
    const { weights } = this;
    const first = values[width * this.a + axis];
    const toB = values[width * this.b + axis] - first;
    const toC = values[width * this.c + axis] - first;
    spans[at] = (first - origin + weights[0] * toB + weights[1] * toC) * scale;
    spans[at + STEPS] = (weights[2] * toB + weights[3] * toC) * scale;
  }
}
