// UVs outside the unit square mean one of three things, and no mesh format says which.
import { tileAt } from '../files/tile-names';
import { withoutHelperObjects } from './helper-objects';
import type { Mesh } from './mesh';
import { uvIslandsOf } from './uv-islands';
import { leavesUnitSquare, trianglesOfSlots } from './uv-tiling';

/**
 * - `single`: all islands lie on one tile.
 * - `udim`: several tiles hold islands of their own.
 * - `tiling`: islands run across tiles, so that a texture repeats.
 * - `copies`: mirrored or repeated islands were moved aside by whole tiles, to keep them out of a bake.
 */
export type UvLayout = 'single' | 'udim' | 'tiling' | 'copies';

export const UV_TILES = { wrap: 'Wrap', udim: 'UDIM' };

export type UvTiles = keyof typeof UV_TILES;

/** With more of its area than this across borders, or where tiles have no numbers, a layout is no UDIM one. */
const MAX_STRAY_SHARE = 0.25;
/** UVs that are nearer than one over this are the same. */
const UV_STEPS = 1024;

interface Island {
  min: number[];
  max: number[];
  area: number;
  vertices: number[];
}

/** By mesh, since each of its materials asks. */
const islandNumbers = new WeakMap<Mesh, Int32Array>();

function islandsOf(mesh: Mesh, uvs: Float32Array, slots: readonly number[]): Island[] {
  const { indices } = mesh;
  const numbers = islandNumbers.get(mesh) ?? uvIslandsOf(mesh, uvs);
  islandNumbers.set(mesh, numbers);
  const islands = new Map<number, Island>();
  for (const triangle of trianglesOfSlots(mesh, slots)) {
    const [a, b, c] = [0, 1, 2].map((corner) => 2 * indices[3 * triangle + corner]);
    const area = Math.abs(
      (uvs[b] - uvs[a]) * (uvs[c + 1] - uvs[a + 1]) - (uvs[c] - uvs[a]) * (uvs[b + 1] - uvs[a + 1]),
    );
    if (!(area > 0 && area < Infinity)) continue;
    let island = islands.get(numbers[triangle]);
    island ??= { min: [Infinity, Infinity], max: [-Infinity, -Infinity], area: 0, vertices: [] };
    islands.set(numbers[triangle], island);
    island.area += area;
    island.vertices.push(a / 2, b / 2, c / 2);
    for (let axis = 0; axis < 2; axis++) {
      island.min[axis] = Math.min(island.min[axis], uvs[a + axis], uvs[b + axis], uvs[c + axis]);
      island.max[axis] = Math.max(island.max[axis], uvs[a + axis], uvs[b + axis], uvs[c + axis]);
    }
  }
  return [...islands.values()];
}

/** What the first UV set of some slots most likely means. */
export function guessUvLayout(mesh: Mesh, slots: readonly number[]): UvLayout {
  const { uvs } = mesh;
  const shown = withoutHelperObjects(mesh);
  if (!uvs || !leavesUnitSquare(shown, slots)) return 'single';
  const pointsOfSquare = new Map<string, Set<number>>();
  let [total, crossing, unnumbered] = [0, 0, 0];
  for (const { min, max, area, vertices } of islandsOf(shown, uvs, slots)) {
    const [u, v] = [0, 1].map((axis) => Math.floor((min[axis] + max[axis]) / 2));
    const [across, up] = [u, v].map(
      (low, axis) => (Math.min(max[axis], low + 1) - Math.max(min[axis], low)) / (max[axis] - min[axis]),
    );
    total += area;
    crossing += area * (1 - across * up);
    if (tileAt(u, v) === undefined) unnumbered += area;
    const points = pointsOfSquare.get(`${u},${v}`) ?? new Set();
    pointsOfSquare.set(`${u},${v}`, points);
    const steps = (at: number, whole: number): number => Math.round(UV_STEPS * (uvs[at] - whole));
    for (const vertex of vertices) points.add(4 * UV_STEPS * steps(2 * vertex, u) + steps(2 * vertex + 1, v));
  }
  if (crossing > MAX_STRAY_SHARE * total) return 'tiling';
  const [fullest, ...others] = [...pointsOfSquare.values()].sort((a, b) => b.size - a.size);
  if (others.length === 0) return 'single';
  const isOwn = (points: Set<number>): boolean =>
    [...points].filter((point) => !fullest.has(point)).length > points.size / 2;
  if (!others.some(isOwn)) return 'copies';
  return unnumbered > MAX_STRAY_SHARE * total ? 'tiling' : 'udim';
}
