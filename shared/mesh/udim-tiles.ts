// Which UDIM tiles a mesh's faces lie on.
import { FIRST_TILE, LAST_TILE, tileAt, tileOrigin, TILES_PER_ROW } from '../files/tile-names';
import { clamp } from '../math/scalar';
import { LIMITS } from '../problems/limits';
import { VeneerError } from '../problems/problem';
import { clip, cornersOf, type MeshWithUvs, type PolygonCorner } from './cut-triangles';
import { withoutHelperObjects } from './helper-objects';
import type { Mesh } from './mesh';
import { trianglesOfSlots } from './uv-tiling';

/** A corner that lies no farther than this past a border does so by rounding. */
const ROUNDING = 1e-4;
/** A face that reaches no farther than this into a tile that is otherwise empty makes no tile of it. */
const STRAY_REACH = 0.05;
const ROWS = (LAST_TILE - FIRST_TILE + 1) / TILES_PER_ROW;

export interface TileSurvey {
  /** Ascending. */
  tiles: number[];
  /** The number of faces that cross a tile's border, and the tiles that hold their middles. */
  strays: { count: number; tiles: number[] };
  /** The number of faces whose UVs no tile number names, as where they are negative. */
  outside: number;
}

interface FacePlace {
  /** The whole UVs of the square that holds the face's middle. */
  u: number;
  v: number;
  crossesBorder: boolean;
  hasArea: boolean;
}

function squareOf(middle: number, count: number): number {
  const isNear = middle > -STRAY_REACH && middle < count + STRAY_REACH;
  return isNear ? clamp(Math.floor(middle), 0, count - 1) : Math.floor(middle);
}

export function placeOfFace({ uvs, indices }: MeshWithUvs, triangle: number): FacePlace {
  const a = 2 * indices[3 * triangle];
  const b = 2 * indices[3 * triangle + 1];
  const c = 2 * indices[3 * triangle + 2];
  const u = squareOf((uvs[a] + uvs[b] + uvs[c]) / 3, TILES_PER_ROW);
  const v = squareOf((uvs[a + 1] + uvs[b + 1] + uvs[c + 1]) / 3, ROWS);
  const reach = (at: number): number =>
    Math.max(Math.abs(uvs[at] - u - 0.5), Math.abs(uvs[at + 1] - v - 0.5));
  const area = (uvs[b] - uvs[a]) * (uvs[c + 1] - uvs[a + 1]) - (uvs[c] - uvs[a]) * (uvs[b + 1] - uvs[a + 1]);
  return {
    u,
    v,
    crossesBorder: Math.max(reach(a), reach(b), reach(c)) > 0.5 + ROUNDING,
    hasArea: Math.abs(area) > 0 && Number.isFinite(area),
  };
}

/** The part of a polygon between two lines. */
function between(polygon: PolygonCorner[], axis: number, low: number, high: number): PolygonCorner[] {
  return clip(clip(polygon, axis, low, 1), axis, high, -1);
}

/** Cuts along whole UVs. What lies outside the tiles that have numbers stays with the piece beside it. */
function stripsOf(polygon: PolygonCorner[], axis: number): [square: number, strip: PolygonCorner[]][] {
  const places = polygon.map((corner) => corner[axis]);
  const most = (axis === 0 ? TILES_PER_ROW : ROWS) - 1;
  const first = clamp(Math.floor(Math.min(...places) + ROUNDING), 0, most);
  const last = clamp(Math.floor(Math.max(...places) - ROUNDING), first, most);
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const square = first + index;
    const above = square > first ? clip(polygon, axis, square, 1) : polygon;
    return [square, square < last ? clip(above, axis, square + 1, -1) : above];
  });
}

/** The pieces of a face that crosses a border, each with its tile. */
export function piecesByTile(
  mesh: MeshWithUvs,
  triangle: number,
): { tile: number; polygon: PolygonCorner[] }[] {
  return stripsOf(cornersOf(mesh, triangle), 0).flatMap(([u, column]) =>
    stripsOf(column, 1).map(([v, polygon]) => ({ tile: tileAt(u, v) ?? FIRST_TILE, polygon })),
  );
}

function reachesInto(tile: number, polygon: PolygonCorner[]): boolean {
  const [u, v] = tileOrigin(tile);
  const inner = between(polygon, 0, u + STRAY_REACH, u + 1 - STRAY_REACH);
  return between(inner, 1, v + STRAY_REACH, v + 1 - STRAY_REACH).length >= 3;
}

/**
 * The tiles that the faces of some slots lie on, in the first UV set. Collision hulls, lower levels of detail and
 * faces with no area there do not count. It refuses more tiles than the limit as soon as it meets them.
 */
export function surveyTiles(mesh: Mesh, slots: readonly number[]): TileSurvey {
  const { uvs } = mesh;
  const shown = uvs && { ...withoutHelperObjects(mesh), uvs };
  const [tiles, homes] = [new Set<number>(), new Set<number>()];
  let [count, outside] = [0, 0];
  if (!shown) return { tiles: [], strays: { count, tiles: [] }, outside };
  for (const triangle of trianglesOfSlots(shown, slots)) {
    const { u, v, crossesBorder, hasArea } = placeOfFace(shown, triangle);
    if (!hasArea) continue;
    const home = tileAt(u, v);
    if (home === undefined) outside++;
    else tiles.add(home);
    if (home !== undefined && crossesBorder) {
      count++;
      homes.add(home);
      for (const { tile, polygon } of piecesByTile(shown, triangle))
        if (!tiles.has(tile) && reachesInto(tile, polygon)) tiles.add(tile);
    }
    if (tiles.size > LIMITS.udimTiles) {
      throw new VeneerError(
        'too-many-tiles',
        `The UVs of "${mesh.slots[slots[0]]}" are past the limit of ${LIMITS.udimTiles} UDIM tiles for a material; split it into several, or switch its UV tiles to wrapping.`,
      );
    }
  }
  const sorted = (set: Set<number>): number[] => [...set].sort((a, b) => a - b);
  return { tiles: sorted(tiles), strays: { count, tiles: sorted(homes) }, outside };
}

/** The tiles alone, or undefined past the limit, as where a texture repeats many times. */
export function tilesWithinLimit(mesh: Mesh, slots: readonly number[]): number[] | undefined {
  try {
    return surveyTiles(mesh, slots).tiles;
  } catch (error) {
    if (error instanceof VeneerError) return undefined;
    throw error;
  }
}
