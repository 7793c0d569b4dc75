// Conservative rasterization in UV space. Triangles are clipped to each texel in barycentric coordinates
// (Sutherland and Hodgman 1974), which stays well defined where the UVs are a line or a single point.
import type { Rectangle, Size } from '../image/image';
import type { UvMesh, UvRasterOptions } from './rasterize-uvs';

/**
 * `texel` counts through the rectangle, top row first. The barycentrics are of the middle of the triangle's piece in
 * that texel, and `area` is the piece's share of the texel.
 */
type TouchVisitor = (texel: number, triangle: number, baryU: number, baryV: number, area: number) => void;

interface TouchOptions extends Omit<UvRasterOptions, 'repeats'> {
  /** Not 0 for the texels to pass over, such as those whose centers are covered. One for each of the rectangle. */
  covered: Uint8Array;
}

/**
 * In texels. A face that reaches less far into a texel does so by rounding. One that is itself thinner than
 * `THIN` and lies on the border of two texels reads both.
 */
const MARGIN = 1 / 256;
const THIN = 1 / 16;
/** In texels. Walking the edges of larger bounds is quicker than scanning them. */
const MAX_SCANNED = 1024;

/** The triangle's corners in texels, with y down. */
const xs = new Float64Array(3);
const ys = new Float64Array(3);
/** Polygons of barycentric pairs. Each of the four sides of a texel adds at most one corner. */
const polygon = new Float64Array(16);
const clipped = new Float64Array(16);

/**
 * Visits the texels that an edge of a triangle runs through, once or more for each triangle. Together with those of
 * `forEachCoveredTexel`, these are all the texels that a face overlaps, however thin or small it is.
 * A triangle outside the unit square is moved into it by whole tiles.
 */
export function forEachTouchedTexel(
  mesh: UvMesh,
  size: Size,
  { rectangle = { x: 0, y: 0, ...size }, uvSet, slots, covered }: TouchOptions,
  visit: TouchVisitor,
): void {
  const uvs = (uvSet === 1 && mesh.uvs2) || mesh.uvs;
  if (!uvs) return;
  const { indices } = mesh;
  for (const { slot, firstTriangle, triangleCount } of mesh.parts) {
    if (slots && !slots.includes(slot)) continue;
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      const a = 2 * indices[3 * triangle];
      const b = 2 * indices[3 * triangle + 1];
      const c = 2 * indices[3 * triangle + 2];
      // A collapsed triangle is no face.
      if (a === b && b === c) continue;
      const tileU = tileOf((uvs[a] + uvs[b] + uvs[c]) / 3);
      const tileV = tileOf((uvs[a + 1] + uvs[b + 1] + uvs[c + 1]) / 3);
      for (let corner = 0; corner < 3; corner++) {
        const at = 2 * indices[3 * triangle + corner];
        xs[corner] = (uvs[at] - tileU) * size.width - rectangle.x;
        ys[corner] = (1 + tileV - uvs[at + 1]) * size.height - rectangle.y;
      }
      if (mayTouchUncovered(rectangle, covered)) walkEdges(triangle, rectangle, covered, visit);
    }
  }
}

/** The unit square includes its far sides. */
function tileOf(coordinate: number): number {
  return coordinate === 1 ? 0 : Math.floor(coordinate);
}

/** Most triangles lie inside an island, where all texels under their bounds are covered. */
function mayTouchUncovered({ width, height }: Rectangle, covered: Uint8Array): boolean {
  const left = Math.max(Math.floor(Math.min(xs[0], xs[1], xs[2]) - MARGIN), 0);
  const right = Math.min(Math.floor(Math.max(xs[0], xs[1], xs[2]) + MARGIN), width - 1);
  const top = Math.max(Math.floor(Math.min(ys[0], ys[1], ys[2]) - MARGIN), 0);
  const bottom = Math.min(Math.floor(Math.max(ys[0], ys[1], ys[2]) + MARGIN), height - 1);
  if (!(left <= right && top <= bottom)) return false;
  if ((right - left) * (bottom - top) > MAX_SCANNED) return true;
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) if (covered[y * width + x] === 0) return true;
  }
  return false;
}

function walkEdges(
  triangle: number,
  { width, height }: Rectangle,
  covered: Uint8Array,
  visit: TouchVisitor,
): void {
  const left = Math.min(xs[0], xs[1], xs[2]);
  const right = Math.max(xs[0], xs[1], xs[2]);
  const top = Math.min(ys[0], ys[1], ys[2]);
  const bottom = Math.max(ys[0], ys[1], ys[2]);
  const growX = right - left < THIN ? MARGIN : -MARGIN;
  const growY = bottom - top < THIN ? MARGIN : -MARGIN;
  for (let from = 0; from < 3; from++) {
    const to = (from + 1) % 3;
    const rise = ys[to] - ys[from];
    const lastRow = Math.min(Math.floor(Math.max(ys[from], ys[to]) + MARGIN), height - 1);
    for (let y = Math.max(Math.floor(Math.min(ys[from], ys[to]) - MARGIN), 0); y <= lastRow; y++) {
      const enter = rise === 0 ? 0 : Math.min(Math.max((y - MARGIN - ys[from]) / rise, 0), 1);
      const leave = rise === 0 ? 1 : Math.min(Math.max((y + 1 + MARGIN - ys[from]) / rise, 0), 1);
      const enterX = xs[from] + enter * (xs[to] - xs[from]);
      const leaveX = xs[from] + leave * (xs[to] - xs[from]);
      const lastColumn = Math.min(Math.floor(Math.max(enterX, leaveX) + MARGIN), width - 1);
      for (let x = Math.max(Math.floor(Math.min(enterX, leaveX) - MARGIN), 0); x <= lastColumn; x++) {
        if (covered[y * width + x] !== 0) continue;
        visitPiece(y * width + x, triangle, clipToTexel(x, y, growX, growY), visit);
      }
    }
  }
}

/** Leaves the triangle's piece in `polygon`, and gives the number of its corners. */
function clipToTexel(x: number, y: number, growX: number, growY: number): number {
  polygon[0] = polygon[1] = polygon[3] = polygon[4] = 0;
  polygon[2] = polygon[5] = 1;
  let count = clip(polygon, 3, xs, x - growX, 1, clipped);
  count = clip(clipped, count, xs, x + 1 + growX, -1, polygon);
  count = clip(polygon, count, ys, y - growY, 1, clipped);
  return clip(clipped, count, ys, y + 1 + growY, -1, polygon);
}

/** Keeps the part where the interpolated coordinate is above the limit, or below it for a `side` of -1. */
function clip(
  input: Float64Array,
  count: number,
  corners: Float64Array,
  limit: number,
  side: number,
  output: Float64Array,
): number {
  const base = side * (corners[0] - limit);
  const perU = side * (corners[1] - corners[0]);
  const perV = side * (corners[2] - corners[0]);
  let end = 0;
  for (let at = 0, previous = 2 * count - 2; at < 2 * count; previous = at, at += 2) {
    const before = base + perU * input[previous] + perV * input[previous + 1];
    const here = base + perU * input[at] + perV * input[at + 1];
    if (before >= 0 !== here >= 0) {
      const share = before / (before - here);
      output[end++] = input[previous] + share * (input[at] - input[previous]);
      output[end++] = input[previous + 1] + share * (input[at + 1] - input[previous + 1]);
    }
    if (here < 0) continue;
    output[end++] = input[at];
    output[end++] = input[at + 1];
  }
  return end / 2;
}

function visitPiece(texel: number, triangle: number, count: number, visit: TouchVisitor): void {
  let shareOfTriangle = 0;
  let sumU = 0;
  let sumV = 0;
  for (let at = 2; at < 2 * count - 2; at += 2) {
    const share =
      (polygon[at] - polygon[0]) * (polygon[at + 3] - polygon[1]) -
      (polygon[at + 1] - polygon[1]) * (polygon[at + 2] - polygon[0]);
    shareOfTriangle += share;
    sumU += share * (polygon[0] + polygon[at] + polygon[at + 2]);
    sumV += share * (polygon[1] + polygon[at + 1] + polygon[at + 3]);
  }
  if (!(shareOfTriangle > 0)) return;
  const area = Math.abs((xs[1] - xs[0]) * (ys[2] - ys[0]) - (ys[1] - ys[0]) * (xs[2] - xs[0])) / 2;
  visit(texel, triangle, sumU / (3 * shareOfTriangle), sumV / (3 * shareOfTriangle), area * shareOfTriangle);
}
