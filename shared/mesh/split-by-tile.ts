import { FIRST_TILE, tileAt, tileOrigin } from '../files/tile-names';
import { AddedVertices, type MeshWithUvs, type PolygonCorner } from './cut-triangles';
import type { Mesh, MeshPart, TriangleOrigins } from './mesh';
import { piecesByTile, placeOfFace, surveyTiles } from './udim-tiles';
import { withCornerValues } from './weld';

/** A UDIM material: its own slot, and all of the mesh's slots that show it. */
export interface TiledSlots {
  slot: string;
  covers: string[];
}

export interface SplitMesh {
  mesh: Mesh;
  origins: TriangleOrigins;
  /** For each part, the index of the one that it was taken from. */
  sourceParts: number[];
}

/** The name of the slot that holds one tile's faces. */
export function tileSlot(slot: string, tile: number): string {
  return `${slot} <${tile}>`;
}

/** Whole triangles, and the cut pieces of others, in the order of the source. */
type Faces = (number | { triangle: number; corners: PolygonCorner[] })[];

/** A face whose own tile is not among `tiles` goes to the first of them. */
function facesByTile(mesh: MeshWithUvs, part: MeshPart, tiles: readonly number[]): [number, Faces][] {
  const faces = new Map(tiles.map((tile): [number, Faces] => [tile, []]));
  for (let triangle = part.firstTriangle; triangle < part.firstTriangle + part.triangleCount; triangle++) {
    const { u, v, crossesBorder, hasArea } = placeOfFace(mesh, triangle);
    const home = faces.get(tileAt(u, v) ?? 0);
    const pieces = home && crossesBorder && hasArea ? piecesByTile(mesh, triangle) : [];
    // A cut leaves a T-junction at a seam, so an overhang that no other tile takes stays on its face.
    if (!home || pieces.every(({ tile }) => (faces.get(tile) ?? home) === home)) {
      (home ?? faces.get(tiles[0]))?.push(triangle);
      continue;
    }
    for (const { tile, polygon } of pieces) {
      for (let last = 2; last < polygon.length; last++)
        (faces.get(tile) ?? home).push({ triangle, corners: [polygon[0], polygon[last - 1], polygon[last]] });
    }
  }
  return [...faces].filter(([, { length }]) => length > 0);
}

interface FaceGroup {
  source: number;
  slot: string;
  tile?: number;
  faces: Faces;
}

function groupFaces(mesh: MeshWithUvs, tiled: readonly TiledSlots[]): FaceGroup[] {
  const ofSlot = new Map<number, { slot: string; tiles: number[] }>();
  for (const { slot, covers } of tiled) {
    const indices = covers.map((name) => mesh.slots.indexOf(name)).filter((index) => index >= 0);
    const { tiles } = surveyTiles(mesh, indices);
    for (const index of indices) ofSlot.set(index, { slot, tiles: tiles.length > 0 ? tiles : [FIRST_TILE] });
  }
  return mesh.parts.flatMap((part, source): FaceGroup[] => {
    const own = ofSlot.get(part.slot);
    if (own) {
      return facesByTile(mesh, part, own.tiles).map(([tile, faces]) => ({
        ...{ source, tile, faces },
        slot: tileSlot(own.slot, tile),
      }));
    }
    const faces = Array.from({ length: part.triangleCount }, (_, index) => part.firstTriangle + index);
    return [{ source, slot: mesh.slots[part.slot], faces }];
  });
}

const WHOLE_TRIANGLE = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/**
 * The same surface, with a slot for each tile of the UDIM materials, and each tile's UVs moved to the unit square.
 * A face that lies on several tiles is cut along their borders.
 */
export function splitByTile(whole: MeshWithUvs, tiled: readonly TiledSlots[]): SplitMesh {
  const groups = groupFaces(whole, tiled);
  const count = groups.reduce((sum, { faces }) => sum + faces.length, 0);
  const [indices, uvs] = [new Uint32Array(3 * count), new Float32Array(6 * count)];
  const origins = { triangles: new Uint32Array(count), weights: new Float32Array(9 * count) };
  const added = new AddedVertices(whole);
  const slots = new Map<string, number>();
  let next = 0;

  function addWhole(triangle: number, isTiled: boolean): void {
    const { u, v } = isTiled ? placeOfFace(whole, triangle) : { u: 0, v: 0 };
    origins.weights.set(WHOLE_TRIANGLE, 9 * next);
    for (let corner = 0; corner < 3; corner++) {
      const vertex = (indices[3 * next + corner] = whole.indices[3 * triangle + corner]);
      uvs[6 * next + 2 * corner] = whole.uvs[2 * vertex] - u;
      uvs[6 * next + 2 * corner + 1] = whole.uvs[2 * vertex + 1] - v;
    }
  }

  function addPiece(triangle: number, corners: PolygonCorner[], [u, v]: number[]): void {
    corners.forEach((point, corner) => {
      indices[3 * next + corner] = added.vertexAt(triangle, point);
      uvs.set([point[0] - u, point[1] - v], 6 * next + 2 * corner);
      origins.weights.set(point.slice(2), 9 * next + 3 * corner);
    });
  }

  const parts = groups.map(({ source, slot, tile, faces }): MeshPart => {
    const part = whole.parts[source];
    const firstTriangle = next;
    for (const face of faces) {
      if (typeof face === 'number') addWhole(face, tile !== undefined);
      else addPiece(face.triangle, face.corners, tileOrigin(tile ?? FIRST_TILE));
      origins.triangles[next++] = (typeof face === 'number' ? face : face.triangle) - part.firstTriangle;
    }
    const index = slots.get(slot) ?? slots.size;
    slots.set(slot, index);
    return {
      ...{ object: part.object, slot: index, firstTriangle, triangleCount: faces.length },
      ...(tile !== undefined && { udim: { tile, slot: whole.slots[part.slot] } }),
    };
  });
  const regrouped = { ...whole, ...added.attributes(), indices, parts, slots: [...slots.keys()] };
  return {
    mesh: withCornerValues(regrouped, 'uvs', uvs),
    origins,
    sourceParts: groups.map(({ source }) => source),
  };
}

/** The faces of some slots alone, as those of one UDIM material, and the index of each tile's slot. */
export function splitSlots(
  whole: MeshWithUvs,
  slots: readonly number[],
): { mesh: Mesh; slotOfTile: Map<number, number> } {
  const parts = whole.parts.filter(({ slot }) => slots.includes(slot));
  const { mesh } = splitByTile({ ...whole, parts }, [
    { slot: '', covers: slots.map((slot) => whole.slots[slot]) },
  ]);
  return { mesh, slotOfTile: new Map(mesh.parts.map(({ udim, slot }) => [udim?.tile ?? FIRST_TILE, slot])) };
}
