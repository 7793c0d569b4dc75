import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { createPrimitive } from '@shared/mesh/primitives';
import { withTangents } from '@shared/mesh/tangents';
import { cornersOf, modelOf, QUAD_VERTICES } from '../../fixtures/meshes';

const { generateTangents } = createRequire(import.meta.url)('mikktspace');

describe('tangents', () => {
  it.each(['rounded-cube', 'torus'] as const)('on the %s are those of the mikktspace package', (name) => {
    const mesh = createPrimitive(name);
    const unindexed = (values: Float32Array, width: number) =>
      new Float32Array(width * mesh.indices.length).map(
        (_, at) => values[width * mesh.indices[Math.floor(at / width)] + (at % width)],
      );
    const expected = generateTangents(
      unindexed(mesh.positions, 3),
      unindexed(mesh.normals, 3),
      unindexed(mesh.uvs!, 2),
    );
    const worst = unindexed(mesh.tangents!, 4).reduce(
      (most, value, at) => Math.max(most, Math.abs(value - expected[at])),
      0,
    );
    expect(worst).toBeLessThan(3e-4);
  });

  it('split the vertices of a mirror seam, with the opposite sign on the mirrored side', async () => {
    const { mesh } = await modelOf({ 'a.obj': `${QUAD_VERTICES}v -1 0 0\nf 1/1 2/2 4/4\nf 1/1 4/4 5/2\n` });
    const tangents = cornersOf(withTangents(mesh), 'tangents');
    expect([tangents[0], tangents[3]]).toEqual([
      [1, 0, 0, 1],
      [-1, 0, 0, -1],
    ]);
  });

  it.each([
    ['UVs without area', 'v 0 0 0\nv 0 1 0\nv 0 0 1\nvt 0 0\nf 1/1 2/1 3/1'],
    ['faces without area', 'v 0 0 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 1/2 1/3'],
  ])('still span a frame on %s', async (_, text) => {
    const mesh = withTangents((await modelOf({ 'a.obj': text })).mesh);
    const [[x, y, z, sign], [a, b, c]] = [cornersOf(mesh, 'tangents')[0], cornersOf(mesh, 'normals')[0]];
    expect([Math.hypot(x, y, z), Math.abs(x * a + y * b + z * c), Math.abs(sign)]).toEqual([1, 0, 1]);
  });
});
