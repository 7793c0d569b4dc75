// Node graphs at 2048 x 2048, on all cores, each run with an empty cache.
// - A graph of 30 nodes beside the five masked layers that give the same color and roughness. They take turns, since
//   the machine's speed drifts, and the largest difference between their results is printed.
// - 10,000 domes, each up to 3% of the texture wide, are scattered to a height and a random value.
// - The library's pebbles are evaluated, and then edited as the editor does it: a 256 draft for each step of a slider.
import type { Context } from '@shared/jobs/context';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { LayerInput } from '@shared/layers/stack/layer';
import { findItem } from '@shared/library/library';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { withContext } from '../../cli/with-context';
import { constant, evaluate, fill, largestDifference, projectOf } from '../fixtures/layers';
import { graphOf, node, port, readOutput } from '../fixtures/node-graph';
import { median, medianMilliseconds } from './measure';

const RUNS = 7;

function fromScratch(context: Context, layers: LayerInput[]) {
  context.cache.clear();
  return evaluate(context, layers, { size: 2048 });
}

function equalMaterials(): Record<'graph' | 'layers', LayerInput[]> {
  const rampOf = (index: number) => ({
    stops: [0, 1].map((position) => ({
      position,
      color: [0.2 * index, 0.5 * position, 0.3] as [number, number, number],
    })),
  });
  const colorOf = (seed: number) =>
    ({ kind: 'generator', generator: { type: 'fractal', seed }, ramp: rampOf(seed) }) as const;
  const colorNode = (seed: number) =>
    node('ramp', { ramp: rampOf(seed) }, { value: node('fractal', { seed }) });
  const masks = [
    { type: 'grunge', filters: [] },
    { type: 'bricks', filters: [{ type: 'blur' }] },
    { type: 'cells', filters: [{ type: 'levels', gamma: 2 }] },
    { type: 'scratches', filters: [] },
  ] as const;

  const layers = [fill({ diffuse: { source: colorOf(0) }, roughness: constant(0.5) })];
  let [color, roughness] = [colorNode(0), undefined as ReturnType<typeof node> | undefined];
  for (const [index, { type, filters }] of masks.entries()) {
    const source = { kind: 'generator', generator: { type }, from: [0.3, 0.7] as [number, number] } as const;
    const feeds = { diffuse: { source: colorOf(index + 1) }, roughness: constant(0.2 * index) };
    layers.push(fill(feeds, { mask: { layers: [{ source, filters: [...filters] }] } }));

    let mask = node('map-range', { fromLow: 0.3, fromHigh: 0.7 }, { value: node(type) });
    for (const { type, ...parameters } of filters) mask = node(type, parameters, { value: mask });
    color = node('mix', {}, { a: color, b: colorNode(index + 1), mask });
    roughness = node('mix', { a: 0.5, b: 0.2 * index }, { ...(roughness && { a: roughness }), mask });
  }
  const graph = graphOf({ Color: color, Roughness: roughness! });
  console.log(`The graph has ${graph.nodes.length} nodes.`);
  return {
    layers,
    graph: [fill({ diffuse: readOutput('Color'), roughness: readOutput('Roughness') }, { graph })],
  };
}

async function compareWithLayers(context: Context) {
  const { graph, layers } = equalMaterials();
  const [ofGraph, ofLayers] = [await fromScratch(context, graph), await fromScratch(context, layers)];
  const differences = (['diffuse', 'roughness'] as const).map((channel) =>
    largestDifference(ofGraph[channel]!.data, ofLayers[channel]!.data),
  );
  const times: number[][] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    for (const [index, material] of [graph, layers].entries())
      times[index].push(await medianMilliseconds(1, () => fromScratch(context, material)));
  }
  const [graphTime, layersTime] = times.map((each) => median(each).toFixed(0));
  console.log(
    `Graph: ${graphTime} ms. Equal layers: ${layersTime} ms. They differ by ${Math.max(...differences).toExponential(1)}.`,
  );
}

async function measureScatter(context: Context) {
  const scatter = node('scatter', { count: 10_000, size: 0.03 }, { shape: node('shape') });
  const graph = graphOf({ Height: scatter, Random: port(scatter, 'random') });
  const layers = [fill({ bump: readOutput('Height'), roughness: readOutput('Random') }, { graph })];
  const time = await medianMilliseconds(5, () => fromScratch(context, layers));
  console.log(`10,000 scattered shapes: ${time.toFixed(0)} ms`);
}

async function measurePebbles(context: Context) {
  const { layers } = await findItem(context, 'pebbles-in-sand');
  console.log(
    `Pebbles in sand: ${(await medianMilliseconds(1, () => fromScratch(context, layers))).toFixed(0)} ms`,
  );
  const project = projectOf(layers);
  const { nodes } = project.materials[0].layers[0].graph!;
  const sliders = {
    'last node': [nodes.findLast(({ type }) => type === 'map-range')!, 'toLow'],
    scatter: [nodes.find(({ type }) => type === 'scatter')!, 'size'],
  } as const;
  for (const [name, [{ parameters }, key]] of Object.entries(sliders)) {
    const time = await medianMilliseconds(15, () => {
      parameters[key] = 0.999 * (parameters[key] as number);
      return evaluateMaterial(context, materialOnMesh(project, 'm'), {
        preview: true,
        dragging: true,
        size: 256,
      });
    });
    console.log(`Draft for a slider of its ${name}: ${time.toFixed(0)} ms`);
  }
}

export async function run() {
  await withContext({}, async (context) => {
    await compareWithLayers(context);
    await measureScatter(context);
    await measurePebbles(context);
  });
}
