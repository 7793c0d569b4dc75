import { ESLint } from 'eslint';
import { expect, it } from 'vitest';

const eslint = new ESLint();

async function complaints(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => ruleId === 'veneer/floors').map(({ messageId }) => messageId);
}

it.each([
  ['shared/image/planted.ts', "import { openProject } from '../project/project-file';"],
  ['shared/layers/graph/planted.ts', "import type { Project } from '../../project/project';"],
  ['shared/mesh/planted.ts', "export { loadMesh } from '../formats/meshes/load-mesh';"],
  ['shared/mesh/planted.ts', "export * from '@shared/layers/filters';"],
  ['shared/project/planted.ts', "await import('../export/export-project');"],
  ['shared/math/planted.ts', "type Planted = import('../image/image').Image;"],
  ['shared/bake/scene/planted.ts', "import '../maps';"],
  ['shared/layers/generators/planted.ts', "import '../evaluate-material';"],
  ['renderer/texture-view/planted.ts', "import '../paint/tools';"],
])('refuses an upward import in %s: %s', async (path, code) => {
  expect(await complaints(path, code)).toEqual(['upward']);
});

it('allows a downward import, and refuses a folder that has no place', async () => {
  expect(await complaints('shared/export/planted.ts', "import '../layers/filters';")).toEqual([]);
  expect(await complaints('shared/utils/planted.ts', 'export {};')).toEqual(['unlisted']);
});
