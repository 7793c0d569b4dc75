import { WebIO } from '@gltf-transform/core';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { loadGeometry } from '@shared/formats/meshes/load-model';
import { saveMesh } from '@shared/formats/meshes/write/save-mesh';
import { writeGlb } from '@shared/formats/meshes/write/write-glb';
import type { Mesh } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import { temporaryFolder, testContext } from '../../../fixtures/context';
import { gltfErrors } from '../../../fixtures/gltf-errors';

function twoPartCube(): Mesh {
  const cube = createPrimitive('cube');
  const rest = cube.indices.length / 3 - 2;
  const parts = [
    { object: 'lid', slot: 0, firstTriangle: 0, triangleCount: 2 },
    { object: 'box\nf 1 2 3', slot: 1, firstTriangle: 2, triangleCount: rest },
  ];
  return { ...cube, uvs2: cube.uvs!.map((value) => value / 2), parts, slots: ['wood', 'old paint'] };
}

const atCorners = (indices: ArrayLike<number>, values: ArrayLike<number>, width: number) =>
  Array.from(
    { length: indices.length * width },
    (_, at) => values[indices[(at / width) | 0] * width + (at % width)] + 0,
  );

test('a GLB is valid, and another reader finds its objects, slots, tangents and both UV sets', async () => {
  const mesh = twoPartCube();
  const bytes = writeGlb(mesh);
  expect(await gltfErrors(bytes)).toEqual([]);
  const meshes = (await new WebIO().readBinary(bytes)).getRoot().listMeshes();
  expect(meshes.map((each) => each.getName())).toEqual(['lid', 'box\nf 1 2 3']);
  const [box] = meshes[1].listPrimitives();
  expect(box.getMaterial()!.getName()).toBe('old paint');
  const read = (name: string, width: number) =>
    atCorners(box.getIndices()!.getArray()!, box.getAttribute(name)!.getArray()!, width);
  const corners = mesh.indices.subarray(6);
  expect(read('TANGENT', 4)).toEqual(atCorners(corners, mesh.tangents!, 4));
  expect(read('TEXCOORD_1', 2)).toEqual(
    atCorners(corners, mesh.uvs2!, 2).map((value, at) => (at % 2 ? Math.fround(1 - value) : value)),
  );
});

test('an OBJ reads back with the same floats, and a name adds no statement', async () => {
  const [context, mesh, path] = [testContext(), twoPartCube(), join(temporaryFolder(), 'cube.obj')];
  await saveMesh(context, path, mesh);
  const read = await loadGeometry(context, path);
  expect(read.slots).toEqual(['wood', 'old_paint']);
  expect(atCorners(read.indices, read.positions, 3)).toEqual(atCorners(mesh.indices, mesh.positions, 3));
  expect(atCorners(read.indices, read.uvs!, 2)).toEqual(atCorners(mesh.indices, mesh.uvs!, 2));
});
