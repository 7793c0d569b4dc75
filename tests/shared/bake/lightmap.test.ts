import { describe, expect, it } from 'vitest';
import { encodeImage } from '@shared/formats/images/save-image';
import { createImage } from '@shared/image/image';
import { loadEnvironment } from '@shared/shading/environment/load-environment';
import { forEachDirection } from '@shared/shading/environment/lat-long';
import { radianceAt } from '@shared/shading/environment/lookup';
import { sceneSchema, type SceneInput } from '@shared/shading/scene';
import { join } from 'pathe';
import { ball, cube, floor, insideOut, objOf, quad } from '../../fixtures/bake-scenes';
import { bake, texelsOf, worstError, type TestBake } from '../../fixtures/baking';
import { testContext } from '../../fixtures/context';
import { writeFiles } from '../../fixtures/meshes';

const plane = objOf({ plane: floor() });
const DARK = { ambient: [0, 0, 0], lights: [], environment: { source: 'none' } } satisfies SceneInput;
const overhead = { id: 'lamp', azimuth: 0, elevation: 0 };

async function lit(scene: SceneInput, job: Partial<TestBake> = {}) {
  const rays = { distance: 0.01 };
  return (await bake({ low: plane, maps: ['lightmap'], scene: { ...DARK, ...scene }, rays, size: 8, ...job }))
    .lightmap;
}

describe('a light map', () => {
  it('is A + D on an open floor, and keeps values above 1 at any depth', async () => {
    const lights = [
      { ...overhead, azimuth: 60, intensity: 10, color: [1, 0.5, 0] as [number, number, number] },
    ];
    const map = await lit({ lights, ambient: [0.1, 0.1, 0.1] }, { output: { bits: '8' } });
    expect(worstError(map, () => [5.1, 2.6, 0.1])).toBeLessThan(1e-4);
  });

  it('falls off from a point light with the cosine and the square of the distance', async () => {
    const map = await lit({ lights: [{ ...overhead, kind: 'point', distance: Math.SQRT1_2 }] });
    expect(worstError(map, ({ x, y }) => Math.hypot(x, y, 1) ** -3)).toBeLessThan(1e-5);
  });

  it("has a penumbra as wide as the light's angle, shaped as a disc behind an edge", async () => {
    const high = objOf({ floor: floor(), roof: quad([-5, 0, 2], [5, 0, 0], [0, 5, 0]) });
    const lightmap = { bounces: 0, samples: 512 };
    const map = await lit({ lights: [{ ...overhead, size: 30 }] }, { high, lightmap, size: [32, 2] });
    const uncovered = ({ x }: { x: number }) => {
      const edge = Math.min(Math.max(x / (2 * Math.tan(Math.PI / 12)), -1), 1);
      return 0.5 + (Math.asin(edge) + edge * Math.sqrt(1 - edge * edge)) / Math.PI;
    };
    expect(worstError(map, uncovered)).toBeLessThan(0.015);
    const unshadowed = await lit(
      { lights: [{ ...overhead, shadows: false }] },
      { high, lightmap: { bounces: 0 } },
    );
    expect(worstError(unshadowed, () => 1)).toBeLessThan(1e-5);
  });

  it.each([0, 1, 3])('sums %i bounces inside a glowing room as a geometric series', async (bounces) => {
    const low = `mtllib m.mtl\n${objOf({ room: insideOut(cube()) })}`;
    const files = { 'm.mtl': 'newmtl material\nKd 1 0 0\nKe 1 1 0' };
    const map = await lit({ ambient: [9, 9, 9] }, { low, files, lightmap: { bounces }, size: [12, 8] });
    expect(worstError(map, () => [bounces + 1, 1, 0])).toBeLessThan(1e-4);
  });

  it('bounces a lamp around a gray sphere as an integrating sphere does', async () => {
    const low = objOf({ sphere: insideOut(ball([0, 0, 0], 1)) });
    const lights = [
      {
        ...overhead,
        kind: 'point' as const,
        distance: 0.01,
        intensity: 10000,
        target: [0, 0, -0.01] as [number, number, number],
      },
    ];
    const map = await lit({ lights }, { low, lightmap: { bounces: 2 } });
    expect(worstError(map, () => 1 + 0.5 + 0.25)).toBeLessThan(0.02);
  });

  it("is the environment's light, less what a ball hides", async () => {
    const high = objOf({ floor: floor(), ball: ball([0, 0, 1], 0.5, 48) });
    const job = { high, lightmap: { bounces: 0, samples: 1024, denoise: false } };
    const map = await lit({ environment: { source: 'white', intensity: 2 } }, job);
    expect(worstError(map, ({ x, y }) => 2 * (1 - 0.25 / Math.hypot(x, y, 1) ** 3))).toBeLessThan(0.015);
  });

  it('finds a small sun in a turned environment with few samples', async () => {
    const sky = createImage({ width: 512, height: 256 }, 3, 32);
    sky.data.fill(0.1).fill(20000, 3 * (512 * 100 + 200), 3 * (512 * 100 + 202));
    const folder = writeFiles({ 'sky.exr': await encodeImage(testContext(), sky, 'exr') });
    const scene = sceneSchema.parse({
      ...DARK,
      environment: { source: 'file', file: join(folder, 'sky.exr'), rotation: 25 },
    });
    const environment = (await loadEnvironment(testContext(), scene.environment))!;
    const radiance: [number, number, number] = [0, 0, 0];
    let irradiance = 0;
    forEachDirection(1024, (direction) => {
      radianceAt(environment, direction, radiance);
      const solidAngle = ((2 * Math.PI) / 1024) ** 2 * Math.hypot(direction[0], direction[2]);
      irradiance += (radiance[0] * Math.max(direction[2], 0) * solidAngle) / Math.PI;
    });
    const map = await lit(scene, { lightmap: { samples: 32, denoise: false } });
    expect(irradiance).toBeGreaterThan(0.5);
    expect(worstError(map, () => irradiance) / irradiance).toBeLessThan(0.01);
  });
});

describe('denoising', () => {
  it('more than halves the error of few samples', async () => {
    const high = objOf({ floor: floor(), ball: ball([0, 0, 1], 0.5) });
    const errorOf = async (denoise: boolean) => {
      const map = await lit(
        { ambient: [1, 1, 1] },
        { high, lightmap: { bounces: 0, samples: 16, denoise }, size: 64 },
      );
      return Math.hypot(
        ...texelsOf(map).map(({ x, y, value }) => value - 1 + 0.25 / Math.hypot(x, y, 1) ** 3),
      );
    };
    expect(await errorOf(true)).toBeLessThan((await errorOf(false)) / 2);
  });

  it('carries nothing into an island that touches another in the map', async () => {
    const low = objOf({ shaded: floor(0, 1, [0, 0, 0.5, 1]), open: floor(5, 1, [0.5, 0, 0.5, 1]) });
    const map = await lit({ ambient: [1, 1, 1] }, { low, lightmap: { bounces: 0, samples: 1 }, size: 64 });
    expect(worstError(map, ({ x }) => (x < 0 ? 1 : undefined))).toBeGreaterThan(0.01);
    expect(worstError(map, ({ x }) => (x > 0 ? 1 : undefined))).toBeLessThan(1e-6);
  });
});
