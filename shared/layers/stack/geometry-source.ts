// A geometry source is white on chosen objects, connected pieces and UDIM tiles of the mesh. Nothing in it refers to
// triangle numbers, so it survives a new export of the mesh.
import * as z from 'zod';
import { toDecimals, toDigits } from '../../math/rounding';
import { triangleCount, type Vector3 } from '../../mesh/mesh';
import { findPiece, piecesOf, type MeshPieces } from '../../mesh/pieces';
import { toFrame, type FramedMesh } from '../../paint/mesh-frame';
import { custom } from '../../parameters/parameters';
import { tileSchema } from '../../parameters/tile';

const MAX_PARTS = 10_000;

const partSchema = z.strictObject({
  object: z.string(),
  /** One connected piece of the object, by its centroid and radius in the project's frame. Without it, all of the object. */
  piece: z
    .strictObject({ center: z.tuple([z.number(), z.number(), z.number()]), radius: z.number().min(0) })
    .optional(),
});

export type GeometryPart = z.output<typeof partSchema>;

export const geometrySourceSchema = z.strictObject({
  kind: z.literal('geometry'),
  parts: custom(
    {
      label: 'Parts',
      help: 'The objects and connected pieces of the mesh that are selected.',
      editor: 'geometry-parts',
    },
    z.array(partSchema).max(MAX_PARTS).default([]),
  ),
  tiles: custom(
    {
      label: 'Tiles',
      help: 'In a UDIM material, whole tiles that are selected too.',
      editor: 'geometry-tiles',
    },
    z.array(tileSchema).optional(),
  ),
});

/** The connected pieces, measured in the frame and rounded as a project stores them. */
export function piecesInFrame(surface: FramedMesh): MeshPieces {
  const { pieceOfTriangle, pieces } = piecesOf(surface.mesh);
  return {
    pieceOfTriangle,
    pieces: pieces.map(({ object, center, radius }) => ({
      object,
      center: toFrame(surface, center).map((value) => toDecimals(value, 6)) as Vector3,
      radius: toDigits(radius / surface.side, 4),
    })),
  };
}

/** A flag for each triangle that the parts select, and the parts that the mesh does not have. */
export function selectTriangles(
  surface: FramedMesh,
  parts: readonly GeometryPart[],
): { selected: Uint8Array; missing: GeometryPart[] } {
  const { mesh } = surface;
  const found = parts.some(({ piece }) => piece) ? piecesInFrame(surface) : undefined;
  const present = new Set(mesh.parts.map(({ object }) => object));
  const [objects, pieces, missing] = [new Set<string>(), new Set<number>(), new Array<GeometryPart>()];
  for (const part of parts) {
    const { object, piece } = part;
    const index = piece && found ? findPiece(found.pieces, { object, ...piece }) : -1;
    if (index >= 0) pieces.add(index);
    else if (!piece && present.has(object)) objects.add(object);
    else missing.push(part);
  }
  const selected = new Uint8Array(triangleCount(mesh));
  found?.pieceOfTriangle.forEach((piece, triangle) => (selected[triangle] = Number(pieces.has(piece))));
  for (const { object, firstTriangle, triangleCount: count } of mesh.parts)
    if (objects.has(object)) selected.fill(1, firstTriangle, firstTriangle + count);
  return { selected, missing };
}
