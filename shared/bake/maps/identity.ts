import { linearFromSrgb } from '../../math/color';
import { fract, saturate } from '../../math/scalar';
import { GOLDEN_ANGLE } from '../../math/sequences';
import { interpolate } from '../../mesh/interpolate';
import { partOfTriangle, type Mesh } from '../../mesh/mesh';
import type { BakeSettings } from '../settings/settings';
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

type IdSource = BakeSettings['id']['source'];

function idNamesOfParts({ parts, slots }: Pick<Mesh, 'parts' | 'slots'>, source: IdSource): string[] {
  // The tiles of a material have one color.
  const materials = [...slots];
  for (const { slot, udim } of parts) if (udim) materials[slot] = udim.slot;
  const byMaterial = source === 'material' || (source === 'auto' && new Set(materials).size > 1);
  return parts.map(({ object, slot, udim }) => (byMaterial ? (udim?.slot ?? slots[slot]) : object));
}

/**
 * The color that the ID map gives each material or object of a mesh, in linear RGB. Names are sorted, so that the
 * colors survive an export in another order.
 */
export function idColorsByName(mesh: Pick<Mesh, 'parts' | 'slots'>, source: IdSource): Map<string, number[]> {
  const names = [...new Set(idNamesOfParts(mesh, source))].sort();
  return new Map(names.map((name, index) => [name, idColor(index)]));
}

export const id: BakeMap<Float32Array> = {
  /** A color for each part. */
  async prepare(_context, { scene: { high }, settings }) {
    const colors = idColorsByName(high, settings.id.source);
    return Float32Array.from(
      idNamesOfParts(high, settings.id.source).flatMap((name) => colors.get(name) ?? []),
    );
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
