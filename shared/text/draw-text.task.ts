import type { Size } from '../image/image';
import { defineTask } from '../jobs/task';
import { fillPolygons, type Polygon } from './fill-polygons';
import type { TextSettings } from './text-settings';

/** The share of the picture that the text spans at most. The margin keeps its edges clear of a decal's. */
const FILLED = 0.94;

function fitted(polygons: Polygon[], { width, height }: Size): Polygon[] {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const polygon of polygons) {
    polygon.forEach((value, i) => {
      low[i % 2] = Math.min(low[i % 2], value);
      high[i % 2] = Math.max(high[i % 2], value);
    });
  }
  const sides = [width, height];
  const scale = FILLED * Math.min(...sides.map((side, axis) => side / (high[axis] - low[axis])));
  return polygons.map((polygon) =>
    polygon.map((value, i) => (value - (low[i % 2] + high[i % 2]) / 2) * scale + sides[i % 2] / 2),
  );
}

/** White on black, centered and as large as fits. */
export const drawTextTask = defineTask(
  'draw-text',
  async ({ size, fontBytes, ...settings }: TextSettings & { size: Size; fontBytes?: Uint8Array }) => {
    const { setText } = await import('./set-text');
    const { polygons, ...lacking } = await setText(settings, fontBytes);
    return { image: fillPolygons(fitted(polygons, size), size), ...lacking };
  },
);
