import { vec3 } from 'gl-matrix';
import { expect, it } from 'vitest';
import type { Vector3 } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import { controlPoint } from '@shared/paint/curve';
import { dabsOf, ROUND_FLOATS } from '@shared/paint/dabs';
import { framed } from '@shared/paint/mesh-frame';
import { addStroke, brushSchema, type Brush, type StrokeGroup } from '@shared/paint/paint';
import { encodePath } from '@shared/paint/path';
import { rayTreeOf } from '@shared/paint/picking';
import { withTracer } from '@shared/rays/tracer';
import { testContext } from '../../fixtures/context';
import { mean } from '../../fixtures/fields';
import { covered, pass, texelsOn } from '../../fixtures/paint';

const SQUARE = [
  [0.3, 0],
  [0, 0.3],
  [-0.3, 0],
  [0, -0.3],
];

function flatPath(places: number[][], corners = false) {
  return encodePath(
    places.map(([x, y]) => controlPoint({ position: [x, y, 0], normal: [0, 0, 1] }, corners)),
  );
}

function centers(path: string, brush: Partial<Brush>, curve: Parameters<typeof dabsOf>[2]['curve']) {
  const dabs = dabsOf(path, brushSchema.parse(brush), {
    tipped: false,
    size: { width: 8, height: 8 },
    curve,
  });
  return Array.from({ length: dabs.length / ROUND_FLOATS }, (_, dab) => [
    ...dabs.subarray(dab * ROUND_FLOATS, dab * ROUND_FLOATS + 3),
  ]);
}

it('makes a ring of four smooth points, and a square of four corners', async () => {
  const area = async (corners: boolean) =>
    mean(
      (
        await covered([
          pass([flatPath(SQUARE, corners)], { size: 0.04, spacing: 0.05 }, { curve: { closed: true } }),
        ])
      ).data,
    );
  expect(await area(false)).toBeCloseTo(2 * Math.PI * 0.3 * 0.04, 2);
  expect(await area(true)).toBeCloseTo(4 * Math.SQRT2 * 0.3 * 0.04, 2);
  for (const center of centers(flatPath(SQUARE), {}, { closed: true }))
    expect(vec3.length(center)).toBeCloseTo(0.3, 3);
});

it('spaces a closed path evenly, with no odd gap where it meets itself', () => {
  const ring = centers(flatPath(SQUARE), { size: 0.1, spacing: 1.5 }, { closed: true });
  expect(ring).toHaveLength(13);
  for (const [index, center] of ring.entries())
    expect(vec3.distance(center, ring.at(index - 1)!)).toBeCloseTo(0.6 * Math.sin(Math.PI / 13), 3);
});

it('puts rivets on the ends and corners, and stitches between them', () => {
  const bend = flatPath(
    [
      [0, 0],
      [0.25, 0],
      [0.25, 0.125],
    ],
    true,
  );
  const places = (follow: boolean) =>
    centers(bend, { size: 0.1, spacing: 1.1, follow }, { closed: false }).map(([x, y]) =>
      [x, y].map((at) => Math.round(16 * at)),
    );
  expect(places(false)).toEqual([
    [0, 0],
    [2, 0],
    [4, 0],
    [4, 2],
  ]);
  expect(places(true)).toEqual([
    [1, 0],
    [3, 0],
    [4, 1],
  ]);
});

it('lies on the surface between its points, also over a sharp edge', async () => {
  const surface = framed(createPrimitive('cube'));
  const over = encodePath([
    controlPoint({ position: [0.2, 0, 0.5], normal: [0, 0, 1] }, true),
    controlPoint({ position: [0.5, 0, 0.2], normal: [1, 0, 0] }, true),
  ]);
  const laid = withTracer(await rayTreeOf(testContext(), surface.mesh), (tracer) =>
    centers(over, { size: 0.1 }, { closed: false, ground: { surface, tracer } }),
  );
  expect(laid.length).toBeGreaterThanOrEqual(60);
  for (const [x, y, z] of laid)
    expect([Math.max(x, z), y]).toEqual([expect.closeTo(0.5, 2), expect.closeTo(0, 6)]);
});

it('goes around a sphere through three points', async () => {
  const points = [0, 1, 2].map((third) => {
    const normal: Vector3 = [Math.sin((2 * Math.PI * third) / 3), 0, Math.cos((2 * Math.PI * third) / 3)];
    return controlPoint({ position: normal.map((at) => at / 2) as Vector3, normal }, false);
  });
  const image = await covered(
    [pass([encodePath(points)], { size: 0.1 }, { curve: { closed: true } })],
    128,
    'sphere',
  );
  for (const { texel, position } of texelsOn(createPrimitive('sphere'), image)) {
    const height = Math.abs(position[1]);
    if (Math.abs(height - 0.05) > 0.015) expect(image.data[texel]).toBe(height < 0.05 ? 1 : 0);
  }
});

it('keeps each path in a group of its own, and paints a lone or doubled point as a dab', () => {
  const groups: StrokeGroup[] = [];
  const { strokes: _, ...style } = pass([], {}, { curve: { closed: false } });
  for (const path of [flatPath(SQUARE), flatPath(SQUARE)]) addStroke(groups, style, path);
  expect(groups).toHaveLength(2);
  expect(centers(flatPath([[0.25, 0]]), {}, { closed: true })).toEqual([[0.25, 0, 0]]);
  expect(
    centers(
      flatPath([
        [0.25, 0],
        [0.25, 0],
      ]),
      { follow: true },
      { closed: false },
    ),
  ).toEqual([[0.25, 0, 0]]);
});

it('refuses a path past the limit before it lays it', () => {
  const zigzag = flatPath(Array.from({ length: 2000 }, (_, step) => [step % 2, 0]));
  expect(() => centers(zigzag, { size: 1 }, { closed: false })).toThrow('A path is too long');
});
