import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { expect, it } from 'vitest';
import { parseProject } from '@shared/project/parse-project';
import { FORMAT_VERSION } from '@shared/project/project';
import { openProject } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import { diskFiles } from '../../../electron/files/disk-files';
import { testContext } from '../../fixtures/context';
import { exported } from '../../fixtures/export';

const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1);

it.each(VERSIONS)('opens and exports a project that was saved in format %i, whole', async (version) => {
  const path = join(resolve(`tests/fixtures/files/format-${version}`), 'everything.veneer');
  const { version: _, ...saved } = JSON.parse(readFileSync(path, 'utf8'));
  expect(parseProject(readFileSync(path))).toMatchObject(saved);

  const project = await openProject(diskFiles, path);
  expect(pathsOf(project).filter((file) => !existsSync(file))).toEqual([]);
  const { names } = await exported(testContext(), project);
  expect(names).toEqual(expect.arrayContaining(['everything_diffuse.png', 'everything_bump.png']));
});

it("reads the manual's example", () => {
  const [, example] = /```json\n(.*?)```/s.exec(readFileSync('docs/project-format.md', 'utf8'))!;
  expect(parseProject(Buffer.from(example))).toMatchObject(JSON.parse(example));
});
