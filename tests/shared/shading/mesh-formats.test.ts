import { join } from 'pathe';
import { expect, it } from 'vitest';
import { renderProject } from '@shared/render/render-project';
import { testContext } from '../../fixtures/context';
import { fill } from '../../fixtures/layers';
import { asGlb, quadGltf } from '../../fixtures/mesh-files';
import { hills, QUAD_FACE, QUAD_VERTICES, writeFiles, writeImage } from '../../fixtures/meshes';
import { asBytes, exampleProject, interiorAgreement } from '../../fixtures/shading';

it('lights a quad alike as OBJ and as glTF without tangents, under one normal map', async () => {
  const context = testContext();
  const folder = writeFiles({ 'a.obj': QUAD_VERTICES + QUAD_FACE, 'a.glb': asGlb(quadGltf()) });
  const file = await writeImage(context, join(folder, 'normal.png'), hills(1), 64);
  async function lit(mesh: string, green: 'up' | 'down' = 'up') {
    const layers = [fill({ normal: { source: { kind: 'image', file, green } } })];
    const lights = [{ id: 'sun', azimuth: 30, elevation: 40, shadows: false }];
    const project = exampleProject({ layers }, { lights }, { kind: 'file', file: join(folder, mesh) });
    return asBytes(await renderProject(context, project, { size: { width: 64, height: 64 } }));
  }
  expect(interiorAgreement(await lit('a.obj'), await lit('a.glb'))).toBe(1);
  expect(interiorAgreement(await lit('a.obj'), await lit('a.glb', 'down'))).toBeLessThan(0.3);
});
