// Saved projects keep their look: each case was exported once by a release, and is never exported again.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { expect, it } from 'vitest';
import { FILTERS } from '@shared/layers/filters';
import { GENERATORS } from '@shared/layers/generators';
import { BLEND_MODES } from '@shared/layers/stack/blend-modes';
import { NODE_TYPES } from '@shared/layers/stack/node-graph/catalog';
import { projectionSchema } from '@shared/layers/stack/projection';
import { parseProject } from '@shared/project/parse-project';
import { locatePaths } from '@shared/project/project-file';
import { testContext } from '../../fixtures/context';
import { exported } from '../../fixtures/export';
import { differenceOfFiles, expectPinnedExport, PINNED_TOLERANCE } from '../../fixtures/pinned';

const FOLDER = resolve('tests/fixtures/files/pinned');
const CASES_FILE = join(FOLDER, 'cases.json');
const CASES = JSON.parse(readFileSync(CASES_FILE, 'utf8'));

async function exportOf(document: object) {
  const context = testContext();
  const project = parseProject(Buffer.from(JSON.stringify(document)));
  return exported(context, await locatePaths(context.files, project, CASES_FILE), { preset: 'maps' });
}

it.each(Object.keys(CASES))('exports %s as it was pinned', async (name) => {
  await expectPinnedExport((await exportOf(CASES[name])).folder, join(FOLDER, 'exports', name));
});

it('has a case for every generator, filter, computing node, projection and blend mode', () => {
  const wanted = [
    ...GENERATORS.map(({ type }) => `generator-${type}`),
    ...FILTERS.map(({ type }) => `filter-${type}`),
    ...NODE_TYPES.filter(
      ({ origin, group }) => origin === 'declared' && !['Inputs', 'Graph'].includes(group),
    ).map(({ type }) => `node-${type}`),
    ...projectionSchema
      .unwrap()
      .shape.mode.unwrap()
      .options.map((mode) => `projection-${mode}`),
    ...Object.keys(BLEND_MODES).map((mode) => `blend-${mode}`),
  ];
  expect(wanted.filter((name) => !CASES[name])).toEqual([]);
});

it('notices a layer whose opacity is 3% lower', async () => {
  const document = structuredClone(CASES['blend-normal']);
  document.materials[0].layers[1].opacity = 0.97;
  const { folder } = await exportOf(document);
  const pinned = join(FOLDER, 'exports/blend-normal/m_diffuse.png');
  expect(await differenceOfFiles(join(folder, 'm_diffuse.png'), pinned)).toBeGreaterThan(PINNED_TOLERANCE);
});
