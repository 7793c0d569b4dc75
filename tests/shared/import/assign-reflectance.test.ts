import { expect, it } from 'vitest';
import { assignReflectance } from '@shared/import/assign-reflectance';
import { importFiles } from '@shared/import/import-files';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../../fixtures/context';
import { solidPng } from '../../fixtures/gltf-scenes';
import { writeFiles } from '../../fixtures/meshes';

it('converts gold that the artist assigns as reflectance, as an import does', async () => {
  const context = testContext();
  const folder = writeFiles({
    'a_diffuse.png': await solidPng(0, 0, 0),
    'a_glossiness.png': await solidPng(200, 200, 200),
    'a_shine.png': await solidPng(255, 226, 155),
  });
  const { project, assignments } = await importFiles(context, [folder]);
  const from = assignments.find(({ role }) => role === 'unused')!;
  const { materials, problems } = await assignReflectance(context, project, from, {
    materialId: from.materialId,
    role: 'reflectance',
  });
  const { diffuse, metallic, gloss } = await evaluateMaterial(
    context,
    materialOnMesh({ ...project, materials }, from.materialId),
  );
  expect([diffuse!.data[0], diffuse!.data[2], metallic!.data[0]]).toEqual(
    [1, 0.328, 1].map((value) => expect.closeTo(value, 1)),
  );
  expect([gloss, materials[0].shading.model, problems.map(({ code }) => code)]).toEqual([
    undefined,
    'microfacet',
    ['specular-converted'],
  ]);
});
