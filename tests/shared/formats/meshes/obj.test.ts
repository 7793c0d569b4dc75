import { describe, expect, it } from 'vitest';
import { areasFromAbove, cornersOf, modelOf, QUAD_FACE, QUAD_VERTICES } from '../../../fixtures/meshes';

const meshOf = async (text: string | Uint8Array) => (await modelOf({ 'a.obj': text })).mesh;

describe('OBJ', () => {
  it('counts negative indices from the vertices so far, in each block', async () => {
    const block = (x: number) => `v ${x} 0 0\nv ${x + 1} 0 0\nv ${x} 1 0\nvt ${x} 0\nf -3/-1 -2/-1 -1/-1\n`;
    const mesh = await meshOf(block(0) + block(5) + block(9));
    expect(cornersOf(mesh, 'positions').map(([x]) => x)).toEqual([0, 1, 0, 5, 6, 5, 9, 10, 9]);
    expect(cornersOf(mesh, 'uvs').map(([u]) => u)).toEqual([0, 0, 0, 5, 5, 5, 9, 9, 9]);
  });

  it('keeps negative indices and continued lines across the pieces of a large file', async () => {
    const count = 5000;
    const blocks = Array.from(
      { length: count },
      (_, x) => `v ${x} 0 0\nv ${x} 1 0\nv ${x} 0 1\nf -3 \\\n${' '.repeat(900)}-2 -1\n`,
    );
    const corners = cornersOf(await meshOf(blocks.join('')), 'positions');
    expect(corners.map(([x]) => x)).toEqual(Array.from({ length: 3 * count }, (_, at) => Math.floor(at / 3)));
  });

  it('fills a concave polygon and nothing outside it, from any first corner', async () => {
    const points = ['0 0', '1.5 0', '3 0', '3 3', '2 3', '2 1', '1 1', '1 3', '0 3'];
    for (let first = 0; first < points.length; first++) {
      const face = points.map((_, at) => ((first + at) % points.length) + 1).join(' ');
      const areas = areasFromAbove(
        await meshOf(`${points.map((point) => `v ${point} 0\n`).join('')}f ${face}`),
      );
      expect(areas).toHaveLength(7);
      expect(Math.min(...areas)).toBeGreaterThanOrEqual(0);
      expect(areas.reduce((a, b) => a + b)).toBe(7);
    }
  });

  it('mixes faces with and without UVs and normals', async () => {
    const mesh = await meshOf(`${QUAD_VERTICES}vn 0 3 4\nf 1 2 3\nf 1/1 3/3 4/4\nf 1//1 2//1 4//1\n`);
    expect(cornersOf(mesh, 'uvs').slice(2, 5)).toEqual([
      [0, 0],
      [0, 0],
      [1, 1],
    ]);
    expect(cornersOf(mesh, 'normals').filter((_, at) => at % 3 === 0)).toEqual([
      [0, 0, 1],
      [0, 0, 1],
      [0, 0.6, 0.8],
    ]);
  });

  it.each([
    ['s 1', 's 1', [0.7071, 0, 0.7071]],
    ['s 1', 's 2', [0, 0, 1]],
    ['s off', '', [0, 0, 1]],
    ['', '', [0, 0, 1]],
  ])('smooths a right angle only within one group: "%s", "%s"', async (first, second, normal) => {
    const mesh = await meshOf(
      `${QUAD_VERTICES}v 1 0 -1\nv 1 1 -1\n${first}\nf 1 2 3 4\n${second}\nf 2 5 6 3\n`,
    );
    expect(cornersOf(mesh, 'normals')[1]).toEqual(normal);
  });

  it('keeps object names, materials and vertex colors', async () => {
    const vertices = 'v 0 0 0 1 0.5 0\nv 1 0 0 0 0 1\nv 0 1 0\n';
    const mesh = await meshOf(
      `${vertices}o left arm\nusemtl a\nf 1 2 3\no leg\nusemtl b\nf 1 2 3\nusemtl a\nf 1 2 3\n`,
    );
    expect(mesh.parts.map(({ object, slot }) => [object, mesh.slots[slot]])).toEqual([
      ['left arm', 'a'],
      ['leg', 'b'],
      ['leg', 'a'],
    ]);
    expect(cornersOf(mesh, 'colors').slice(0, 3)).toEqual([
      [1, 0.214, 0, 1],
      [0, 0, 1, 1],
      [1, 1, 1, 1],
    ]);
  });

  const clean = `mtllib my café.mtl\no thé\n${QUAD_VERTICES.replace('v 1 1 0', 'v 1.5 1 0')}usemtl crème\n${QUAD_FACE}`;
  const library = 'newmtl crème\nKd 0.25 0.5 1\n';
  it.each<[string, (text: string) => string | Uint8Array]>([
    ['tabs', (text) => text.replace(/(?<!my) /g, '\t')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['continued lines', (text) => text.replace(/ (?=\d)/g, ' \\\r\n ')],
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
    ['decimal commas', (text) => text.replace(/(?<=\d)\.(?=\d)/g, ',')],
    ['exponents and comments', (text) => text.replace('1.5 1 0', '+15E-1 1. .0 # tip')],
    ['no last line end', (text) => text.trimEnd()],
  ])('reads the same with %s, and spaces in the name of its MTL', async (_, vary) => {
    const { mesh, materials, problems } = await modelOf({
      'a.obj': vary(clean),
      'my café.mtl': vary(library),
    });
    expect(cornersOf(mesh, 'positions').slice(0, 3)).toEqual([
      [0, 0, 0],
      [1, 0, 0],
      [1.5, 1, 0],
    ]);
    expect(mesh.parts).toEqual([{ object: 'thé', slot: 0, firstTriangle: 0, triangleCount: 2 }]);
    expect(materials).toMatchObject([{ name: 'crème', constants: { diffuse: [0.25, 0.5, 1] } }]);
    expect(problems).toEqual([]);
  });

  it.each([
    ['v 0 0 0\nv 1 x 0\n', /a\.obj: line 2 has "x" where a number belongs/],
    [`${QUAD_VERTICES}f 1 2 9\n`, /face 1 uses a vertex that is not among its 4/],
    ['v 0 nan 0\nv 1 0 0\nv 0 1 0\nf 1 2 3', /vertex 1 has no finite position/],
    [QUAD_VERTICES, /has no faces/],
    ['', /is empty/],
    ['version https://git-lfs.github.com/spec/v1\n', /Git LFS pointer/],
  ])('names what is wrong with %j', async (text, message) => {
    await expect(meshOf(text)).rejects.toThrow(message);
  });
});
