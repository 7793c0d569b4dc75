// Khronos's sample models that test a viewer, drawn from the front. Places run from 0 to 1, from the top left.
import { expect, test, type TestContext } from 'vitest';
import { importFiles } from '@shared/import/import-files';
import { renderProject } from '@shared/render/render-project';
import { sceneSchema } from '@shared/shading/scene';
import { testContext } from '../../fixtures/context';
import { largestDifference } from '../../fixtures/layers';
import { asBytes, EXAMPLE_SCENE, gray } from '../../fixtures/shading';
import { testData } from '../../fixtures/test-data';

type Pixel = number[];

const isRed = ([r, g, b]: Pixel) => r > 140 && g < 70 && b < 70;
const isGreen = ([r, g, b]: Pixel) => g > 140 && r < 90 && b < 90;
const isDark = ([r, g, b, a]: Pixel) => a > 0 && Math.max(r, g, b) < 110;

async function pictureOf(running: TestContext, name: string, side = 400) {
  const context = testContext();
  const isBinary = ['NormalTangentMirrorTest', 'AlphaBlendModeTest'].includes(name);
  const file = testData(
    running,
    `corpus/meshes/khronos/${name}/${isBinary ? `glTF-Binary/${name}.glb` : `glTF/${name}.gltf`}`,
  );
  const { project } = await importFiles(context, [file]);
  project.scene = sceneSchema.parse({
    ...EXAMPLE_SCENE,
    camera: { ...EXAMPLE_SCENE.camera, zoom: 1.1 },
    ambient: gray(0.2),
    lights: [{ id: 'sun', azimuth: -40, elevation: 30, shadows: false }],
  });
  const { data } = asBytes(
    await renderProject(context, project, { size: { width: side, height: side }, textureSize: 512 }),
  );

  function around(across: number, down: number, reach = 0.002): Pixel[] {
    const span = (middle: number) =>
      Array.from(
        { length: Math.round(2 * reach * side) },
        (_, step) => Math.round((middle - reach) * side) + step,
      );
    return span(down).flatMap((y) =>
      span(across).map((x) => [...data.subarray(4 * (y * side + x), 4 * (y * side + x + 1))]),
    );
  }
  function mean(across: number, down: number, reach = 0.005) {
    const pixels = around(across, down, reach);
    return [0, 1, 2].map((c) => pixels.reduce((sum, pixel) => sum + pixel[c], 0) / pixels.length);
  }
  return { around, mean };
}

test.for([
  ['NormalTangentTest', [0.189, 0.293], [0.2, 0.329, 0.458, 0.587, 0.716]],
  ['NormalTangentMirrorTest', [0.15, 0.24, 0.33, 0.42], [0.257, 0.368, 0.479, 0.59, 0.701]],
] as const)(
  '%s lights each mapped dome as the modeled one beside it',
  async ([name, [modeled, ...mapped], rows], running) => {
    const { mean } = await pictureOf(running, name);
    const sides = (x: number, y: number) => [
      mean(x - 0.015, y)[1],
      mean(x + 0.015, y)[1],
      mean(x, y - 0.015)[1],
      mean(x, y + 0.015)[1],
    ];
    for (const y of rows) {
      const [left, right, top, bottom] = sides(modeled, y);
      expect(Math.min(left - right, top - bottom)).toBeGreaterThan(30);
      for (const x of mapped)
        expect(largestDifference(sides(x, y), [left, right, top, bottom])).toBeLessThan(12);
    }
  },
);

test('TextureSettingsTest shows green in each row, and no red', async (running) => {
  const { around } = await pictureOf(running, 'TextureSettingsTest');
  for (let row = 0; row < 8; row++) expect(around(0.53, 0.283 + 0.072 * row, 0.025).some(isGreen)).toBe(true);
  expect(around(0.5, 0.5, 0.4).some(isRed)).toBe(false);
});

test('NegativeScaleTest shows check marks, and lights mirrored spheres as the others', async (running) => {
  const { around, mean } = await pictureOf(running, 'NegativeScaleTest');
  for (const x of [0.5, 0.637, 0.778])
    for (const y of [0.303, 0.387]) expect(around(x, y, 0.025).some(isGreen)).toBe(true);
  expect(around(0.5, 0.5, 0.4).some(isRed)).toBe(false);
  expect(mean(0.557, 0.555)[0]).toBeGreaterThan(220);
  expect(largestDifference(mean(0.557, 0.555), mean(0.707, 0.555))).toBeLessThan(6);
});

test('TextureCoordinateTest has its one-line labels on top and its two-line labels below', async (running) => {
  const { around } = await pictureOf(running, 'TextureCoordinateTest');
  for (const x of [0.24, 0.76]) {
    expect([0.236, 0.272, 0.731, 0.766].map((y) => around(x, y, 0.012).some(isDark))).toEqual([
      true,
      false,
      true,
      true,
    ]);
  }
});

test('TextureTransformTest shows the offset quarters, and points each arrow at the check mark', async (running) => {
  const { around, mean } = await pictureOf(running, 'TextureTransformTest');
  const hues = [0.115, 0.4, 0.685].map((x) => mean(x, 0.25).map((value) => Number(value > 120)));
  expect(hues).toEqual([
    [0, 1, 0],
    [0, 0, 1],
    [0, 1, 1],
  ]);
  for (const [x, y] of [
    [0.18, 0.72],
    [0.482, 0.61],
    [0.75, 0.662],
  ])
    expect(around(x, y, 0.01).some(isDark)).toBe(true);
});

test('TextureEncodingTest has four equal spheres in each row', async (running) => {
  const { mean } = await pictureOf(running, 'TextureEncodingTest');
  for (const y of [0.397, 0.55, 0.703]) {
    expect(mean(0.36, y)[1]).toBeGreaterThan(60);
    for (const x of [0.512, 0.664, 0.816])
      expect(largestDifference(mean(x, y, 0.065), mean(0.36, y, 0.065))).toBeLessThan(2);
  }
});

test('AlphaBlendModeTest cuts each panel at its own cutoff, and fades the blended one', async (running) => {
  const { around } = await pictureOf(running, 'AlphaBlendModeTest');
  const stripes = (x: number) =>
    [0.43, 0.48, 0.525, 0.57].map((y) => Math.max(...around(x, y, 0.012).map(([r, , b]) => b - r)));
  const striped = [0.185, 0.518, 0.685, 0.852].map((x) =>
    stripes(x)
      .map((blueness) => Number(blueness > 60))
      .join(''),
  );
  expect(striped).toEqual(['1111', '0111', '0011', '0001']);
  const blended = stripes(0.352);
  expect(blended).toEqual(blended.toSorted((a, b) => a - b));
  expect(blended[3] - blended[0]).toBeGreaterThan(40);
  expect(around(0.5, 0.5, 0.49).some(isRed)).toBe(false);
});

test('MultiUVTest glows with the logo from its second UV set', async (running) => {
  const { mean } = await pictureOf(running, 'MultiUVTest', 200);
  expect(largestDifference(mean(0.3, 0.3), mean(0.7, 0.7))).toBeLessThan(3);
  expect(mean(0.325, 0.495)[1]).toBeGreaterThan(mean(0.3, 0.3)[1] + 10);
});
