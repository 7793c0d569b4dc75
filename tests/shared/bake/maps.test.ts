import { describe, expect, it } from 'vitest';
import { encodeImage } from '@shared/formats/images/save-image';
import { createImage } from '@shared/image/image';
import { linearFromSrgb } from '@shared/math/color';
import { SurfaceFrame } from '@shared/normal-math/frame';
import { ball, cube, floor, insideOut, objOf, quad } from '../../fixtures/bake-scenes';
import { bake, texelsOf, worstError } from '../../fixtures/baking';
import { testContext } from '../../fixtures/context';
import { stored } from '../../fixtures/fields';
import { rasterizeUvs } from '../../fixtures/uv-raster';

const plane = objOf({ plane: floor() });
/** z = 0.2 x + 0.1 y */
const slope = objOf({ slope: quad([0, 0, 0], [2, 0, 0.4], [0, 2, 0.2]) });

describe('a slope over a plane', () => {
  const maps = ['normal', 'object-normal', 'height', 'position'] as const;
  const sloped = { low: plane, high: slope, maps: [...maps], rays: { distance: 0.5 } };

  it('gives its normal, its height and its place', async () => {
    const baked = await bake(sloped);
    expect(worstError(baked.normal, () => stored(-0.2, -0.1, 1))).toBeLessThan(1e-6);
    expect(worstError(baked['object-normal'], () => stored(-0.2, -0.1, 1))).toBeLessThan(1e-6);
    expect(worstError(baked.height, ({ x, y }) => 0.5 + 0.2 * x + 0.1 * y)).toBeLessThan(1e-6);
    const place = ({ x, y }: { x: number; y: number }) => [
      0.5 + x / 4,
      0.5 + y / 4,
      0.5 + (0.2 * x + 0.1 * y) / 1.2,
    ];
    expect(worstError(baked.position, place)).toBeLessThan(1e-6);
    expect(baked.warnings).toEqual([]);
  });

  it('turns only tangent-space green over for Y-, and scales height to its range', async () => {
    const baked = await bake({ ...sloped, output: { green: 'down' }, height: { range: 1 } });
    expect(worstError(baked.normal, () => stored(-0.2, 0.1, 1))).toBeLessThan(1e-6);
    expect(worstError(baked['object-normal'], () => stored(-0.2, -0.1, 1))).toBeLessThan(1e-6);
    expect(worstError(baked.height, ({ x, y }) => 0.5 + 0.1 * x + 0.05 * y)).toBeLessThan(1e-6);
  });

  it('follows a mirrored island', async () => {
    const { normal } = await bake({ ...sloped, low: objOf({ plane: floor(0, 1, [1, 0, -1, 1]) }) });
    expect(worstError(normal, () => stored(0.2, -0.1, 1))).toBeLessThan(1e-6);
  });
});

it.each(['per-pixel', 'per-vertex'] as const)('encodes normals for a bitangent built %s', async (frame) => {
  const {
    normal,
    scene,
    'object-normal': inObject,
  } = await bake({
    low: objOf({ cube: cube(1, { smooth: true }) }),
    high: objOf({ ball: ball([0.2, 0.1, -0.1], 1.3) }),
    maps: ['normal', 'object-normal'],
    rays: { distance: 1 },
    output: { frame },
    size: [24, 16],
  });
  const { triangles, barycentrics } = rasterizeUvs(scene.low, normal);
  const errorIn = (kind: 'per-pixel' | 'per-vertex') => {
    const reader = new SurfaceFrame(scene.low, kind);
    const vectors = texelsOf(normal).map(({ vector }) => Float64Array.from(vector));
    return worstError(inObject, ({ column, row }) => {
      const texel = 24 * row + column;
      reader.moveTo(triangles[texel], barycentrics[2 * texel], barycentrics[2 * texel + 1]);
      reader.toObject(vectors[texel]);
      return stored(...vectors[texel]);
    });
  };
  expect(errorIn(frame)).toBeLessThan(1e-5);
  expect(errorIn(frame === 'per-pixel' ? 'per-vertex' : 'per-pixel')).toBeGreaterThan(1e-3);
});

describe('occlusion', () => {
  const underBall = {
    low: plane,
    high: objOf({ floor: floor(), ball: ball([0, 0, 1], 0.5, 48) }),
    rays: { distance: 0.1 },
  };

  it('is the form factor of a ball over a floor, and bends the normal away from it', async () => {
    const occlusion = { samples: 2000, distance: 10 };
    const baked = await bake({ ...underBall, maps: ['ao', 'bent-normal'], occlusion, size: 8 });
    expect(worstError(baked.ao, ({ x, y }) => 1 - 0.25 / Math.hypot(x, y, 1) ** 3)).toBeLessThan(0.005);
    for (const { x, y, vector } of texelsOf(baked['bent-normal'])) {
      const away = (x * vector[0] + y * vector[1]) / Math.hypot(x, y) / Math.hypot(vector[0], vector[1]);
      expect(away).toBeGreaterThan(0.98);
    }
  });

  it('ignores what lies beyond its distance, and then leaves the normal as it is', async () => {
    const baked = await bake({ ...underBall, maps: ['ao', 'bent-normal'], occlusion: { distance: 0.49 } });
    expect(worstError(baked.ao, () => 1)).toBe(0);
    expect(worstError(baked['bent-normal'], () => stored(0, 0, 1))).toBeLessThan(1e-6);
  });

  it('is a half beside a wall, which the bent normal leans away from', async () => {
    const wall = quad([1.001, 0, 0], [0, 0, 2000], [0, 2000, 0]);
    const { ao, 'bent-normal': bent } = await bake({
      ...underBall,
      high: objOf({ floor: floor(), wall }),
      maps: ['ao', 'bent-normal'],
      occlusion: { samples: 1024, distance: 1e4, bentSpace: 'object' },
      output: { supersample: 2 },
      size: 4,
    });
    expect(worstError(ao, () => 0.5)).toBeLessThan(0.015);
    // Over half a cosine-weighted hemisphere, the mean direction is (4 / 3 pi, 0, 2 / 3).
    expect(worstError(bent, () => stored(-4 / (3 * Math.PI), 0, 2 / 3))).toBeLessThan(0.015);
  });

  it('draws no facets on a coarse ball that is baked onto itself', async () => {
    const { ao } = await bake({ low: objOf({ ball: ball([0, 0, 0], 1, 5) }), maps: ['ao'], size: 32 });
    // Half the triangles at the poles have no area.
    expect(worstError(ao, ({ y }) => (Math.abs(y) < 0.6 ? 1 : undefined))).toBe(0);
  });
});

it("gives a ball's mean chord as its thickness", async () => {
  const low = objOf({ ball: ball([0, 0, 0], 1, 48) });
  const { thickness } = await bake({
    low,
    maps: ['thickness'],
    thickness: { distance: 4, samples: 128 },
    size: 8,
  });
  expect(worstError(thickness, () => 4 / 3 / 4)).toBeLessThan(0.004);
});

describe('curvature', () => {
  it.each([1, -1])("is a ball's, with the sign %i", async (sign) => {
    const faces = ball([0, 0, 0], 1);
    const { curvature } = await bake({
      low: objOf({ ball: sign > 0 ? faces : insideOut(faces) }),
      maps: ['curvature'],
    });
    const radius = 0.015 * Math.sqrt(12);
    expect(worstError(curvature, () => 0.5 + 0.5 * Math.tanh(4 * sign * radius))).toBeLessThan(0.01);
  });

  it("rises steadily to white on a cube's hard edges, and is middle gray on its faces", async () => {
    const settings = { maps: ['curvature' as const], curvature: { radius: 0.1 } };
    const { curvature } = await bake({ low: objOf({ cube: cube() }), ...settings, size: [144, 96] });
    const fromEdge = texelsOf(curvature)
      .filter(({ row, column }) => row === 24 && column < 24)
      .map(({ value }) => value);
    expect(fromEdge[0]).toBeGreaterThan(0.95);
    expect(fromEdge.slice(10)).toEqual(Array(14).fill(0.5));
    expect(fromEdge).toEqual(fromEdge.toSorted((a, b) => b - a));
  });

  it('is dark where one object passes through another', async () => {
    const low = objOf({ floor: floor(), post: cube(0.25) }, { post: 'other' });
    const { curvature } = await bake({ low, maps: ['curvature'], curvature: { radius: 0.05 }, size: 64 });
    const besidePost = texelsOf(curvature).filter(({ x, y }) => Math.abs(y) < 0.1 && x > 0.25 && x < 0.3);
    expect(Math.max(...besidePost.map(({ value }) => value))).toBeLessThan(0.25);
  });
});

describe('what the high-poly wears', () => {
  const half = (x: number) => quad([x, 0, 0], [0.5, 0, 0], [0, 1, 0]);
  const baryV = (x: number) => quad([x, 0, 0], [1 / 3, 0, 0], [0, 1, 0]);
  const colorsOf = async (source: 'auto' | 'object') => {
    const high = objOf({ a: baryV(-2 / 3), b: baryV(0), c: baryV(2 / 3) }, { b: 'steel' });
    const { stored } = await bake({
      low: plane,
      high,
      maps: ['id'],
      id: { source },
      output: { bits: '8' },
      size: 6,
    });
    return texelsOf(stored[0])
      .slice(0, 6)
      .map(({ values }) => values.join());
  };

  it('gives each material or object a flat color of its own', async () => {
    const [byMaterial, byObject] = [await colorsOf('auto'), await colorsOf('object')];
    expect(byMaterial.map((color) => byMaterial.indexOf(color))).toEqual([0, 0, 2, 2, 0, 0]);
    expect(byObject.map((color) => byObject.indexOf(color))).toEqual([0, 0, 2, 2, 4, 4]);
  });

  it('carries vertex colors over from a mesh with no UVs', async () => {
    const high = 'v -1 -1 0 1 0 0\nv 1 -1 0 0 0 1\nv 1 1 0 0 0 1\nv -1 1 0 1 0 0\nf 1 2 3 4';
    const baked = await bake({ low: plane, high, maps: ['vertex-color'] });
    expect(worstError(baked['vertex-color'], ({ x }) => [(1 - x) / 2, 0, (1 + x) / 2])).toBeLessThan(1e-6);
  });

  it('carries textures and constants over, as they were stored', async () => {
    const texture = createImage({ width: 2, height: 2 }, 3, 8);
    texture.data.set([200, 10, 20, 30, 190, 40, 50, 60, 180, 128, 128, 128]);
    const baked = await bake({
      low: plane,
      high: `mtllib m.mtl\n${objOf({ left: half(-0.5), right: half(0.5) }, { left: 'painted', right: 'plain' })}`,
      files: {
        'm.mtl': 'newmtl painted\nKd 1 1 1\nmap_Kd t.png\nPr 0.25\nnewmtl plain\nKd 0 0 0\nPr 0.75',
        't.png': await encodeImage(testContext(), texture, 'png'),
      },
      maps: ['diffuse', 'roughness'],
      size: [4, 2],
    });
    const expected = ({ column, row }: { column: number; row: number }) =>
      [0, 1, 2].map((c) => (column < 2 ? linearFromSrgb(texture.data[6 * row + 3 * column + c] / 255) : 0));
    expect(worstError(baked.diffuse, expected)).toBeLessThan(1e-5);
    expect(worstError(baked.roughness, ({ x }) => (x < 0 ? 0.25 : 0.75))).toBeLessThan(1e-6);
  });

  it("adds the high-poly's own normal map when asked, through its own tangents", async () => {
    const texture = createImage({ width: 1, height: 1 }, 3, 16);
    texture.data.set(stored(0.6, 0, 0.8).map((value) => Math.round(65535 * value)));
    const files = {
      'm.mtl': 'newmtl material\nmap_Bump n.png',
      'n.png': await encodeImage(testContext(), texture, 'png'),
    };
    const turned = `mtllib m.mtl\n${objOf({ high: quad([0, 0, 0], [0, 1, 0], [-1, 0, 0]) })}`;
    const normalWith = async (normalMaps: boolean) =>
      (await bake({ low: plane, high: turned, files, normalMaps, maps: ['normal'], rays: { distance: 0.1 } }))
        .normal;
    expect(worstError(await normalWith(true), () => stored(0, 0.6, 0.8))).toBeLessThan(1e-4);
    expect(worstError(await normalWith(false), () => stored(0, 0, 1))).toBeLessThan(1e-6);
  });

  it('says when there is nothing to carry over', async () => {
    const { codes } = await bake({ low: plane, high: plane, maps: ['vertex-color', 'glow'] });
    expect(codes).toEqual(['no-vertex-colors', 'nothing-to-transfer']);
  });
});
