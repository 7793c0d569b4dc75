import { describe, expect, it } from 'vitest';
import type { SceneInput } from '@shared/shading/scene';
import { box, cube, doubled, floor, insideOut, objOf, quad } from '../../fixtures/bake-scenes';
import { bake, pngOf, texelsOf, worstError, type TestBake } from '../../fixtures/baking';
import { stored } from '../../fixtures/fields';

const plane = objOf({ plane: floor() });
const SUN = {
  ambient: [0, 0, 0],
  lights: [{ id: 'sun', azimuth: 0, elevation: 0, size: 0 }],
  environment: { source: 'none' },
} satisfies SceneInput;
const meanOf = ({ data }: { data: Float32Array }) => data.reduce((sum, value) => sum + value) / data.length;

/** A green card with the given alpha in each of its 64 columns, over a red floor. */
async function cardScene(faces: ReturnType<typeof floor>, alphaAt: (column: number) => number) {
  return {
    low: plane,
    high: `mtllib m.mtl\n${objOf({ skin: floor(), card: faces }, { skin: 'skin', card: 'card' })}`,
    files: {
      'm.mtl': 'newmtl skin\nKd 1 0 0\nnewmtl card\nKd 1 1 1\nmap_Kd card.png',
      'card.png': await pngOf(64, 1, (column) => [0, 255, 0, alphaAt(column)]),
    },
  };
}
const rightHalf = (column: number) => (column < 32 ? 0 : 255);

describe('a card', () => {
  it('gives color and height only where it is opaque', async () => {
    const job: TestBake = {
      ...(await cardScene(floor(0.1), rightHalf)),
      maps: ['diffuse', 'height', 'alpha'],
      rays: { distance: 0.2 },
    };
    const baked = await bake(job);
    expect(worstError(baked.diffuse, ({ x }) => (x < 0 ? [1, 0, 0] : [0, 1, 0]))).toBeLessThan(1e-6);
    expect(worstError(baked.height, ({ x }) => (x < 0 ? 0.5 : 0.75))).toBeLessThan(1e-6);
    expect(worstError(baked.alpha, () => 1)).toBeLessThan(1e-6);
    const opaque = await bake({ ...job, rays: { distance: 0.2, alpha: false } });
    expect(worstError(opaque.diffuse, () => [0, 1, 0])).toBeLessThan(1e-6);
  });

  it.each([0.1, 0])('blends over what lies %d behind it', async (z) => {
    const { diffuse } = await bake({
      ...(await cardScene(floor(z + 1e-6), (column) => (column < 32 ? 51 : 255))),
      maps: ['diffuse'],
      rays: { distance: 0.2 },
    });
    expect(worstError(diffuse, ({ x }) => (x < 0 ? [0.8, 0.2, 0] : undefined))).toBeLessThan(1e-5);
  });

  it('with nothing behind it is baked whole, from either side, with its alpha', async () => {
    const { files } = await cardScene([], (column) => 4 * column);
    const high = `mtllib m.mtl\n${objOf({ card: insideOut(floor()) }, { card: 'card' })}`;
    const baked = await bake({
      low: plane,
      high,
      files,
      maps: ['alpha', 'diffuse', 'normal'],
      size: [64, 2],
    });
    expect(worstError(baked.alpha, ({ column }) => (4 * column) / 255)).toBeLessThan(1e-4);
    expect(worstError(baked.diffuse, () => [0, 1, 0])).toBeLessThan(1e-5);
    expect(worstError(baked.normal, () => stored(0, 0, 1))).toBeLessThan(1e-6);
    expect(baked.codes).toEqual(['cutouts']);
  });

  it('casts a cut-out shadow, and occludes as its opaque part alone would', async () => {
    const job: Omit<TestBake, 'low'> = {
      maps: ['ao', 'lightmap'],
      rays: { distance: 0.01 },
      occlusion: { distance: 9, samples: 256 },
      lightmap: { bounces: 0, denoise: false },
      scene: SUN,
    };
    const cut = await bake({ ...(await cardScene(floor(0.3), rightHalf)), ...job });
    const half = await bake({
      low: plane,
      high: objOf({ floor: floor(), half: quad([0.5, 0, 0.3], [0.5, 0, 0], [0, 1, 0]) }),
      ...job,
    });
    expect(worstError(cut.lightmap, ({ x }) => Number(x < 0))).toBeLessThan(1e-5);
    expect(worstError(cut.ao, ({ column, row }) => half.ao.data[16 * row + column])).toBeLessThan(0.025);
    expect(meanOf(cut.ao)).toBeLessThan(0.75);
  });

  it.each([
    ['single', floor(0.02, 50)],
    ['doubled', doubled(floor(0.02, 50))],
  ])('that is %s and a quarter opaque stops a quarter of the light', async (_, faces) => {
    const settings = {
      rays: { distance: 0.01 },
      occlusion: { distance: 40 },
      lightmap: { bounces: 0 },
      scene: { ...SUN, lights: [{ ...SUN.lights[0], size: 5 }] },
    };
    const baked = await bake({
      ...(await cardScene(faces, () => 64)),
      maps: ['ao', 'lightmap'],
      ...settings,
    });
    expect(meanOf(baked.ao)).toBeCloseTo(0.75, 1.7);
    expect(meanOf(baked.lightmap)).toBeCloseTo(0.75, 1.7);
  });
});

describe('a doubled or open surface', () => {
  it.each([1, -1])(
    'is baked from the side that faces the low-poly, whichever comes first (%i)',
    async (order) => {
      const slope = doubled(quad([0, 0, 0], [2, 0, 0.4], [0, 2, 0.2]));
      const baked = await bake({
        low: plane,
        high: objOf({ sheet: order > 0 ? slope : slope.toReversed() }),
        maps: ['normal', 'ao', 'curvature', 'thickness'],
      });
      expect(worstError(baked.normal, () => stored(-0.2, -0.1, 1))).toBeLessThan(1e-6);
      expect(worstError(baked.ao, () => 1)).toBe(0);
      expect(worstError(baked.curvature, () => 0.5)).toBeLessThan(1e-5);
      expect(worstError(baked.thickness, () => 0)).toBe(0);
      expect(baked.codes).toEqual([]);
    },
  );

  it('shares its texels without a warning', async () => {
    const baked = await bake({ low: objOf({ sheet: doubled(floor()) }), maps: ['ao', 'curvature'] });
    expect(worstError(baked.ao, () => 1)).toBe(0);
    expect(worstError(baked.curvature, () => 0.5)).toBeLessThan(1e-5);
    expect(baked.codes).toEqual([]);
  });

  it('is thin, even over a solid, while a box without a bottom or with a bolt inside is as thick as a closed one', async () => {
    const thicknessOf = async (faces: ReturnType<typeof cube>) =>
      (
        await bake({
          low: objOf({ faces }),
          maps: ['thickness'],
          thickness: { samples: 256, distance: 4 },
          size: [3, 2],
        })
      ).thickness.data[0];
    const hidden = (faces: ReturnType<typeof cube>) =>
      faces.map((corners) => corners.map((corner) => ({ ...corner, uv: [0.9, 0.1] as [number, number] })));
    const closed = await thicknessOf(cube());
    expect(closed).toBeGreaterThan(0.3);
    expect(await thicknessOf([cube()[0], ...hidden(box([0, 0, 0], [3, 3, 0.5]))])).toBe(0);
    expect(await thicknessOf([...cube(), ...hidden(box([0, 0, 0.5], [0.5, 0.5, 0.3]))])).toBeCloseTo(
      closed,
      3,
    );
    expect(
      await thicknessOf(
        doubled(cube())
          .toReversed()
          .toSorted((a, b) => b[0].normal[2] * b[0].position[2] - a[0].normal[2] * a[0].position[2]),
      ),
    ).toBeCloseTo(closed, 3);
    expect(await thicknessOf(cube().filter((_, face) => face !== 3))).toBeCloseTo(closed, 1);
  });
});

describe('a floater', () => {
  const withBolt = (z: number, half = 0.2) => ({
    low: plane,
    high: objOf({ plate: floor(), bolt: box([0.0625, 0.0625, z], [half, half, 0.02]) }),
  });

  it.each([0.2, 0.004])('%d wide is within the estimated distance', async (half) => {
    const { height, ao, scene, codes } = await bake({ ...withBolt(0.1, half), maps: ['height', 'ao'] });
    expect(scene.cage?.distance).toBeCloseTo(0.15);
    expect([height.data[7 * 16 + 8], ao.data[7 * 16 + 8]]).toEqual([expect.closeTo(0.9), 1]);
    expect(codes).toEqual([]);
  });

  it.each([
    ['the distance is too short', 0.1, 0.05],
    ['it is too high to be a detail', 2, 0],
  ])('is named where %s', async (_, z, distance) => {
    const { warnings, scene } = await bake({ ...withBolt(z), maps: ['height'], rays: { distance } });
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^No ray reaches a piece of "bolt" at .*raise the ray distance/),
    ]);
    expect(scene.cage?.distance).toBeLessThan(0.06);
  });

  it('casts no occlusion when back faces are ignored', async () => {
    const darkest = async (backFaces: boolean) => {
      const { ao } = await bake({
        low: plane,
        high: objOf({ plate: floor(), patch: floor(0.1, 0.3) }),
        maps: ['ao'],
        occlusion: { backFaces },
      });
      return Math.min(...texelsOf(ao).map(({ value }) => value));
    };
    expect(await darkest(true)).toBeLessThan(0.85);
    expect(await darkest(false)).toBe(1);
  });
});

it("reads the high-poly's materials as an import does", async () => {
  const files = {
    'm.mtl':
      'newmtl material\nKd 1 1 1\nmap_Kd rock_color.png\nmap_Ns -s 2 1 1 rock_gloss.png\nnorm rock_normal_dx.png',
    'rock_color.png': await pngOf(1, 1, () => [255, 0, 0, 51]),
    'rock_gloss.png': await pngOf(8, 1, (column) => [30 * column]),
    'rock_normal_dx.png': await pngOf(1, 1, () => [128, 204, 230]),
  };
  const baked = await bake({
    low: plane,
    high: `mtllib m.mtl\n${plane}`,
    files,
    normalMaps: true,
    maps: ['roughness', 'alpha', 'normal'],
  });
  expect(worstError(baked.roughness, ({ column }) => 1 - (30 * (column % 8)) / 255)).toBeLessThan(1e-4);
  expect(worstError(baked.alpha, () => 0.2)).toBeLessThan(1e-4);
  expect(worstError(baked.normal, () => stored(0, -0.6, 0.8))).toBeLessThan(0.005);
});
