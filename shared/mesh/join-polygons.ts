import {
  ATTRIBUTE_NAMES,
  ATTRIBUTE_WIDTHS,
  BY_ANGLE,
  type AttributeName,
  type CornerAttribute,
  type Polygons,
} from './polygons';

/** The faces of all pieces as one. Corners of a piece that lacks an attribute have no value for it. */
export function joinPolygons(pieces: readonly Polygons[]): Polygons {
  if (pieces.length === 1) return pieces[0];
  const faceCount = pieces.reduce((sum, { faceStarts }) => sum + faceStarts.length - 1, 0);
  const smoothing = new Int32Array(faceCount).fill(BY_ANGLE);
  const faceStarts = new Uint32Array(faceCount + 1);
  const runs: Polygons['runs'] = [];
  let first = 0;
  for (const piece of pieces) {
    for (const run of piece.runs) runs.push({ ...run, firstFace: first + run.firstFace });
    if (piece.smoothing) smoothing.set(piece.smoothing, first);
    const firstCorner = faceStarts[first];
    for (let face = 1; face < piece.faceStarts.length; face++) {
      faceStarts[++first] = firstCorner + piece.faceStarts[face];
    }
  }

  const corners = faceStarts[faceCount];
  const joined: Polygons = {
    positions: joinAttribute(pieces, 'positions', corners),
    faceStarts,
    runs,
    smoothing,
  };
  for (const name of ATTRIBUTE_NAMES) {
    if (name !== 'positions' && pieces.some((piece) => piece[name])) {
      joined[name] = joinAttribute(pieces, name, corners);
    }
  }
  return joined;
}

function joinAttribute(pieces: readonly Polygons[], name: AttributeName, corners: number): CornerAttribute {
  const values = new Float32Array(pieces.reduce((sum, piece) => sum + (piece[name]?.values.length ?? 0), 0));
  const indices = new Int32Array(corners).fill(-1);
  let [valuesBefore, cornersBefore] = [0, 0];
  for (const piece of pieces) {
    const own = piece[name];
    if (own) {
      const offset = valuesBefore / ATTRIBUTE_WIDTHS[name];
      const count = own.values.length / ATTRIBUTE_WIDTHS[name];
      for (let corner = 0; corner < own.indices.length; corner++) {
        const index = own.indices[corner];
        if (index >= 0 && index < count) indices[cornersBefore + corner] = offset + index;
      }
      values.set(own.values, valuesBefore);
      valuesBefore += own.values.length;
    }
    cornersBefore += piece.positions.indices.length;
  }
  return { values, indices };
}
