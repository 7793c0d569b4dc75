import { describe, expect, it } from 'vitest';
import { quadPly, quadStl } from '../../../fixtures/mesh-files';
import { areasFromAbove, cornersOf, modelOf } from '../../../fixtures/meshes';

describe('PLY', () => {
  it.each(['ascii', 'binary_little_endian', 'binary_big_endian'] as const)(
    'reads a scan in %s',
    async (format) => {
      const { mesh, materials, problems } = await modelOf({ 'a.ply': quadPly(format), 'my scan.png': '' });
      expect(areasFromAbove(mesh)).toEqual([0.5, 0.5]);
      expect(cornersOf(mesh, 'uvs')).toEqual(cornersOf(mesh, 'positions').map(([x, y]) => [x, y]));
      expect(cornersOf(mesh, 'colors')[0]).toEqual([1, 0.2159, 0, 1]);
      expect(materials[0].maps[0].image.reference).toBe('my scan.png');
      expect(problems).toMatchObject([{ code: 'unused-vertex-colors', severity: 'note' }]);
    },
  );

  it('reads binary data after a header with CRLF', async () => {
    const text = quadPly('binary_little_endian').toString('latin1');
    const bytes = Buffer.from(
      text.replace(/^.*end_header\n/s, (header) => header.replaceAll('\n', '\r\n')),
      'latin1',
    );
    expect(areasFromAbove((await modelOf({ 'a.ply': bytes })).mesh)).toEqual([0.5, 0.5]);
  });

  it('refuses a point cloud by name', async () => {
    const cloud = 'ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nend_header\n1\n';
    await expect(modelOf({ 'a.ply': cloud })).rejects.toThrow(/not as points/);
  });

  it('is told by its content under another extension', async () => {
    expect((await modelOf({ 'a.obj': quadPly('ascii') })).mesh.colors).toBeDefined();
  });
});

describe('STL', () => {
  it.each(['text', 'binary'] as const)('joins the corners of %s facets', async (form) => {
    const { mesh } = await modelOf({ 'quad.STL': quadStl(form) });
    expect([areasFromAbove(mesh), mesh.positions.length / 3, mesh.parts[0].object]).toEqual([
      [0.5, 0.5],
      4,
      'quad',
    ]);
  });

  it('reads a name that is joined to its keyword', async () => {
    expect(
      (await modelOf({ 'a.stl': quadStl('text').toString().replace('solid quad', 'solid_quad') })).mesh.slots,
    ).toEqual(['material']);
  });

  it('refuses a file that is cut short', async () => {
    await expect(modelOf({ 'a.stl': quadStl('binary').subarray(0, 150) })).rejects.toThrow(/cut short/);
  });
});
