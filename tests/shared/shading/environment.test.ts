import { join } from 'pathe';
import { describe, expect, test } from 'vitest';
import { saveImage } from '@shared/formats/images/save-image';
import type { Image } from '@shared/image/image';
import { createCache } from '@shared/jobs/cache';
import type { Color } from '@shared/math/color';
import type { Vector3 } from '@shared/mesh/mesh';
import { generateEnvironment } from '@shared/shading/environment/generated';
import { latLongX, addLatLong, latLongY } from '@shared/shading/environment/lat-long';
import { guessLayout, toLatLong, type KnownLayout } from '@shared/shading/environment/layouts';
import { loadEnvironment } from '@shared/shading/environment/load-environment';
import { diffuseLightAt, radianceAt } from '@shared/shading/environment/lookup';
import {
  environmentSchema,
  GENERATED_ENVIRONMENTS,
  type GeneratedEnvironment,
} from '@shared/shading/environment/settings';
import { stageEnvironment } from '@shared/shading/load-stage';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { stored } from '../../fixtures/fields';
import { imageOf } from '../../fixtures/layers';
import { near } from '../../fixtures/near';
import { centerOf, draw, exampleProject, flat, gray } from '../../fixtures/shading';

const cache = createCache(2 ** 28);

/** `s` and `t` run from -1 to 1, to the right and down. */
function paint(width: number, height: number, directionAt: (s: number, t: number) => number[]) {
  return imageOf({ width, height }, 3, 32, (x, y) =>
    stored(...directionAt((2 * x + 1) / width - 1, (2 * y + 1) / height - 1)),
  );
}

// OpenGL ES 3.0, table 3.21.
const FACES: Record<string, (s: number, t: number) => number[]> = {
  px: (s, t) => [1, -t, -s],
  nx: (s, t) => [-1, -t, s],
  py: (s, t) => [s, 1, t],
  ny: (s, t) => [s, -1, -t],
  pz: (s, t) => [s, -t, 1],
  nz: (s, t) => [-s, -t, -1],
};

const CROSS = ['- py', 'nx pz px nz', '- ny'].map((row) => row.split(' '));
const around = (s: number, level: number, y: number) => [
  -level * Math.sin(Math.PI * s),
  y,
  level * Math.cos(Math.PI * s),
];
const LAT_LONG = paint(64, 32, (s, t) =>
  around(s, Math.cos((Math.PI * t) / 2), -Math.sin((Math.PI * t) / 2)),
);

const SOURCES: Partial<Record<KnownLayout, Image>> = {
  'lat-long': LAT_LONG,
  cylinder: paint(128, 48, (s, t) => around(s, 1, -t * Math.PI * 0.375)),
  sphere: paint(96, 96, (s, t) => {
    const z = Math.sqrt(Math.max(1 - s * s - t * t, 0));
    return [2 * z * s, -2 * z * t, 2 * z * z - 1];
  }),
  cube: paint(128, 96, (s, t) => {
    const [x, y] = [2 * (s + 1), 1.5 * (t + 1)];
    return (FACES[CROSS[Math.floor(y)][Math.floor(x)]] ?? FACES.px)(2 * (x % 1) - 1, 2 * (y % 1) - 1);
  }),
};

const DIRECTIONS: Vector3[] = [
  [0.6, 0, 0.8],
  [-0.8, 0.48, 0.36],
  [0.36, -0.48, -0.8],
  [0.48, 0.64, -0.6],
];
const roughly = (values: number[]) => near(values, 1.7);

test.for(Object.keys(SOURCES) as KnownLayout[])(
  'a %s image is known by its shape, and read in each direction',
  (layout) => {
    expect(guessLayout(SOURCES[layout]!)).toBe(layout);
    const image = toLatLong([SOURCES[layout]!], layout, { min: 128, max: 128 });
    for (const [x, y, z] of DIRECTIONS) {
      const color: Color = [0, 0, 0];
      addLatLong(image, latLongX(x, z), latLongY(y), 1, color);
      expect(color).toEqual(roughly(stored(x, y, z)));
    }
  },
);

test('any one face of a cube brings the other five, and a missing one is named', async () => {
  const context = testContext();
  const settingsOf = (name: string) =>
    environmentSchema.parse({
      source: 'file',
      file: join(context.scratch, `sky_${name}.exr`),
      layout: 'cube-faces',
    });
  for (const [name, face] of Object.entries(FACES)) {
    if (name === 'nz')
      await expect(loadEnvironment(context, settingsOf('py'))).rejects.toThrow(/sky_py.exr: the other faces/);
    await saveImage(context, settingsOf(name).file!, paint(16, 16, face));
  }
  const environment = (await loadEnvironment(context, settingsOf('py')))!;
  const color: Color = [0, 0, 0];
  for (const direction of DIRECTIONS) {
    radianceAt(environment, direction, color);
    expect(color).toEqual(roughly(stored(...direction)));
    // The cosine lobe keeps two thirds of a linear gradient.
    diffuseLightAt(environment, direction, color);
    expect(color).toEqual(roughly(direction.map((value) => 0.5 + value / 3)));
  }
});

describe('a reflection', () => {
  test('is bent by the normal map, turns with the environment, and blurs with roughness', async () => {
    const context = testContext();
    const file = join(temporaryFolder(), 'directions.exr');
    await saveImage(context, file, LAT_LONG);
    const reflected = async (rotation: number, normal: number[], roughness: number) => {
      const scene = {
        lights: [],
        ambient: gray(0),
        environment: { source: 'file' as const, file, rotation, lighting: 0 },
      };
      const channels = { environment: flat(1), normal: flat(...normal), roughness: flat(roughness) };
      return centerOf(await draw(context, exampleProject({}, scene), channels)).slice(0, 3);
    };
    expect(await reflected(0, [0, 0.6, 0.8], 0)).toEqual(roughly(stored(0, 0.96, 0.28)));
    expect(await reflected(90, [0, 0, 1], 0)).toEqual(roughly(stored(-1, 0, 0)));
    expect(await reflected(0, [0, 0, 1], 1)).toEqual(
      [0.5, 0.5, 0.8].map((value) => expect.closeTo(value, 1)),
    );
  });

  test.for([
    [0, 0.1],
    [0, 0.9],
    [1, 0.1],
    [1, 0.9],
  ])(
    'neither makes nor loses light on a white microfacet surface of metallic %f and roughness %f',
    async ([metallic, roughness]) => {
      const scene = {
        lights: [],
        ambient: gray(0),
        environment: { source: 'white' as const, intensity: 0.5 },
      };
      const project = exampleProject({ shading: { model: 'microfacet' } }, scene, 'sphere');
      const channels = { diffuse: flat(1, 1, 1, 1), metallic: flat(metallic), roughness: flat(roughness) };
      const { data } = await draw(testContext({ cache }), project, channels);
      for (let at = 0; at < data.length; at += 4) expect(data[at]).toBeCloseTo(0.5 * data[at + 3], 2);
    },
  );
});

test.for(Object.keys(GENERATED_ENVIRONMENTS) as GeneratedEnvironment[])(
  'the built-in %s has a usable brightness',
  (name) => {
    const { data } = generateEnvironment(name, 128);
    const mean = data.reduce((sum, value) => sum + value) / data.length;
    expect(mean).toBeGreaterThan(0.05);
    expect(mean).toBeLessThanOrEqual(1);
  },
);

test.for(Object.keys(GENERATED_ENVIRONMENTS))(
  'a coarse %s lights as the sharp one does, and does not stand in for it',
  async (source) => {
    const context = testContext({ cache });
    const settings = environmentSchema.parse({ source });
    const [coarse, sharp] = [
      (await stageEnvironment(context, settings, ['microfacet'], 128))!,
      (await stageEnvironment(context, settings, ['microfacet']))!,
    ];
    expect(coarse.reflections.microfacet!.map(({ width }) => width)).toEqual([128, 64, 32, 16, 8, 4]);
    expect(sharp.reflections.microfacet!.map(({ width }) => width)).toEqual([1024, 512, 256, 128, 64, 32]);
    expect(coarse.irradiance[0] / sharp.irradiance[0]).toBeCloseTo(1, 1);
  },
);
