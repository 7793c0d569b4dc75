import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'pathe';
import { expect, it } from 'vitest';
import { veneer } from '../fixtures/cli';
import { temporaryFolder } from '../fixtures/context';
import { TWO_TILES, writeQuads } from '../fixtures/udim';

const QUICK = ['--maps', 'position,ao', '--size', '16', '--threads', '1'];
const contentOf = (folder: string) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]);

it('bakes tiles at once into one folder with the bytes of one run, and reports for a build system', async () => {
  const folder = temporaryFolder();
  const [low, high] = [writeQuads(folder, TWO_TILES), writeQuads(folder, TWO_TILES, 'high.obj')];
  const bake = (output: string, ...flags: string[]) =>
    veneer(
      'bake',
      '--low',
      low,
      '--high',
      high,
      '--distance',
      '0.1',
      '-o',
      join(folder, output),
      ...QUICK,
      ...flags,
    );
  const [, part] = await Promise.all([
    bake('whole'),
    bake('parts', '--tile', '1002', '--json', '--depfile', join(folder, 'part.d')),
    bake('parts', '--tile', '1001', '--material', 'mesh'),
  ]);
  expect(contentOf(join(folder, 'parts'))).toEqual(contentOf(join(folder, 'whole')));
  const { files, warnings } = JSON.parse(part.stdout);
  expect(files.map((file: string) => basename(file)).sort()).toEqual([
    'mesh_ao.1002.png',
    'mesh_position.1002.png',
  ]);
  expect(warnings).toMatchObject([{ code: 'udim-assumed', severity: 'note' }]);
  const [, inputs] = readFileSync(join(folder, 'part.d'), 'utf8')
    .replaceAll('\\\n', '')
    .split('\n')[0]
    .split(/:\s/);
  expect(inputs.match(/\w+\.\w+(?=\s|$)/g)?.sort()).toEqual(['high.obj', 'mesh.obj']);
});

it('bakes tiles at once into one project, and loses none', async () => {
  const [whole, parts] = [temporaryFolder(), temporaryFolder()].map((folder) => {
    writeQuads(folder, TWO_TILES);
    return join(folder, 'p.veneer');
  });
  await veneer('new', join(whole, '../mesh.obj'), '-o', whole);
  copyFileSync(whole, parts);
  await Promise.all([
    veneer('bake', whole, ...QUICK),
    ...['1001', '1002'].map((tile) => veneer('bake', parts, '--tile', tile, ...QUICK)),
  ]);
  expect(JSON.parse(readFileSync(parts, 'utf8')).bake.results).toHaveLength(4);
  expect(readFileSync(parts, 'utf8')).toBe(readFileSync(whole, 'utf8'));
  expect(readdirSync(join(parts, '..')).sort()).toEqual(['mesh.obj', 'p.assets', 'p.veneer']);
});
