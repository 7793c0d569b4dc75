import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { BAKE_MAP_NAMES } from '@shared/channels/baked-maps';
import { loadImage } from '@shared/formats/images/load-image';
import { bitsOf } from '@shared/image/image';
import type { Project } from '@shared/project/project';
import { ball, boltedCube, cube, floor, objOf } from '../fixtures/bake-scenes';
import { veneer } from '../fixtures/cli';
import { testContext } from '../fixtures/context';
import { writeFiles } from '../fixtures/meshes';

function crate() {
  const folder = writeFiles({
    'low.obj': objOf({ crate: cube(1, { gap: 0.02 }) }),
    'high.obj': boltedCube(),
  });
  const path = (name: string) => join(folder, name);
  return { path, meshes: ['--low', path('low.obj'), '--high', path('high.obj')] };
}

describe('veneer bake', () => {
  it('writes every map, with the same bytes on any number of threads', async () => {
    const { path, meshes } = crate();
    const flags = [
      '--maps',
      BAKE_MAP_NAMES.join(),
      '--size',
      '96x64',
      '--samples',
      '8',
      '--supersample',
      '2',
      '--bits',
      '8',
    ];
    for (const threads of ['1', '3']) {
      const { status, stdout } = await veneer(
        'bake',
        ...meshes,
        ...flags,
        '-o',
        path(threads),
        '--threads',
        threads,
      );
      expect(status).toBe(0);
      const expected = BAKE_MAP_NAMES.map((map) => `low_${map}.${map === 'lightmap' ? 'exr' : 'png'}`);
      expect(
        stdout
          .trim()
          .split('\n')
          .map((file) => basename(file)),
      ).toEqual(expected);
    }
    for (const name of readdirSync(path('1'))) {
      expect(readFileSync(path(`3/${name}`)).equals(readFileSync(path(`1/${name}`))), name).toBe(true);
    }
    const normal = await loadImage(testContext(), path('1/low_normal.png'));
    expect([normal.width, normal.height, normal.channels, bitsOf(normal)]).toEqual([96, 64, 3, 8]);
  });

  it('gives the same bytes when several threads build the tree', async () => {
    const folder = writeFiles({
      'low.obj': objOf({ ball: ball([0, 0, 0], 1, 8) }),
      'high.obj': objOf({ ball: ball([0, 0, 0], 1, 130) }),
    });
    const baked = [];
    for (const threads of ['1', '3']) {
      const meshes = ['--low', join(folder, 'low.obj'), '--high', join(folder, 'high.obj')];
      const { stdout } = await veneer(
        'bake',
        ...meshes,
        '-o',
        folder,
        '--maps',
        'normal',
        '--size',
        '300',
        '--bits',
        '32',
        '--threads',
        threads,
      );
      baked.push(readFileSync(stdout.trim()));
    }
    expect(baked[0].equals(baked[1])).toBe(true);
  });

  it('writes a file for each material, inside the folder whatever its name', async () => {
    const folder = writeFiles({ 'low.obj': objOf({ a: floor(), b: floor(1) }, { a: '../x', b: 'CON' }) });
    await veneer(
      'bake',
      '--low',
      join(folder, 'low.obj'),
      '-o',
      join(folder, 'out'),
      '--maps',
      'ao',
      '--size',
      '8',
    );
    expect(readdirSync(join(folder, 'out'))).toEqual(['CON__ao.png', '_x_ao.png']);
  });

  it('bakes into a project, which keeps the flags and exports the result', async () => {
    const { path } = crate();
    await veneer('new', path('low.obj'), '-o', path('p.veneer'), '--size', '64');
    const { stdout } = await veneer(
      'bake',
      path('p.veneer'),
      '--high',
      path('high.obj'),
      '--maps',
      'normal',
      '--skew',
      '1',
    );
    const { bake } = JSON.parse(readFileSync(path('p.veneer'), 'utf8')) as Project;
    expect([bake.high.file, bake.maps, bake.rays.skew]).toEqual(['high.obj', ['normal'], 1]);
    expect(stdout.trim()).toBe(path(bake.results[0].file));
    expect(bake.results[0].file).toMatch(/^p\.assets\/low_normal-\w+\.png$/);
    await veneer('export', path('p.veneer'), '-o', path('out'), '--bits', '16');
    const [baked, exported] = await Promise.all(
      [stdout.trim(), path('out/low_normal.png')].map((file) => loadImage(testContext(), file)),
    );
    expect(
      Math.max(...baked.data.map((value, at) => Math.abs(value - exported.data[at]))),
    ).toBeLessThanOrEqual(2);
  });

  it('takes several high-poly files, pairs and exclusions, and bakes only the named material', async () => {
    const folder = writeFiles({
      'low.obj': objOf(
        { plate: floor(), lid: floor(0.1), UCX_plate: cube(2) },
        { plate: 'a', lid: 'b', UCX_plate: 'c' },
      ),
      'one.obj': objOf({ sheet: floor(), dust: floor(0.05) }),
      'two.obj': objOf({ cover: floor(0.1) }),
    });
    const path = (name: string) => join(folder, name);
    const flags = [
      '--high',
      path('one.obj'),
      '--high',
      path('two.obj'),
      '--distance',
      '0.2',
      '--maps',
      'height',
      '--size',
      '4',
    ];
    const objects = ['--pair', 'plate=sheet', '--pair', 'lid=cover', '--exclude', 'dust'];
    const { stdout, stderr } = await veneer(
      'bake',
      '--low',
      path('low.obj'),
      '-o',
      folder,
      ...flags,
      ...objects,
    );
    expect(stderr).toMatch(/^note: .*collision hulls: "UCX_plate"\.\n$/);
    const files = stdout.trim().split('\n');
    expect(files.map((file) => basename(file))).toEqual(['a_height.png', 'b_height.png']);
    for (const file of files)
      expect((await loadImage(testContext(), file)).data[0] / 65535).toBeCloseTo(0.5, 3);

    await veneer('new', path('low.obj'), '-o', path('p.veneer'));
    await veneer('bake', path('p.veneer'), ...flags, ...objects, '--material', 'b', '--bevel', '0.02');
    const { bake } = JSON.parse(readFileSync(path('p.veneer'), 'utf8')) as Project;
    expect(bake).toMatchObject({
      high: { file: 'one.obj', more: [{ file: 'two.obj' }] },
      bevel: { enabled: true, radius: 0.02 },
      skippedMaterials: [],
      results: [{ material: 'material-2' }],
    });
    expect(bake.objects).toHaveLength(3);
    const misspelled = await veneer('bake', path('p.veneer'), '--exclude', 'dusk');
    expect([misspelled.status, misspelled.stderr]).toEqual([
      2,
      expect.stringContaining('No object is named "dusk"'),
    ]);
  });

  it('offers veneer unwrap for a low-poly with no UVs', async () => {
    const folder = writeFiles({ 'low.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3' });
    const { status, stderr } = await veneer('bake', '--low', join(folder, 'low.obj'), '-o', folder);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^error: .*low\.obj: it has no UVs.*veneer unwrap.*\n$/),
    ]);
  });

  it('ends when one mesh is missing while the other is being read', async () => {
    const { path } = crate();
    const { status, stderr } = await veneer(
      'bake',
      '--low',
      path('gone.obj'),
      '--high',
      path('high.obj'),
      '-o',
      path('out'),
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: Cannot read .*gone\.obj.*\n$/)]);
  });

  it("does not overwrite the high-poly's own texture", async () => {
    const plane = `mtllib m.mtl\n${objOf({ plane: floor() })}`;
    const files = { 'low.obj': plane, 'm.mtl': 'newmtl material\nmap_Kd low_ao.png' };
    const folder = writeFiles(files);
    const run = (maps: string) =>
      veneer('bake', '--low', join(folder, 'low.obj'), '-o', folder, '--size', '8', '--maps', maps);
    expect((await run('ao')).status).toBe(0);
    expect((await run('diffuse,ao')).stderr).toContain('low_ao.png: it is also an input');
  });

  it.each([[['--low', 'a.obj']], [['p.veneer', '-o', 'out']], [['p.veneer', '--maps', 'normals']]])(
    'takes %j for wrong usage',
    async (args) => expect((await veneer('bake', ...args)).status).toBe(2),
  );
});
