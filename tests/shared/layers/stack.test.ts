import { expect, test } from 'vitest';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import type { LayerInput } from '@shared/layers/stack/layer';
import { testContext } from '../../fixtures/context';
import { texelOf } from '../../fixtures/fields';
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

const slope = { kind: 'generator', generator: { type: 'gradient', shape: 'linear' } } as const;
const halving = () => fill({ bump: { ...constant(0.5), blend: 'multiply' } });

async function bumpOf(layers: LayerInput[], options = {}) {
  return (await evaluate(testContext(), layers, options)).bump!.data[0];
}

test('a group that passes through lets its layers blend with what lies below, and fades as a whole', async () => {
  const base = fill({ bump: constant(0.8) });
  expect(await bumpOf([base, group([halving(), halving()])])).toBeCloseTo(0.2, 6);
  expect(await bumpOf([base, group([halving(), halving()], { opacity: 0.25 })])).toBeCloseTo(0.65, 6);
});

test('any other group is flattened first', async () => {
  const base = fill({ bump: constant(0.8) });
  expect(await bumpOf([base, group([halving(), halving()], { blend: 'normal' })])).toBeCloseTo(0.25, 6);
  const thin = fill({ bump: constant(0.4) }, { opacity: 0.5 });
  expect(await bumpOf([base, group([thin], { blend: 'subtract' })])).toBeCloseTo(0.6, 6);
});

test('a group leaves its disabled channels alone', async () => {
  const layers = [group([fill({ bump: constant(0), glow: constant(1) })], { disabledChannels: ['bump'] })];
  expect(Object.keys(await evaluate(testContext(), layers))).toEqual(['glow']);
  expect(channelsInUse(projectOf(layers).materials[0])).toEqual(['glow']);
});

test('a mask is a stack with a base, blend modes, filters and an inversion', async () => {
  const layers = [
    { ...constant(1), opacity: 0.5 },
    { ...constant(0), enabled: false },
    { ...constant(0.75), blend: 'multiply' as const, filters: [{ type: 'invert' as const }] },
  ];
  const masked = (settings: object) => [
    fill({ bump: constant(0) }),
    fill({ bump: constant(1) }, { mask: { base: 0.2, layers, ...settings } }),
  ];
  expect(await bumpOf(masked({}))).toBeCloseTo(0.6 * 0.25, 6);
  expect(await bumpOf(masked({ invert: true }))).toBeCloseTo(0.85, 6);
  expect(await bumpOf(masked({ enabled: false }))).toBe(1);
});

test('blending by height shows a layer where it is the higher, and a gray mask lowers it', async () => {
  const shown = async (settings: object) => {
    const water = fill(
      { bump: constant(0.5), metallic: constant(1) },
      { heightBlend: { enabled: true, softness: 0.01 }, ...settings },
    );
    const { metallic } = await evaluate(testContext(), [fill({ bump: { source: slope } }), water]);
    return metallic!.data.subarray(0, 16).join('');
  };
  expect(await shown({})).toBe('1111111100000000');
  expect(await shown({ mask: { base: 0.75 } })).toBe('1111000000000000');
});

test('solo shows one layer, hidden or not, or its mask', async () => {
  const layers = [
    fill({ glow: constant(1), bump: constant(0.125) }),
    group([
      fill({ roughness: { source: { kind: 'below' } } }, { id: 'one', visible: false, mask: { base: 0.5 } }),
    ]),
  ];
  const alone = await evaluate(testContext(), layers, { solo: 'one' });
  expect(Object.keys(alone)).toEqual(['roughness']);
  expect(texelOf(alone.roughness!)).toEqual([(0.5 + 0.125) / 2]);
  const { diffuse } = await evaluate(testContext(), layers, { solo: 'one', soloMask: true });
  expect(texelOf(diffuse!)).toEqual([0.5, 0.5, 0.5, 1]);
});

test.for([
  ['linear', [0, 0.25, 0.75, 1]],
  ['smooth', [0, 0.15625, 0.84375, 1]],
  ['constant', [0, 0, 0, 1]],
] as const)(
  'a %s ramp maps a pattern, whatever the order of its stops',
  async ([interpolation, expected]) => {
    const stops = [0.75, 0.25].map((position) => ({
      position,
      color: [2 * position - 0.5, 0, 2] as [number, number, number],
    }));
    const layer = fill({ glow: { source: { ...slope, ramp: { interpolation, stops } } } });
    const { glow } = await evaluate(testContext(), [layer], { size: { width: 4, height: 1 } });
    expect([...glow!.data]).toEqual(expected.flatMap((red) => [red, 0, 2]));
  },
);

test('a filter of the whole image sees across tiles, and around the edge', async () => {
  const context = testContext();
  const size = { width: 256, height: 128 };
  const source = await imageSource(
    context,
    imageOf(size, 1, 8, (x, y) => [x === 0 && y === 64 ? 255 : 0]),
  );
  const { bump } = await evaluate(
    context,
    [fill({ bump: { source } }, { filters: [{ type: 'blur', radius: 0.01 }] })],
    { size },
  );
  expect(texelOf(bump!, 255, 63)[0]).toBeGreaterThan(0.01);
  expect(texelOf(bump!, 255, 63)[0]).toBeCloseTo(texelOf(bump!, 1, 65)[0], 6);
});

test('normals that a filter makes from a picture turn with its projection', async () => {
  const context = testContext();
  const size = { width: 64, height: 64 };
  const source = await imageSource(
    context,
    imageOf(size, 1, 16, (x) => [1024 * x]),
  );
  const normalAt = async (rotation: number) => {
    const layer = fill(
      { normal: { source } },
      { projection: { rotation }, filters: [{ type: 'height-to-normal', height: 1 }] },
    );
    return texelOf((await evaluate(context, [layer], { size })).normal!, 32, 32);
  };
  expect(largestDifference(await normalAt(0), [-Math.SQRT1_2, 0, Math.SQRT1_2])).toBeLessThan(1e-3);
  expect(largestDifference(await normalAt(90), [0, -Math.SQRT1_2, Math.SQRT1_2])).toBeLessThan(1e-3);
});

test('a stack of two thousand layers is evaluated', async () => {
  const layers = Array.from({ length: 2000 }, () => fill({ glow: { ...constant(1), blend: 'add' } }));
  expect(texelOf((await evaluate(testContext(), layers)).glow!)).toEqual([2000, 2000, 2000]);
});
