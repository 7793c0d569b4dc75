// Each format's fixtures were saved by a Veneer that wrote that format: see scripts/save-format-fixtures.mjs.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { describe, expect, it } from 'vitest';
import { findItem } from '@shared/library/library';
import { saveItem } from '@shared/library/save-item';
import { parseProject } from '@shared/project/parse-project';
import { FORMAT_VERSION } from '@shared/project/project';
import { openProject, saveProject } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import { diskFiles } from '../../../electron/files/disk-files';
import { veneer } from '../../fixtures/cli';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { exported } from '../../fixtures/export';
import { expectPinnedExport, expectPinnedImage } from '../../fixtures/pinned';
import { testService } from '../../fixtures/service';

const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1);
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

function copyOfFormat(version: number) {
  const folder = temporaryFolder();
  cpSync(resolve(`tests/fixtures/files/format-${version}`), folder, { recursive: true });
  return { folder, path: join(folder, 'everything.veneer'), home: join(folder, 'home') };
}

describe.each(VERSIONS)('format %i', (version) => {
  it('opens a project whole, and with the same look', async () => {
    const { folder, path } = copyOfFormat(version);
    expect(readJson(path).version).toBe(version);
    expect(parseProject(readFileSync(path))).toMatchObject({ ...readJson(path), version: FORMAT_VERSION });

    const project = await openProject(diskFiles, path);
    expect(pathsOf(project).filter((file) => !existsSync(file))).toEqual([]);
    const output = await exported(testContext(), project, { ...project.export, preset: 'maps' });
    await expectPinnedExport(output.folder, join(folder, 'exports'));
    const picture = join(folder, 'today.png');
    expect(await veneer('render', path, '-o', picture, '--size', '96')).toMatchObject({ status: 0 });
    await expectPinnedImage(picture, join(folder, 'render.png'));
  });

  it('recovers an autosave', async () => {
    const { folder, home } = copyOfFormat(version);
    const record = join(home, 'recovery/everything/record.json');
    // Its own process id may belong to a running program by now.
    writeFileSync(record, JSON.stringify({ ...readJson(record), processId: process.pid }));
    const { call } = await testService({ home });
    const { project } = await call('recover', { id: 'everything' });
    const output = await exported(testContext(), project, { ...project.export, preset: 'maps' });
    await expectPinnedExport(output.folder, join(folder, 'exports'));
  });

  it('reads a library item', async () => {
    const { folder, path, home } = copyOfFormat(version);
    const context = testContext({ userFolder: join(home, 'user') });
    const { layers, shading } = await findItem(context, 'everything');
    const project = await openProject(diskFiles, path);
    expect(shading).toEqual(project.materials[0].shading);
    project.materials[0].layers = layers;
    const output = await exported(context, project, { ...project.export, preset: 'maps' });
    await expectPinnedExport(output.folder, join(folder, 'exports'));
  });
});

it("exports with an artist's preset from format 1", async () => {
  const { folder, path, home } = copyOfFormat(1);
  const project = await openProject(diskFiles, path);
  const output = await exported(testContext({ userFolder: join(home, 'user') }), project, {
    ...project.export,
    preset: 'studio',
  });
  await expectPinnedExport(output.folder, join(folder, 'studio-exports'));
});

describe('saving over an older format', () => {
  const copiesIn = (folder: string) =>
    readdirSync(folder)
      .filter((name) => name.includes('.format-'))
      .sort();

  it('keeps the old project once, and never overwrites such a copy', async () => {
    const { folder, path } = copyOfFormat(1);
    const old = readFileSync(path, 'utf8');
    const project = await openProject(diskFiles, path);
    await saveProject(diskFiles, project, path);
    await saveProject(diskFiles, project, path);
    expect(readJson(path).version).toBe(FORMAT_VERSION);
    expect(copiesIn(folder)).toEqual(['everything.veneer.format-1']);

    for (const restored of [old, `${old}\n`]) {
      writeFileSync(path, restored);
      await saveProject(diskFiles, project, path);
    }
    expect(copiesIn(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([
      old,
      `${old}\n`,
    ]);
  });

  it('keeps it when the editor saves', async () => {
    const { folder, path } = copyOfFormat(1);
    const { call } = await testService({ paths: [path] });
    await call('save', { path, project: (await call('open', { path })).project });
    expect(copiesIn(folder)).toEqual(['everything.veneer.format-1']);
  });

  it('keeps an old library item', async () => {
    const { home } = copyOfFormat(1);
    const path = join(home, 'user/library/everything.json');
    const old = readFileSync(path, 'utf8');
    const context = testContext({ userFolder: join(home, 'user') });
    const item = await findItem(context, 'everything');
    await saveItem(context, { ...item, layers: item.layers.slice(0, 1) });
    expect(readFileSync(`${path}.format-1`, 'utf8')).toBe(old);
  });
});

it("reads the manual's example", () => {
  const [, example] = /```json\n(.*?)```/s.exec(readFileSync('docs/project-format.md', 'utf8'))!;
  expect(parseProject(Buffer.from(example))).toMatchObject(JSON.parse(example));
});
