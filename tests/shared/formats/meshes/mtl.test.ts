import { relative } from 'pathe';
import { describe, expect, it } from 'vitest';
import { modelOf, QUAD_FACE, QUAD_VERTICES, type FileContents } from '../../../fixtures/meshes';

const OBJ = `mtllib a.mtl\n${QUAD_VERTICES}usemtl paint\n${QUAD_FACE}`;

async function materialOf(statements: string, others: FileContents = {}) {
  const { materials, problems, folder } = await modelOf({
    'a.obj': OBJ,
    'a.mtl': `newmtl paint\n${statements}\n`,
    ...others,
  });
  const [map] = materials[0].maps;
  return { ...materials[0], map, file: map && relative(folder, map.image.file!), problems };
}

describe('MTL', () => {
  it.each([
    ['map_Bump -bm 0.5 tex\\my n.png', 'tex/my n.png', 0.5],
    ['bump n.png -bm 1', 'n.png', 1],
    ['BUMP\t-s 2 2 -bm 3 "2 n.png" -clamp on', '2 n.png', 3],
    ['bump -o 0.5 1.png -bm 2', '1.png', 2],
  ])('takes options before and after the name: %s', async (statement, name, strength) => {
    const { file, map, problems } = await materialOf(statement, { [name]: '' });
    expect([file, map.strength, problems]).toEqual([name, strength, []]);
  });

  it.each([
    ['C:\\Users\\kim\\Desktop\\wood.png', 'wood.png'],
    ['D:\\work\\sourceimages\\wood.png', 'textures/wood.png'],
    ['/Volumes/art/wood.png', 'textures/wood.png'],
    ['.\\Textures\\WOOD.PNG', 'textures/Wood.png'],
  ])('finds %s at %s', async (reference, name) => {
    expect(await materialOf(`map_Kd ${reference}`, { [name]: '' })).toMatchObject({
      file: name,
      problems: [],
    });
  });

  it.each([
    ['d 0.25', 0.25],
    ['Tr 0.25', 0.75],
    ['Tr 0.9\nd 0.5', 0.5],
    ['Tr 1', undefined],
  ])('reads the opacity of %j', async (statements, opacity) => {
    expect((await materialOf(statements)).shading.opacity).toBe(opacity);
  });

  it('opens without its texture, and warns', async () => {
    const { file, problems } = await materialOf('map_Kd maps\\gone.png');
    expect(file).toBe('maps/gone.png');
    expect(problems).toMatchObject([{ code: 'missing-file', message: expect.stringContaining('gone.png') }]);
  });

  it('opens without its MTL, and warns', async () => {
    const { mesh, problems } = await modelOf({ 'a.obj': OBJ });
    expect(mesh.slots).toEqual(['paint']);
    expect(problems).toMatchObject([{ code: 'missing-mtl', message: expect.stringContaining('a.mtl') }]);
  });

  it("falls back on the MTL of the OBJ's own name, as after renaming both", async () => {
    const { materials } = await modelOf({ 'b.obj': OBJ, 'b.mtl': 'newmtl paint\nNs 80' });
    expect(materials[0].shading.exponent).toBe(80);
  });

  it.each(['https://example.invalid/a.png', '\\\\server.invalid\\share\\a.png', '../../../a.png'])(
    'turns %s into a missing file beside the mesh',
    async (reference) => {
      expect(await materialOf(`map_Kd ${reference}`)).toMatchObject({
        file: 'a.png',
        problems: [{ code: 'missing-file' }],
      });
    },
  );

  it('names a line whose numbers it cannot read', async () => {
    const { problems } = await materialOf('Kd red');
    expect(problems[0].message).toMatch(/^Line 2 of a\.mtl has "red"/);
  });
});
