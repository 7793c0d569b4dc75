import { expect, it } from 'vitest';
import { importFiles } from '@shared/import/import-files';
import { renderProject } from '@shared/render/render-project';
import { testContext } from '../../fixtures/context';
import { testData } from '../../fixtures/test-data';

/** From the cube's file: the camera's azimuth and elevation before each tile, and the color of the tile's number. */
const FACES = {
  1001: [-90, 0, '100'],
  1002: [0, 89, '010'],
  1003: [90, 0, '001'],
  1011: [0, 0, '011'],
  1012: [0, -89, '101'],
  1013: [180, 0, '110'],
} as const;

function commonestPureColor(data: Float32Array) {
  const counts = new Map<string, number>();
  for (let at = 0; at < data.length; at += 4) {
    const color = [...data.subarray(at, at + 3)].map((value) => (value > 0.7 ? 1 : value < 0.05 ? 0 : '?'));
    if (color.includes(1) && !color.includes('?'))
      counts.set(color.join(''), (counts.get(color.join('')) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

it("shows the MaterialX cube's six tiles on their faces", async (test) => {
  const folder = testData(test, 'corpus/materialx');
  const context = testContext();
  const files = [`${folder}/Geometry/cube.obj`, `${folder}/Images/grid_udim/grid.1002.png`];
  const { project } = await importFiles(context, files);
  project.materials[0].shading.combine = 'replace';
  project.scene.environment.source = 'none';
  for (const [tile, [azimuth, elevation, color]] of Object.entries(FACES)) {
    Object.assign(project.scene.camera, { projection: 'orthographic', azimuth, elevation });
    const { data } = await renderProject(context, project, {
      size: { width: 64, height: 64 },
      textureSize: 64,
    });
    expect(commonestPureColor(data), tile).toBe(color);
  }
});
