// glTF-Transform trusts a file's counts and offsets: it allocates what they claim, and reads past the end of a
// buffer view without a word. So they are checked here first.
import * as z from 'zod';
import { checkTriangleCount } from '../../../mesh/build-mesh';
import { LIMITS } from '../../../problems/limits';
import { VeneerError } from '../../../problems/problem';
import { damaged } from '../damaged';

const COMPONENT_BYTES = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 } as const;
const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 } as const;

/** No real file compresses by more than this ratio. */
const MAX_EXPANSION = 4096;

const count = z.int().min(0);
const list = <Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> =>
  z.array(item).default([]);
const span = { buffer: count, byteOffset: count.default(0), byteLength: count };
const place = { bufferView: count, byteOffset: count.default(0) };
const componentType = z.literal([5120, 5121, 5122, 5123, 5125, 5126]);
const meshopt = z.object({ ...span, count, byteStride: count }).optional();

const layoutSchema = z.object({
  extensionsUsed: list(z.string()),
  extensionsRequired: list(z.string()),
  buffers: list(
    z.object({ uri: z.string().optional(), extensions: z.record(z.string(), z.unknown()).optional() }),
  ),
  bufferViews: list(
    z.object({
      ...span,
      byteStride: count.min(1).optional(),
      extensions: z.object({ EXT_meshopt_compression: meshopt }).optional(),
    }),
  ),
  accessors: list(
    z.object({
      ...place,
      bufferView: count.optional(),
      componentType,
      count,
      type: z.enum(Object.keys(COMPONENTS) as (keyof typeof COMPONENTS)[]),
      sparse: z
        .object({ count, indices: z.object({ ...place, componentType }), values: z.object(place) })
        .optional(),
    }),
  ),
  images: list(
    z.object({
      name: z.string().optional(),
      uri: z.string().optional(),
      mimeType: z.string().optional(),
      bufferView: count.optional(),
    }),
  ),
  meshes: list(
    z.object({
      primitives: list(z.object({ attributes: z.record(z.string(), count), indices: count.optional() })),
    }),
  ),
});

/** The part of a glTF that says where its bytes lie. */
export type GltfJson = z.output<typeof layoutSchema>;

export function checkLayout(json: unknown): GltfJson {
  const { data: layout, error } = layoutSchema.safeParse(json);
  if (error) throw damaged(`its entry ${error.issues[0].path.join('.')} is not as glTF defines it`);
  let corners = 0;
  for (const { attributes, indices } of layout.meshes.flatMap(({ primitives }) => primitives)) {
    const absent = [indices ?? 0, ...Object.values(attributes)].find((index) => !layout.accessors[index]);
    if (absent !== undefined) throw damaged(`a mesh uses accessor ${absent}, which it does not hold`);
    corners += layout.accessors[indices ?? attributes.POSITION]?.count ?? 0;
  }
  checkTriangleCount(corners / 3);
  return layout;
}

export function checkBounds({ bufferViews, accessors }: GltfJson, buffers: readonly Uint8Array[]): void {
  const held = buffers.reduce((sum, { length }) => sum + length, 0);
  let claimed = 0;
  const viewLengths = bufferViews.map((view) => {
    const packed = view.extensions?.EXT_meshopt_compression;
    const { buffer, byteOffset, byteLength } = packed ?? view;
    if (!(byteOffset + byteLength <= buffers[buffer]?.length))
      throw damaged(`its buffer ${buffer} is cut short`);
    if (packed) claimed += packed.count * packed.byteStride;
    return packed ? packed.count * packed.byteStride : byteLength;
  });
  accessors.forEach((accessor, index) => {
    const check = (at: { bufferView: number; byteOffset: number }, items: number, size: number): void => {
      const end = at.byteOffset + (items - 1) * (bufferViews[at.bufferView]?.byteStride ?? size) + size;
      if (!(end <= viewLengths[at.bufferView])) throw damaged(`accessor ${index} reaches past its data`);
    };
    const { bufferView, byteOffset, sparse } = accessor;
    const size = COMPONENTS[accessor.type] * COMPONENT_BYTES[accessor.componentType];
    claimed += accessor.count * size;
    if (bufferView !== undefined) check({ bufferView, byteOffset }, accessor.count, size);
    if (sparse) check(sparse.indices, sparse.count, COMPONENT_BYTES[sparse.indices.componentType]);
    if (sparse) check(sparse.values, sparse.count, size);
  });
  if (claimed > MAX_EXPANSION * held + 2 ** 24) throw damaged('it claims far more data than it holds');
  if (claimed > 2 * LIMITS.fileBytes) {
    throw new VeneerError('too-large', 'its geometry unpacks to more than 4 GB; save it in parts');
  }
}
