import { produce } from 'immer';
import { expect, test } from 'vitest';
import { setControl } from '@shared/layers/edits/controls';
import { insertLayer, moveLayer, type LayerPlace } from '@shared/layers/edits/layer-edits';
import { copyNodes, pasteNodes } from '@shared/layers/edits/node-graph/clipboard';
import { exposeParameter } from '@shared/layers/edits/node-graph/graph-controls';
import {
  changedGraphReads,
  feedFromOutput,
  graphLayer,
  renameNode,
} from '@shared/layers/edits/node-graph/graph-layers';
import { hideRepeats } from '@shared/layers/edits/node-graph/hide-repeats';
import { addNode, connect, removeNodes } from '@shared/layers/edits/node-graph/node-edits';
import { groupNodes } from '@shared/layers/edits/node-graph/subgraphs';
import { setControls } from '@shared/layers/edits/set-controls';
import { layerSchema, type FillLayer, type GroupLayer } from '@shared/layers/stack/layer';
import { feedsOf } from '@shared/layers/stack/layer-tree';
import type { NodeGraph } from '@shared/layers/stack/node-graph/graph';
import { nodeGraphSchema } from '@shared/layers/stack/node-graph/schema';
import { testContext } from '../../../fixtures/context';
import { evaluate, fill, group, imageOf, imageSource, largestDifference } from '../../../fixtures/layers';
import { graphOf, math, node, readOutput, type Wired } from '../../../fixtures/node-graph';
import { WAVES } from './evaluate';

const parsed = (outputs: Record<string, Wired>) => nodeGraphSchema.parse(graphOf(outputs));
const wire = (from: string, to: string, input: string, output = 'value') => ({ from, output, to, input });
const nodeOf = ({ nodes }: Pick<NodeGraph, 'nodes'>, id: string) => nodes.find((each) => each.id === id)!;

async function lookOf(graph: NodeGraph, output = 'Out') {
  return [...(await evaluate(testContext(), [fill({ bump: readOutput(output) }, { graph })])).bump!.data];
}

test('a cycle or a wrong type is refused with the reason, and changes nothing', () => {
  const graph = parsed({
    Out: node('bevel', {}, { value: math('add', node('perlin'), 1) }),
    Color: node('color'),
    Normal: node('height-to-normal'),
  });
  const before = structuredClone(graph);
  expect(connect(graph, graph, wire('bevel-1', 'math-1', 'b'))).toMatch(/cycle/);
  expect(connect(graph, graph, wire('math-1', 'math-1', 'b'))).toMatch(/cycle/);
  expect(connect(graph, graph, wire('color-1', 'bevel-1', 'value'))).toMatch(
    /of Bevel takes a gray, not a color; put a Convert/,
  );
  // The color would pass through the sum, and so reach the bevel.
  expect(connect(graph, graph, wire('color-1', 'math-1', 'b'))).toMatch(/of Bevel takes a gray/);
  expect(connect(graph, graph, wire('perlin-1', 'math-1', 'c'))).toMatch(/no input "c"/);
  expect(graph).toEqual(before);
  const mix = addNode(graph, graph, { type: 'mix' });
  expect(connect(graph, graph, wire('color-1', mix, 'a'))).toBeUndefined();
  expect(connect(graph, graph, wire('height-to-normal-1', mix, 'b'))).toMatch(/takes a color, not a normal/);
  expect(connect(graph, graph, wire('height-to-normal-1', mix, 'a'))).toBeUndefined();
  expect(graph.wires.filter(({ to }) => to === mix)).toHaveLength(1);
});

const use = (id: string, graph: string) => ({ id, type: 'subgraph', parameters: { graph } });
const maths = ['a', 'b'].map((id) => ({ id, type: 'math' }));

test.for<[RegExp, object]>([
  [/cycle/, { nodes: maths, wires: [wire('a', 'b', 'a'), wire('b', 'a', 'a')] }],
  [/"c", which the graph lacks/, { nodes: maths, wires: [wire('c', 'b', 'a')] }],
  [/no output "constructor"/, { nodes: maths, wires: [wire('a', 'b', 'a', 'constructor')] }],
  [/Two wires/, { nodes: maths, wires: [wire('a', 'b', 'a'), wire('a', 'b', 'a')] }],
  [/Two nodes/, { nodes: [maths[0], maths[0]] }],
  [/subgraph that the graph lacks/, { nodes: [use('a', 'gone')] }],
  [/holds itself/, { subgraphs: [{ id: 'g', name: 'G', nodes: [use('a', 'g')] }] }],
  [
    /up to 1000 nodes/,
    {
      subgraphs: Array.from({ length: 60 }, (_, depth) => ({
        id: `g${depth}`,
        name: 'G',
        nodes: depth ? [use('a', `g${depth - 1}`), use('b', `g${depth - 1}`)] : maths,
      })),
    },
  ],
])('a file is refused with %s', ([message, graph]) => {
  expect(nodeGraphSchema.safeParse(graph).error?.issues[0].message).toMatch(message);
});

test('any run of nodes can be grouped, and grouped again, without a change of look', async () => {
  const graph = parsed({ Out: node('blur', {}, { value: node('repeat', {}, { value: WAVES }) }) });
  const before = await lookOf(graph);
  const ids = graph.nodes.map(({ id }) => id);
  for (const [from, to] of [
    [0, ids.length],
    [2, 7],
    [5, ids.length - 2],
  ]) {
    const grouped = produce(graph, (draft) => {
      const inner = groupNodes(draft, draft, ids.slice(from, to));
      groupNodes(draft, draft, [inner, ids[to]]);
    });
    expect(grouped.nodes.length).toBeLessThan(ids.length - 3);
    expect(await lookOf(grouped)).toEqual(before);
  }
  expect(() => groupNodes(graph, graph, ['math-1', 'blur-1'])).toThrow(/comes back/);
});

test('each use of a subgraph has its own values of its controls, and loses its wire with a port', async () => {
  const graph = parsed({ Out: math('multiply', node('value', { value: 0.5 }), 0.5) });
  const first = groupNodes(graph, graph, ['math-1']);
  const [inner] = graph.subgraphs;
  exposeParameter(inner, nodeOf(inner, 'math-1'), 'b');
  const second = addNode(graph, graph, {
    type: 'subgraph',
    parameters: { graph: inner.id, controls: { B: 3 } },
  });
  connect(graph, graph, wire(first, second, 'input-1', 'output-1'));
  connect(graph, graph, wire(second, 'output-1', 'value', 'output-1'));
  expect(await lookOf(graph)).toEqual([0.75]);
  const misused = produce(
    graph,
    (draft) => void (nodeOf(draft, second).parameters.controls = { B: 'three' }),
  );
  expect(nodeGraphSchema.safeParse(misused).error?.message).toMatch(/a value that it does not take/);
  const cut = produce(graph, (draft) => removeNodes(draft, draft.subgraphs[0], ['input-1']));
  expect(nodeGraphSchema.parse(cut).wires).toHaveLength(1);
});

test('pasted nodes bring their wires and subgraphs, which are added only once', async () => {
  const graph = parsed({ Out: node('invert', {}, { value: WAVES }) });
  const before = await lookOf(graph);
  groupNodes(graph, graph, ['invert-1']);
  const copied = copyNodes(
    graph,
    graph,
    graph.nodes.map(({ id }) => id),
  );
  const other = parsed({ Out: node('perlin') });
  groupNodes(other, other, ['perlin-1']);
  const pasted = produce(other, (draft) => {
    for (const x of [0, 500]) pasteNodes(draft, draft, copied, [x, 0]);
  });
  expect(pasted.subgraphs).toHaveLength(2);
  expect(await lookOf(pasted)).toEqual(await lookOf(other));
  for (const output of ['Out 2', 'Out 3']) expect(await lookOf(pasted, output)).toEqual(before);
});

test("--set reaches a graph's controls, and a group's controls reach its nodes", () => {
  const graph = graphOf({
    Out: node('scatter', { count: 50, seed: 2 }, { shape: node('perlin', { seed: 5 }) }),
  });
  const outer = layerSchema.parse(group([fill({}, { name: 'Stones', graph })])) as GroupLayer;
  const inner = outer.layers[0].graph!;
  const [scatter, perlin] = [nodeOf(inner, 'scatter-1'), nodeOf(inner, 'perlin-1')];
  exposeParameter(inner, scatter, 'count');
  const seed = exposeParameter(outer, scatter, 'seed');
  exposeParameter(outer, perlin, 'seed', seed);
  setControls([outer], ['stones/count=70', 'seed=12']);
  expect([scatter.parameters.count, scatter.parameters.seed, perlin.parameters.seed]).toEqual([70, 12, 15]);
  setControl(outer, seed, 2);
  expect(perlin.parameters.seed).toBe(5);
  expect(() => setControls([outer], ['count=1.5'])).toThrow(/whole number/);
});

test('sources follow an output to its new name', () => {
  const layer = graphLayer();
  feedFromOutput(layer, 'mask', 'Height');
  renameNode(layer, layer.graph!, nodeOf(layer.graph!, 'output-1'), 'color');
  expect(feedsOf(layer).map(({ source }) => source.kind === 'graph' && source.output)).toEqual([
    'Color',
    'color 2',
    'color 2',
  ]);
});

test('a copy of a group reads its own anchors in its graph', () => {
  const graph = graphOf({ Out: node('anchor', { anchor: 'Base' }) });
  const layers = [
    layerSchema.parse(group([fill({}, { anchor: 'Base' }), fill({}, { graph })])),
  ] as GroupLayer[];
  insertLayer(layers, layers[0]);
  expect(layers.map((each) => each.layers[1].graph!.nodes[0].parameters.anchor)).toEqual(['Base', 'Base 2']);
});

test("hiding a photo's repeats keeps all of its maps in step, under one set of controls", async () => {
  const context = testContext();
  const source = await imageSource(
    context,
    imageOf({ width: 16, height: 16 }, 1, 8, (x, y) => [(37 * x + 11 * y * y) % 256]),
  );
  const channels = ['bump', 'roughness', 'metallic', 'occlusion'] as const;
  const photo = layerSchema.parse(
    fill(Object.fromEntries(channels.map((channel) => [channel, { source }])), {
      projection: { tiling: [2, 2] },
    }),
  ) as FillLayer;
  const repeatError = ({ data }: { data: Float32Array }) =>
    largestDifference(data.subarray(0, 512), data.subarray(512));
  expect(repeatError((await evaluate(context, [photo], { size: 32 })).bump!)).toBe(0);

  const hidden = structuredClone(produce(photo, hideRepeats));
  setControls([hidden], ['seed=4', 'hexagons=5']);
  const maps = await evaluate(context, [hidden], { size: 32 });
  expect(repeatError(maps.bump!)).toBeGreaterThan(0.3);
  for (const channel of channels) expect(maps[channel], channel).toEqual(maps.bump);
});

test('a layer that moves under another graph with an output of the same name is named', () => {
  const graph = graphOf({ Out: node('perlin') });
  const before = [
    group([fill({ bump: readOutput('Out') }, { id: 'reader' }), fill({}, { id: 'other' })], {
      id: 'first',
      graph,
    }),
    group([], { id: 'second', graph }),
  ].map((layer) => layerSchema.parse(layer));
  const changesBy = (place: LayerPlace) =>
    changedGraphReads(
      before,
      produce(before, (layers) => moveLayer(layers, 'reader', place)),
    );
  expect(changesBy({ relation: 'inside', layerId: 'second' })).toMatchObject([
    { layer: { id: 'reader' }, output: 'Out', from: { id: 'first' }, to: { id: 'second' } },
  ]);
  expect(changesBy({ relation: 'above', layerId: 'other' })).toEqual([]);
});
