import { join } from 'pathe';
import { expect, it } from 'vitest';
import { saveImage } from '@shared/formats/images/save-image';
import { createImage } from '@shared/image/image';
import { importFiles } from '@shared/import/import-files';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { loadSplitProject } from '@shared/project/split-tiles';
import { temporaryFolder, testContext } from '../../../fixtures/context';
import { mx, surface, writeMtlx } from '../../../fixtures/materialx';
import { near } from '../../../fixtures/near';
import { writeQuads } from '../../../fixtures/udim';

async function writeHeights(folder: string, name: string, [left, right]: number[]) {
  const image = createImage({ width: 2, height: 2 }, 1, 32);
  image.data.set([left, right, left, right]);
  await saveImage(testContext(), join(folder, name), image);
}

/** In meters, the first row of each tile, displaced by the node `h`. A tile is one meter wide. */
async function displaced(folder: string, nodes: string[], { scale = 'value="0.01"', tiles = 1 } = {}) {
  const context = testContext();
  const mesh = writeQuads(folder, [{ uv: [0, 0, 1, 1] }, { uv: [1, 0, 2, 1] }].slice(0, tiles));
  const document = writeMtlx(folder, [
    ...nodes,
    `<displacement name="d" type="displacementshader"><input name="displacement" type="float" nodename="h"/><input name="scale" type="float" ${scale}/></displacement>`,
    surface({}),
    mx('surfacematerial', 'm', 'material', { surfaceshader: '@shader', displacementshader: '@d' }),
  ]);
  const { project, problems } = await importFiles(context, [mesh, document]);
  const split = await loadSplitProject(context, project);
  const heights = [];
  for (const { id, shading } of split.materials) {
    const { bump } = await evaluateMaterial(context, materialOnMesh(split, id), { size: 2 });
    heights.push(...Array.from(bump!.data.subarray(0, 2), (each) => (each - 0.5) * shading.bumpHeight));
  }
  return {
    heights,
    messages: problems.flatMap(({ severity, message }) => (severity === 'note' ? [] : message)),
  };
}

const U = mx('ramplr', 'u', 'float', { valuel: 0, valuer: 1 });

it('keeps the signed heights of float tiles, with 0 at the surface', async () => {
  const folder = temporaryFolder();
  await writeHeights(folder, 'h.1001.exr', [-0.5, 0.25]);
  await writeHeights(folder, 'h.1002.exr', [0, 4]);
  const result = await displaced(folder, [mx('image', 'h', 'float', { file: 'h.<UDIM>.exr' })], { tiles: 2 });
  expect(result).toEqual({ heights: near([-0.005, 0.0025, 0, 0.04]), messages: [] });
});

it('keeps the steps of a float image above 1, and of a graph', async () => {
  const folder = temporaryFolder();
  await writeHeights(folder, 'h.exr', [2, 5]);
  const image = await displaced(folder, [mx('image', 'h', 'float', { file: 'h.exr' })]);
  expect(image.heights[1] - image.heights[0]).toBeCloseTo(0.03, 5);
  const sum = await displaced(folder, [U, mx('add', 'h', 'float', { in1: '@u', in2: '@u' })]);
  expect(sum.heights[1] - sum.heights[0]).toBeCloseTo(0.01, 5);
});

it('names a height that has no bounds', async () => {
  const { messages } = await displaced(temporaryFolder(), [U, mx('tan', 'h', 'float', { in: '@u' })]);
  expect(messages).toEqual([expect.stringContaining('a displacement without bounds')]);
});

it('follows the unit of a value and of an image', async () => {
  const folder = temporaryFolder();
  await writeHeights(folder, 'h.exr', [0, 1]);
  const image = mx('image', 'h', 'float', { file: 'h.exr' });
  const inches = await displaced(folder, [image], { scale: 'value="2" unittype="distance" unit="inch"' });
  expect(inches).toEqual({ heights: near([-0.0254, 0.0254]), messages: [] });
  const stated = image.replace('value=', 'unittype="distance" unit="centimeter" value=');
  expect((await displaced(folder, [stated], { scale: 'value="4"' })).heights).toEqual(near([-0.02, 0.02]));
});

it("reads the coordinates that a definition's input has by default", async () => {
  const { heights } = await displaced(temporaryFolder(), [
    '<nodedef name="ND" node="slope"><input name="at" type="vector2" defaultgeomprop="UV0"/><output name="out" type="float"/></nodedef>',
    '<nodegraph name="NG" nodedef="ND"><extract name="x" type="float"><input name="in" type="vector2" interfacename="at"/></extract>',
    `${mx('clamp', 'c', 'float', { in: '@x' })}<output name="out" type="float" nodename="c"/></nodegraph>`,
    mx('slope', 'h', 'float'),
  ]);
  expect(heights).toEqual(near([-0.0025, 0.0025]));
});
