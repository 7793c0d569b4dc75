import { linearFromSrgb } from '../../math/color';
import { fract, saturate } from '../../math/scalar';
import { GOLDEN_ANGLE } from '../../math/sequences';
import { interpolate } from '../../mesh/interpolate';
import { partOfTriangle } from '../../mesh/mesh';
import type { BakeMap } from './map';

/** Hues far apart, in three shades. Each is exact in 8 bits, so that dithering leaves it flat. */
function idColor(index: number): number[] {
  const hue = 6 * fract(index * GOLDEN_ANGLE);
  const [darkest, brightest] = [
    [0, 255],
    [0, 160],
    [128, 255],
  ][Math.floor(index / 5) % 3];
  return [0, 4, 2].map((shift) => {
    const share = saturate(Math.abs(((hue + shift) % 6) - 3) - 1);
    return linearFromSrgb(Math.round(darkest + share * (brightest - darkest)) / 255);
  });
}

export const id: BakeMap<Float32Array> = {
  background: [0, 0, 0],
  /** A color for each part. Names are sorted, so that the colors survive an export in another order. */
  async prepare(_context, { scene: { high }, settings }) {
    const { source } = settings.id;
    const byMaterial = source === 'material' || (source === 'auto' && high.slots.length > 1);
    const names = high.parts.map(({ object, slot }) => (byMaterial ? high.slots[slot] : object));
    const numbers = new Map([...new Set(names)].sort().map((name, index) => [name, index]));
    return Float32Array.from(names.flatMap((name) => idColor(numbers.get(name) ?? 0)));
  },
  shade({ count, triangles, job }, values, colors) {
    for (let index = 0; index < count; index++) {
      if (triangles[index] < 0) continue;
      const part = partOfTriangle(job.scene.high, triangles[index]);
      for (let c = 0; c < 3; c++) values[3 * index + c] = colors[3 * part + c];
    }
  },
};

export const vertexColor: BakeMap = {
  background: [1, 1, 1],
  async prepare(context, { scene, settings }) {
    const { file } = settings.high;
    const message = `${file ?? 'The mesh'} has no vertex colors, so that map is white; export it with them.`;
    if (!scene.high.colors) context.warn({ code: 'no-vertex-colors', message, file });
    return undefined;
  },
  shade({ count, triangles, weights, job }, values) {
    const { colors, indices } = job.scene.high;
    values.fill(1);
    for (let i = 0; colors && i < count; i++) {
      if (triangles[i] < 0) continue;
      interpolate(colors, 4, indices, triangles[i], weights[2 * i], weights[2 * i + 1], values, 3 * i);
    }
  },
};
