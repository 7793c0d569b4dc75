import { describe, expect, test } from 'vitest';
import { exponentFromRoughness, roughnessFromExponent } from '@shared/appearance/roughness';
import type { EvaluatedChannels } from '@shared/channels/evaluated';
import { linearFromSrgb, srgbFromLinear } from '@shared/math/color';
import { testContext } from '../../fixtures/context';
import { texelOf } from '../../fixtures/fields';
import {
  A,
  C,
  centerOf,
  D,
  draw,
  EXAMPLE_LIGHT,
  exampleProject,
  flat,
  gray,
  PLANE_FILLS_VIEW,
  S,
  type Material,
  type Scene,
} from '../../fixtures/shading';

async function redAtCenter(
  shading: Material['shading'],
  channels: EvaluatedChannels = {},
  scene: Scene = {},
) {
  return centerOf(await draw(testContext(), exampleProject({ shading }, scene), channels))[0];
}

describe('the worked example', () => {
  test.for([
    ['replace', 0.25],
    ['modulate', 0.184049],
    ['separate-specular', 0.361196],
    ['glow', 0.986196],
    ['blend', 0.677147],
  ] as const)('gives its value in the %s mode', async ([combine, value]) => {
    expect(await redAtCenter({ combine, blendColor: gray(0.5) })).toBeCloseTo(value, 5);
  });

  test('shows the lighting where a decal does not cover, and the base color in the other modes', async () => {
    const diffuse = flat(C, C, C, 0.4);
    expect(await redAtCenter({ combine: 'decal' }, { diffuse })).toBeCloseTo(0.6 * (A + D + S) + 0.4 * C, 5);
    expect(await redAtCenter({ combine: 'replace' }, { diffuse })).toBeCloseTo(0.6 * 0.5 + 0.4 * C, 5);
  });

  test("has a smaller highlight with Phong's term", async () => {
    expect(await redAtCenter({ model: 'phong' })).toBeCloseTo((A + D) * C + 0.04295, 5);
  });

  test.for([
    ['gloss scales the highlight', { gloss: flat(0.5, 1, 1) }, (A + D) * C + S / 2],
    ['occlusion scales ambient light', { occlusion: flat(0.5) }, (A / 2 + D) * C + S],
    ['roughness 0.5 is the exponent 30', { roughness: flat(0.5) }, (A + D) * C + 0.4 * 0.9 ** 15],
    ['a metal loses D and tints S', { metallic: flat(1) }, A * C + S * C],
    ['glow is added', { glow: flat(0.2, 0, 0) }, (A + D) * C + S + 0.2],
    ['a light map stands in for A + D', { lightmap: flat(2, 2, 2) }, 2 * C + S],
  ] as const)('changes as a channel says: %s', async ([, channels, value]) => {
    expect(await redAtCenter({}, channels)).toBeCloseTo(value, 5);
  });

  test('lets a light map multiply A + D', async () => {
    expect(await redAtCenter({ lightmapMode: 'multiply' }, { lightmap: flat(2, 2, 2) })).toBeCloseTo(
      2 * (A + D) * C + S,
      5,
    );
  });

  test('adds neither glow nor tone mapping in the replace mode', async () => {
    const channels = { diffuse: flat(1, 1, 1, 1), glow: flat(1, 1, 1) };
    expect(
      await redAtCenter({ combine: 'replace' }, channels, { display: { toneMapping: 'aces', exposure: -1 } }),
    ).toBe(0.5);
  });

  test('lights the sRGB value, and shows the result unencoded, without gamma correction', async () => {
    const stored = (A + D) * srgbFromLinear(C) + S;
    expect(await redAtCenter({}, {}, { display: { gamma: false } })).toBeCloseTo(linearFromSrgb(stored), 5);
  });
});

test("the microfacet model is the BRDF of glTF's appendix B", async () => {
  const [NoL, NoH, alpha] = [0.8, Math.sqrt(0.9), 0.36];
  const distribution = alpha ** 2 / (Math.PI * (NoH ** 2 * (alpha ** 2 - 1) + 1) ** 2);
  const visibility = 0.5 / (NoL + Math.sqrt(NoL ** 2 * (1 - alpha ** 2) + alpha ** 2));
  const fresnel = 0.04 + 0.96 * (1 - NoH) ** 5;
  const expected = Math.PI * NoL * (((1 - fresnel) * C) / Math.PI + fresnel * distribution * visibility);
  const red = await redAtCenter(
    { model: 'microfacet', diffuse: gray(1) },
    { roughness: flat(0.6) },
    { ambient: gray(0) },
  );
  expect(red).toBeCloseTo(expected, 5);
});

test('roughness and the exponent are inverses', () => {
  expect(exponentFromRoughness(0.5)).toBe(30);
  expect(roughnessFromExponent(exponentFromRoughness(0.23))).toBeCloseTo(0.23, 12);
});

test.for([
  ['none', 0.5, 0.5],
  ['soft', 0.7, 0.7],
  ['soft', 1, 1 - 0.2 / Math.E],
  ['reinhard', 3, 0.75],
  ['neutral', 0.5, 0.46],
] as const)('the tone mapping %s takes %f to %f', async ([toneMapping, light, shown]) => {
  const scene = { lights: [], ambient: gray(0), display: { toneMapping, exposure: 1 } };
  expect(await redAtCenter({}, { glow: flat(...gray(light / 2)) }, scene)).toBeCloseTo(shown, 5);
});

describe('lights', () => {
  const matte = { shading: { diffuse: gray(1), specular: gray(0) } };
  const overhead = { id: 'lamp', azimuth: 0, elevation: 0, distance: Math.SQRT1_2, shadows: false };

  async function lit(lights: Scene['lights'], material: Material = matte) {
    const project = exampleProject(material, { lights, ambient: gray(0), camera: PLANE_FILLS_VIEW });
    return draw(testContext(), project, { diffuse: flat(1, 1, 1, 1) }, 5);
  }

  test('add their colors', async () => {
    const image = await lit([
      { ...EXAMPLE_LIGHT, color: [1, 0, 0] },
      { ...overhead, color: [0, 1, 0], intensity: 0.5 },
      { ...overhead, id: 'off', enabled: false },
    ]);
    expect(centerOf(image)).toEqual([0.8, 0.5, 0, 1].map((value) => expect.closeTo(value, 5)));
  });

  test('fade with the square of the distance from a point', async () => {
    // The light is 1 above the plane, and the last pixel 0.8 from under it.
    expect(texelOf(await lit([{ ...overhead, kind: 'point' }]), 4, 2)[0]).toBeCloseTo(1.64 ** -1.5, 5);
  });

  test("end at a spot's cone", async () => {
    const image = await lit([{ ...overhead, kind: 'spot', cone: 60, feather: 0 }]);
    expect([texelOf(image, 3, 2)[0], texelOf(image, 4, 2)[0]]).toEqual([expect.closeTo(1.16 ** -1.5, 5), 0]);
  });

  test.for(['vertex', 'face'] as const)(
    'are read only at corners when lighting is once a %s',
    async (lighting) => {
      const image = await lit([{ ...overhead, kind: 'point' }], { shading: { ...matte.shading, lighting } });
      expect(centerOf(image)[0]).toBeCloseTo(3 ** -1.5, 5);
    },
  );

  test('are read from the ramp in toon shading', async () => {
    const image = await lit([EXAMPLE_LIGHT], { shading: { ...matte.shading, toon: true } });
    expect(centerOf(image)[0]).toBeCloseTo(0.9, 5);
  });
});
