// What walks a stack's sources has to look into its graphs.
import { describe, expect, it } from 'vitest';
import { mapProblems } from '@shared/diagnostics/find-problems';
import { listAssignments, reassign } from '@shared/import/assignments';
import { createCache } from '@shared/jobs/cache';
import { renameNode } from '@shared/layers/edits/node-graph/graph-layers';
import { hideRepeats } from '@shared/layers/edits/node-graph/hide-repeats';
import type { FillLayer, LayerInput } from '@shared/layers/stack/layer';
import { convertMaterialNormals } from '@shared/map-tools/convert-material-normals';
import type { Problem } from '@shared/problems/problem';
import { projectMaterials } from '@shared/project/baked-maps/project-materials';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { exported } from '../../../fixtures/export';
import { testContext } from '../../../fixtures/context';
import { constant, evaluate, fill, group, imageOf, imageSource, projectOf } from '../../../fixtures/layers';
import { graphOf, math, node, port, readOutput } from '../../../fixtures/node-graph';
import { U, V, valueOf, WAVES } from './evaluate';

function listening() {
  const warnings: Problem[] = [];
  return { context: { ...testContext(), warn: (problem: Problem) => void warnings.push(problem) }, warnings };
}

/** Of an egg-crate relief, with Y down. */
const DIRECTX_NORMALS = imageOf({ width: 128, height: 128 }, 3, 16, (x, y) => {
  const [a, b] = [x, y].map((each) => (each * Math.PI) / 16);
  const normal = [-0.6 * Math.cos(a) * Math.sin(b), -0.6 * Math.sin(a) * Math.cos(b), 1];
  return normal.map((part) => Math.round((part / Math.hypot(...normal) + 1) * 32767.5));
});

const GRAY = imageOf({ width: 4, height: 4 }, 1, 8, (x) => [60 * x]);

async function photoWithHiddenRepeats(settings = {}) {
  const context = testContext();
  const [diffuse, normal] = [await imageSource(context, GRAY), await imageSource(context, DIRECTX_NORMALS)];
  const project = projectOf([fill({ diffuse: { source: diffuse }, normal: { source: normal } }, settings)]);
  const [material] = project.materials;
  const layer = material.layers[0] as FillLayer;
  hideRepeats(layer);
  return { context, project, material, layer, diffuse, normal };
}

describe('an image node', () => {
  it('is checked for a flipped green', async () => {
    const { context, material, normal } = await photoWithHiddenRepeats();
    expect(await mapProblems(context, material)).toMatchObject([
      { code: 'normal-green-flipped', file: normal.file },
    ]);
  });

  it('is named where it decodes a normal map as a color', async () => {
    const context = testContext();
    const { file } = await imageSource(context, DIRECTX_NORMALS);
    const layer = fill({ normal: readOutput('Out') }, { graph: graphOf({ Out: node('image', { file }) }) });
    const problems = await mapProblems(context, projectOf([layer]).materials[0]);
    expect(problems).toMatchObject([{ code: 'normal-read-as-color', file }]);
  });

  it('gives its depth to the files of its own channels', async () => {
    const { context, project } = await photoWithHiddenRepeats();
    const { bytes } = await exported(context, project, { preset: 'maps' });
    const PNG_DEPTH_AT = 24;
    expect(['m_diffuse.png', 'm_normal.png'].map((name) => bytes(name)[PNG_DEPTH_AT])).toEqual([8, 16]);
  });

  it('is listed with the channels that it feeds, and can be set aside', async () => {
    const { project, layer, diffuse, normal } = await photoWithHiddenRepeats();
    const assignments = listAssignments(project);
    expect(assignments).toMatchObject([
      { file: diffuse.file, channels: ['diffuse'] },
      { file: normal.file, channels: ['normal'] },
    ]);
    reassign(project, assignments[1], { materialId: 'm', role: 'unused' });
    expect(Object.keys(layer.channels)).toEqual(['diffuse']);
  });
});

it('leaves the mask where it was when repeats are hidden', async () => {
  const mask = { layers: [{ source: { kind: 'generator', generator: { type: 'fractal' } } }] };
  const { layer } = await photoWithHiddenRepeats({ mask, projection: { tiling: [4, 4] } });
  expect(layer.mask?.layers[0].projection?.tiling).toEqual([4, 4]);
});

it('keeps every reader on its own output when one is renamed', async () => {
  const inner = fill(
    { bump: readOutput('Inner'), roughness: readOutput('Outer') },
    { graph: graphOf({ Inner: node('value', { value: 0.25 }) }) },
  );
  const stack = [group([inner], { graph: graphOf({ Outer: node('value', { value: 0.75 }) }) })];
  for (const [depth, name] of ['Inner', 'Outer'].entries()) {
    const [top] = projectOf(stack).materials[0].layers;
    const holder = depth === 1 && top.kind === 'group' ? top.layers[0] : top;
    renameNode(holder, holder.graph!, holder.graph!.nodes[1], name);
    const { bump, roughness } = await evaluate(testContext(), [top]);
    expect([bump?.data[0], roughness?.data[0]]).toEqual([0.25, 0.75]);
  }
});

it('makes a bake stale by a parameter, and not by moving a node', async () => {
  const project = projectOf([fill({ alpha: readOutput('Out') }, { graph: graphOf({ Out: node('value') }) })]);
  const digest = () =>
    projectMaterials(project, (id) => materialOnMesh(project, id)).digest(testContext(), ['alpha']);
  const [value] = project.materials[0].layers[0].graph!.nodes;
  const before = await digest();
  value.position = [100, 100];
  expect(await digest()).toBe(before);
  value.parameters.value = 0.1;
  expect(await digest()).not.toBe(before);
});

it('gives only finite values, whatever overflows within', async () => {
  const huge = math(
    'multiply',
    math('exp', math('multiply', U, 88.6)),
    math('sign', math('subtract', V, 0.5)),
  );
  const scatter = node('scatter', {}, { shape: huge, heightMap: huge });
  for (const value of [huge, scatter, port(scatter, 'random')]) {
    const { data } = await valueOf(value, { size: 32 });
    expect(data.every((each) => Math.abs(each) <= 1e9)).toBe(true);
  }
});

it('says that a scatter which reads the mesh ignores the tiling', async () => {
  const scatter = node('scatter', {}, { density: node('noise') });
  for (const [repeats, codes] of [
    [1, []],
    [2, ['projection-ignored']],
  ] as const) {
    const { context, warnings } = listening();
    await valueOf(scatter, { context, size: 16, projection: { tiling: [repeats, repeats] } });
    expect(warnings.map(({ code }) => code)).toEqual(codes);
  }
});

it('keeps one image of a chain of filters, with the same texels as a preview that keeps all', async () => {
  let value = WAVES;
  for (let count = 0; count < 5; count++)
    value = math('multiply', node('blur', { radius: 0.02 }, { value }), 0.9);
  const cache = createCache(2 ** 26);
  const kept = new Set<string>();
  const put: typeof cache.put = (key, entry) => (kept.add(key), cache.put(key, entry));
  const exported = await valueOf(value, { context: { ...testContext(), cache: { ...cache, put } } });
  expect(kept.size).toBe(1);
  expect(exported.data).toEqual((await valueOf(value, { preview: true })).data);
});

describe('a coat that follows the normals', () => {
  const sources: LayerInput[] = [
    fill({ coatNormal: { source: { kind: 'below', channel: 'normal' } } }),
    fill(
      { coatNormal: readOutput('Out') },
      { graph: graphOf({ Out: node('below', { channel: 'normal' }) }) },
    ),
  ];

  it.each(sources)('does not take those in object space for its own', async (coat) => {
    const { context, warnings } = listening();
    const project = projectOf([fill({ normal: constant([1, 0.5, 0.5]) }), coat]);
    const { problem } = await convertMaterialNormals(context, project, 'm', {
      from: 'per-pixel',
      to: 'object',
    });
    expect(problem?.message).toContain('reads the normals below');
    project.materials[0].normalSpace = 'object';
    expect((await evaluateMaterial(context, materialOnMesh(project, 'm'))).coatNormal).toBeUndefined();
    expect(warnings.map(({ code }) => code)).toEqual(['normal-wrong-space']);
  });
});
