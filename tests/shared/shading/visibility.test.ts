import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, test } from 'vitest';
import type { EvaluatedChannels } from '@shared/channels/evaluated';
import type { Vector3 } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import { cameraSchema, placeCamera } from '@shared/shading/camera';
import { boundingSphereOf } from '@shared/shading/placement';
import { projectVertices, Rasterizer } from '@shared/shading/software/rasterizer';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { texelOf } from '../../fixtures/fields';
import {
  centerOf,
  draw,
  EXAMPLE_SCENE,
  exampleProject,
  field,
  flat,
  gray,
  type Material,
  type Scene,
} from '../../fixtures/shading';

describe('the rasterizer', () => {
  test('puts the midpoint on screen a quarter of the way along an edge from w = 1 to w = 3', () => {
    const rasterizer = new Rasterizer(
      Float64Array.of(0, 0, 0, 1, 300, 0, 0, 3, 0, 100, 0, 1),
      Uint32Array.of(0, 1, 2),
    );
    const weights: Vector3 = [0, 0, 0];
    rasterizer.setUp(0);
    rasterizer.weightsAt(50, 0, weights);
    expect(weights.map(Math.abs)).toEqual([0.75, 0.25, 0]);
  });

  test.for([
    ['outside', 3.4],
    ['inside', 30],
  ] as const)('covers each pixel once with a closed mesh, seen from %s', ([side, zoom]) => {
    const { positions, indices } = createPrimitive('sphere');
    const window = { width: 33, height: 21, top: 0, bottom: 21 };
    const camera = placeCamera(
      cameraSchema.parse({ zoom, azimuth: 0, elevation: 0 }),
      boundingSphereOf({ positions }),
      33 / 21,
    );
    const rasterizer = new Rasterizer(projectVertices(positions, camera.clipFromWorld, window), indices);
    const counts = new Uint8Array(33 * 21);
    for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
      if (!rasterizer.setUp(triangle, window) || rasterizer.frontFacing !== (side === 'outside')) continue;
      rasterizer.scan(window, 0.5, 0.5, (x, y) => void counts[33 * y + x]++);
    }
    expect(new Set(counts)).toEqual(new Set([1]));
  });
});

/** A square of side 1 that floats 0.5 before one of side 4. The back one reads the textures at u = 0.25. */
function twoSquares() {
  const file = join(temporaryFolder(), 'squares.obj');
  const corners = (half: number, z: number) =>
    ['-1 -1', '1 -1', '1 1', '-1 1'].map((xy) => `v ${xy.replaceAll('1', String(half))} ${z}`);
  const faces = ['f 1/1 2/1 3/1 4/1', 'f 5/2 6/2 7/2 8/2'];
  writeFileSync(
    file,
    [...corners(0.5, 0.5), ...corners(2, 0), 'vt 0.75 0.5', 'vt 0.25 0.5', ...faces].join('\n'),
  );
  return { kind: 'file', file } as const;
}

const backAndFront = (back: number[], front: number[]) => field(2, (u) => (u < 0.5 ? back : front));

describe('opacity', () => {
  const diffuse = backAndFront([0, 0, 1, 1], [1, 0, 0, 1]);
  const seen = async (shading: Material['shading'], alpha: EvaluatedChannels['alpha'], scene: Scene = {}) => {
    const project = exampleProject({ shading: { combine: 'replace', ...shading } }, scene, twoSquares());
    return centerOf(await draw(testContext(), project, { diffuse, alpha })).map((value) =>
      Number(value.toFixed(5)),
    );
  };

  test("blends from far to near in linear light, with the material's opacity", async () => {
    expect(await seen({}, backAndFront([1], [0.25]))).toEqual([0.25, 0, 0.75, 1]);
    expect(await seen({ opacity: 0.5 }, undefined)).toEqual([0.66667, 0, 0.33333, 0.75]);
  });

  test('cuts out below the cutoff, and is ignored by an opaque material', async () => {
    const alpha = backAndFront([1], [0.4]);
    expect(await seen({ alphaMode: 'cutout' }, alpha)).toEqual([0, 0, 1, 1]);
    expect(await seen({ alphaMode: 'cutout', alphaCutoff: 0.3 }, alpha)).toEqual([1, 0, 0, 1]);
    expect(await seen({ alphaMode: 'opaque' }, flat(0))).toEqual([1, 0, 0, 1]);
  });

  test('shows back faces only where the material is two-sided', async () => {
    const fromBehind = { camera: { ...EXAMPLE_SCENE.camera, azimuth: 180 } };
    expect(await seen({}, undefined, fromBehind)).toEqual([0, 0, 0, 0]);
    expect(await seen({ twoSided: true }, undefined, fromBehind)).toEqual([0, 0, 1, 1]);
  });
});

describe('shadows', () => {
  /** Left and right of the front square, which a light from the right shades on its left. */
  async function beside(light: object, alpha?: EvaluatedChannels['alpha']) {
    const scene = { ambient: gray(0), lights: [{ id: 'lamp', azimuth: 45, elevation: 0, ...light }] };
    const image = await draw(
      testContext(),
      exampleProject({ shading: { alphaMode: 'cutout' } }, scene, twoSquares()),
      { alpha },
      63,
    );
    return [24, 38].map((x) => texelOf(image, x, 31)[0] > 0);
  }

  test.for([
    ['a directional light', {}],
    ['a far point light', { kind: 'point', distance: 3 }],
    ['a point light inside the bounds', { kind: 'point', distance: 0.5 }],
    ['a spot', { kind: 'spot', cone: 90 }],
  ] as const)('fall away from %s', async ([, light]) => {
    expect(await beside(light)).toEqual([false, true]);
  });

  test('are cast neither by a light without them, nor by what is cut out', async () => {
    expect(await beside({ shadows: false })).toEqual([true, true]);
    expect(await beside({}, backAndFront([1], [0]))).toEqual([true, true]);
  });
});

test('anti-aliasing gives the pixels of an edge part of the coverage', async () => {
  const coverages = async (antialiasing: 'off' | 'multisample') => {
    const { data } = await draw(
      testContext(),
      exampleProject({}, { display: { antialiasing } }, 'sphere'),
      {},
      32,
    );
    return [...new Set(data.filter((_, at) => at % 4 === 3))].sort();
  };
  expect(await coverages('off')).toEqual([0, 1]);
  expect(await coverages('multisample')).toEqual([0, 0.25, 0.5, 0.75, 1]);
});
