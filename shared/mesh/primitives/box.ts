import type { Vector3 } from '../mesh';
import { grid, type Triangle } from './surface';

/** Each face's right, up and outward direction. The four sides stand upright in the texture. */
const FACES: [Vector3, Vector3, Vector3][] = [
  [
    [0, 0, 1],
    [0, 1, 0],
    [-1, 0, 0],
  ],
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  [
    [0, 0, -1],
    [0, 1, 0],
    [1, 0, 0],
  ],
  [
    [-1, 0, 0],
    [0, 1, 0],
    [0, 0, -1],
  ],
  [
    [1, 0, 0],
    [0, 0, -1],
    [0, 1, 0],
  ],
  [
    [1, 0, 0],
    [0, 0, 1],
    [0, -1, 0],
  ],
];

const ISLAND_SIDE = 5 / 16;
const BEVEL_STEPS = 4;

/** A cube from -1 to 1 whose edges are rounded by `radius`, with six square islands in two rows. */
export function box(radius: number): Triangle[] {
  const flat = 1 - radius;
  const halfLength = flat + (radius * Math.PI) / 4;
  // A face owns half of each bevel, which is an eighth of a turn.
  const angles = Array.from(
    { length: radius > 0 ? BEVEL_STEPS + 1 : 1 },
    (_, step) => (step * Math.PI) / 4 / BEVEL_STEPS,
  );
  const stops = [-1, 1].flatMap((side) =>
    (side < 0 ? angles.toReversed() : angles).map((angle) => ({
      core: side * flat,
      lean: side * Math.tan(angle),
      inIsland: (side * (flat + radius * angle) * ISLAND_SIDE) / 2 / halfLength,
    })),
  );
  return FACES.flatMap(([right, up, out], face) =>
    grid(stops.length - 1, stops.length - 1, (column, row) => {
      const [s, t] = [stops[column], stops[row]];
      const length = Math.hypot(s.lean, t.lean, 1);
      const normal = out.map((_, i) => (out[i] + s.lean * right[i] + t.lean * up[i]) / length) as Vector3;
      const position = out.map(
        (_, i) => flat * out[i] + s.core * right[i] + t.core * up[i] + radius * normal[i],
      );
      return {
        position: position as Vector3,
        normal,
        uv: [((face % 3) + 0.5) / 3 + s.inIsland, (face < 3 ? 0.25 : 0.75) + t.inIsland],
      };
    }),
  );
}
