import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'pathe';
import { expect, it } from 'vitest';
import { parseProject } from '@shared/project/parse-project';
import { FORMAT_VERSION } from '@shared/project/project';
import { openProject } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import { diskFiles } from '../../../electron/files/disk-files';
import { veneer } from '../../fixtures/cli';
import { testContext } from '../../fixtures/context';
import { exported } from '../../fixtures/export';
import { expectPinnedExport, expectPinnedImage } from '../../fixtures/pinned';

const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1);

it.each(VERSIONS)('opens a project of format %i whole, and with the same look', async (version) => {
  const path = join(resolve(`tests/fixtures/files/format-${version}`), 'everything.veneer');
  const { version: _, ...saved } = JSON.parse(readFileSync(path, 'utf8'));
  expect(parseProject(readFileSync(path))).toMatchObject(saved);

  const project = await openProject(diskFiles, path);
  expect(pathsOf(project).filter((file) => !existsSync(file))).toEqual([]);
  const { folder } = await exported(testContext(), project, { ...project.export, preset: 'maps' });
  await expectPinnedExport(folder, join(dirname(path), 'exports'));
  const picture = join(folder, 'render.png');
  expect(await veneer('render', path, '-o', picture, '--size', '96')).toMatchObject({ status: 0 });
  await expectPinnedImage(picture, join(dirname(path), 'render.png'));
});

it("reads the manual's example", () => {
  const [, example] = /```json\n(.*?)```/s.exec(readFileSync('docs/project-format.md', 'utf8'))!;
  expect(parseProject(Buffer.from(example))).toMatchObject(JSON.parse(example));
});
