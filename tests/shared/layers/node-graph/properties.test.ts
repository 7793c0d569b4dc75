import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { FloatImage } from '@shared/image/image';
import { resize } from '@shared/image/resize';
import { FILTERS } from '@shared/layers/filters';
import { GENERATORS } from '@shared/layers/generators';
import { NODE_TYPES, nodeTypeOf } from '@shared/layers/stack/node-graph/catalog';
import { parametersOf } from '@shared/parameters/parameters-of';
import { differences, field, texelOf } from '../../../fixtures/fields';
import { node, port, type Wired } from '../../../fixtures/node-graph';
import { valueOf, WAVES } from './evaluate';

const share = (min = 0, max = 1) =>
  fc.integer({ min: 100 * min, max: 100 * max }).map((percent) => percent / 100);
const pair = (min: number, max: number) => fc.tuple(share(min, max), share(min, max));
const count = (min: number, max: number) => fc.integer({ min, max });
const [angle, seed] = [count(-180, 180), count(0, 99)];

const noise = node('perlin', { scale: [3, 3] });
const dome = node('shape', { profile: 'soft' });
const cells = port(node('cells', { scale: [4, 4], gap: 0.2 }), 'mask');
const copies = { sizeVariation: share(0, 0.5), rotation: angle, lift: share(0, 0.5), tilt: share(), seed };

/** For each node that moves or spreads its inputs: its inputs, and the parameters to try. */
const CASES: Record<string, [Record<string, Wired>, Record<string, fc.Arbitrary<unknown>>]> = {
  transform: [{ value: WAVES }, { scale: pair(0.25, 1), rotation: angle, offset: pair(-1, 1) }],
  'transform once': [
    { value: dome },
    { mode: fc.constant('once'), scale: pair(0.25, 0.75), rotation: angle, offset: pair(-1, 1) },
  ],
  mirror: [{ value: WAVES }, { keep: fc.constantFrom('left', 'right', 'top', 'bottom', 'corner') }],
  repeat: [{ value: dome }, { columns: count(1, 5), rows: count(1, 5), stagger: share() }],
  'directional-warp': [
    { value: WAVES, map: noise },
    { distance: share(0, 0.25), angle },
  ],
  lookup: [{ value: WAVES, uv: node('combine', {}, { x: noise, y: WAVES }) }, {}],
  'hex-tiling': [
    { color: WAVES, height: noise },
    { tiling: share(0.5, 2), cells: count(1, 6), softness: share(0.25, 1), seed },
  ],
  scatter: [
    { shape: dome, sizeMap: noise, color: WAVES },
    { ...copies, count: count(10, 60), size: share(0.25, 0.5), spacing: share() },
  ],
  'tile-sampler': [
    { shape: dome, heightMap: noise, rotationMap: WAVES },
    {
      ...copies,
      columns: count(2, 5),
      rows: count(2, 5),
      stagger: share(),
      size: pair(0.75, 2),
      jitter: pair(0, 0.5),
    },
  ],
  'flood-fill': [{ mask: cells }, { angle, seed, resolution: fc.constant('512') }],
  bevel: [{ value: cells }, { width: share(0.02, 0.1), smoothing: share() }],
  distance: [
    { value: cells },
    { distance: share(0.02, 0.1), side: fc.constantFrom('inside', 'outside', 'both') },
  ],
  'slope-blur': [
    { value: WAVES, slope: noise },
    { distance: share(-0.05, 0.05), mode: fc.constantFrom('mean', 'min', 'max'), samples: count(1, 3) },
  ],
  'directional-blur': [{ value: cells }, { length: share(0.05, 0.25), angle }],
  'histogram-scan': [{ value: WAVES }, { position: share(0.25, 0.75), contrast: share(0, 0.75) }],
};

/** The outputs that the inputs give a meaning. */
function outputsOf(name: string, parameters: object): Wired[] {
  const [type] = name.split(' ');
  const made = node(type, parameters, CASES[name][0]);
  const keys = Object.keys(nodeTypeOf({ type }).outputs(made.node.parameters));
  return (type === 'hex-tiling' ? ['color', 'height'] : keys).map((key) => port(made, key));
}

/** The mean step across the edges, over the largest mean step between two other neighboring lines. */
function seamRatio(image: FloatImage) {
  const side = image.width;
  const ratios = [0, 1].map((axis) => {
    const at = (line: number, along: number) =>
      (axis ? texelOf(image, line, along) : texelOf(image, along, line))[0];
    const steps = Array.from({ length: side }, (_, line) => {
      let sum = 0;
      for (let along = 0; along < side; along++)
        sum += Math.abs(at(line, along) - at((line + side - 1) % side, along));
      return sum / side;
    });
    return steps[0] / (Math.max(...steps.slice(1)) + 0.005);
  });
  return Math.max(...ratios);
}

describe.for(Object.keys(CASES))('%s', (name) => {
  const parameters = fc.record(CASES[name][1]);

  test('tiles without a seam', async () => {
    const property = fc.asyncProperty(parameters, async (given) => {
      for (const output of outputsOf(name, given))
        expect(seamRatio(await valueOf(output, { channel: 'glow' })), output.output).toBeLessThan(1.5);
    });
    await fc.assert(property, { numRuns: 2 });
  });

  test('gives at 96 what it gives at 384, reduced', async () => {
    const property = fc.asyncProperty(parameters, async (given) => {
      for (const output of outputsOf(name, given)) {
        const [small, large] = [await valueOf(output, { size: 96 }), await valueOf(output, { size: 384 })];
        expect(differences(small, resize(large, small) as FloatImage).mean, output.output).toBeLessThan(
          0.015,
        );
      }
    });
    await fc.assert(property, { numRuns: 1 });
  });
});

test('a free transform is found to have a seam', async () => {
  const free = node('transform', { mode: 'free', scale: [0.7, 0.7] }, { value: WAVES });
  expect(seamRatio(await valueOf(free))).toBeGreaterThan(1.5);
  expect(seamRatio(field(64, (u) => u))).toBeGreaterThan(1.5);
});

test('every node that places or scatters has a case, and every generator and filter is a node', () => {
  const types = NODE_TYPES.map(({ type }) => type);
  expect(new Set(types).size).toBe(types.length);
  expect(types).toEqual(expect.arrayContaining([...GENERATORS, ...FILTERS].map(({ type }) => type)));
  const moving = NODE_TYPES.filter(({ group }) => group === 'Place' || group === 'Scatter');
  expect(Object.keys(CASES)).toEqual(expect.arrayContaining(moving.map(({ type }) => type)));
});

const computed = NODE_TYPES.filter(
  ({ origin, group, type }) => origin !== 'generator' && group !== 'Graph' && type !== 'baked',
);

test.for(computed)(
  '$type gives finite values, without wires and at the limits of its parameters',
  async (type) => {
    const limits = parametersOf(type.schema).flatMap(({ key, control, initial }) => {
      if (control.kind === 'choice' && key !== 'resolution')
        return [[key, fc.constantFrom(...Object.keys(control.options))]];
      if (!('min' in control) || ['count', 'columns', 'rows'].includes(key)) return [];
      const limit = fc.constantFrom(control.min, control.max, ...[initial as number].flat());
      return [[key, Array.isArray(initial) ? fc.tuple(...initial.map(() => limit)) : limit]];
    });
    const property = fc.asyncProperty(
      fc.record(Object.fromEntries(limits)),
      fc.boolean(),
      async (given, isWired) => {
        const inputs = Object.fromEntries(Object.keys(isWired ? type.inputs : {}).map((key) => [key, noise]));
        const small = {
          ...given,
          ...(type.type === 'scatter' && { count: 9 }),
          ...(type.type === 'flood-fill' && { resolution: '512' }),
        };
        const { data } = await valueOf(node(type.type, small, inputs), {
          size: { width: 9, height: 5 },
          channel: 'glow',
        });
        expect(data.every(Number.isFinite)).toBe(true);
      },
    );
    await fc.assert(property, { numRuns: 4 });
  },
);
