import { vec3 } from 'gl-matrix';
import { join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { encodeText } from '@shared/files/text';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { createPrimitive } from '@shared/mesh/primitives';
import type { StrokeGroup } from '@shared/paint/paint';
import { encodePath } from '@shared/paint/path';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../../fixtures/context';
import { mean, texelOf } from '../../fixtures/fields';
import { constant, evaluate, fill, imageOf, imageSource, projectOf } from '../../fixtures/layers';
import { covered, line, onPlane, paintLayer, pass, point, texelsOn } from '../../fixtures/paint';

const dot = line([0, 0]);

describe('a brush', () => {
  it.each([100, 333, 1000])('covers a disc of its size, with an edge of one texel, at %i', async (size) => {
    const image = await covered([pass([dot], { size: 0.4 })], size);
    expect(mean(image.data) / (Math.PI * 0.2 ** 2)).toBeCloseTo(1, 2);
    const edge = image.data.filter((value) => value > 0 && value < 1).length;
    expect(edge / (Math.PI * 0.4 * size)).toBeCloseTo(1, 0);
  });

  it('fades from its hard core', async () => {
    const image = await covered([pass([dot], { size: 0.8, hardness: 0.5 })], 201);
    expect([0.19, 0.3, 0.41].map((x) => onPlane(image, x, 0))).toEqual([1, expect.closeTo(0.5, 1), 0]);
  });

  it('builds up by flow, never past its opacity within a stroke, and further with the next stroke', async () => {
    const scrub = line([-0.2, 0], [0.2, 0], [-0.2, 0]);
    const at = async (paint: StrokeGroup) => onPlane(await covered([paint]), 0, 0);
    expect(await at(pass([dot], { flow: 0.25 }))).toBeCloseTo(0.25, 6);
    // Three dabs, at -0.08, 0 and 0.08, reach the middle.
    expect(await at(pass([line([-0.16, 0], [0.2, 0])], { flow: 0.25, spacing: 0.4 }))).toBeCloseTo(
      1 - 0.75 ** 3,
      6,
    );
    expect(await at(pass([scrub], { opacity: 0.5 }))).toBe(0.5);
    expect(await at(pass([scrub, scrub], { opacity: 0.5 }))).toBe(0.75);
  });

  it('leaves gaps with wide spacing, and where it was lifted', async () => {
    const dotted = await covered([pass([line([-0.4, 0], [0.41, 0])], { size: 0.1, spacing: 2 })]);
    expect([-0.4, -0.3, -0.2, 0.3, 0.4].map((x) => onPlane(dotted, x, 0))).toEqual([1, 0, 1, 0, 1]);
    const lifted = await covered([
      pass([encodePath([point([-0.3, 0, 0]), point([0.3, 0, 0], { lifted: true })])]),
    ]);
    expect([-0.3, 0, 0.3].map((x) => onPlane(lifted, x, 0))).toEqual([1, 0, 1]);
  });

  it.each([
    ['none', 1, 1],
    ['size', 0.46, 1],
    ['opacity', 1, 0.4],
    ['both', 0.46, 0.4],
  ] as const)('lets the pressure control %s', async (pressure, radius, opacity) => {
    const image = await covered([
      pass([encodePath([point([0, 0, 0], { pressure: 0.4 })])], { size: 0.8, pressure }),
    ]);
    expect(onPlane(image, 0, 0)).toBeCloseTo(opacity, 6);
    expect(mean(image.data)).toBeCloseTo(opacity * Math.PI * (0.4 * radius) ** 2, 3);
  });

  it('mirrors', async () => {
    const image = await covered([pass([line([0.3, 0.2])], { mirror: 'x' })]);
    expect([onPlane(image, 0.3, 0.2), onPlane(image, -0.3, 0.2), onPlane(image, 0.3, -0.2)]).toEqual([
      1, 1, 0,
    ]);
  });

  it('stamps an image tip upright, turned and mirrored', async () => {
    const context = testContext();
    const topRight = imageOf({ width: 32, height: 32 }, 2, 8, (x, y) => [0, x >= 16 && y < 16 ? 255 : 0]);
    const { file } = await imageSource(context, topRight);
    async function corners(brush: object, center: number) {
      const image = await covered(
        [pass([line([0.25, 0])], { size: 0.4, file, ...brush })],
        200,
        'plane',
        context,
      );
      return [
        [1, 1],
        [-1, 1],
        [-1, -1],
        [1, -1],
      ].map(([x, y]) => onPlane(image, center + 0.18 * x, 0.18 * y));
    }
    expect(await corners({}, 0.25)).toEqual([1, 0, 0, 0]);
    expect(await corners({ angle: 90 }, 0.25)).toEqual([0, 1, 0, 0]);
    expect(await corners({ mirror: 'x' }, -0.25)).toEqual([0, 1, 0, 0]);
  });

  it('fails an export for a missing tip, and is round in the preview', async () => {
    const context = testContext();
    const layers = [paintLayer([pass([dot], { file: join(context.scratch, 'gone.png') })])];
    await expect(evaluate(context, layers)).rejects.toThrow('gone.png');
    expect(onPlane((await evaluate(context, layers, { preview: true })).metallic!, 0, 0)).toBe(1);
    expect(context.warnings[0].code).toBe('missing-file');
  });

  it('paints several channels at once, and the eraser shows what lies below', async () => {
    const values: StrokeGroup['values'] = { diffuse: [1, 0, 0.25], roughness: 0.125, normal: [1, 0.5, 0.5] };
    const paint = [
      pass([line([-0.3, 0], [0.3, 0])], {}, { values }),
      pass([line([0.3, 0])], {}, { values, erase: true }),
    ];
    const layers = [fill({ diffuse: constant([0, 1, 0]) }), paintLayer(paint, Object.keys(values))];
    const { diffuse, roughness, normal } = await evaluate(testContext(), layers, { size: 100 });
    const at = (x: number) => [diffuse!, roughness!, normal!].map((image) => texelOf(image, x, 50));
    expect(at(30)).toEqual([[1, 0, 0.25, 1], [0.125], [1, 0, 0]]);
    expect(at(80)).toEqual([[0, 1, 0, 1], [0.5], [0, 0, 1]]);
  });

  it('paints a mask, whatever the projection of its layer', async () => {
    const paint = [pass([line([0.3, 0])], {}, { values: { value: 0.25 } })];
    const mask = { base: 1, layers: [{ source: { kind: 'paint' as const }, paint }] };
    const layer = fill({ metallic: constant(1) }, { mask, projection: { tiling: [3, 3] } });
    const { metallic } = await evaluate(testContext(), [layer], { size: 100 });
    expect([onPlane(metallic!, 0.3, 0), onPlane(metallic!, 0, 0)]).toEqual([0.25, 1]);
  });
});

describe('on a mesh', () => {
  const facing = vec3.normalize([0, 0, 0], [1, 0, 1]) as [number, number, number];
  const overEdge = pass([encodePath([point([0.5, 0, 0.5], { facing })])], { size: 0.6 });

  it('crosses a seam with no gap, and runs on past the border of each island', async () => {
    const image = await covered([overEdge], 192, 'cube');
    const texels = texelsOn(createPrimitive('cube'), image);
    const inside = texels.filter(({ position }) => vec3.distance(position, [0.5, 0, 0.5]) < 0.28);
    expect(new Set(inside.map(({ normal }) => normal.map(Math.round).join())).size).toBe(2);
    expect(inside.filter(({ texel }) => image.data[texel] !== 1)).toEqual([]);
    const onSeam = inside.filter(({ position }) => Math.min(position[0], position[2]) > 0.48);
    expect(onSeam.length).toBeGreaterThan(50);
    const central = onSeam.filter(({ position }) => Math.abs(position[1]) < 0.2);
    expect(
      central.flatMap(({ texel }) => [-2, -1, 1, 2].map((step) => image.data[texel + step])),
    ).not.toContain(0);
  });

  it('does not reach faces that are turned away, however large it is', async () => {
    const image = await covered([pass([encodePath([point([0, 0, 0.5])])], { size: 2 })], 96, 'cube');
    for (const { texel, normal } of texelsOn(createPrimitive('cube'), image)) {
      expect(image.data[texel]).toBe(normal[2] > 0.5 ? 1 : 0);
    }
  });

  it('paints from either half of a mesh whose UVs are mirrored', async () => {
    const context = testContext();
    const file = join(context.scratch, 'mirrored.obj');
    const lines = [
      'v -2 -1 0',
      'v 0 -1 0',
      'v 2 -1 0',
      'v -2 1 0',
      'v 0 1 0',
      'v 2 1 0',
      'vt 0 0',
      'vt 1 0',
      'vt 1 1',
      'vt 0 1',
    ];
    await context.files.write(
      file,
      encodeText([...lines, 'f 1/2 2/1 5/4 4/3', 'f 2/1 3/2 6/3 5/4'].join('\n')),
    );
    const layers = [paintLayer([pass([line([-0.4, 0.1]), line([0.1, -0.1])], { size: 0.1 })])];
    const project = { ...projectOf(layers), mesh: { kind: 'file' as const, file } };
    const { metallic } = await evaluateMaterial(context, materialOnMesh(project, 'm'), { size: 100 });
    expect([texelOf(metallic!, 80, 30), texelOf(metallic!, 20, 70), texelOf(metallic!, 50, 50)]).toEqual([
      [1],
      [1],
      [0],
    ]);
  });
});
