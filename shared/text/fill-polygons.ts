import { createImage, type FloatImage, type Size } from '../image/image';
import { clamp } from '../math/scalar';

/** The x and y of each corner in turn. */
export type Polygon = number[];

/** Coverage is exact along a row, and sampled on this many lines down it. */
const LINES = 8;

/** For each line, where edges cross it and which way they run. */
function crossingsOf(polygons: readonly Polygon[], height: number): [x: number, winding: number][][] {
  const lines = Array.from({ length: height * LINES }, (): [number, number][] => []);
  for (const polygon of polygons) {
    for (let at = 0; at < polygon.length; at += 2) {
      const next = (at + 2) % polygon.length;
      const [x, run] = [polygon[at], polygon[next] - polygon[at]];
      const [from, to] = [polygon[at + 1] * LINES - 0.5, polygon[next + 1] * LINES - 0.5];
      const end = Math.min(Math.max(from, to), lines.length);
      for (let line = Math.max(Math.ceil(Math.min(from, to)), 0); line < end; line++) {
        lines[line].push([x + (run * (line - from)) / (to - from), Math.sign(to - from)]);
      }
    }
  }
  return lines;
}

/** How much of each pixel lies inside, by the nonzero rule, since the parts of a glyph may overlap. */
export function fillPolygons(polygons: readonly Polygon[], size: Size): FloatImage {
  const { width, height } = size;
  const image = createImage(size, 1, 32);
  const lines = crossingsOf(polygons, height);
  const changes = new Float64Array(width + 2);
  for (let y = 0; y < height; y++) {
    changes.fill(0);
    for (const line of lines.slice(y * LINES, (y + 1) * LINES)) {
      let winding = 0;
      for (const [x, direction] of line.sort(([a], [b]) => a - b)) {
        const change = (Number(winding + direction !== 0) - Number(winding !== 0)) / LINES;
        const place = clamp(x, 0, width);
        const pixel = Math.floor(place);
        changes[pixel] += change * (pixel + 1 - place);
        changes[pixel + 1] += change * (place - pixel);
        winding += direction;
      }
    }
    for (let x = 0, sum = 0; x < width; x++) {
      sum += changes[x];
      image.data[y * width + x] = sum < 1e-9 ? 0 : Math.min(sum, 1);
    }
  }
  return image;
}
