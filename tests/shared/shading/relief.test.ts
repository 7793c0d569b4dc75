import { describe, expect, test } from 'vitest';
import type { EvaluatedChannels } from '@shared/channels/evaluated';
import type { FloatImage } from '@shared/image/image';
import { resize } from '@shared/image/resize';
import { triangleCount } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import { firstEqualPoints } from '@shared/mesh/weld';
import { convertNormals } from '@shared/normal-math/convert-normals';
import { displace } from '@shared/shading/software/displace';
import { textureMaterial } from '@shared/shading/software/stage';
import { subdivide } from '@shared/shading/subdivide';
import { testContext } from '../../fixtures/context';
import { near } from '../../fixtures/near';
import {
  asBytes,
  centerOf,
  draw,
  exampleProject,
  field,
  flat,
  gray,
  interiorAgreement,
  PLANE_FILLS_VIEW,
  type Material,
  type Scene,
} from '../../fixtures/shading';

const MATTE = { diffuse: gray(1), specular: gray(0) };
const WHITE = flat(1, 1, 1, 1);

/** One light for each of red, green and blue, so that a pixel gives the normal. */
const AXIS_LIGHTS: Scene = {
  ambient: gray(0),
  lights: [
    { id: 'x', color: [1, 0, 0], azimuth: -60, elevation: 0, shadows: false },
    { id: 'y', color: [0, 1, 0], azimuth: 0, elevation: 60, shadows: false },
    { id: 'z', color: [0, 0, 1], azimuth: 0, elevation: 0, shadows: false },
  ],
};

async function normalAtCenter(material: Material, channels: EvaluatedChannels, scene: Scene = {}) {
  const project = exampleProject(
    { ...material, shading: { ...MATTE, ...material.shading } },
    { ...AXIS_LIGHTS, ...scene },
  );
  const [red, green, z] = centerOf(await draw(testContext(), project, { diffuse: WHITE, ...channels }));
  const sine = Math.sqrt(0.75);
  return [(z / 2 - red) / sine, (green - z / 2) / sine, z];
}

test.for([16, 128])(
  'a ramp of %i texels that rises by 1 across u has the normal (-0.7071, 0, 0.7071)',
  async (side) => {
    const material = { shading: { bumpHeight: 1 }, sampling: { wrapU: 'clamp' } } as const;
    expect(await normalAtCenter(material, { bump: field(side, (u) => [u]) })).toEqual(
      near([-Math.SQRT1_2, 0, Math.SQRT1_2], 3),
    );
  },
);

test('a bump that is not to tilt leaves the normal map alone', async () => {
  const normal = flat(0, Math.sin(0.5), Math.cos(0.5));
  const material = { shading: { bumpHeight: 1, bumpTilts: false } };
  expect(await normalAtCenter(material, { bump: field(16, (_, v) => [v]), normal })).toEqual(
    await normalAtCenter(material, { normal }),
  );
});

test('a bump that rises along v tilts the normal down, on top of the normal map', async () => {
  const channels = { bump: field(16, (_, v) => [v]), normal: flat(0, Math.sin(0.5), Math.cos(0.5)) };
  expect(await normalAtCenter({ shading: { bumpHeight: Math.tan(0.2) } }, channels)).toEqual(
    near([0, Math.sin(0.3), Math.cos(0.3)], 3),
  );
});

test.for(['per-pixel', 'per-vertex', 'derivatives'] as const)(
  'a map in the %s frame lights the mesh as its conversion to object space does',
  async (tangentFrame) => {
    const context = testContext();
    const normal = field(256, (u, v) => [
      0.4 * Math.sin(6 * Math.PI * v),
      0.4 * Math.cos(4 * Math.PI * u),
      1,
    ]);
    const { normals } = await convertNormals(context, normal, {
      mesh: createPrimitive('torus'),
      from: tangentFrame,
      to: 'object',
    });
    const scene = { ...AXIS_LIGHTS, display: { tangentFrame } };
    const picture = async (normalSpace: 'tangent' | 'object', map: FloatImage) =>
      asBytes(
        await draw(
          context,
          exampleProject({ normalSpace, shading: MATTE }, scene, 'torus'),
          { normal: map },
          160,
        ),
      );
    const inTangentSpace = await picture('tangent', normal);
    expect(interiorAgreement(inTangentSpace, await picture('object', normals))).toBeGreaterThan(0.93);
    expect(interiorAgreement(inTangentSpace, await picture('object', normal))).toBeLessThan(0.2);
  },
);

test('a normal map catches no light from behind the surface', async () => {
  const scene = { ambient: gray(0), lights: [{ id: 'behind', azimuth: 95, elevation: 0, shadows: false }] };
  const image = await draw(testContext(), exampleProject({}, scene), { normal: flat(0.8, 0, 0.6) });
  expect(centerOf(image)).toEqual([0, 0, 0, 1]);
});

test('at a distance, LEAN mapping is closer to a supersampled picture than plain mips are', async () => {
  const context = testContext();
  // Slopes from waves of unrelated lengths, so that they spread as a rough surface's do.
  const waves = (u: number, v: number, ...turns: number[]) =>
    turns.reduce(
      (sum, each, index) =>
        sum + 0.1 * Math.sin(2 * Math.PI * (each * u + turns[(index + 1) % 4] * v) + each),
      0,
    );
  const normal = field(256, (u, v) => [waves(u, v, 37, -23, 51, 17), waves(u, v, -29, 43, 19, 47), 1]);
  const scene: Scene = {
    camera: PLANE_FILLS_VIEW,
    lights: [{ id: 'lamp', kind: 'point', azimuth: 0, elevation: 0, distance: 0.8, shadows: false }],
  };
  const picture = (lean: boolean, side: number) =>
    draw(
      context,
      exampleProject({ shading: { lean, exponent: 300, diffuse: gray(0), specular: gray(0.8) } }, scene),
      { normal },
      side,
    );
  const reference = resize(await picture(false, 256), { width: 16, height: 16 });
  const errorOf = ({ data }: FloatImage) =>
    Math.hypot(...data.map((value, at) => value - reference.data[at]));
  expect(errorOf(await picture(true, 16))).toBeLessThan(errorOf(await picture(false, 16)) / 4);
});

describe('displacement', () => {
  test.for(['cube', 'cylinder', 'torus'] as const)(
    'keeps the %s closed at its seams and hard edges',
    async (name) => {
      const { materials } = exampleProject({ shading: { relief: 'displacement', bumpHeight: 0.1 } });
      const bump = field(32, (u, v) => [(7 * u + 13 * v * u) % 1]);
      const divided = subdivide(createPrimitive(name), 30_000, 'uvs');
      const { positions, indices } = displace(divided, [
        await textureMaterial(testContext(), materials[0], { bump }),
      ]);
      const places = firstEqualPoints(positions, 3);
      const balance = new Map<number, number>();
      indices.forEach((vertex, corner) => {
        const [from, to] = [places[vertex], places[indices[corner % 3 === 2 ? corner - 2 : corner + 1]]];
        const edge = Math.min(from, to) * places.length + Math.max(from, to);
        balance.set(edge, (balance.get(edge) ?? 0) + Math.sign(to - from));
      });
      expect([...balance.values()].filter((open) => open !== 0)).toHaveLength(0);
      expect(triangleCount(divided)).toBeGreaterThan(15_000);
      expect(triangleCount(divided)).toBeLessThan(33_000);
    },
  );

  test('raises white by half the bump height, in texture widths', async () => {
    const { materials } = exampleProject({ shading: { relief: 'displacement', bumpHeight: 0.1 } });
    const material = await textureMaterial(testContext(), materials[0], { bump: flat(1) });
    const { positions } = displace(subdivide(createPrimitive('plane'), 1000, 'uvs'), [material]);
    // The plane is 2 wide.
    expect(new Set(positions.filter((_, at) => at % 3 === 2))).toEqual(new Set([Math.fround(0.1)]));
  });
});
