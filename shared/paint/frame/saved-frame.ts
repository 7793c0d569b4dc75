import * as z from 'zod';

/** Numbers per landmark: x, y and z in mesh sizes from the frame's center, then u and v. */
export const LANDMARK_NUMBERS = 5;
export const MAX_LANDMARKS = 10;
/** Past this, the smallest objects go along with the mesh as a whole. */
export const MAX_FRAME_OBJECTS = 256;

const point = z.tuple([z.number(), z.number(), z.number()]);

/** A column-major matrix that scales, turns and moves the mesh file's coordinates to the rest pose. */
const restFromFile = z.array(z.number()).length(16).optional();

const savedObjectSchema = z.strictObject({
  name: z.string(),
  triangles: z.number().int().min(0),
  /** Its bounds at rest, in mesh sizes from the frame's center. */
  min: point,
  max: point,
  /** A few of its vertices, by which it is recognized. */
  landmarks: z.array(z.number()).max(LANDMARK_NUMBERS * MAX_LANDMARKS),
  /** Only where it has moved apart from the whole. */
  restFromFile,
});

/**
 * The space in which strokes, decals and solid patterns lie. It is taken from the mesh's bounds once, and the mesh as
 * it was then is the rest pose. Later versions of the mesh are mapped back to that pose, object by object.
 */
export const savedFrameSchema = z.strictObject({
  /** In the units of the rest pose. */
  center: point,
  /** One mesh size: the longest side of the bounds. */
  side: z.number().positive(),
  restFromFile,
  objects: z.array(savedObjectSchema).max(MAX_FRAME_OBJECTS).default([]),
});

export type SavedFrame = z.output<typeof savedFrameSchema>;
export type SavedObject = z.output<typeof savedObjectSchema>;
