// The expected values are the formulas of glTF's extensions, written out for the plane of the worked example.
import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, test } from 'vitest';
import type { EvaluatedChannels } from '@shared/channels/evaluated';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { texelOf } from '../../fixtures/fields';
import {
  C,
  centerOf,
  draw,
  exampleProject,
  field,
  flat,
  gray,
  PLANE_FILLS_VIEW,
  type Material,
  type Scene,
} from '../../fixtures/shading';

/** With l = (0.6, 0, 0.8) and n = v = +Z. */
const [NoL, NoH, ToH] = [0.8, Math.sqrt(0.9), Math.sqrt(0.1)];
const fresnel = (f0: number, cosine: number) => f0 + (1 - f0) * (1 - cosine) ** 5;

/** pi D V n.l, where the light lies along the first alpha. */
function ggx(alongLight: number, across: number) {
  const piD = 1 / (alongLight * across * ((ToH / alongLight) ** 2 + NoH ** 2) ** 2);
  return (piD * NoL) / (2 * (NoL + Math.hypot(alongLight * 0.6, NoL)));
}

async function shade(channels: EvaluatedChannels, shading: Material['shading'] = {}, scene: Scene = {}) {
  const project = exampleProject(
    { shading: { model: 'microfacet', diffuse: gray(1), ...shading } },
    { ambient: gray(0), ...scene },
  );
  return centerOf(await draw(testContext(), project, { roughness: flat(0.5), ...channels }, 3));
}

const baseOf = (f0: number) => C * NoL * (1 - fresnel(f0, NoH)) + fresnel(f0, NoH) * ggx(0.25, 0.25);
const BLACK = { diffuse: flat(0, 0, 0, 1), gloss: flat(0, 0, 0) };
const METAL = { diffuse: flat(0.5, 0.5, 0.5, 1), metallic: flat(1) };

test.for([1.33, 1.5, 2.42])('an index of %f sets the reflectance', async (ior) => {
  expect((await shade({}, { ior }))[0]).toBeCloseTo(baseOf(((ior - 1) / (ior + 1)) ** 2), 5);
});

test.for(['blinn-phong', 'phong', 'microfacet'] as const)(
  'lobes of strength 0 change nothing in %s',
  async (model) => {
    const scene = { ambient: gray(0.1), environment: {}, camera: { azimuth: 40 } };
    const off = { coat: flat(0), sheen: flat(0, 0, 0), transmission: flat(0), anisotropy: flat(0) };
    expect((await shade(off, { model }, scene))[0]).toBeCloseTo((await shade({}, { model }, scene))[0], 6);
  },
);

describe('a clear coat', () => {
  test('adds its own highlight, and dims the base and the glow by its Fresnel term', async () => {
    const [lit] = await shade({ coat: flat(0.7), coatRoughness: flat(0.6), glow: flat(0.2, 0, 0) });
    expect(lit).toBeCloseTo(
      (baseOf(0.04) + 0.2) * (1 - 0.7 * 0.04) + 0.7 * fresnel(0.04, NoH) * ggx(0.36, 0.36),
      5,
    );
  });

  test("follows its own normal and not the base's", async () => {
    const coat = { ...BLACK, coat: flat(1), coatRoughness: flat(0.5) };
    const towardH = flat(ToH, 0, NoH);
    expect((await shade({ ...coat, normal: towardH }))[0]).toBeCloseTo((await shade(coat))[0], 6);
    const peak = (fresnel(0.04, NoH) * 16) / (4 * Math.hypot(0.25 * ToH, NoH));
    expect((await shade({ ...coat, coatNormal: towardH }))[0]).toBeCloseTo(peak, 5);
  });
});

describe('sheen', () => {
  test('is the Charlie lobe in its color', async () => {
    const [red, green] = await shade({ ...BLACK, sheen: flat(0.8, 0.2, 0), sheenRoughness: flat(0.5) });
    const lobe = ((((2 + 4) * ToH ** 4) / 2) * NoL) / 4;
    expect([red, green]).toEqual([expect.closeTo(0.8 * lobe, 5), expect.closeTo(0.2 * lobe, 5)]);
  });

  test.for([0, 45, 75])('takes from a white base what it reflects, seen from %i degrees', async (azimuth) => {
    const scene = {
      lights: [],
      ambient: gray(0.5),
      camera: { projection: 'orthographic', azimuth, elevation: 0 },
    } satisfies Scene;
    const channels = { sheen: flat(1, 1, 1), sheenRoughness: flat(0.6) };
    expect((await shade({ ...channels, diffuse: flat(1, 1, 1, 1) }, {}, scene))[0]).toBeCloseTo(0.5, 5);
    expect((await shade({ ...channels, ...BLACK }, {}, scene))[0]).toBeGreaterThan(0.02);
  });
});

describe('anisotropy', () => {
  const stretched = 0.25 + 0.75 * 0.8 ** 2;

  test.for([
    [0, stretched, 0.25],
    [0.25, 0.25, stretched],
    [0.5, stretched, 0.25],
  ])('at %f turns widens one alpha', async ([turns, alongLight, across]) => {
    const [lit] = await shade({ ...METAL, anisotropy: flat(0.8), anisotropyAngle: flat(turns) });
    expect(lit).toBeCloseTo(fresnel(0.5, NoH) * ggx(alongLight, across), 5);
  });

  test.for(['microfacet', 'blinn-phong'] as const)('turns counter-clockwise in %s', async (model) => {
    const scene = { lights: [{ id: 'upper right', azimuth: 30, elevation: 27, shadows: false }] };
    const at = async (turns: number) =>
      (await shade({ ...METAL, anisotropy: flat(0.8), anisotropyAngle: flat(turns) }, { model }, scene))[0];
    expect(await at(0.125)).toBeGreaterThan(3 * (await at(-0.125)));
  });

  test('filters angles on both sides of a whole turn as one direction', async () => {
    const anisotropyAngle = field(64, (u) => [Math.floor(64 * u) % 2 ? 0.4999 : 0.0001]);
    expect((await shade({ ...METAL, anisotropy: flat(0.8), anisotropyAngle }))[0]).toBeCloseTo(
      fresnel(0.5, NoH) * ggx(stretched, 0.25),
      3,
    );
  });
});

/** A pane that reads the left of the texture, before half a wall that reads its right. */
const WINDOW = `v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nv -1 -1 -0.5\nv 0 -1 -0.5\nv 0 1 -0.5\nv -1 1 -0.5
vt 0.25 0.5\nvt 0.75 0.5\nf 1/1 2/1 3/1 4/1\nf 5/2 6/2 7/2 8/2`;

describe('transmission', () => {
  const behind = { lights: [], background: { kind: 'color', color: [0.8, 0.8, 0.4] } } satisfies Scene;
  const glass = { diffuse: flat(1, 0.5, 1, 1), roughness: flat(0), transmission: flat(1) };

  test('shows what is behind, tinted, less the 4% that is reflected', async () => {
    const expected = [0.8, 0.4, 0.4].map((value) => expect.closeTo(0.96 * value, 2));
    expect(await shade(glass, {}, behind)).toEqual([...expected, 1]);
  });

  test('replaces diffuse light and keeps the highlight', async () => {
    const [lit] = await shade(
      { transmission: flat(0.6) },
      {},
      { background: { kind: 'color', color: gray(0) } },
    );
    expect(lit).toBeCloseTo(baseOf(0.04) - 0.6 * C * NoL * (1 - fresnel(0.04, NoH)), 5);
  });

  test('does not pass through metal', async () => {
    expect(await shade({ ...glass, metallic: flat(1) }, {}, behind)).toEqual([0, 0, 0, 1]);
  });

  test('leaves a transparent background nearly transparent', async () => {
    expect((await shade({ ...glass, diffuse: flat(1, 1, 1, 1) }, {}, { lights: [] }))[3]).toBeCloseTo(
      0.04,
      2,
    );
  });

  test('shows the opaque parts of its own material, which it does not shadow, and blurs them when it is rough', async () => {
    const scene = {
      camera: PLANE_FILLS_VIEW,
      ambient: gray(0),
      lights: [{ id: 'sun', azimuth: 0, elevation: 0 }],
    };
    const file = join(temporaryFolder(), 'window.obj');
    writeFileSync(file, WINDOW);
    const project = exampleProject({ shading: { model: 'microfacet', diffuse: gray(1) } }, scene, {
      kind: 'file',
      file,
    });
    const rowAt = async (roughness: number) => {
      const channels = { diffuse: flat(1, 1, 1, 1), gloss: flat(0, 0, 0), roughness: flat(roughness) };
      const image = await draw(
        testContext(),
        project,
        { ...channels, transmission: field(8, (u) => [Number(u < 0.5)]) },
        64,
      );
      return [20, 30, 33].map((x) => texelOf(image, x, 32)).map(([red, , , alpha]) => red * alpha);
    };
    expect(await rowAt(0)).toEqual([0.96, 0.96, 0].map((value) => expect.closeTo(value, 4)));
    const [, near, past] = await rowAt(1);
    expect(past).toBeGreaterThan(0.2);
    expect(near).toBeGreaterThan(past);
  });
});
