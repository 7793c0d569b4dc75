import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { findProblems } from '@shared/diagnostics/find-problems';
import { groupTileFiles } from '@shared/files/tile-names';
import { reassign } from '@shared/import/assignments';
import { importFiles } from '@shared/import/import-files';
import { importInto } from '@shared/import/import-into';
import { tileSetsIn } from '@shared/layers/stack/tile-material';
import type { Project } from '@shared/project/project';
import { openProject, saveProject } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import { findMovedTiles } from '@shared/project/relink';
import { loadSplitProject } from '@shared/project/split-tiles';
import { diskFiles } from '../../../electron/files/disk-files';
import { grantedFiles } from '../../../electron/files/granted-files';
import { createGrants } from '../../../electron/files/grants';
import { pngOf } from '../../fixtures/baking';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { quadsObj, TWO_TILES, writeFlat, writeQuads, type Quad } from '../../fixtures/udim';
import { zipOf } from '../../fixtures/zip';

const COPIES: Quad[] = [TWO_TILES[0], { uv: [1.1, 0.1, 1.9, 0.9] }];

async function assetOf(quads: Quad[], names: string[], map?: string) {
  const folder = temporaryFolder();
  for (const name of names) await writeFlat(folder, name, [200, 100, 50]);
  if (map) writeFileSync(join(folder, 'mesh.mtl'), `newmtl skin\nmap_Kd ${map}\n`);
  return { folder, mesh: writeQuads(folder, quads, 'mesh.obj', map ? 'mtllib mesh.mtl\nusemtl skin' : '') };
}

/** Each tile's images, as in "1001: a.png b.png". */
async function imagesOfTiles(project: Project) {
  const { materials } = await loadSplitProject(testContext(), project);
  return materials.map(
    (each) =>
      `${each.tileOf?.tile ?? each.name}: ${pathsOf(each)
        .map((file) => basename(file))
        .join(' ')}`,
  );
}

describe('the names of tiles', () => {
  it.each([
    ['a.1001.png a.1012.png', [1001, 1012]],
    ['a_1001.png A_1002.PNG', [1001, 1002]],
    ['a_1001_Normal.tif a_1101_Normal.tif', [1001, 1101]],
    ['a_u1_v1.png a_u2_v2.png a_u10_v1.png', [1001, 1010, 1012]],
    ['a_u0_v0.png a_u1_v1.png', [1001, 1012]],
    ['a_1024_b.1003.png', [1003]],
  ])('reads %s', (names, tiles) => {
    const sets = groupTileFiles(names.split(' ').map((name) => `/maps/${name}`));
    expect(sets.map((set) => set.map(({ tile }) => tile))).toEqual([tiles]);
  });

  it('finds none in other numbers', () => {
    expect(groupTileFiles(['/a_1000.png', '/a_2048.png', '/a1001.png', '/a.10011.png'])).toEqual([]);
  });
});

describe('importing UDIM tiles', () => {
  it.each([
    ['a.<UDIM>.png', 'a.1001.png', 'a.1002.png'],
    ['textures\\A_<udim>.PNG', 'a_1001.png', 'a_1002.png'],
    ['a_<UVTILE>.png', 'a_u1_v1.png', 'a_u2_v1.png'],
    ['a.1002.png', 'a.1001.png', 'a.1002.png'],
  ])('follows %s in an MTL', async (map, ...names) => {
    const { folder } = await assetOf(COPIES, names, map);
    const { project, problems } = await importFiles(testContext(), [folder]);
    expect(await imagesOfTiles(project)).toEqual([`1001: ${names[0]}`, `1002: ${names[1]}`]);
    expect(problems.map(({ code }) => code)).toEqual(['udim-assumed']);
  });

  it('groups a set of maps, each tile with its own size, and names a tile that one lacks', async () => {
    const { folder } = await assetOf(TWO_TILES, ['m_BaseColor.1001.png', 'm_Roughness.1001.png']);
    await writeFlat(folder, 'm_BaseColor.1002.png', [1, 2, 3], 32);
    await writeFlat(folder, 'm_Roughness.1002.png', [1, 1, 1], 16);
    await writeFlat(folder, 'm_Emissive.1002.png', [1, 2, 3], 16);
    const { project, problems } = await importFiles(testContext(), [folder]);
    expect((await imagesOfTiles(project)).map((line) => line.split(' ').length - 1)).toEqual([2, 3]);
    expect(project.materials).toMatchObject([
      { width: 8, tileSizes: [{ tile: 1002, width: 32, height: 32 }] },
    ]);
    expect(problems.find(({ code }) => code === 'missing-tiles')?.message).toMatch(
      /^m_Emissive.png has no image for tile 1001/,
    );
  });

  it("brings one file's siblings, and nothing else, under the editor's grants", async () => {
    const { folder, mesh } = await assetOf(TWO_TILES, ['a.1001.png', 'a.1002.png', 'b.1001.png', 'c.png']);
    const grants = createGrants();
    const files = grantedFiles(diskFiles, grants);
    await grants.grant(mesh, 'read');
    await expect(files.list(folder)).rejects.toThrow('was not opened or chosen');
    await grants.grant(join(folder, 'a.1002.png'), 'read');
    const { project } = await importFiles(testContext({ files }), [mesh, join(folder, 'a.1002.png')]);
    expect(await imagesOfTiles(project)).toEqual(['1001: a.1001.png', '1002: a.1002.png']);
    expect((await files.list(folder)).map(({ name }) => name)).toEqual(['a.1001.png', 'a.1002.png']);
    await expect(files.read(join(folder, 'b.1001.png'))).rejects.toThrow('was not opened or chosen');
  });

  it.each<[Quad[], boolean | undefined, RegExp]>([
    [TWO_TILES, true, /taken as UDIM tiles/],
    [COPIES, undefined, /taken as copies/],
    [[{ uv: [0, 0, 3, 3] }], undefined, /repeat one texture/],
  ])('says what it takes a bare mesh for, and follows a choice', async (quads, udim, message) => {
    const { mesh } = await assetOf(quads, []);
    const { project, problems } = await importFiles(testContext(), [mesh]);
    expect(project.materials[0].udim).toBe(udim);
    expect(problems[0].message).toMatch(message);
    const chosen = await importFiles(testContext(), [mesh], { uvTiles: udim ? 'wrap' : 'udim' });
    expect(chosen.project.materials[0].udim).toBe(udim ? undefined : true);
  });

  it('keeps materials that are merely named 1001 and 1002', async () => {
    const quads = TWO_TILES.map((quad, index) => ({ ...quad, material: `${1001 + index}` }));
    const { folder } = await assetOf(quads, ['m_1001_BaseColor.png', 'm_1002_BaseColor.png']);
    const { project } = await importFiles(testContext(), [folder]);
    expect(project.materials.map(({ udim }) => udim)).toEqual([undefined, undefined]);
    expect(await imagesOfTiles(project)).toEqual([
      '1001: m_1001_BaseColor.png',
      '1002: m_1002_BaseColor.png',
    ]);
  });

  it('takes a number for no tile on a mesh that has only one', async () => {
    const { folder, mesh } = await assetOf([TWO_TILES[0]], ['wood_1001.png', 'wood_1002.png']);
    const { project } = await importFiles(testContext(), [mesh, join(folder, 'wood_1002.png')]);
    expect(await imagesOfTiles(project)).toEqual(['mesh: wood_1002.png']);
  });

  it.each([3, 20])('takes numbered photos for no tiles on UVs that repeat %i times', async (side) => {
    const names = ['IMG_1001.png', 'IMG_1002.png', 'IMG_1003.png'];
    const stated = await assetOf([{ uv: [0, 0, side, side] }], names, names[1]);
    const bare = await assetOf([{ uv: [0, 0, side, side] }], names);
    for (const paths of [[stated.mesh], [bare.mesh, join(bare.folder, names[1])]]) {
      const { project } = await importFiles(testContext(), paths);
      expect(await imagesOfTiles(project)).toEqual([expect.stringMatching(/^[a-z]+: IMG_1002.png$/)]);
    }
  });

  it('takes a set that fills one island over several tiles', async () => {
    const { folder } = await assetOf([{ uv: [0, 0, 2, 1] }], ['a.1001.png', 'a.1002.png']);
    const { project } = await importFiles(testContext(), [folder]);
    expect(await imagesOfTiles(project)).toEqual(['1001: a.1001.png', '1002: a.1002.png']);
  });

  it('shows the image that was chosen when told to wrap, then or later', async () => {
    const { folder } = await assetOf([], ['IMG_1001.png', 'IMG_1002.png']);
    const chosen = join(folder, 'IMG_1002.png');
    const wrapped = await importFiles(testContext(), [chosen], { uvTiles: 'wrap' });
    expect([pathsOf(wrapped.project), wrapped.problems]).toEqual([[chosen], []]);
    const { project } = await importFiles(testContext(), [chosen]);
    expect(project.materials[0].layers).toMatchObject([
      { channels: { diffuse: { source: { file: chosen } } } },
    ]);
  });

  it('takes a size for no tile beside a set', async () => {
    const names = ['a_color.1001.png', 'a_color.1002.png', 'wood_color_1024.png'];
    const { folder } = await assetOf([], names);
    const { project } = await importFiles(
      testContext(),
      names.map((name) => join(folder, name)),
    );
    expect(project.materials.map(({ udim }) => udim)).toEqual([true, undefined]);
  });

  it('makes one material of a set without a mesh', async () => {
    const { folder } = await assetOf([], ['a.1001.png', 'a.1011.png']);
    const { project } = await importFiles(testContext(), [join(folder, 'a.<UDIM>.png')]);
    expect(await imagesOfTiles(project)).toEqual(['1001: a.1001.png', '1011: a.1011.png']);
  });

  it('switches a project that wraps when a set is added, and keeps the set under a new role', async () => {
    const { folder, mesh } = await assetOf(COPIES, ['a.1001.png', 'a.1002.png']);
    const context = testContext();
    const before = (await importFiles(context, [mesh])).project;
    const { project, assignments } = await importInto(
      context,
      before,
      [join(folder, 'a.1001.png')],
      'material-1',
    );
    reassign(project, assignments[0], { materialId: 'material-1', role: 'glow' });
    expect(await imagesOfTiles(project)).toEqual(['1001: a.1001.png', '1002: a.1002.png']);
  });

  it('converts a specular set to metallic on every tile', async () => {
    const { folder } = await assetOf(TWO_TILES, [
      'm_Diffuse.1001.png',
      'm_Glossiness.1001.png',
      'm_Glossiness.1002.png',
    ]);
    await writeFlat(folder, 'm_Specular.1001.png', [56, 56, 56]);
    await writeFlat(folder, 'm_Diffuse.1002.png', [0, 0, 0]);
    await writeFlat(folder, 'm_Specular.1002.png', [250, 210, 120]);
    const { project } = await importFiles(testContext(), [folder]);
    const [first, second] = await imagesOfTiles(project);
    expect(first).toMatch(/1001_BaseColor.*1001_Metallic/);
    expect(second).toMatch(/1002_BaseColor.*1002_Metallic/);
  });

  it('names a face that strays, and gives no advice to move the UVs into 0 to 1', async () => {
    const { mesh } = await assetOf([TWO_TILES[0], { uv: [1.2, 0.2, 2.02, 0.8] }], []);
    const { project } = await importFiles(testContext(), [mesh]);
    const codesOf = async () => (await findProblems(testContext(), project)).map(({ code }) => code);
    expect(await codesOf()).toEqual(['face-crosses-tiles']);
    delete project.materials[0].udim;
    expect(await codesOf()).toEqual(['uv-tiles']);
  });
});

describe("a project's tile sets", () => {
  it('keep the files of an archive, and take in a tile that appears', async () => {
    const [folder, context] = [temporaryFolder(), testContext()];
    const png = await pngOf(4, 4, () => [9, 9, 9]);
    const obj = quadsObj([...TWO_TILES, { uv: [2, 0, 3, 1] }]);
    writeFileSync(join(folder, 'a.zip'), zipOf({ 'm.obj': obj, 'a.1001.png': png, 'a.1002.png': png }));
    const path = join(folder, 'p.veneer');
    await saveProject(
      diskFiles,
      (await importFiles(context, [join(folder, 'a.zip')])).project,
      path,
      context,
    );
    const [[{ file }]] = tileSetsIn(await openProject(diskFiles, path));
    expect(file).toContain('p.assets');
    writeFileSync(file.replace('1001', '1003'), png);
    expect(await imagesOfTiles(await openProject(diskFiles, path))).toEqual(
      [1001, 1002, 1003].map((tile) => `${tile}: a.${tile}.png`),
    );
  });

  it('may be written with a token, and are relinked together', async () => {
    const { folder } = await assetOf(TWO_TILES, ['a.1001.png', 'a.1002.png']);
    const path = join(folder, 'p.veneer');
    await saveProject(diskFiles, (await importFiles(testContext(), [folder])).project, path);
    const written = JSON.parse(readFileSync(path, 'utf8'));
    written.materials[0].layers[0].channels.diffuse.source = { kind: 'image', file: 'a.<UDIM>.png' };
    writeFileSync(path, JSON.stringify(written));
    const project = await openProject(diskFiles, path);
    expect(await imagesOfTiles(project)).toEqual(['1001: a.1001.png', '1002: a.1002.png']);

    const lost = pathsOf(project.materials);
    const found = lost.map((file) => join(folder, 'moved', basename(file)));
    mkdirSync(join(folder, 'moved'));
    lost.forEach((file, index) => renameSync(file, found[index]));
    expect([...(await findMovedTiles(diskFiles, lost, [lost[0], found[0]])).values()]).toEqual(found);
  });
});
