import { expect, test } from 'vitest';
import type { FloatImage } from '@shared/image/image';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { evaluateNode, nodeThumbnail } from '@shared/layers/evaluate-node';
import type { LayerInput } from '@shared/layers/stack/layer';
import { tileMaterial } from '@shared/layers/stack/tile-material';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../../../fixtures/context';
import { differences, field, mean, texelOf } from '../../../fixtures/fields';
import {
  constant,
  evaluate,
  fill,
  group,
  imageOf,
  imageSource,
  projectOf,
  surfacePoints,
} from '../../../fixtures/layers';
import { graphOf, math, node, port, readOutput } from '../../../fixtures/node-graph';
import { U, valueOf, waves, WAVES } from './evaluate';

const PROJECTIONS: LayerInput['projection'][] = [
  {},
  { tiling: [2, 3], rotation: 20, offset: [0.1, 0.2] },
  { tiling: [2, 2], wrapU: 'border', wrapV: 'mirror' },
  { mode: 'planar', tiling: [2, 2] },
  { mode: 'spherical' },
  { mode: 'triplanar', tiling: [2, 2] },
  { mode: 'decal', center: [0, 0, 0.5], size: [0.6, 0.6], depth: 0.5 },
];

test.for(PROJECTIONS)('under %j a generator, a solid and an image are as in a layer', async (projection) => {
  const context = testContext();
  const image = await imageSource(
    context,
    imageOf({ width: 16, height: 16 }, 3, 8, (x, y) => [64 + 8 * x, 64 + 8 * y, 230]),
  );
  const options = { size: 48, mesh: 'sphere' } as const;
  const direct = {
    bump: { source: { kind: 'generator', generator: { type: 'bricks' } } },
    glow: { source: image },
    normal: { source: image },
    roughness: { source: { kind: 'generator', generator: { type: 'marble' } } },
  } as const;
  const graph = graphOf({
    bump: node('bricks'),
    glow: node('image', { file: image.file }),
    normal: node('image', { file: image.file, as: 'vector' }),
    roughness: node('marble'),
  });
  const feeds = Object.fromEntries(Object.keys(direct).map((channel) => [channel, readOutput(channel)]));
  const expected = await evaluate(context, [fill(direct, { projection })], options);
  const given = await evaluate(context, [fill(feeds, { graph, projection })], options);
  // A graph as a whole stops at a border, but a solid in a layer does not.
  const hasGaps = projection?.mode === 'decal' || projection?.wrapU === 'border';
  for (const channel of ['bump', 'glow', 'normal', ...(hasGaps ? [] : (['roughness'] as const))] as const)
    expect(differences(given[channel]!, expected[channel]!).max, channel).toBeLessThan(1e-3);
});

test('a filter in a graph is as in a layer, and tiles with the pattern', async () => {
  const source = { kind: 'generator', generator: { type: 'checker' } } as const;
  const layered = (radius: number, tiling: [number, number]) =>
    evaluate(
      testContext(),
      [fill({ bump: { source } }, { filters: [{ type: 'blur', radius }], projection: { tiling } })],
      { size: 128 },
    );
  const blurred = node('blur', { radius: 0.04 }, { value: node('checker') });
  expect(await valueOf(blurred, { size: 128 })).toEqual((await layered(0.04, [1, 1])).bump);
  const tiled = await valueOf(blurred, { size: 128, projection: { tiling: [2, 2] } });
  expect(differences(tiled, (await layered(0.02, [2, 2])).bump!).max).toBeLessThan(1e-4);
});

test('what reads the mesh stays on it, while the pattern that it meets is tiled', async () => {
  const position = node('split', {}, { value: node('position') });
  const image = await valueOf(math('add', port(position, 'y'), WAVES), {
    mesh: 'sphere',
    size: 32,
    projection: { tiling: [2, 3] },
  });
  for (const { x, y, position } of surfacePoints('sphere', 32))
    expect(texelOf(image, x, y)[0]).toBeCloseTo(
      position[1] + waves((2 * (x + 0.5)) / 32, 3 * (1 - (y + 0.5) / 32)),
      4,
    );
});

test('anchors and the layers below can be moved, and read at the sizes that other nodes want', async () => {
  const context = testContext();
  const source = await imageSource(
    context,
    imageOf({ width: 32, height: 32 }, 1, 8, (x) => [x >= 8 && x < 16 ? 255 : 0]),
  );
  const below = fill({ metallic: { source } }, { anchor: 'Stripe' });
  const anchor = node('anchor', { anchor: 'Stripe', read: 'metallic' });
  const graph = graphOf({
    moved: node('transform', { offset: [0.25, 0] }, { value: anchor }),
    width: port(
      node(
        'split',
        {},
        {
          value: port(
            node('flood-fill', { resolution: '512' }, { mask: node('below', { channel: 'metallic' }) }),
            'bounds',
          ),
        },
      ),
      'x',
    ),
  });
  const { bump, roughness } = await evaluate(
    context,
    [below, fill({ bump: readOutput('moved'), roughness: readOutput('width') }, { graph })],
    { size: 32 },
  );
  expect(
    differences(
      bump!,
      field(32, (u) => Number(u > 0.5 && u < 0.75)),
    ).max,
  ).toBeLessThan(1e-5);
  expect(
    differences(
      roughness!,
      field(32, (u) => (u > 0.25 && u < 0.5 ? 0.25 : 0)),
    ).max,
  ).toBeLessThan(1e-5);
});

test("a group's graph feeds its layers and masks, unless a nearer one has that output", async () => {
  const outer = graphOf({ A: node('value', { value: 0.25 }), B: node('value', { value: 0.75 }) });
  const masked = fill({ metallic: constant(1) }, { mask: { layers: [readOutput('A')] } });
  const own = fill(
    { bump: readOutput('A'), roughness: readOutput('B') },
    { graph: graphOf({ A: node('value', { value: 1 }) }) },
  );
  const { metallic, bump, roughness } = await evaluate(testContext(), [
    group([masked, own], { graph: outer }),
  ]);
  expect([metallic, bump, roughness].map((image) => [...image!.data])).toEqual([[0.25], [1], [0.75]]);
});

test('a lost output, one without a wire, and an image without a file are each named', async () => {
  const context = testContext();
  const graph = graphOf({ Photo: node('image') });
  graph.nodes.push({ id: 'bare', type: 'output', name: 'Bare' });
  await evaluate(context, [
    fill({ bump: readOutput('Gone'), roughness: readOutput('Bare'), glow: readOutput('Photo') }, { graph }),
  ]);
  expect(context.warnings.map(({ message }) => message).sort()).toEqual([
    expect.stringMatching(/reads the graph output "Gone"/),
    expect.stringMatching(/"Bare" of "Fill" has no wire/),
    expect.stringMatching(/"Image" .* has no file/),
  ]);
});

test('a graph whose reads double at every step is still compiled', async () => {
  let value = WAVES;
  for (let step = 1; step <= 16; step++)
    value = node(
      'mix',
      { mask: 0.5 },
      { a: value, b: node('transform', { offset: [1 / 2 ** (step % 6), step / 64] }, { value }) },
    );
  // So many shifted copies average to the mean.
  expect(
    differences(
      await valueOf(value),
      field(64, () => 0.5),
    ).max,
  ).toBeLessThan(0.01);
});

test('an edit recomputes only the nodes after it', async () => {
  const tasks: string[] = [];
  const { pool } = testContext();
  const context = testContext({
    pool: { ...pool, run: (task, ...rest) => (tasks.push(task.name), pool.run(task, ...rest)) },
  });
  const scatter = node('scatter', {}, { shape: node('shape') });
  const graph = graphOf({ Out: math('multiply', node('blur', {}, { value: scatter }), U) });
  const project = projectOf([fill({ bump: readOutput('Out') }, { id: 'a', graph })]);
  const subject = materialOnMesh(project, 'm');
  const { nodes } = project.materials[0].layers[0].graph!;
  async function after(id: string, change: object): Promise<FloatImage[]> {
    Object.assign(nodes.find((each) => each.id === id)!.parameters, change);
    tasks.length = 0;
    const { bump } = await evaluateMaterial(context, subject, { preview: true, size: 64 });
    const shown = await Promise.all(
      ['scatter-1', 'blur-1'].map((nodeId) =>
        evaluateNode(context, subject, { layerId: 'a', nodeId }, { size: 64 }),
      ),
    );
    return [...shown.map(({ image }) => image), bump!];
  }
  const first = await after('math-1', {});
  expect(tasks).toContain('draw-copies');
  const second = await after('math-1', { operation: 'add' });
  expect(new Set(tasks)).toEqual(new Set(['evaluate-blocks']));
  expect(second.map((image, index) => image === first[index])).toEqual([true, true, false]);
  const third = await after('blur-1', { radius: 0.02 });
  expect(tasks).not.toContain('draw-copies');
  expect(third.map((image, index) => image === second[index])).toEqual([true, false, false]);
  await after('shape-1', { hole: 0.5 });
  expect(tasks).toContain('draw-copies');
});

test('a thumbnail shows a color as sRGB, a gray as it is, and a normal as a map', async () => {
  const graph = graphOf({
    A: node('color', { value: [0.5, 0, 1] }),
    B: node('height-to-normal', {}, { value: node('value', { value: 0.2 }) }),
  });
  const subject = materialOnMesh(projectOf([fill({}, { id: 'a', graph })]), 'm');
  const shown = async (nodeId: string) => [
    ...(await nodeThumbnail(testContext(), subject, { layerId: 'a', nodeId }, 4)).data.slice(0, 4),
  ];
  expect(await shown('color-1')).toEqual([188, 0, 255, 255]);
  expect(await shown('value-1')).toEqual([51, 51, 51, 255]);
  expect(await shown('output-2')).toEqual([128, 128, 255, 255]);
});

test('a bevel keeps joints that are thinner than a texel of a small texture', async () => {
  const bevel = node(
    'bevel',
    { width: 0.05 },
    { value: port(node('tiles', { columns: 3, gap: 0.01 }), 'mask') },
  );
  const [small, large] = [await valueOf(bevel, { size: 24 }), await valueOf(bevel, { size: 384 })];
  expect(mean(large.data)).toBeLessThan(0.85);
  expect(Math.abs(mean(small.data) - mean(large.data))).toBeLessThan(0.01);
});

test('coordinates count on from one UDIM tile to the next, moved or not', async () => {
  const uv = node('coordinates', { repeat: false });
  for (const [value, shift] of [
    [uv, 0],
    [node('transform', { offset: [0.25, 0] }, { value: uv }), 0.25],
    [node('directional-warp', { distance: 0.5 }, { value: uv, map: node('value') }), 0.25],
  ] as const) {
    const subject = materialOnMesh(
      projectOf([fill({ glow: readOutput('Out') }, { graph: graphOf({ Out: value }) })]),
      'm',
    );
    const { glow } = await evaluateMaterial(testContext(), {
      ...subject,
      material: tileMaterial(subject.material, 1013),
    });
    expect(
      differences(
        glow!,
        field(16, (u, v) => [2 + u - shift, 1 + v, 0]),
      ).max,
    ).toBeLessThan(1e-5);
  }
});

test("a tile's negative values survive being reduced under a projector", async () => {
  const blurred = node('blur', {}, { value: math('subtract', math('multiply', WAVES, 0.1), 3) });
  const { data } = await valueOf(blurred, {
    mesh: 'sphere',
    size: 32,
    projection: { mode: 'triplanar', tiling: [1, 9] },
  });
  expect(data.every((value) => value > -3 && value < -2.9)).toBe(true);
});
