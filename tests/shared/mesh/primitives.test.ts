import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { boundsOf } from '@shared/mesh/mesh';
import { PRIMITIVES, type PrimitiveName } from '@shared/mesh/mesh-source';
import { faceNormal } from '@shared/mesh/polygons';
import { createPrimitive } from '@shared/mesh/primitives';
import { loadPrimitive } from '@shared/mesh/primitives/load-primitive';
import { uvProblemCodes } from '../../fixtures/uv-problems';

describe.each(Object.keys(PRIMITIVES) as PrimitiveName[])('the built-in %s', (name) => {
  it('comes from the build as it is computed, in shared memory', async () => {
    const mesh = await loadPrimitive(name);
    expect(isDeepStrictEqual(mesh, createPrimitive(name))).toBe(true);
    const arrays = Object.values(mesh).filter((member) => ArrayBuffer.isView(member));
    expect(arrays.map(({ buffer }) => buffer instanceof SharedArrayBuffer)).toEqual(Array(5).fill(true));
  });

  it('has clean UVs, lies within the unit cube, and faces the way of its normals', async () => {
    const mesh = createPrimitive(name);
    expect(await uvProblemCodes(mesh)).toEqual([]);
    const { min, max } = boundsOf(mesh);
    expect(Math.max(...[...min, ...max].map(Math.abs))).toBeCloseTo(1, 2);

    const positions = { values: mesh.positions, indices: Int32Array.from(mesh.indices) };
    const normal = new Float64Array(3);
    let least = 1;
    for (let corner = 0; corner < mesh.indices.length; corner += 3) {
      faceNormal(positions, corner, corner + 3, normal);
      const own = mesh.normals.subarray(3 * mesh.indices[corner]);
      least = Math.min(
        least,
        normal.reduce((sum, value, axis) => sum + value * own[axis], 0) / Math.hypot(...normal),
      );
    }
    expect(least).toBeGreaterThan(0.8);
  });
});
