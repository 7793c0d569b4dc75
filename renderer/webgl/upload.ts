/** Texels are packed and sent in pieces of this many floats, so that a large image needs no large copy. */
export const PIECE_FLOATS = 2 ** 20;
