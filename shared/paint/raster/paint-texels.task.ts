import type { Size } from '../../image/image';
import { allocateShared, toShared } from '../../jobs/shared-memory';
import { defineTask } from '../../jobs/task';
import type { Mesh } from '../../mesh/mesh';
import { forEachCoveredSpan } from '../../mesh/rasterize-uvs';

/**
 * A span is a stretch of one row of texels on one triangle, in five integers:
 * the triangle; the barycentric coordinates u and v of the triangle's first texel in that row, in units of `1 / WEIGHT_SCALE`; the column of
 * that texel; and the span that lies under it where UVs overlap, or 0. Span 0 is none.
 * A pinned span is one point, whichever texel has it. In place of the column it has `~steps` from the first texel.
 */
export const SPAN_WORDS = 5;
export const WEIGHT_SCALE = 2 ** 24;

/** Where UVs are mirrored or stacked, a texel lies on the mesh several times. This many of them take paint. */
export const MAX_SHEETS = 8;

export interface TexelLayout {
  mesh: Mesh;
  size: Size;
  uvSet: 0 | 1;
  /** Indices into `Mesh.slots`. */
  slots: readonly number[];
  /** Of a UDIM tile: the UV of its lower left corner. */
  origin?: readonly number[];
}

class SpanList {
  words = new Int32Array(1024 * SPAN_WORDS);
  count = 1;

  add(triangle: number, baryU: number, baryV: number, column: number, under: number): number {
    const at = SPAN_WORDS * this.count;
    if (at === this.words.length) {
      const full = this.words;
      this.words = new Int32Array(2 * at);
      this.words.set(full);
    }
    const { words } = this;
    words[at] = triangle;
    words[at + 1] = baryU;
    words[at + 2] = baryV;
    words[at + 3] = column;
    words[at + 4] = under;
    return this.count++;
  }

  /** The span, and all under it, pinned at a column. */
  pinned(span: number, column: number): number {
    const [{ words }, at] = [this, SPAN_WORDS * span];
    if (span === 0 || words[at + 3] < 0) return span;
    const under = this.pinned(words[at + 4], column);
    return this.add(words[at], words[at + 1], words[at + 2], ~(column - words[at + 3]), under);
  }
}

/** Padding copies only from the texels at the islands' borders. Pinned, each copy is the very point of its source. */
function pinBorders(
  { width, height }: Size,
  topSpans: Int32Array,
  depths: Uint8Array,
  spans: SpanList,
): void {
  function pin(x: number, y: number): void {
    if (x < 0 || y < 0 || x >= width || y >= height || depths[y * width + x] === 0) return;
    topSpans[y * width + x] = spans.pinned(topSpans[y * width + x], x);
  }
  for (let y = 0; y < height; y++) {
    const row = depths.subarray(y * width, (y + 1) * width);
    for (let x = row.indexOf(0); x >= 0; x = row.indexOf(0, x)) {
      pin(x - 1, y);
      for (; x < width && row[x] === 0; x++) {
        pin(x, y - 1);
        pin(x, y + 1);
      }
      pin(x, y);
    }
  }
}

/** The topmost span of each texel, the spans, and how many each texel has. */
export const texelsTask = defineTask('paint-texels', ({ mesh, size, uvSet, slots }: TexelLayout) => {
  const topSpans = allocateShared(Int32Array, size.width * size.height);
  const depths = allocateShared(Uint8Array, size.width * size.height);
  const spans = new SpanList();
  forEachCoveredSpan(mesh, size, { uvSet, slots }, (first, triangle, baryU, baryV, length) => {
    const column = first % size.width;
    // It is cut wherever what lies under it changes.
    for (let start = first, end = first + 1; start < first + length; start = end++) {
      const depth = depths[start];
      const under = depth === 0 ? 0 : topSpans[start];
      if (depth === 0) while (end < first + length && depths[end] === 0) end++;
      else while (end < first + length && topSpans[end] === under) end++;
      if (depth === MAX_SHEETS) continue;
      const span = spans.add(triangle, baryU * WEIGHT_SCALE, baryV * WEIGHT_SCALE, column, under);
      for (let texel = start; texel < end; texel++) {
        topSpans[texel] = span;
        depths[texel] = depth + 1;
      }
    }
  });
  pinBorders(size, topSpans, depths, spans);
  return { topSpans, spans: toShared(spans.words.subarray(0, SPAN_WORDS * spans.count)), depths };
});
