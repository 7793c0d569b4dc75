import type { Mesh, Vector3 } from '@shared/mesh/mesh';
import { grid, meshOfTriangles, type Triangle } from '@shared/mesh/primitives/surface';

/** Half of the crate's sides. The longest side is 1, so its coordinates are those of paint. */
export const HALF: Vector3 = [0.5, 0.34, 0.36];
export const BEAM = 0.064;
const CAP = 0.12;
/** How far the beams and the boards lie below the corner caps. */
export const SUNK = { beams: 0.008, boards: 0.03 };

const SIGNS = [-1, 1];

/** A box with a narrow bevel. */
function block(center: number[], half: number[], bevel: number): Triangle[] {
  const stops = [
    [-1, -1],
    [-1, 0],
    [1, 0],
    [1, 1],
  ];
  return [0, 1, 2].flatMap((axis) =>
    SIGNS.flatMap((side) =>
      grid(3, 3, (column, row) => {
        const parts = [[side, side], stops[side > 0 ? column : 3 - column], stops[row]];
        const [corner, lean] = [0, 1].map((part) => [0, 1, 2].map((i) => parts[(i - axis + 3) % 3][part]));
        const normal = lean.map((each) => each / Math.hypot(...lean)) as Vector3;
        const position = center.map(
          (at, i) => at + corner[i] * (half[i] - bevel) + bevel * normal[i],
        ) as Vector3;
        return { position, normal, uv: [0, 0] };
      }),
    ),
  );
}

function beams(): Triangle[] {
  return [0, 1, 2].flatMap((along) =>
    SIGNS.flatMap((first) =>
      SIGNS.flatMap((second) => {
        const signs = [0, 1, 2].map((i) => [0, first, second][(i - along + 3) % 3]);
        const center = HALF.map((half, i) => signs[i] * (half - SUNK.beams - BEAM / 2));
        return block(
          center,
          HALF.map((half, i) => (i === along ? half - CAP + 0.01 : BEAM / 2)),
          0.007,
        );
      }),
    ),
  );
}

function caps(): Triangle[] {
  const corners = Array.from({ length: 8 }, (_, corner) =>
    HALF.map((half, i) => SIGNS[(corner >> i) & 1] * (half - CAP / 2)),
  );
  return corners.flatMap((center) => block(center, [CAP / 2, CAP / 2, CAP / 2], 0.014));
}

/** Three objects, without usable UVs. */
export function crateMesh(): Mesh {
  const objects = {
    boards: block(
      [0, 0, 0],
      HALF.map((half) => half - SUNK.boards),
      0.004,
    ),
    beams: beams(),
    caps: caps(),
  };
  let end = 0;
  const parts = Object.entries(objects).map(([object, { length }]) => {
    end += length;
    return { object, slot: 0, firstTriangle: end - length, triangleCount: length };
  });
  return { ...meshOfTriangles('crate', Object.values(objects).flat()), uvs: undefined, parts };
}
