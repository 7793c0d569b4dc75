import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { CHANNELS } from '@shared/channels/channels';
import type { FloatImage } from '@shared/image/image';
import { resize } from '@shared/image/resize';
import { GENERATORS, type GeneratorInput } from '@shared/layers/generators';
import type { Generator } from '@shared/layers/generators/generator';
import { parametersOf } from '@shared/parameters/parameters-of';
import { testContext } from '../../fixtures/context';
import { mean, texelOf } from '../../fixtures/fields';
import { evaluate, fill, surfacePoints } from '../../fixtures/layers';

const named = (families: string[]) =>
  GENERATORS.filter(({ family }) => families.includes(family)).map((each) => [each.type, each] as const);
const SCALARS = CHANNELS.filter((channel) =>
  ['roughness', 'metallic', 'alpha', 'bump', 'environment'].includes(channel),
);

/** Every output of the generator. */
async function outputsOf(
  { type, outputs }: Generator,
  settings: object,
  options: object,
  projection: object = {},
) {
  const generator = { type, ...settings } as GeneratorInput;
  const feeds = Object.keys(outputs).map(
    (output, at) => [SCALARS[at], { source: { kind: 'generator', generator, output } }] as const,
  );
  const channels = await evaluate(testContext(), [fill(Object.fromEntries(feeds), { projection })], options);
  return feeds.map(([channel]) => channels[channel]!);
}

/** Numbers lie between these percentages of their defaults, or else at their limits. */
function settingsOf({ parameters }: Generator, range: { min: number; max: number } | 'extreme') {
  const members = parametersOf(z.object(parameters)).flatMap(({ key, control, initial }) => {
    if (control.kind === 'choice')
      return [[key, fc.constantFrom(...Object.keys(control.options).filter((value) => value !== 'linear'))]];
    if (control.kind !== 'number' && control.kind !== 'vector') return [];
    const around = (usual: number) => {
      if (range === 'extreme') return fc.constantFrom(control.min, control.max, usual);
      if (key === 'seed') return fc.nat(999);
      return fc.integer(range).map((percent) => {
        const value = Math.min((usual * percent) / 100, control.max);
        return 'integer' in control ? Math.round(value) : value;
      });
    };
    return [[key, Array.isArray(initial) ? fc.tuple(...initial.map(around)) : around(initial as number)]];
  });
  return fc.record(Object.fromEntries(members));
}

/** The mean step across the edge, over the largest mean step between any other two neighboring lines. */
function seamRatio({ width: side, data }: FloatImage) {
  return Math.max(
    ...[
      [1, side],
      [side, 1],
    ].map(([across, along]) => {
      const steps = Array.from({ length: side }, (_, line) => {
        let sum = 0;
        for (let i = 0; i < side; i++)
          sum += Math.abs(
            data[line * across + i * along] - data[((line + side - 1) % side) * across + i * along],
          );
        return sum / side;
      });
      return steps[0] / (Math.max(...steps.slice(1)) + 0.005);
    }),
  );
}

test.for(named(['pattern']))('%s tiles without a seam', async ([, generator]) => {
  // A joint at the edge is told from a seam by the other joints, so there have to be enough of them.
  const property = fc.asyncProperty(settingsOf(generator, { min: 100, max: 200 }), async (settings) => {
    for (const output of await outputsOf(generator, settings, { size: 128 }))
      expect(seamRatio(output)).toBeLessThan(1.5);
  });
  await fc.assert(property, { numRuns: 4 });
});

test('a pattern that is cut short is found to have a seam', async () => {
  const [[, fractal]] = named(['pattern']).filter(([type]) => type === 'fractal');
  const [output] = await outputsOf(fractal, {}, { size: 128 }, { tiling: [0.8, 0.8] });
  expect(seamRatio(output)).toBeGreaterThan(1.5);
});

function meanDifference(small: FloatImage, large: FloatImage) {
  const reduced = resize(large, small).data;
  return mean(small.data.map((value, at) => Math.abs(value - reduced[at])));
}

// An eighth of the texture at 64 and at 256 has the texels of the whole at 512 and at 2048.
test.for(named(['pattern', 'solid']))('%s at 512 matches a reduced 2048', async ([, generator]) => {
  const corner = fc.nat(448).map((texel) => texel / 512);
  const property = fc.asyncProperty(
    settingsOf(generator, { min: 50, max: 150 }),
    fc.tuple(corner, corner),
    async (settings, offset) => {
      const at = (size: number) =>
        outputsOf(generator, settings, { size }, { tiling: [1 / 8, 1 / 8], offset });
      const [small, large] = [await at(64), await at(256)];
      small.forEach((output, index) => expect(meanDifference(output, large[index])).toBeLessThan(0.02));
    },
  );
  await fc.assert(property, { numRuns: 3 });
});

test('a whole stack at 512 matches a reduced 2048', async () => {
  const layers = [
    fill({ bump: { source: { kind: 'generator', generator: { type: 'fractal' } } } }),
    fill(
      {
        bump: { source: { kind: 'generator', generator: { type: 'checker', columns: 7 } }, blend: 'overlay' },
      },
      { projection: { rotation: 20 } },
    ),
  ];
  const at = async (size: number) => (await evaluate(testContext(), layers, { size })).bump!;
  expect(meanDifference(await at(512), await at(2048))).toBeLessThan(0.005);
});

test.for(named(['pattern', 'solid']))(
  '%s stays between 0 and 1 at the limits of its parameters',
  async ([, generator]) => {
    const property = fc.asyncProperty(settingsOf(generator, 'extreme'), async (settings) => {
      for (const { data } of await outputsOf(generator, settings, { size: 12 })) {
        expect(data.find((value) => !(value >= -1e-5 && value <= 1 + 1e-5))).toBeUndefined();
      }
    });
    await fc.assert(property, { numRuns: 8 });
  },
);

test.for(named(['pattern', 'solid']).filter(([, { parameters }]) => 'seed' in parameters))(
  '%s depends on its seed alone',
  async ([, generator]) => {
    const settings = 'distortion' in generator.parameters ? { distortion: 0.5 } : {};
    const withSeed = async (seed: number) =>
      (await outputsOf(generator, { ...settings, seed }, { size: 48 }))[0].data.join();
    expect(await withSeed(1)).toBe(await withSeed(1));
    expect(await withSeed(1)).not.toBe(await withSeed(2));
  },
);

test('noise has a mean of a half and the same spread, whatever its shape', async () => {
  for (const [, generator] of named(['pattern', 'solid']).filter(
    ([, { parameters }]) => 'octaves' in parameters,
  )) {
    for (const shape of ['smooth', 'billows', 'ridges']) {
      const scale = generator.family === 'solid' ? 16 : [16, 16];
      const [{ data }] = await outputsOf(generator, { scale, shape, octaves: 2 }, { size: 256 });
      expect(mean(data)).toBeCloseTo(0.5, 1);
      expect(Math.sqrt(mean(data.map((value) => (value - 0.5) ** 2)))).toBeCloseTo(0.16, 1);
    }
  }
});

test.for(named(['solid']))(
  '%s runs unbroken across the corners and UV seams of a cube',
  async ([, generator]) => {
    const [output] = await outputsOf(generator, { scale: 2 }, { mesh: 'cube', size: 256 });
    const atEdges = surfacePoints('cube', 256).filter(
      ({ position }) => position.filter((value) => Math.abs(value) > 0.485).length > 1,
    );
    const steps = atEdges.flatMap((a) => {
      const across = atEdges.find(
        (b) =>
          Math.abs(a.x - b.x) + Math.abs(a.y - b.y) > 4 &&
          a.position.every((value, axis) => Math.abs(value - b.position[axis]) < 0.013),
      );
      return across ? Math.abs(texelOf(output, a.x, a.y)[0] - texelOf(output, across.x, across.y)[0]) : [];
    });
    const values = atEdges.map(({ x, y }) => texelOf(output, x, y)[0]);
    const unrelated = mean(values.map((value, at) => Math.abs(value - values[(at * 7919) % values.length])));
    expect(steps.length).toBeGreaterThan(500);
    expect(mean(steps)).toBeLessThan(unrelated / 2.5);
  },
);
