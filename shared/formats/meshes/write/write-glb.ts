// Written by hand because glTF-Transform embeds every image in a GLB, and the meshes of an atlas share theirs.
import type { GLTF } from '@gltf-transform/core';
import { encodeText } from '../../../files/text';
import { saturate } from '../../../math/scalar';
import { boundsOf, type Mesh, type MeshPart } from '../../../mesh/mesh';
import { VeneerError } from '../../../problems/problem';

export interface GlbImage {
  /** A path from the GLB's folder. */
  name: string;
  mimeType: string;
  /** Without them, the GLB refers to the file. */
  bytes?: Uint8Array;
}

type MaterialParts = 'textures' | 'samplers' | 'extensionsUsed' | 'extensionsRequired';

export interface GlbLibrary extends Pick<GLTF.IGLTF, MaterialParts> {
  materials: GLTF.IMaterial[];
  images?: GlbImage[];
  /** For each of the mesh's slots, an index into `materials`. */
  materialOfSlot: number[];
}

const ATTRIBUTES = [
  { name: 'POSITION', key: 'positions', width: 3 },
  { name: 'NORMAL', key: 'normals', width: 3 },
  { name: 'TANGENT', key: 'tangents', width: 4 },
  { name: 'TEXCOORD_0', key: 'uvs', width: 2 },
  { name: 'TEXCOORD_1', key: 'uvs2', width: 2 },
  { name: 'COLOR_0', key: 'colors', width: 4 },
] as const;

const [UNSIGNED_SHORT, UNSIGNED_INT, FLOAT] = [5123, 5125, 5126] as const;
const [ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [34962, 34963];

const padded = (length: number): number => Math.ceil(length / 4) * 4;

class Binary {
  readonly bufferViews: (GLTF.IBufferView & { byteOffset: number })[] = [];
  readonly accessors: GLTF.IAccessor[] = [];
  readonly chunks: Uint8Array[] = [];
  byteLength = 0;

  addView({ buffer, byteOffset, byteLength }: ArrayBufferView, target?: number): number {
    this.chunks.push(new Uint8Array(buffer, byteOffset, byteLength));
    this.bufferViews.push({ buffer: 0, byteOffset: this.byteLength, byteLength, target });
    this.byteLength += padded(byteLength);
    return this.bufferViews.length - 1;
  }

  addAccessor(values: ArrayBufferView, target: number, accessor: GLTF.IAccessor): number {
    return this.accessors.push({ bufferView: this.addView(values, target), ...accessor }) - 1;
  }
}

/** One node for each object. Without a library, each slot gets a plain material of its name. */
export function writeGlb(mesh: Mesh, library: GlbLibrary = plainLibrary(mesh)): Uint8Array {
  const { materialOfSlot, images, ...materials } = library;
  const binary = new Binary();
  const objects = new Map<string, GLTF.IMeshPrimitive[]>();
  const localOfVertex = new Int32Array(mesh.positions.length / 3).fill(-1);
  for (const part of mesh.parts.filter(({ triangleCount }) => triangleCount > 0)) {
    const primitives = objects.get(part.object) ?? [];
    primitives.push({
      ...addGeometry(binary, mesh, part, localOfVertex),
      material: materialOfSlot[part.slot],
    });
    objects.set(part.object, primitives);
  }
  const names = [...objects.keys()];
  const json: GLTF.IGLTF = {
    asset: { version: '2.0', generator: 'Veneer' },
    scene: 0,
    scenes: [{ nodes: names.map((_, node) => node) }],
    nodes: names.map((name, index) => ({ name, mesh: index })),
    meshes: [...objects].map(([name, primitives]) => ({ name, primitives })),
    ...materials,
    images: images?.map(({ name, mimeType, bytes }) =>
      bytes
        ? { name, mimeType, bufferView: binary.addView(bytes) }
        : { mimeType, uri: name.split('/').map(encodeURIComponent).join('/') },
    ),
    accessors: binary.accessors,
    bufferViews: binary.bufferViews,
    buffers: [{ byteLength: binary.byteLength }],
  };
  return container(json, binary);
}

function plainLibrary({ slots }: Mesh): GlbLibrary {
  return {
    materials: slots.map((name) => ({ name, pbrMetallicRoughness: { metallicFactor: 0 } })),
    materialOfSlot: slots.map((_, slot) => slot),
  };
}

/** `localOfVertex` is scratch space, all -1 before and after. */
function addGeometry(
  binary: Binary,
  mesh: Mesh,
  part: MeshPart,
  localOfVertex: Int32Array,
): GLTF.IMeshPrimitive {
  const vertices: number[] = [];
  const local = mesh.indices
    .subarray(3 * part.firstTriangle, 3 * (part.firstTriangle + part.triangleCount))
    .map((vertex) => {
      if (localOfVertex[vertex] < 0) localOfVertex[vertex] = vertices.push(vertex) - 1;
      return localOfVertex[vertex];
    });
  for (const vertex of vertices) localOfVertex[vertex] = -1;

  const attributes: Record<string, number> = {};
  for (const { name, key, width } of ATTRIBUTES) {
    const all = mesh[key];
    if (!all) continue;
    const values = new Float32Array(vertices.length * width);
    for (let at = 0; at < values.length; at++)
      values[at] = all[vertices[(at / width) | 0] * width + (at % width)];
    // glTF's v points down. Its bitangent still points up the image, so tangents stay as they are.
    if (width === 2) for (let at = 1; at < values.length; at += 2) values[at] = 1 - values[at];
    if (key === 'colors') values.forEach((value, at) => (values[at] = saturate(value)));
    attributes[name] = binary.addAccessor(values, ARRAY_BUFFER, {
      componentType: FLOAT,
      count: vertices.length,
      type: `VEC${width}`,
      ...(key === 'positions' && boundsOf({ positions: values })),
    });
  }
  const isShort = vertices.length < 2 ** 16;
  const indices = binary.addAccessor(isShort ? Uint16Array.from(local) : local, ELEMENT_ARRAY_BUFFER, {
    componentType: isShort ? UNSIGNED_SHORT : UNSIGNED_INT,
    count: local.length,
    type: 'SCALAR',
  });
  return { attributes, indices };
}

function container(json: GLTF.IGLTF, { chunks, bufferViews, byteLength }: Binary): Uint8Array {
  // glTF forbids empty lists.
  const text = encodeText(
    JSON.stringify(json, (_, value: unknown) =>
      Array.isArray(value) && value.length === 0 ? undefined : value,
    ),
  );
  const binaryStart = 28 + padded(text.length);
  if (binaryStart + byteLength >= 2 ** 32) {
    throw new VeneerError('too-large', 'The GLB would be past its limit of 4 GB; export smaller textures.');
  }
  const bytes = new Uint8Array(binaryStart + byteLength).fill(0x20, 20, binaryStart - 8);
  const view = new DataView(bytes.buffer);
  bytes.set(encodeText('glTF'));
  view.setUint32(4, 2, true);
  view.setUint32(8, bytes.length, true);
  view.setUint32(12, padded(text.length), true);
  bytes.set(encodeText('JSON'), 16);
  bytes.set(text, 20);
  view.setUint32(binaryStart - 8, byteLength, true);
  bytes.set(encodeText('BIN'), binaryStart - 4);
  chunks.forEach((chunk, index) => bytes.set(chunk, binaryStart + bufferViews[index].byteOffset));
  return bytes;
}
