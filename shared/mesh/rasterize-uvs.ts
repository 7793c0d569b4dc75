// Edge functions with a tie rule (Pineda 1988), so that a texel on a shared edge belongs to exactly one triangle.
import type { Rectangle, Size } from '../image/image';
import type { Mesh } from './mesh';

export interface UvRasterOptions {
  /** The part of the texture to cover. The default is all of it. */
  rectangle?: Rectangle;
  /** 1 is the second UV set, or the first where the mesh has no second. */
  uvSet?: 0 | 1;
  /** Indices into `Mesh.slots`. The default is all. */
  slots?: readonly number[];
  /** Whether UVs outside the unit square repeat into it. They do by default, but not on a UDIM tile. */
  repeats?: boolean;
}

export type UvMesh = Pick<Mesh, 'uvs' | 'uvs2' | 'indices' | 'parts'>;

/** `texel` counts through the rectangle, top row first. */
type TexelVisitor = (texel: number, triangle: number, baryU: number, baryV: number) => void;

/** Gets the first of `length` texels in a row. */
type SpanVisitor = (...visited: [...Parameters<TexelVisitor>, length: number]) => void;

/** In a narrower triangle, testing each texel is quicker than finding where its rows begin and end. */
const MIN_SEARCHED_WIDTH = 6;

/**
 * Visits each texel once for every triangle over its center: first inside the unit square, then repeats.
 * Every call visits all triangles, so cover a texture in bands or large tiles.
 */
export function forEachCoveredTexel(
  mesh: UvMesh,
  size: Size,
  options: UvRasterOptions,
  visit: TexelVisitor,
): void {
  drawMesh(mesh, size, options, { visit, bySpans: false });
}

/** Covers the same texels in the same order, with one visit for each row of a triangle. */
export function forEachCoveredSpan(
  mesh: UvMesh,
  size: Size,
  options: UvRasterOptions,
  visit: SpanVisitor,
): void {
  drawMesh(mesh, size, options, { visit, bySpans: true });
}

function drawMesh(
  mesh: UvMesh,
  size: Size,
  options: UvRasterOptions,
  { visit, bySpans }: Pick<RasterTarget, 'visit' | 'bySpans'>,
): void {
  const uvs = (options.uvSet === 1 && mesh.uvs2) || mesh.uvs;
  if (!uvs) return;
  const { indices } = mesh;
  const { x, y, width, height } = options.rectangle ?? { x: 0, y: 0, width: size.width, height: size.height };
  // Copies, since callers pass objects of many shapes, and the loops would be compiled again for each.
  const target: RasterTarget = {
    uvs,
    indices,
    size: { width: size.width, height: size.height },
    rectangle: { x, y, width, height },
    visit,
    bySpans,
  };
  const top = 1 - y / size.height;
  const bottom = 1 - (y + height) / size.height;
  const outside: number[] = [];
  for (const { slot, firstTriangle, triangleCount, udim } of mesh.parts) {
    if (options.slots && !options.slots.includes(slot)) continue;
    const repeats = options.repeats !== false && !(udim && uvs === mesh.uvs);
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      const a = 2 * indices[3 * triangle];
      const b = 2 * indices[3 * triangle + 1];
      const c = 2 * indices[3 * triangle + 2];
      const low = Math.min(uvs[a + 1], uvs[b + 1], uvs[c + 1]);
      const high = Math.max(uvs[a + 1], uvs[b + 1], uvs[c + 1]);
      if (low <= top && high >= bottom) drawTriangle(target, triangle, 0, 0);
      if (!repeats) continue;
      if (
        low < 0 ||
        high > 1 ||
        Math.min(uvs[a], uvs[b], uvs[c]) < 0 ||
        Math.max(uvs[a], uvs[b], uvs[c]) > 1
      ) {
        outside.push(triangle);
      }
    }
  }
  for (const triangle of outside) drawRepeats(target, triangle);
}

interface RasterTarget {
  uvs: Float32Array;
  indices: Uint32Array;
  size: Size;
  rectangle: Rectangle;
  visit: SpanVisitor;
  bySpans: boolean;
}

/** Draws the tiles next to the triangle's center. One that reaches farther is tiling, and has no single place. */
function drawRepeats(target: RasterTarget, triangle: number): void {
  const { uvs, indices } = target;
  const tileOfCenter = (axis: number): number => {
    let sum = 0;
    for (let corner = 0; corner < 3; corner++) sum += uvs[2 * indices[3 * triangle + corner] + axis];
    return Math.floor(sum / 3);
  };
  const [tileU, tileV] = [tileOfCenter(0), tileOfCenter(1)];
  for (const stepV of [0, -1, 1]) {
    for (const stepU of [0, -1, 1]) {
      if (tileU + stepU !== 0 || tileV + stepV !== 0)
        drawTriangle(target, triangle, tileU + stepU, tileV + stepV);
    }
  }
}

function drawTriangle(target: RasterTarget, triangle: number, tileU: number, tileV: number): void {
  const { uvs, indices, size, rectangle, visit, bySpans } = target;
  const a = 2 * indices[3 * triangle];
  const b = 2 * indices[3 * triangle + 1];
  const c = 2 * indices[3 * triangle + 2];
  // Texel centers lie on whole numbers.
  const ax = (uvs[a] - tileU) * size.width - 0.5;
  const bx = (uvs[b] - tileU) * size.width - 0.5;
  const cx = (uvs[c] - tileU) * size.width - 0.5;
  const left = Math.max(Math.ceil(Math.min(ax, bx, cx)), rectangle.x);
  const right = Math.min(Math.floor(Math.max(ax, bx, cx)), rectangle.x + rectangle.width - 1);
  if (!(left <= right)) return;
  const ay = (1 + tileV - uvs[a + 1]) * size.height - 0.5;
  const by = (1 + tileV - uvs[b + 1]) * size.height - 0.5;
  const cy = (1 + tileV - uvs[c + 1]) * size.height - 0.5;
  const top = Math.max(Math.ceil(Math.min(ay, by, cy)), rectangle.y);
  const bottom = Math.min(Math.floor(Math.max(ay, by, cy)), rectangle.y + rectangle.height - 1);
  const sign = Math.sign((bx - ax) * (cy - ay) - (by - ay) * (cx - ax));
  if (!sign) return;
  const ownsA = ownsEdge(sign * (cx - bx), sign * (cy - by));
  const ownsB = ownsEdge(sign * (ax - cx), sign * (ay - cy));
  const ownsC = ownsEdge(sign * (bx - ax), sign * (by - ay));

  for (let y = top; y <= bottom; y++) {
    const row = (y - rectangle.y) * rectangle.width - rectangle.x;
    let from = left;
    let surelyTo = left;
    if (right - left >= MIN_SEARCHED_WIDTH) {
      const begins = Math.max(
        entryOf(bx, by, cx, cy, y, sign),
        entryOf(cx, cy, ax, ay, y, sign),
        entryOf(ax, ay, bx, by, y, sign),
      );
      const ends = -Math.max(
        entryOf(-bx, by, -cx, cy, y, -sign),
        entryOf(-cx, cy, -ax, ay, y, -sign),
        entryOf(-ax, ay, -bx, by, y, -sign),
      );
      // These are rounded, so the texels around them are still put to the exact test.
      if (begins > from) from = Math.floor(begins);
      if (ends > left) surelyTo = Math.min(Math.floor(ends) - 1, right);
    }
    let start = -1;
    let startU = 0;
    let startV = 0;
    let x = from;
    for (; x <= right; x++) {
      // In this form the triangle across an edge computes exactly the opposite value.
      const first = sign * ((bx - x) * (cy - y) - (by - y) * (cx - x));
      const baryU = sign * ((cx - x) * (ay - y) - (cy - y) * (ax - x));
      const baryV = sign * ((ax - x) * (by - y) - (ay - y) * (bx - x));
      if (
        (first > 0 || (first === 0 && ownsA)) &&
        (baryU > 0 || (baryU === 0 && ownsB)) &&
        (baryV > 0 || (baryV === 0 && ownsC))
      ) {
        const scale = 1 / (first + baryU + baryV);
        if (!bySpans) visit(row + x, triangle, baryU * scale, baryV * scale, 1);
        if (start >= 0) continue;
        start = x;
        startU = baryU * scale;
        startV = baryV * scale;
        if (bySpans && surelyTo > x) x = surelyTo;
      } else if (start >= 0) break;
    }
    if (bySpans && start >= 0) visit(row + start, triangle, startU, startV, x - start);
  }
}

/** Where row `y` enters the triangle across the edge from p to q, or minus infinity if that is no left edge. */
function entryOf(px: number, py: number, qx: number, qy: number, y: number, sign: number): number {
  return sign * (py - qy) > 0 ? px + ((y - py) * (qx - px)) / (qy - py) : -Infinity;
}

function ownsEdge(deltaX: number, deltaY: number): boolean {
  return deltaY < 0 || (deltaY === 0 && deltaX > 0);
}
