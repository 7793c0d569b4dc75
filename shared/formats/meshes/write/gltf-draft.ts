// A glTF document as plain JSON, so that whatever Veneer does not know passes through unchanged. glTF-Transform
// drops unknown extensions and embeds every image in a GLB, whereas the meshes of an atlas share theirs.
import type { GLTF } from '@gltf-transform/core';
import { bytesOf } from '../../../files/bytes';
import { encodeText } from '../../../files/text';
import { VeneerError } from '../../../problems/problem';

export const MESHOPT = 'EXT_meshopt_compression';

/** With meshopt, `bytes` are compressed and `byteLength` is their length once decoded. */
type DraftView = Omit<GLTF.IBufferView, 'buffer'> & { bytes: Uint8Array };

type Lists = 'accessors' | 'meshes' | 'materials' | 'textures' | 'images' | 'samplers';

/** Each buffer view holds its own bytes until `encodeGlb` lays them out. */
export type GltfDraft = Omit<GLTF.IGLTF, 'buffers' | 'bufferViews'> &
  Required<Pick<GLTF.IGLTF, Lists | 'extensionsUsed' | 'extensionsRequired'>> & { bufferViews: DraftView[] };

export type AttributeArray = Float32Array | Int8Array | Uint8Array | Int16Array | Uint16Array | Uint32Array;

const COMPONENT_TYPES = new Map<unknown, GLTF.AccessorComponentType>([
  [Int8Array, 5120],
  [Uint8Array, 5121],
  [Int16Array, 5122],
  [Uint16Array, 5123],
  [Uint32Array, 5125],
  [Float32Array, 5126],
]);
const [ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [34962, 34963];

const padded = (length: number): number => Math.ceil(length / 4) * 4;

export function emptyDraft(): GltfDraft {
  return {
    asset: { version: '2.0', generator: 'Veneer' },
    extensionsUsed: [],
    extensionsRequired: [],
    meshes: [],
    materials: [],
    textures: [],
    samplers: [],
    images: [],
    accessors: [],
    bufferViews: [],
  };
}

export function addView(draft: GltfDraft, values: ArrayBufferView, view: Partial<DraftView> = {}): number {
  return draft.bufferViews.push({ bytes: bytesOf(values), byteLength: values.byteLength, ...view }) - 1;
}

/** Adds a vertex attribute with `width` components per vertex. Positions need `withBounds`. */
export function addAttribute(
  draft: GltfDraft,
  values: AttributeArray,
  width: number,
  { normalized = false, withBounds = false } = {},
): number {
  const count = values.length / width;
  const size = width * values.BYTES_PER_ELEMENT;
  let bytes = bytesOf(values);
  // glTF aligns each vertex to four bytes.
  const byteStride = size % 4 === 0 ? undefined : padded(size);
  if (byteStride) {
    const tight = bytes;
    bytes = new Uint8Array(count * byteStride);
    for (let at = 0; at < count; at++) bytes.set(tight.subarray(at * size, (at + 1) * size), at * byteStride);
  }
  const accessor: GLTF.IAccessor = {
    bufferView: addView(draft, bytes, { target: ARRAY_BUFFER, byteStride }),
    componentType: COMPONENT_TYPES.get(values.constructor) as GLTF.AccessorComponentType,
    normalized: normalized || undefined,
    count,
    type: (width === 1 ? 'SCALAR' : `VEC${width}`) as GLTF.AccessorType,
    ...(withBounds && rangesOf(values, width)),
  };
  return draft.accessors.push(accessor) - 1;
}

function rangesOf(values: AttributeArray, width: number): { min: number[]; max: number[] } {
  const [min, max] = [Infinity, -Infinity].map((start) => new Array<number>(width).fill(start));
  for (let at = 0; at < values.length; at++) {
    min[at % width] = Math.min(min[at % width], values[at]);
    max[at % width] = Math.max(max[at % width], values[at]);
  }
  return { min, max };
}

export function addIndices(draft: GltfDraft, indices: Uint32Array, vertexCount: number): number {
  const values = vertexCount < 2 ** 16 ? Uint16Array.from(indices) : indices;
  const accessor: GLTF.IAccessor = {
    bufferView: addView(draft, values, { target: ELEMENT_ARRAY_BUFFER }),
    componentType: COMPONENT_TYPES.get(values.constructor) as GLTF.AccessorComponentType,
    count: values.length,
    type: 'SCALAR',
  };
  return draft.accessors.push(accessor) - 1;
}

export function useExtensions(draft: GltfDraft, used: string[] = [], required: string[] = []): void {
  draft.extensionsUsed = [...new Set([...draft.extensionsUsed, ...used, ...required])];
  draft.extensionsRequired = [...new Set([...draft.extensionsRequired, ...required])];
}

export function encodeGlb(draft: GltfDraft): Uint8Array {
  // Buffer 1 is meshopt's fallback, which has a length and no data.
  const lengths = [0, 0];
  const reserve = (buffer: number, length: number): { buffer: number; byteOffset: number } => ({
    buffer,
    byteOffset: (lengths[buffer] += padded(length)) - padded(length),
  });
  const offsets: number[] = [];
  const bufferViews = draft.bufferViews.map(({ bytes, ...view }) => {
    const stored = reserve(0, bytes.length);
    offsets.push(stored.byteOffset);
    const meshopt = view.extensions?.[MESHOPT];
    if (!meshopt) return { ...view, ...stored };
    const extensions = { ...view.extensions, [MESHOPT]: { ...meshopt, ...stored } };
    return { ...view, ...reserve(1, view.byteLength), extensions };
  });
  const buffers = [
    { byteLength: lengths[0] },
    ...(lengths[1] > 0 ? [{ byteLength: lengths[1], extensions: { [MESHOPT]: { fallback: true } } }] : []),
  ];
  const json = { ...draft, bufferViews, buffers };
  if (lengths[1] > 0) json.extensionsRequired = [...new Set([...json.extensionsRequired, MESHOPT])];
  // glTF forbids empty lists.
  const members = Object.entries(json).filter(([, value]) => !Array.isArray(value) || value.length > 0);
  const text = encodeText(JSON.stringify(Object.fromEntries(members)));

  const binaryStart = 28 + padded(text.length);
  if (binaryStart + lengths[0] >= 2 ** 32) {
    throw new VeneerError('too-large', 'The GLB would be past its limit of 4 GB; export smaller textures.');
  }
  const glb = new Uint8Array(binaryStart + lengths[0]).fill(0x20, 20, binaryStart - 8);
  const header = new DataView(glb.buffer);
  glb.set(encodeText('glTF'));
  header.setUint32(4, 2, true);
  header.setUint32(8, glb.length, true);
  header.setUint32(12, padded(text.length), true);
  glb.set(encodeText('JSON'), 16);
  glb.set(text, 20);
  header.setUint32(binaryStart - 8, lengths[0], true);
  glb.set(encodeText('BIN'), binaryStart - 4);
  draft.bufferViews.forEach(({ bytes }, index) => glb.set(bytes, binaryStart + offsets[index]));
  return glb;
}
