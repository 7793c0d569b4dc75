// The manual's own Ninja file under Ninja, and the depfile under Make.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, it } from 'vitest';
import { tileSetsIn } from '@shared/layers/stack/tile-material';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { VENEER } from '../fixtures/cli';
import { temporaryFolder } from '../fixtures/context';
import { pixelsOf } from '../fixtures/export';
import { tiledProject } from '../fixtures/tiled-project';
import { writeFlat } from '../fixtures/udim';

const COMMAND = `"${process.execPath}" "${VENEER}"`;

/** The inputs lie in a folder whose name needs escaping. */
async function savedProject(name: string) {
  const folder = temporaryFolder();
  const art = join(folder, name);
  mkdirSync(art);
  await saveProject(diskFiles, await tiledProject(art), join(folder, 'hero.veneer'));
  return { folder, art };
}

/** Runs Ninja, and gives the tiles that it built. */
function withManualsFile(folder: string) {
  const [, text] = /```ninja\n(.*?)```/s.exec(readFileSync('docs/build-systems.md', 'utf8'))!;
  writeFileSync(join(folder, 'build.ninja'), text.replace('= veneer', `= ${COMMAND}`));
  return () =>
    (execFileSync('ninja', { cwd: folder, encoding: 'utf8' }).match(/(?<=\] tile )\d+/g) ?? []).sort();
}

it("Ninja exports only the tile whose image has changed, with the manual's file", async () => {
  const { folder, art } = await savedProject('art #2 $5');
  const ninja = withManualsFile(folder);
  const texture = (tile: number) => join(folder, `textures/skin_diffuse.${tile}.png`);

  expect(ninja()).toEqual(['1001', '1002', '1011']);
  expect(ninja()).toEqual([]);
  const { mtimeMs } = statSync(texture(1001));
  await writeFlat(art, 'color.1002.png', [9, 99, 199]);
  expect(ninja()).toEqual(['1002']);
  expect((await pixelsOf(texture(1002))).at(16, 16)).toEqual([9, 99, 199]);
  expect(statSync(texture(1001)).mtimeMs).toBe(mtimeMs);

  writeFileSync(join(art, 'mesh.obj'), `${readFileSync(join(art, 'mesh.obj'))}\n`);
  expect(ninja()).toEqual(['1001', '1002', '1011']);
}, 120_000);

it('Ninja exports a tile again when its image first appears', async () => {
  const folder = temporaryFolder();
  const art = join(folder, 'art: #2');
  mkdirSync(art);
  const project = await tiledProject(art);
  tileSetsIn(project.materials)[0].pop();
  rmSync(join(art, 'color.1011.png'));
  await saveProject(diskFiles, project, join(folder, 'hero.veneer'));
  const ninja = withManualsFile(folder);
  expect(ninja()).toHaveLength(3);
  expect(ninja()).toEqual([]);
  await writeFlat(art, 'color.1011.png', [9, 99, 199]);
  expect(ninja()).toEqual(['1011']);
  expect((await pixelsOf(join(folder, 'textures/skin_diffuse.1011.png'))).at(16, 16)).toEqual([9, 99, 199]);
}, 120_000);

it('Make reads the depfile, whatever the folder is called', async () => {
  const { folder, art } = await savedProject("a=b #2 $5 50% it's: [x] & (y)");
  const recipe = `${COMMAND} export hero.veneer --tile 1002 -o out --depfile part.d`;
  writeFileSync(join(folder, 'Makefile'), `out/skin_diffuse.1002.png:\n\t${recipe}\n-include part.d\n`);
  const isCurrent = () => spawnSync('make', ['--question'], { cwd: folder }).status;
  execFileSync('make', { cwd: folder });
  await writeFlat(art, 'color.1001.png', [1, 2, 3]);
  expect(isCurrent()).toBe(0);
  await writeFlat(art, 'color.1002.png', [1, 2, 3]);
  expect(isCurrent()).toBe(1);
  rmSync(join(art, 'color.1002.png'));
  expect(isCurrent()).toBe(1);
}, 60_000);
