import { expect, it } from 'vitest';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { SourceInput } from '@shared/layers/stack/source';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { loadSplitProject } from '@shared/project/split-tiles';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { fill } from '../../fixtures/layers';
import { udimProject, writeFlat, writeQuads, type Quad } from '../../fixtures/udim';

const APART: Quad[] = [{ uv: [0, 0, 1, 1] }, { uv: [1, 0, 2, 1] }];
const ABUTTING = APART.map(({ uv }) => ({ uv, at: uv }));
const ACROSS: Quad[] = [{ uv: [0.3, 0.1, 1.8, 0.9] }];

it.each<[string, Quad[], 'image' | 'pattern', string[]]>([
  ['a face over the border', ACROSS, 'image', ['tile-seam']],
  ['faces that meet at the border', ABUTTING, 'image', ['tile-seam']],
  ['separate islands', APART, 'image', []],
  ['a pattern, which goes on', ABUTTING, 'pattern', []],
])('warns of a blur only where it leaves a seam: %s', async (_, quads, kind, codes) => {
  const [folder, context] = [temporaryFolder(), testContext()];
  const tiles = [];
  for (const tile of [1001, 1002])
    tiles.push({ tile, file: await writeFlat(folder, `a.${tile}.png`, [tile % 2 ? 0 : 255, 0, 0]) });
  const source: SourceInput =
    kind === 'image'
      ? { kind, file: tiles[0].file, tiles }
      : { kind: 'generator', generator: { type: 'checker' } };
  const layers = [fill({ diffuse: { source } }, { filters: [{ type: 'blur', radius: 0.1 }] })];
  const split = await loadSplitProject(context, udimProject(writeQuads(folder, quads), { layers }));
  await evaluateMaterial(context, materialOnMesh(split, split.materials[0].id));
  expect(context.warnings.map(({ code }) => code)).toEqual(codes);
});
