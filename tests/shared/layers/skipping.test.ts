// Fusing and skipping are to change no result, wherever blocks begin and whatever is kept from before.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createImage, type FloatImage } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { compileMaterial } from '@shared/layers/evaluate-material';
import { channelCountOf, nodesUnder, type Node } from '@shared/layers/graph/node';
import { planSteps } from '@shared/layers/graph/plan-steps';
import { runBlocks } from '@shared/layers/graph/run-blocks';
import type { LayerInput, SourceInput } from '@shared/layers/stack/layer';
import { random } from '@shared/math/random';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../../fixtures/context';
import {
  constant,
  evaluate,
  fill,
  group,
  imageOf,
  imageSource,
  largestDifference,
  projectOf,
} from '../../fixtures/layers';

/** Ten blocks, of which the last column and the last row are cut short. */
const SIZE = { width: 268, height: 133 };

const generated = (generator: object, rest: object = {}) =>
  ({ kind: 'generator', generator, ...rest }) as SourceInput;
const maskOf = (...layers: object[]) => ({ mask: { layers } }) as Partial<LayerInput & { kind: 'fill' }>;

/** Black over whole blocks, and white over others. */
const BANDS = generated({ type: 'stripes', columns: 0, rows: 1 });
const SOURCES = [
  BANDS,
  generated({ type: 'checker', columns: 3, rows: 2 }),
  generated({ type: 'fractal', octaves: 2 }, { from: [0.45, 0.55] }),
  generated({ type: 'clouds', octaves: 2 }),
  generated({ type: 'cells' }, { output: 'mask' }),
  generated({ type: 'leaves', count: 9 }, { output: 'mask' }),
  generated({ type: 'weave', threads: 8 }),
  { kind: 'below', channel: 'roughness' } as SourceInput,
];

async function rootsOf(context: Context, layers: LayerInput[]) {
  const subject = materialOnMesh(projectOf(layers, 'cube'), 'm');
  return Object.values((await compileMaterial(context, subject, { size: SIZE })).roots);
}

async function imagesOf(
  context: Context,
  nodes: Node[],
  known = new Map<string, FloatImage>(),
  needed?: Uint8Array,
) {
  const outputs = nodes.map((node) => ({ node, image: createImage(SIZE, channelCountOf(node), 32) }));
  await runBlocks(context, outputs, { size: SIZE, known, needed });
  return outputs.map(({ image }) => image);
}

/** Each node in full and on its own, from the stored images of its inputs. */
async function nodeByNode(context: Context, roots: Node[]) {
  const known = new Map<string, FloatImage>();
  // These have more planes than an image holds.
  const stored = nodesUnder(roots).filter(
    ({ operation }) => operation !== 'surface' && operation !== 'generate',
  );
  for (const node of stored) known.set(node.key, (await imagesOf(context, [node], known))[0]);
  return roots.map(({ key }) => known.get(key)!);
}

const source = fc.constantFrom(...SOURCES);
const settings = fc.record({
  opacity: fc.constantFrom(1, 1, 0.6),
  projection: fc.constantFrom({}, {}, { mode: 'triplanar' }, { tiling: [1.5, 1], wrapU: 'border' }),
  mask: fc.record({
    invert: fc.boolean(),
    layers: fc.array(fc.record({ source, blend: fc.constantFrom('normal', 'multiply', 'lighten') }), {
      minLength: 1,
      maxLength: 2,
    }),
  }),
});
const feed = fc.record({ source, blend: fc.constantFrom('normal', 'normal', 'multiply', 'overlay') });
const fills = fc
  .tuple(fc.record({ diffuse: feed, roughness: feed }), settings)
  .map(([feeds, own]) => fill(feeds as never, own as never));
const groups = fc
  .tuple(fc.array(fills, { minLength: 1, maxLength: 2 }), settings, fc.constantFrom('normal', 'pass-through'))
  .map(([layers, own, blend]) => group(layers, { ...own, blend } as never));

test('a stack gives exactly what its nodes give one by one', async () => {
  const context = testContext();
  const stacks = fc.array(fc.oneof(fills, groups), { minLength: 2, maxLength: 3 });
  const property = fc.asyncProperty(stacks, async (layers) => {
    const roots = await rootsOf(context, layers);
    const [together, apart] = [await imagesOf(context, roots), await nodeByNode(context, roots)];
    together.forEach(({ data }, at) => expect(largestDifference(data, apart[at].data)).toBe(0));
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

test('a source waits for the mask that may hide it, unless something else reads it', async () => {
  const context = testContext();
  const [under, over] = [SOURCES[3], SOURCES[6]];
  const layers = [
    fill({ roughness: { source: under } }),
    fill({ roughness: { source: over } }, maskOf({ source: BANDS })),
  ];
  async function gatesOf(stack: LayerInput[]) {
    const outputs = (await rootsOf(context, stack)).map((node) => ({
      node,
      image: createImage(SIZE, 1, 32),
    }));
    const generators = planSteps(outputs, new Map()).filter(({ operation }) => operation === 'generate');
    const typeOf = (settings: unknown) => (settings as { generator: { type: string } }).generator.type;
    return Object.fromEntries(
      generators.map(({ settings, gates }) => [typeOf(settings), gates.map(({ closedAt }) => closedAt)]),
    );
  }
  expect(await gatesOf(layers)).toEqual({ stripes: [], clouds: [1], weave: [0] });
  expect(await gatesOf([...layers, fill({ metallic: { source: over } })])).toEqual({
    stripes: [],
    clouds: [1],
    weave: [],
  });
});

test('the texels that are needed are as ever, and a block with none is left alone', async () => {
  const context = testContext();
  const roots = await rootsOf(context, [
    fill({ roughness: { source: generated({ type: 'stone', scale: 5 }) } }),
  ]);
  const needed = new Uint8Array(SIZE.width * SIZE.height).map(
    (_, at) => +(at >= 32 * SIZE.width && random(0, at) < 0.1),
  );
  const [[whole], [part]] = [
    await imagesOf(context, roots),
    await imagesOf(context, roots, new Map(), needed),
  ];
  const inside = ({ data }: FloatImage) => data.filter((_, at) => needed[at]);
  expect(largestDifference(inside(part), inside(whole))).toBe(0);
  expect(part.data.subarray(0, 32 * SIZE.width).some(Boolean)).toBe(false);
});

test('a stack of more masked layers than are computed early keeps its order', async () => {
  const layers = Array.from({ length: 150 }, (_, index) =>
    fill(
      { roughness: constant(index / 150) },
      maskOf({ source: generated({ type: 'stripes', columns: 1, width: 1 - index / 150 }) }),
    ),
  );
  const { data } = (await evaluate(testContext(), layers, { size: 150 })).roughness!;
  expect(
    largestDifference(
      data,
      data.map((_, texel) => (149 - (texel % 150)) / 150),
    ),
  ).toBeLessThan(1e-4);
});

test('noise on the grid of texels is the noise of a layer that is turned by a hair', async () => {
  const feeds = {
    bump: { source: generated({ type: 'fractal', scale: [3, 40], octaves: 3, shape: 'ridges' }) },
  };
  const turned = async (rotation: number) => {
    const projection = { rotation, tiling: [1.5, -1] as [number, number] };
    return (await evaluate(testContext(), [fill(feeds, { projection })], { size: SIZE })).bump!.data;
  };
  const [straight, hair] = [await turned(0), await turned(1e-12)];
  expect(largestDifference(straight, hair)).toBe(0);
});

test('an image of more pages than the sampler keeps is averaged over each texel', async () => {
  const context = testContext();
  const at = (x: number, y: number) => Math.floor(65536 * random(0, x % 900, y % 600));
  const image = await imageSource(
    context,
    imageOf({ width: 900, height: 600 }, 1, 16, (x, y) => [at(x, y)]),
  );
  const { data } = (
    await evaluate(context, [fill({ bump: { source: image } })], { size: { width: 600, height: 400 } })
  ).bump!;
  // A texel spans one and a half of the image's, so it is the mean of three by three halves.
  const wanted = data.map((_, texel) => {
    const [x, y] = [3 * (texel % 600), 3 * Math.floor(texel / 600)];
    let sum = 0;
    for (let i = 0; i < 9; i++) sum += at((x + (i % 3)) >> 1, (y + Math.floor(i / 3)) >> 1);
    return sum / 9 / 65535;
  });
  expect(largestDifference(data, wanted)).toBeLessThan(0.05 / 255);
});
