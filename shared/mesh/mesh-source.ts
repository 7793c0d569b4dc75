import * as z from 'zod';
import type { TiledSlots } from './split-by-tile';

export const PRIMITIVES = {
  'shader-ball': 'Shader ball',
  sphere: 'Sphere',
  cube: 'Cube',
  'rounded-cube': 'Rounded cube',
  cylinder: 'Cylinder',
  torus: 'Torus',
  plane: 'Plane',
} as const;

export type PrimitiveName = keyof typeof PRIMITIVES;

const uvTransformSchema = z.tuple([z.number(), z.number(), z.number(), z.number(), z.number(), z.number()]);

/** Where a mesh comes from: a built-in primitive, or a file. */
export const meshSourceSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('primitive'), name: z.enum(Object.keys(PRIMITIVES) as PrimitiveName[]) }),
  z.strictObject({
    kind: z.literal('file'),
    file: z.string().min(1),
    /** Texture transforms that are applied to the first UV set of some slots, as a `UvTransform`. */
    uvTransforms: z.array(z.strictObject({ slot: z.string(), transform: uvTransformSchema })).optional(),
  }),
]);

/** `tiled` is set only in a split project, and has the mesh split by tile as it is loaded. */
export type MeshSource = z.output<typeof meshSourceSchema> & { tiled?: TiledSlots[] };

/** The mesh as its file has it, before any split by tile. */
export function unsplit({ tiled: _, ...source }: MeshSource): MeshSource {
  return source;
}
