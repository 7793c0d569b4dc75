import { describe, expect, test } from 'vitest';
import { loadImage } from '@shared/formats/images/load-image';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import type { Mesh } from '@shared/mesh/mesh';
import { withTangents } from '@shared/mesh/tangents';
import { convertNormals } from '@shared/normal-math/convert-normals';
import { normalsFromStored } from '@shared/normal-math/stored';
import { testContext } from '../../fixtures/context';
import { anglesBetween, field, texelOf, unit } from '../../fixtures/fields';
import { near } from '../../fixtures/near';
import { testData } from '../../fixtures/test-data';

/** Loose triangles, each corner as position, normal and UV. */
function meshOf(...corners: number[][][]): Mesh {
  const attribute = (index: number) => Float32Array.from(corners.flatMap((corner) => corner[index]));
  return withTangents({
    positions: attribute(0),
    normals: attribute(1),
    uvs: attribute(2),
    indices: Uint32Array.from(corners.keys()),
    parts: [{ object: 'test', slot: 0, firstTriangle: 0, triangleCount: corners.length / 3 }],
    slots: ['material'],
  });
}

/** The lower left half of the UV square, on the plane through the origin that `alongU` and `alongV` span. */
function flat(alongU: number[], alongV: number[], normal: number[], mirrored = false) {
  const corners = [
    [[0, 0, 0], normal, [0, 0]],
    [alongU, normal, [1, 0]],
    [alongV, normal, [0, 1]],
  ];
  return mirrored ? corners.toReversed() : corners;
}

const FRONT = flat([1, 0, 0], [0, 1, 0], [0, 0, 1]);
const TILTED = field(16, () => unit(0.3, 0.4, 0.8));

describe.for(['rock', 'crate'])("on Blender's %s", (scene) => {
  test.for([
    ['normal', 'object-normal', 'per-pixel', 'object'],
    ['object-normal', 'normal', 'object', 'per-pixel'],
  ] as const)('%s becomes %s within 0.05 degrees', async ([input, output, from, to], { skip }) => {
    const folder = testData({ skip }, `reference/${scene}`);
    const context = testContext();
    const mesh = await loadMesh(context, { kind: 'file', file: `${folder}/${scene}_low.obj` });
    const read = async (name: string) => normalsFromStored(await loadImage(context, `${folder}/${name}.png`));
    const expected = await read(output);
    const { normals, problem } = await convertNormals(context, await read(input), { mesh, from, to });
    const angles = anglesBetween(normals, expected, (texel) => expected.data[4 * texel + 3] > 0);
    expect(angles.mean).toBeLessThan(0.05);
    expect(problem).toBeUndefined();
  });
});

test.for(['per-pixel', 'per-vertex', 'derivatives'] as const)(
  'the %s frame points red along u and green along v, on mirrored UVs too',
  async (from) => {
    const [x, y, z] = texelOf(TILTED, 0, 0);
    for (const [corners, expected] of [
      [flat([0, 0, -1], [0, 1, 0], [1, 0, 0]), [z, y, -x]],
      [flat([-1, 0, 0], [0, 1, 0], [0, 0, 1], true), [-x, y, z]],
    ] as [number[][][], number[]][]) {
      const mesh = meshOf(...corners);
      const { normals } = await convertNormals(testContext(), TILTED, { mesh, from, to: 'object' });
      expect(texelOf(normals, 2, 12)).toEqual(near(expected));
    }
  },
);

test('the co-frame follows the gradients of u and v where UVs are sheared', async () => {
  const mesh = meshOf(...flat([1, 0, 0], [1, 1, 0], [0, 0, 1]));
  const { normals } = await convertNormals(testContext(), TILTED, {
    mesh,
    from: 'derivatives',
    to: 'object',
  });
  // u = x - y and v = y, and the longer gradient has the length sqrt(2).
  expect(texelOf(normals, 2, 12)).toEqual(near(unit(0.3 / Math.SQRT2, 0.1 / Math.SQRT2, 0.8)));
});

describe('where the normals of a triangle spread', () => {
  const spread = [unit(-1, -1, 1), unit(1, 0, 1), unit(0, 1, 1)];
  const mesh = meshOf(...FRONT.map(([position, , uv], corner) => [position, spread[corner], uv]));

  test.for(['per-pixel', 'per-vertex', 'derivatives'] as const)(
    '%s comes back from object space',
    async (frame) => {
      const context = testContext();
      const there = await convertNormals(context, TILTED, { mesh, from: frame, to: 'object' });
      const back = await convertNormals(context, there.normals, { mesh, from: 'object', to: frame });
      expect(anglesBetween(back.normals, TILTED).max).toBeLessThan(1e-3);
    },
  );

  test('the bitangent per vertex is the blend of the three at the corners, which per pixel it is not', async () => {
    const green = field(3, () => [0, 1, 0]);
    const bitangentOf = async (from: 'per-pixel' | 'per-vertex') =>
      texelOf((await convertNormals(testContext(), green, { mesh, from, to: 'object' })).normals, 0, 2);
    const blend = [0, 1, 2].map((axis) =>
      [4 / 6, 1 / 6, 1 / 6].reduce((sum, weight, corner) => {
        const [n, t] = [mesh.normals.subarray(3 * corner), mesh.tangents!.subarray(4 * corner)];
        const [j, k] = [(axis + 1) % 3, (axis + 2) % 3];
        return sum + weight * (n[j] * t[k] - n[k] * t[j]);
      }, 0),
    );
    expect(await bitangentOf('per-vertex')).toEqual(near(unit(...blend)));
    expect(await bitangentOf('per-pixel')).not.toEqual(near(unit(...blend)));
  });
});

test('overlapping UVs are reported only where their surfaces face different ways', async () => {
  const problemWith = async (second: number[][][]) => {
    const mesh = meshOf(...FRONT, ...second);
    return (await convertNormals(testContext(), TILTED, { mesh, from: 'per-pixel', to: 'object' })).problem;
  };
  const moved = FRONT.map(([[x, y], normal, uv]) => [[x, y, 5], normal, uv]);
  expect(await problemWith(moved)).toBeUndefined();
  expect((await problemWith(flat([0, 0, -1], [0, 1, 0], [1, 0, 0])))?.message).toMatch(/^100% .* stacked/);
  expect((await problemWith(flat([-1, 0, 0], [0, 1, 0], [0, 0, 1], true)))?.message).toMatch(/mirrored/);
});

test('islands are extended, and alpha stays as it was', async () => {
  const mesh = meshOf(...flat([0, 0, -1], [0, 1, 0], [1, 0, 0]));
  const map = field(16, (u) => [0, 0, 1, u]);
  const { normals } = await convertNormals(testContext(), map, { mesh, from: 'per-pixel', to: 'object' });
  expect(texelOf(normals, 15, 0)).toEqual(near([1, 0, 0, 15.5 / 16]));
});

test('a mesh without UVs is refused with the remedy', async () => {
  const mesh = { ...meshOf(...FRONT), uvs: undefined };
  const converting = convertNormals(testContext(), TILTED, { mesh, from: 'per-pixel', to: 'object' });
  await expect(converting).rejects.toThrow(/no UVs.*unwrap/);
});
