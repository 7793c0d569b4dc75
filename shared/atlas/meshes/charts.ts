import { vec3 } from 'gl-matrix';
import { trianglesOfSlots } from '../../mesh/uv-tiling';
import type { TilingMesh } from './split-tiles';

/** A box of a material's UV space that moves to the atlas as one piece, with the triangles in it. */
export interface Chart {
  /** Min u, min v, max u, max v. */
  box: [number, number, number, number];
  triangles: number[];
}

export interface MaterialCharts {
  charts: Chart[];
  /** The triangles' area in UV space. */
  uvArea: number;
  /** In square meters, or in the mesh's own unit if it declares none. */
  surfaceArea: number;
}

/** Triangles are first gathered on a grid with this many cells per side. Boxes within a cell of each other join. */
const GRID = 32;

/** Separate charts that fill more of their common box than this would lose the rest to gutters. */
const FULL = 0.7;

type UvBounds = Chart['box'];

export const areaOfBox = ([left, bottom, right, top]: UvBounds): number => (right - left) * (top - bottom);

const union = (a: UvBounds, b: UvBounds): UvBounds => [
  Math.min(a[0], b[0]),
  Math.min(a[1], b[1]),
  Math.max(a[2], b[2]),
  Math.max(a[3], b[3]),
];

const joined = (charts: Chart[]): Chart => ({
  box: charts.map(({ box }) => box).reduce(union),
  triangles: charts.flatMap(({ triangles }) => triangles),
});

function boxOf({ uvs, indices }: TilingMesh, triangle: number): UvBounds {
  const [a, b, c] = [2 * indices[3 * triangle], 2 * indices[3 * triangle + 1], 2 * indices[3 * triangle + 2]];
  return [
    Math.min(uvs[a], uvs[b], uvs[c]),
    Math.min(uvs[a + 1], uvs[b + 1], uvs[c + 1]),
    Math.max(uvs[a], uvs[b], uvs[c]),
    Math.max(uvs[a + 1], uvs[b + 1], uvs[c + 1]),
  ];
}

/** The parts of a texture that the slots' triangles use. With `isWhole`, they make one chart. */
export function chartsOf(mesh: TilingMesh, slots: readonly number[], isWhole: boolean): MaterialCharts {
  const triangles = [...trianglesOfSlots(mesh, slots)];
  const box = triangles.reduce(
    (all, triangle) => union(all, boxOf(mesh, triangle)),
    boxOf(mesh, triangles[0]),
  );
  const apart = isWhole
    ? []
    : joinNear(mesh, triangles, Math.max(box[2] - box[0], box[3] - box[1], 1) / GRID);
  const used = apart.reduce((sum, chart) => sum + areaOfBox(chart.box), 0);
  const charts = isWhole || used > FULL * areaOfBox(box) ? [{ box, triangles }] : apart;
  return { charts, ...areasOf(mesh, triangles) };
}

function joinNear(mesh: TilingMesh, triangles: number[], cellSide: number): Chart[] {
  const cells = new Map<string, Chart>();
  for (const triangle of triangles) {
    const box = boxOf(mesh, triangle);
    const key = `${Math.floor(box[0] / cellSide)},${Math.floor(box[1] / cellSide)}`;
    const cell = cells.get(key) ?? { box, triangles: [] };
    cell.box = union(cell.box, box);
    cell.triangles.push(triangle);
    cells.set(key, cell);
  }
  const isNear = (a: UvBounds, b: UvBounds): boolean =>
    Math.max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]) <= cellSide;
  let groups: { box: UvBounds; members: Chart[] }[] = [];
  for (const cell of cells.values()) {
    const group = { box: cell.box, members: [cell] };
    for (let near; (near = groups.find(({ box }) => isNear(box, group.box)));) {
      groups = groups.toSpliced(groups.indexOf(near), 1);
      group.box = union(group.box, near.box);
      group.members.push(...near.members);
    }
    groups.push(group);
  }
  return groups.map(({ members }) => joined(members));
}

function areasOf(
  { uvs, positions, indices, metersPerUnit = 1 }: TilingMesh,
  triangles: number[],
): Omit<MaterialCharts, 'charts'> {
  const [first, second] = [vec3.create(), vec3.create()];
  const point = (vertex: number): Float32Array => positions.subarray(3 * vertex, 3 * vertex + 3);
  let [uvArea, surfaceArea] = [0, 0];
  for (const triangle of triangles) {
    const [a, b, c] = indices.subarray(3 * triangle, 3 * triangle + 3);
    const along = (vertex: number, axis: number): number => uvs[2 * vertex + axis] - uvs[2 * a + axis];
    uvArea += Math.abs(along(b, 0) * along(c, 1) - along(b, 1) * along(c, 0)) / 2;
    vec3.subtract(first, point(b), point(a));
    vec3.subtract(second, point(c), point(a));
    surfaceArea += vec3.length(vec3.cross(first, first, second)) / 2;
  }
  return { uvArea, surfaceArea: surfaceArea * metersPerUnit ** 2 };
}
