import { describe, expect, it } from 'vitest';
import { ball, beveledCube, box, cube, floor, moved, objOf, quad } from '../../fixtures/bake-scenes';
import { anglesBetween, bake, texelsOf, worstError, type TestBake } from '../../fixtures/baking';
import { stored } from '../../fixtures/fields';

const radius = 0.2;
const bevel = { enabled: true, radius };
const flat = () => stored(0, 0, 1);

describe('rounded edges', () => {
  it('give a cube the normals and the curvature of a really beveled one', async () => {
    const job: TestBake = {
      low: objOf({ cube: cube() }),
      maps: ['normal', 'object-normal', 'curvature'],
      curvature: { radius: 0.02 },
      size: [144, 96],
    };
    const rounded = await bake({ ...job, bevel });
    const real = await bake({ ...job, high: objOf({ cube: beveledCube(radius) }), rays: { distance: 0.3 } });
    const sharp = await bake(job);
    for (const map of ['normal', 'object-normal'] as const) {
      expect(anglesBetween(rounded[map], real[map]).mean).toBeLessThan(1);
      expect(anglesBetween(sharp[map], real[map]).mean).toBeGreaterThan(7);
    }
    const meanError = ({ curvature }: typeof real) =>
      curvature.data.reduce((sum, value, at) => sum + Math.abs(value - real.curvature.data[at]), 0) /
      curvature.data.length;
    expect(meanError(rounded)).toBeLessThan(0.02);
    expect(meanError(sharp)).toBeGreaterThan(0.06);
  });

  it('are those of a rolling ball, on edges and corners', async () => {
    const { normal } = await bake({ low: objOf({ cube: cube() }), maps: ['normal'], bevel, size: [96, 64] });
    const lean = (texel: number) => {
      const place = ((texel % 32) + 0.5) / 16 - 1;
      return Math.sign(place) * Math.max(Math.abs(place) - 1 + radius, 0);
    };
    expect(worstError(normal, ({ column, row }) => stored(lean(column), -lean(row), radius))).toBeLessThan(
      1e-5,
    );
  });

  it.each([
    ['passes through', -0.5],
    ['stands on', 0],
    ['is sunk a little into', -0.03],
  ])('fill the seam where a post %s a floor, on both', async (_, foot) => {
    const post = box([0, 0, (1 + foot) / 2], [0.5, 0.5, (1 - foot) / 2]);
    const job: TestBake = {
      low: objOf({ floor: floor(), post }, { post: 'other' }),
      maps: ['object-normal'],
      size: 32,
    };
    const beside =
      (lean: (x: number) => number) =>
      ({ x, y }: { x: number; y: number }) =>
        Math.abs(y) < 0.25 && x > 0.5 ? stored(lean(x), 0, radius) : undefined;
    expect(
      worstError(
        (await bake({ ...job, bevel }))['object-normal'],
        beside((x) => Math.max(0.5 + radius - x, 0)),
      ),
    ).toBeLessThan(1e-5);
    const apart = await bake({ ...job, bevel: { ...bevel, joints: false } });
    expect(
      worstError(
        apart['object-normal'],
        beside(() => 0),
      ),
    ).toBeLessThan(1e-5);

    const onPost = await bake({
      low: objOf({ post, floor: floor() }, { floor: 'other' }),
      maps: ['object-normal', 'position'],
      bevel,
      size: [96, 64],
    });
    const { min, max } = onPost.scene.bounds;
    const places = texelsOf(onPost.position).map(({ values }) =>
      values.map((value, axis) => min[axis] + value * (max[axis] - min[axis])),
    );
    const atFoot = ({ column, row }: { column: number; row: number }) => {
      const [x, y, z] = places[96 * row + column];
      return x > 0.499 && Math.abs(y) < 0.25 && z > 0 && z < radius
        ? stored(radius, 0, radius - z)
        : undefined;
    };
    expect(worstError(onPost['object-normal'], atFoot)).toBeLessThan(1e-4);
  });

  it('leave smooth surfaces, open borders and the middle of a thin plate as they are', async () => {
    const plate = box([0, 0, 0], [1, 1, 0.02]);
    for (const faces of [ball([0, 0, 0], 0.15, 8), floor()]) {
      expect(worstError((await bake({ low: objOf({ faces }), maps: ['normal'], bevel })).normal, flat)).toBe(
        0,
      );
    }
    const { normal } = await bake({ low: objOf({ plate }), maps: ['normal'], bevel, size: [48, 32] });
    expect(
      worstError(normal, ({ column, row }) =>
        column > 2 && column < 13 && row > 2 && row < 13 ? flat() : undefined,
      ),
    ).toBe(0);
  });

  it('follow a crease that fades into a smooth surface', async () => {
    const half = (side: number) =>
      moved(quad([side / 2, 0, 0], [0.5, 0, 0], [0, 1, 0], [(side + 1) / 4, 0, 0.5, 1]), ([x, y]) => [
        x,
        y,
        -Math.abs(x),
      ]).map((corners) =>
        corners.map((corner) => {
          const normal =
            corner.position[0] === 0 && corner.position[1] > 0
              ? [0, 0, 1]
              : [side * Math.SQRT1_2, 0, Math.SQRT1_2];
          return { ...corner, normal: normal as [number, number, number] };
        }),
      );
    const job: TestBake = {
      low: objOf({ roof: [...half(-1), ...half(1)] }),
      maps: ['object-normal'],
      size: [256, 4],
    };
    const stepAtRidge = async (enabled: boolean) => {
      const texels = texelsOf((await bake({ ...job, bevel: { radius, enabled } }))['object-normal']);
      return texels[3 * 256 + 128].vector[0] - texels[3 * 256 + 127].vector[0];
    };
    expect(await stepAtRidge(false)).toBeGreaterThan(1);
    expect(Math.abs(await stepAtRidge(true))).toBeLessThan(0.06);
  });
});
