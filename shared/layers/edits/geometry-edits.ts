import { findPiece, type Piece } from '../../mesh/pieces';
import type { GeometryPart } from '../stack/geometry-source';

export function partOfPiece({ object, center, radius }: Piece): GeometryPart {
  return { object, piece: { center, radius } };
}

/** Selects or deselects all of an object. Its separately selected pieces are dropped either way. */
export function toggleObject(parts: readonly GeometryPart[], object: string): GeometryPart[] {
  const others = parts.filter((part) => part.object !== object);
  return parts.some((part) => part.object === object && !part.piece) ? others : [...others, { object }];
}

/** Selects or deselects one of `pieces`. Taking a piece out of a selected object leaves its other pieces selected. */
export function togglePiece(
  parts: readonly GeometryPart[],
  pieces: readonly Piece[],
  index: number,
): GeometryPart[] {
  const { object } = pieces[index];
  if (parts.some((part) => part.object === object && !part.piece)) {
    const rest = pieces.filter((piece, each) => piece.object === object && each !== index);
    return [...toggleObject(parts, object), ...rest.map(partOfPiece)];
  }
  const others = parts.filter(
    (part) => !part.piece || findPiece(pieces, { object: part.object, ...part.piece }) !== index,
  );
  return others.length < parts.length ? others : [...parts, partOfPiece(pieces[index])];
}
