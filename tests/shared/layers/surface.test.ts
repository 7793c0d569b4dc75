import { join } from 'pathe';
import { expect, test } from 'vitest';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { createImage } from '@shared/image/image';
import { markNearest, padImages } from '@shared/image/pad';
import { runTask } from '@shared/jobs/context';
import { mapSurfaceTask } from '@shared/layers/graph/map-surface.task';
import { measureStretchTask } from '@shared/layers/graph/measure-stretch.task';
import { createNode } from '@shared/layers/graph/node';
import { wholeImage } from '@shared/layers/graph/run-graph';
import { pick } from '@shared/layers/graph/values';
import { interpolate } from '@shared/mesh/interpolate';
import { forEachCoveredTexel } from '@shared/mesh/rasterize-uvs';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { writeQuad } from '../../fixtures/export';
import { largestDifference } from '../../fixtures/layers';

const size = { width: 301, height: 70 };

test.each([
  ['a ball', undefined],
  ['a face over the border of two far tiles', [3.7, -2.2, 4.3, -1.6]],
  ['a face that tiles', [-0.4, -0.3, 2.5, 1.9]],
])("the surface of %s is each texel's own point, or the nearest texel's", async (_, uvs) => {
  const context = testContext();
  const ball = { kind: 'primitive', name: 'shader-ball' } as const;
  const mesh = await loadMesh(context, uvs ? writeQuad(join(temporaryFolder(), 'q.obj'), { uvs }) : ball);
  const layout = { mesh, uvSet: 0, slots: [0] } as const;
  const codes = new Int32Array(size.width * size.height);
  const coverage = new Uint8Array(codes.length);
  for (const band of [
    { top: 0, bottom: 31 },
    { top: 31, bottom: size.height },
  ])
    await runTask(context, mapSurfaceTask, { ...layout, size, codes, coverage, ...band });
  const drawn = { codes, ...(await runTask(context, measureStretchTask, { ...layout, scale: 1 })) };
  await markNearest(context, size, drawn.codes, coverage);
  const map = { ...drawn, mesh, uvs: mesh.uvs, center: [0, 0, 0] as [0, 0, 0], scale: 1 };
  const surface = createNode('surface', [], { map, frame: true });

  const [wanted, covered] = [createImage(size, 3, 32), new Uint8Array(coverage.length)];
  forEachCoveredTexel(mesh, size, {}, (texel, triangle, baryU, baryV) => {
    if (!covered[texel])
      interpolate(mesh.positions, 3, mesh.indices, triangle, baryU, baryV, wanted.data, 3 * texel);
    covered[texel] = 1;
  });
  await padImages(context, [wanted], covered, Infinity);
  const { data } = await wholeImage(context, pick(surface, [0, 1, 2]), size);
  expect(largestDifference(data, wanted.data)).toBeLessThan(1e-6);
});
