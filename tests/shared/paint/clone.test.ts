import { expect, it } from 'vitest';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { LayerInput } from '@shared/layers/stack/layer';
import type { Vector3 } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import type { Clone } from '@shared/paint/clone';
import type { Brush, StrokeGroup } from '@shared/paint/paint';
import { encodePath } from '@shared/paint/path';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { loadSplitProject } from '@shared/project/split-tiles';
import { testContext } from '../../fixtures/context';
import { constant, evaluate, fill, imageOf, imageSource, largestDifference } from '../../fixtures/layers';
import { line, onPlane, paintLayer, pass, point, texelsOn } from '../../fixtures/paint';
import { udimProject, writeQuads } from '../../fixtures/udim';

const anchor = (position: Vector3, normal: Vector3 = [0, 0, 1], right: Vector3 = [1, 0, 0]) => ({
  position,
  normal,
  right,
});

function cloning(
  clone: Clone,
  path: string,
  brush: Partial<Brush> = {},
  channels = ['metallic'],
): LayerInput {
  const values = Object.fromEntries(channels.map((channel) => [channel, 0]));
  return { ...paintLayer([pass([path], brush, { clone, values })], channels), id: 'clone' };
}

it('copies a scan texel for texel, at any offset, and across the edge of a tiling material', async () => {
  const context = testContext();
  const scan = imageOf({ width: 64, height: 64 }, 1, 8, (x, y) => [(37 * x + 101 * y * y) % 256]);
  const below = fill({ metallic: { source: await imageSource(context, scan) } });
  for (const [wrap, right] of [
    [false, 16.3],
    [true, 40.3],
  ] as const) {
    const layer = cloning({ from: anchor([right / 64, 8 / 64, 0]), to: anchor([0, 0, 0]) }, line([0, 0]), {
      size: 0.3,
      wrap,
    });
    const { data } = (await evaluate(context, [below, layer], { size: 64 })).metallic!;
    for (let y = 27; y < 37; y++) {
      for (let x = 27; x < 37; x++)
        expect(Math.round(255 * data[64 * y + x])).toBe(
          scan.data[64 * (y - 8) + ((x + Math.round(right)) % 64)],
        );
    }
    expect(Math.round(255 * data[70])).toBe(scan.data[70]);
  }
});

it('paints nothing where its source is off the mesh', async () => {
  const layer = cloning({ from: anchor([0.5, 0, 0]), to: anchor([0, 0, 0]) }, line([0, 0]));
  const edge = paintLayer([pass([line([0.5, 0])], { size: 0.4 })]);
  const { metallic } = await evaluate(testContext(), [fill({ metallic: constant(0.25) }), edge, layer], {
    size: 64,
  });
  expect([onPlane(metallic!, -0.05, 0), onPlane(metallic!, 0.05, 0)]).toEqual([1, 0.25]);
});

it('carries paint from one face to another, and turns its normals with it', async () => {
  // On the top, right of its middle, the normals lean along +X. The clone turns that to point up the front.
  const top = { normal: [0, 1, 0] as Vector3, facing: [0, 1, 0] as Vector3 };
  const values: StrokeGroup['values'] = { metallic: 1, normal: [0.8, 0.5, 0.9], anisotropyAngle: 0.125 };
  const channels = Object.keys(values);
  const spot = paintLayer([pass([encodePath([point([0.2, 0.5, 0], top)])], {}, { values })], channels);
  const clone = { from: anchor([0, 0.5, 0], [0, 1, 0]), to: anchor([0, 0, 0.5], [0, 0, 1], [0, 1, 0]) };
  const layer = cloning(clone, encodePath([point([0, 0, 0.5])]), { size: 0.8 }, channels);
  const { metallic, normal, anisotropyAngle } = await evaluate(testContext(), [spot, layer], {
    size: 192,
    mesh: 'cube',
  });
  const front = texelsOn(createPrimitive('cube'), metallic!).filter(({ normal: [, , z] }) => z > 0.9);
  let inside = 0;
  for (const {
    texel,
    position: [x, y],
  } of front) {
    const distance = Math.hypot(x, y - 0.2);
    if (distance > 0.135) expect(metallic!.data[texel]).toBe(0);
    if (distance > 0.065) continue;
    inside++;
    expect(largestDifference(normal!.data.subarray(3 * texel, 3 * texel + 3), [0, 0.6, 0.8])).toBeLessThan(
      1e-4,
    );
    expect([metallic!.data[texel], anisotropyAngle!.data[texel]]).toEqual([1, expect.closeTo(0.375, 4)]);
  }
  expect(inside).toBeGreaterThan(30);
});

it('follows the layers below, and grows in the preview to the samples of the export', async () => {
  const context = testContext();
  const clone = { from: anchor([-0.25, 0, 0]), to: anchor([0.25, 0, 0]) };
  const places: [number, number][] = [
    [0.25, -0.3],
    [0.22, 0],
    [0.25, 0.3],
  ];
  const layers = (height: number, count: number) => [
    paintLayer([pass([line([-0.25, height])], { hardness: 0.2 })]),
    cloning(clone, line(...places.slice(0, count)), { hardness: 0.3, flow: 0.6, mirror: 'y' }),
  ];
  for (const [height, count] of [
    [0, 1],
    [0, 2],
    [0.2, 2],
    [0.2, 3],
  ]) {
    const live = await evaluate(context, layers(height, count), { size: 96, preview: true, dragging: true });
    const exported = await evaluate(testContext(), layers(height, count), { size: 96 });
    expect(largestDifference(live.metallic!.data, exported.metallic!.data)).toBe(0);
    if (count === 3) expect(onPlane(live.metallic!, 0.25, 0.2)).toBeGreaterThan(0.9);
  }
});

it('reads and paints across UDIM tiles', async () => {
  const context = testContext();
  const quads = [
    { uv: [0, 0, 1, 1], at: [0, 0, 1, 1] },
    { uv: [1, 0, 2, 1], at: [1, 0, 2, 1] },
  ];
  const layers = [
    paintLayer([pass([line([-0.3, 0])])]),
    cloning({ from: anchor([-0.3, 0, 0]), to: anchor([0, 0, 0]) }, line([0, 0]), { size: 0.3 }),
  ];
  const project = await loadSplitProject(
    context,
    udimProject(writeQuads(context.scratch, quads), { layers, width: 64, height: 64 }),
  );
  const [left, right] = await Promise.all(
    project.materials.map(
      async ({ id }) => (await evaluateMaterial(context, materialOnMesh(project, id))).metallic!,
    ),
  );
  expect([onPlane(left, 0.45, 0), onPlane(right, -0.35, 0), onPlane(right, -0.25, 0)]).toEqual([1, 1, 0]);
});

it('warns of clone strokes in a mask', async () => {
  const context = testContext();
  const paint = [
    pass(
      [line([0, 0])],
      {},
      { clone: { from: anchor([0.2, 0, 0]), to: anchor([0, 0, 0]) }, values: { value: 1 } },
    ),
  ];
  const masked = fill(
    { metallic: constant(1) },
    { mask: { layers: [{ source: { kind: 'paint' }, paint }] } },
  );
  expect(onPlane((await evaluate(context, [masked])).metallic!, 0, 0)).toBe(0);
  expect(context.warnings.map(({ code }) => code)).toEqual(['clone-in-mask']);
});
