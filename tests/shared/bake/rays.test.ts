import { describe, expect, it } from 'vitest';
import { createImage, type Image } from '@shared/image/image';
import { ball, BOLT, boltedCube, cube, floor, insideOut, objOf, quad } from '../../fixtures/bake-scenes';
import { bake, texelsOf, worstError, type TestBake } from '../../fixtures/baking';
import { stored } from '../../fixtures/fields';

const plane = objOf({ plane: floor() });
const even = (value: number) => ({
  ...createImage({ width: 1, height: 1 }, 1, 32),
  data: Float32Array.of(value),
});

describe('the ray distance', () => {
  it.each([0.2, -0.2])('is estimated to just reach a surface %d away', async (z) => {
    const { scene, codes } = await bake({ low: plane, high: objOf({ high: floor(z) }), maps: ['height'] });
    expect(scene.cage?.distance).toBeCloseTo(0.25);
    expect(codes).toEqual([]);
  });

  it('is estimated to clear a bolt that is sunk into a plate', async () => {
    const { scene } = await bake({ low: objOf({ cube: cube() }), high: boltedCube(), maps: ['height'] });
    expect(scene.cage?.distance).toBeGreaterThan(BOLT.radius);
    expect(scene.cage?.distance).toBeLessThan(1.5 * BOLT.radius);
  });

  it('leaves the low-poly where rays fall short, and says what to change', async () => {
    const high = objOf({ near: quad([-0.5, 0, 0], [0.5, 0, 0.05], [0, 1, 0]), far: floor(-0.3) });
    const { normal, warnings } = await bake({ low: plane, high, maps: ['normal'], rays: { distance: 0.2 } });
    expect(worstError(normal, ({ x }) => (x < 0 ? stored(-0.1, 0, 1) : stored(0, 0, 1)))).toBeLessThan(1e-6);
    expect(warnings.map(({ message }) => message)).toEqual([
      'Rays miss the high-poly on 50% of "material"; raise the ray distance above 0.2.',
    ]);
  });

  it('can be painted', async () => {
    const job: TestBake = {
      low: plane,
      high: objOf({ high: floor(-0.3) }),
      maps: ['height'],
      rays: { distance: 0.2 },
    };
    expect((await bake({ ...job, painted: { distance: even(0.7) } })).codes).toEqual(['missed-rays']);
    expect((await bake({ ...job, painted: { distance: even(0.8) } })).codes).toEqual([]);
  });
});

describe('the cage', () => {
  const nested: TestBake = {
    low: objOf({ low: cube() }),
    high: objOf({ high: cube(1.2) }),
    maps: ['position'],
    size: [24, 16],
  };
  /** How far across the high-poly's +Z face the last texel of the low-poly's reaches, from 0 to 1. */
  const reach = ({ position }: { position: Image }) => 2 * texelsOf(position)[4 * 24 + 7].value - 1;

  it('leaves no gap at a hard edge, as rays along the normals do', async () => {
    expect(reach(await bake({ ...nested, rays: { distance: 0.3, cage: 'none' } }))).toBeCloseTo(
      7 / 8 / 1.2,
      4,
    );
    expect(reach(await bake({ ...nested, rays: { distance: 0.3 } }))).toBeCloseTo(7 / 8, 4);
  });

  it('steers the rays and sets their length when it comes from a file', async () => {
    const cage = objOf({ cage: quad([0.5, 0, 1], [1, 0, 0], [0, 1, 0]) });
    const { position, codes } = await bake({
      low: plane,
      high: objOf({ high: floor(0.8, 2) }),
      cage,
      maps: ['position'],
    });
    expect(worstError(position, ({ x, y }) => [0.5 + (x + 0.4) / 4, 0.5 + y / 4])).toBeLessThan(1e-6);
    expect(codes).toEqual([]);
  });

  it('serves with other faces if it encloses the low-poly, and is refused if not', async () => {
    const baked = await bake({ ...nested, cage: objOf({ cage: ball([0, 0, 0], 2.5, 8) }) });
    expect(reach(baked)).toBeCloseTo(7 / 8, 1);
    expect(baked.codes).toEqual(['cage-topology']);
    await expect(bake({ ...nested, cage: plane })).rejects.toThrow(/cage\.obj: it neither has the faces/);
  });
});

describe('skew correction', () => {
  /** How far the bolt's baked heights are from those of a half ball seen from straight above. */
  async function boltError(job: Partial<TestBake>) {
    const low = objOf({ low: cube(1, { smooth: true }) });
    const { position, scene } = await bake({
      low,
      high: boltedCube(),
      maps: ['position'],
      size: [144, 96],
      ...job,
    });
    const { min, max } = scene.bounds;
    return worstError(position, ({ column, row }) => {
      const [x, y] = [(column + 0.5) / 24 - 1, 1 - (row + 0.5) / 24];
      if (Math.hypot(x - BOLT.center[0], y - BOLT.center[1]) > BOLT.radius) return undefined;
      return [x, y].map((value, axis) => (value - min[axis]) / (max[axis] - min[axis]));
    });
  }

  it("keeps a bolt near a cube's corner round and in its place", async () => {
    expect(await boltError({ rays: { skew: 0 } })).toBeGreaterThan(0.03);
    expect(await boltError({ rays: { skew: 1 } })).toBeLessThan(1e-6);
    expect(await boltError({ painted: { skew: even(1) } })).toBeLessThan(1e-6);
  });

  it('fades out at the edge, so that it opens no gap', async () => {
    const job: TestBake = {
      low: objOf({ low: cube() }),
      high: objOf({ high: cube(1.2) }),
      maps: ['position'],
    };
    const { position } = await bake({ ...job, rays: { distance: 0.3, skew: 1 }, size: [384, 16] });
    expect(texelsOf(position)[4 * 384 + 127].value).toBeGreaterThan(0.99);
  });
});

describe('matching by name', () => {
  const job = (neighbor: string): TestBake => ({
    low: objOf({ Plate_Low: floor(), lid_low: floor(0.2) }, { lid_low: 'other' }),
    high: objOf({ 'plate_high.001': floor(), [neighbor]: floor(0.2, 50) }),
    maps: ['height', 'ao'],
    rays: { distance: 0.4 },
    occlusion: { distance: 100 },
  });

  it("keeps a neighbor's detail out, but not its shadow unless asked", async () => {
    const matched = await bake(job('lid_high'));
    expect(worstError(matched.height, () => 0.5)).toBeLessThan(1e-6);
    expect(worstError(matched.ao, () => 0)).toBeLessThan(0.02);
    expect(matched.codes).toEqual([]);
    const alone = await bake({ ...job('lid_high'), occlusion: { distance: 100, neighbors: false } });
    expect(worstError(alone.ao, () => 1)).toBe(0);
    const unmatched = await bake({ ...job('lid_high'), rays: { distance: 0.4, matchNames: false } });
    expect(worstError(unmatched.height, () => 0.75)).toBeLessThan(1e-6);
  });

  it('names an object that has no partner', async () => {
    expect((await bake(job('lidd_high'))).warnings[0].message).toContain('"lid_low"');
  });
});

describe('the output', () => {
  const ramp: TestBake = {
    low: plane,
    high: objOf({ ramp: quad([0, 0, 0], [1, 0, 0.004], [0, 1, 0]) }),
    maps: ['height'],
    rays: { distance: 0.5 },
    size: 64,
  };

  it('averages N x N rays a texel', async () => {
    const high = objOf({ floor: floor(), step: quad([0.625, 0, 0.5], [0.375, 0, 0], [0, 1, 0]) });
    const heights = async (supersample: number) => [
      ...(
        await bake({
          low: plane,
          high,
          maps: ['height'],
          rays: { distance: 1 },
          output: { supersample },
          size: [2, 1],
        })
      ).height.data,
    ];
    expect(await heights(1)).toEqual([0.5, 0.75]);
    expect(await heights(4)).toEqual([0.5, 0.5 + (0.25 * 3) / 4]);
  });

  it('keeps a gentle ramp in 8 bits by dithering, and rounds it in 16', async () => {
    const dithered = texelsOf((await bake({ ...ramp, output: { bits: '8' } })).height);
    for (const column of [0, 20, 40, 63]) {
      const texels = dithered.filter((texel) => texel.column === column);
      const mean = texels.reduce((sum, { value }) => sum + value, 0) / texels.length;
      expect(255 * Math.abs(mean - 0.5 - 0.004 * texels[0].x)).toBeLessThan(0.1);
    }
    const { height } = await bake({ ...ramp, output: { bits: '16' } });
    expect(65535 * worstError(height, ({ x }) => 0.5 + 0.004 * x)).toBeLessThan(0.52);
  });

  it.each([0, 3, 16384])('pads an island by %i texels, and leaves the rest neutral', async (padding) => {
    const low = objOf({ plane: floor(0, 1, [0, 0, 0.25, 1]) });
    const { height } = await bake({
      ...ramp,
      low,
      high: objOf({ high: floor(0.25) }),
      output: { padding },
      size: 32,
    });
    expect(worstError(height, ({ column }) => (column < 8 + padding ? 0.75 : 0.5))).toBe(0);
  });

  it('bakes an island that lies in another tile', async () => {
    const low = objOf({ plane: floor(0, 1, [1, -2, 1, 1]) });
    const { height } = await bake({ ...ramp, low, high: objOf({ high: floor(0.25) }), size: [600, 3] });
    expect(worstError(height, () => 0.75)).toBeLessThan(1e-6);
  });
});

describe('flaws', () => {
  it('include overlapping UVs, but not a copy that was moved by a whole tile', async () => {
    const codesWith = async (left: number) =>
      (await bake({ low: objOf({ a: floor(), b: floor(1, 1, [left, 0, 0.5, 1]) }), maps: ['position'] }))
        .codes;
    expect(await codesWith(0)).toEqual(['overlapping-uvs']);
    expect(await codesWith(1)).toEqual([]);
  });

  it('include a high-poly that is inside out', async () => {
    const high = objOf({ high: insideOut(floor()) });
    const { warnings } = await bake({ low: plane, high, maps: ['normal'], rays: { distance: 0.1 } });
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('flip its normals')]);
  });

  it('do not come of a mesh that is tiny, or far from the origin', async () => {
    for (const [x, radius] of [
      [0, 1e-4],
      [3000, 1],
      [0, 1e5],
    ]) {
      const [low, high] = [12, 24].map((rings) => objOf({ ball: ball([x, 0, 0], radius, rings) }));
      const { ao, codes } = await bake({ low, high, maps: ['ao'] });
      expect(codes).toEqual([]);
      expect(worstError(ao, () => 1)).toBeLessThan(0.04);
    }
  });
});
