import { expect, test } from 'vitest';
import type { Mesh } from '@shared/mesh/mesh';
import { uvEdges } from '@shared/mesh/uv-edges';

test('a hard edge within an island is drawn once and is no border, and other slots are left out', () => {
  const uvs = Float32Array.of(0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 0, 1, 2, 2, 3, 2, 2, 3);
  const parts = [
    { object: 'a', slot: 0, firstTriangle: 0, triangleCount: 2 },
    { object: 'b', slot: 1, firstTriangle: 2, triangleCount: 1 },
  ];
  const { border, inner } = uvEdges(
    { indices: Uint32Array.from({ length: 9 }, (_, i) => i), parts } as Mesh,
    uvs,
    [0],
  );
  expect([...inner]).toEqual([1, 2]);
  expect([...border]).toEqual([0, 1, 0, 2, 1, 4, 2, 4]);
});

test('a triangle that is mirrored onto another keeps its border', () => {
  const parts = [{ object: 'a', slot: 0, firstTriangle: 0, triangleCount: 2 }];
  const mesh = { indices: Uint32Array.of(0, 1, 2, 2, 1, 0), parts } as Mesh;
  expect([...uvEdges(mesh, Float32Array.of(0, 0, 1, 0, 0, 1), [0]).border]).toEqual([0, 1, 0, 2, 1, 2]);
});
