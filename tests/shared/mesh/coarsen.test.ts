import { vec3 } from 'gl-matrix';
import { expect, it } from 'vitest';
import { coarsen } from '@shared/mesh/coarsen';
import { triangleCount, type Mesh } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';

const sphere = createPrimitive('sphere');

function cornersOf(values: Float32Array, width: number, indices: Uint32Array) {
  const corner = (at: number) => [...values.subarray(width * indices[at], width * (indices[at] + 1))];
  return Array.from({ length: indices.length / 3 }, (_, triangle) =>
    [0, 1, 2].map((k) => corner(3 * triangle + k)),
  );
}

function uvArea({ uvs }: Mesh, indices: Uint32Array) {
  return cornersOf(uvs!, 2, indices).reduce(
    (sum, [a, b, c]) => sum + Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2,
    0,
  );
}

it('keeps a sphere round and its UVs unfolded, with fewer triangles at each level', () => {
  let count = triangleCount(sphere);
  for (const { slots, error } of coarsen(sphere, [0.005, 0.01])) {
    const [indices] = slots;
    expect(indices.length / 3).toBeLessThan(0.7 * count);
    count = indices.length / 3;
    const depths = cornersOf(sphere.positions, 3, indices).map(
      ([a, b, c]) => 1 - vec3.length(a.map((value, axis) => (value + b[axis] + c[axis]) / 3)),
    );
    expect(depths.reduce((sum, depth) => sum + depth) / count).toBeLessThan(error);
    // A triangle across the seam would cover most of the square again.
    expect(uvArea(sphere, indices)).toBeCloseTo(uvArea(sphere, sphere.indices), 1);
  }
});

it('leaves no crack between two slots, on a mesh without UVs', () => {
  const half = triangleCount(sphere) / 2;
  const parts = [0, 1].map((slot) => ({
    object: 'ball',
    slot,
    firstTriangle: slot * half,
    triangleCount: half,
  }));
  const [{ slots }] = coarsen({ ...sphere, uvs: undefined, parts, slots: ['a', 'b'] }, [0.01]);
  const place = (point: number[]) => point.map((value) => Math.round(1e4 * value)).join();
  const edges = slots.flatMap((indices) =>
    cornersOf(sphere.positions, 3, indices).flatMap((corners) =>
      corners.map((corner, k) => [place(corner), place(corners[(k + 1) % 3])]),
    ),
  );
  const known = new Set(edges.map((edge) => edge.join(' ')));
  expect(edges.length / 3).toBeLessThan(half);
  expect(edges.filter(([from, to]) => !known.has(`${to} ${from}`))).toEqual([]);
});
