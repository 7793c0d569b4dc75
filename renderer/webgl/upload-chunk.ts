/** Texels are packed and uploaded in chunks of this many floats, so that a large image needs no large copy. */
export const CHUNK_FLOATS = 2 ** 20;
