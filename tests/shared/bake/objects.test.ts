import { describe, expect, it } from 'vitest';
import { pairByName } from '@shared/bake/scene/match-names';
import type { Vector3 } from '@shared/mesh/mesh';
import { ball, box, cube, dividedCube, floor, moved, objOf, quad, warped } from '../../fixtures/bake-scenes';
import { anglesBetween, bake, worstError, type TestBake } from '../../fixtures/baking';

describe('a collision hull or a lower level of detail', () => {
  it.each(['UCX_crate_01', 'crate-colonly', 'crate_LOD1'])(
    'such as %s neither occludes nor takes texels, unless included',
    async (name) => {
      const job: TestBake = {
        low: objOf({ [name]: cube(1.03), crate: cube() }),
        maps: ['ao', 'position'],
        size: [12, 8],
      };
      const baked = await bake(job);
      const alone = await bake({ ...job, low: objOf({ crate: cube() }) });
      expect([baked.ao.data, baked.position.data]).toEqual([alone.ao.data, alone.position.data]);
      expect(baked.warnings).toMatchObject([
        { code: 'helper-objects', message: expect.stringContaining(name) },
      ]);
      const low = objOf({ crate: cube(), [name]: cube(1.03) }, { [name]: 'other' });
      const included = await bake({ ...job, low, objects: [{ mesh: 'low', name, excluded: false }] });
      expect(worstError(included.ao, () => 0)).toBeLessThan(0.02);
    },
  );

  it('is left out of a high-poly too', async () => {
    const { height } = await bake({
      low: objOf({ plane: floor() }),
      high: objOf({ a: floor(), UBX_a: floor(0.1) }),
      maps: ['height'],
      rays: { distance: 0.2 },
    });
    expect(worstError(height, () => 0.5)).toBeLessThan(1e-6);
  });
});

describe('names', () => {
  it.each([
    ['low:a_low', 'low:b_low', 'high:a_high', 'high:b_high'],
    ['Game_grp a_low', 'Game_grp b_low', 'Sculpt_grp a_high', 'Sculpt_grp b_high'],
    ['a_low Game_low', 'b_low Game_low', 'a_high Sculpt_high', 'b_high Sculpt_high'],
    ['|rig|x:a_lp', '|rig|x:b_lp', 'A_HP.001', 'B_HP'],
    ['low:a', 'low:b', 'high:a', 'high:b'],
    ['Left Arm_low', 'Right Arm_low', 'Left Arm_high', 'Right Arm_high'],
  ])('%s and %s pair with %s and %s', (lowA, lowB, highA, highB) => {
    const { low, high } = pairByName([lowA, lowB], [highB, highA]);
    expect([low.get(lowA), low.get(lowB), high.get(highA), high.get(highB)]).toEqual([1, 2, 1, 2]);
  });

  const job: TestBake = {
    low: objOf({ plate_low: floor(), lid_low: floor(0.2) }, { lid_low: 'other' }),
    high: objOf({ Sheet: floor(), Cover: floor(0.2) }),
    maps: ['height'],
    rays: { distance: 0.4 },
  };

  it('that find no partner are named, on both sides', async () => {
    const { warnings } = await bake(job);
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/"plate_low", "lid_low".*"Sheet", "Cover"/),
    ]);
  });

  it('give way to pairs and exclusions made by hand', async () => {
    const paired = await bake({
      ...job,
      objects: [
        { mesh: 'high', name: 'Sheet', partner: 'plate_low' },
        { mesh: 'high', name: 'Cover', partner: 'lid_low' },
      ],
    });
    expect(worstError(paired.height, () => 0.5)).toBeLessThan(1e-6);
    expect(paired.codes).toEqual([]);
    const excluded = await bake({ ...job, objects: [{ mesh: 'high', name: 'Cover', excluded: true }] });
    expect(worstError(excluded.height, () => 0.5)).toBeLessThan(1e-6);
    const objects = ['Sheet', 'Cover'].map((name) => ({ mesh: 'high' as const, name, excluded: true }));
    await expect(bake({ ...job, objects })).rejects.toThrow(/Every object of the high-poly is excluded/);
  });
});

it('bakes a high-poly of several files, each with its own materials', async () => {
  const part = (library: string, faces: ReturnType<typeof floor>) =>
    `mtllib ${library}.mtl\n${objOf({ [library]: faces })}`;
  const { diffuse, codes } = await bake({
    low: objOf({ plane: floor() }),
    high: part('plate', floor()),
    more: ['bolt.obj'],
    files: {
      'bolt.obj': part('bolt', floor(0.05, 0.5)),
      'plate.mtl': 'newmtl material\nKd 1 0 0',
      'bolt.mtl': 'newmtl material\nKd 0 0 1',
    },
    maps: ['diffuse'],
  });
  expect(
    worstError(diffuse, ({ x, y }) => (Math.max(Math.abs(x), Math.abs(y)) < 0.5 ? [0, 0, 1] : [1, 0, 0])),
  ).toBeLessThan(1e-6);
  expect(codes).toEqual([]);
});

describe('a high-poly in other units or axes', () => {
  const lump = (position: Vector3) => {
    const [x, y, z] = position.map((value) => value / Math.hypot(...position));
    const radius = 1 + 0.2 * Math.sin(3 * x + 1) * Math.cos(2 * y - z) + 0.1 * y;
    return [0.3 + radius * x, 1 + radius * y, radius * z] as Vector3;
  };
  const jobWith = (move: (position: Vector3) => number[]): TestBake => ({
    low: objOf({ low: warped(dividedCube(5), lump) }),
    high: objOf({ high: warped(dividedCube(12), (position) => move(lump(position)) as Vector3) }),
    maps: ['normal'],
    size: [24, 16],
  });

  it.each<[string, (position: Vector3) => number[]]>([
    ['100 times the size', (position) => position.map((value) => 100 * value)],
    ['0.0254 times the size', (position) => position.map((value) => 0.0254 * value)],
    ['Z up in place of Y', ([x, y, z]) => [x, -z, y]],
    ['1000 times the size) and has other axes (Y up', ([x, y, z]) => [1000 * x, 1000 * z, -1000 * y]],
    ['rotated', ([x, y, z]) => [-x, y, -z]],
    ['out of place', ([x, y, z]) => [x + 5, y, z]],
  ])('is recognized as "%s", and aligned when asked', async (difference, move) => {
    const [right, wrong, aligned] = [
      await bake(jobWith((position) => position)),
      await bake(jobWith(move)),
      await bake({ ...jobWith(move), align: true }),
    ];
    expect(right.codes).toEqual([]);
    expect(wrong.warnings).toMatchObject([
      {
        code: 'misaligned-high',
        message: expect.stringContaining(difference),
      },
    ]);
    expect(aligned.codes).toEqual(['aligned-high']);
    // Another pivot is found from the bounds, which differ a little between the meshes.
    expect(anglesBetween(aligned.normal, right.normal).mean).toBeLessThan(
      difference === 'out of place' ? 2 : 0.01,
    );
  });

  it('is not suspected in a tile that repeats around its low-poly, or in a relief above it', async () => {
    for (const high of [floor(0, 3.4), floor(0.3)]) {
      expect(
        (await bake({ low: objOf({ plane: floor() }), high: objOf({ high }), maps: ['height'] })).codes,
      ).toEqual([]);
    }
  });
});

describe('results', () => {
  /** Positions are multiples of 1/64, so that each move below is exact in single precision. */
  const snapped = (position: Vector3) => position.map((value) => Math.round(64 * value) / 64);
  const jobWith = (move: (value: number) => number): TestBake => {
    const place = (faces: ReturnType<typeof cube>) => moved(faces, (position) => snapped(position).map(move));
    return {
      low: objOf({ low: place(cube()) }),
      high: objOf({ high: place([...cube(), ...box([0.5, 0.5, 1], [0.2, 0.3, 0.125])]) }),
      maps: ['normal', 'height', 'ao', 'curvature', 'thickness', 'position', 'lightmap'],
      rays: { distance: move(0.25) - move(0) },
      bevel: { enabled: true },
      lightmap: { samples: 8 },
      size: [24, 16],
    };
  };

  it.each<[string, (value: number) => number]>([
    ['a millionth of the size', (value) => value / 2 ** 20],
    ['a million times the size', (value) => value * 2 ** 20],
    ['8,192 units from the origin', (value) => value + 8192],
  ])('are the same at %s', async (_, move) => {
    const [usual, other] = [await bake(jobWith((value) => value)), await bake(jobWith(move))];
    for (const map of jobWith(move).maps ?? []) {
      expect(
        worstError(
          other[map],
          ({ column, row }) => usual[map].data[(24 * row + column) * usual[map].channels],
        ),
        map,
      ).toBeLessThan(1e-3);
    }
    expect(other.codes).toEqual([]);
  });

  it('come with a warning where the distance from the origin has rounded the vertices', async () => {
    expect(
      (await bake({ low: objOf({ ball: ball([1e6, 0, 0], 1, 4) }), maps: ['position'] })).codes,
    ).toContain('far-from-origin');
  });
});

describe('every face', () => {
  it.each<[string, [number, number, number, number]]>([
    ['a strip between texel centers', [0.1, 10.6 / 16, 0.8, 0.8 / 16]],
    ['a speck', [0.51, 10.1 / 16, 0.001, 0.001]],
    ['a line', [0.1, 10.2 / 16, 0.8, 0]],
    ['a point', [0.53, 10.2 / 16, 0, 0]],
    ['a point in the next tile', [1.53, 10.2 / 16, 0, 0]],
  ])('gets its texels, even as %s', async (_, island) => {
    const low = objOf({
      wide: floor(0, 1, [0, 0, 1, 10 / 16]),
      thin: quad([3, 0, 0], [1, 0, 0], [0, 1, 0], island),
    });
    const high = objOf({ high: [...floor(), ...quad([3, 0, 0.25], [1, 0, 0], [0, 1, 0])] });
    for (const supersample of [1, 2]) {
      const { height, codes } = await bake({
        low,
        high,
        maps: ['height'],
        rays: { distance: 0.5 },
        output: { supersample },
      });
      expect([height.data[5 * 16 + 8], height.data[6 * 16 + 8]]).toEqual([
        expect.closeTo(0.75, 5),
        expect.closeTo(0.5, 5),
      ]);
      expect(codes).toEqual([]);
    }
  });
});

it('warns of UVs that tile, and of different islands on several tiles', async () => {
  const codesOf = async (faces: ReturnType<typeof floor>) =>
    (await bake({ low: objOf({ faces }), maps: ['position'] })).codes;
  expect(await codesOf(floor(0, 1, [0, 0, 8, 8]))).toEqual(['tiling-uvs']);
  expect(await codesOf([...floor(0, 1, [0.1, 0.1, 0.8, 0.8]), ...floor(1, 1, [1.2, 0.3, 0.7, 0.3])])).toEqual(
    ['uv-tiles'],
  );
  expect(await codesOf([...floor(0, 1, [0.1, 0.1, 0.8, 0.8]), ...floor(1, 1, [1.1, 0.1, 0.8, 0.8])])).toEqual(
    [],
  );
});
