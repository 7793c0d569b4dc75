import type { Image } from '../image/image';
import { readRow } from '../image/rows';
import type { Color } from '../math/color';

/** At most about this many rows and columns are looked at. */
const GRID = 512;
const MAX_COLORS = 64;

/** The flat colors of an ID map in linear light, the most common first. The mixtures along borders are left out. */
export function flatColorsOf(image: Image): Color[] {
  const { width, height, channels } = image;
  const stride = Math.ceil(Math.max(width, height) / GRID);
  const rows = [0, 1].map(() => new Float32Array(width * channels));
  const colorAt = (row: number, x: number): Color =>
    [0, 1, 2].map(
      (part) => rows[row][Math.min(x, width - 1) * channels + (channels < 3 ? 0 : part)],
    ) as Color;
  const counts = new Map<string, { color: Color; count: number }>();
  for (let y = 0; y < height; y += stride) {
    rows.forEach((row, below) => readRow(image, Math.min(y + below, height - 1), 'srgb', row));
    for (let x = 0; x < width; x += stride) {
      const [color, ...neighbors] = [colorAt(0, x), colorAt(0, x + 1), colorAt(1, x)];
      if (!neighbors.every((other) => other.every((value, part) => value === color[part]))) continue;
      const key = color.map((value) => Math.round(64 * Math.sqrt(value))).join();
      counts.set(key, { color, count: (counts.get(key)?.count ?? 0) + 1 });
    }
  }
  const common = [...counts.values()].sort((a, b) => b.count - a.count).slice(0, MAX_COLORS);
  return common.map(({ color }) => color.map((value) => Number(value.toPrecision(4))) as Color);
}
