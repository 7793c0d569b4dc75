import { expect, test } from 'vitest';
import { loadImage } from '@shared/formats/images/load-image';
import { saveImage } from '@shared/formats/images/save-image';
import type { FloatImage } from '@shared/image/image';
import { resize } from '@shared/image/resize';
import { grayPlane } from '@shared/image-processing/planes';
import { addFilter, channelsOpenTo, layerBeforeFilter } from '@shared/layers/edits/filter-edits';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { layerSchema, type LayerInput } from '@shared/layers/stack/layer';
import { adoptNormalMap, convertMaterialNormals } from '@shared/map-tools/convert-material-normals';
import { layerFromPhoto } from '@shared/map-tools/photo-layer';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../../fixtures/context';
import { anglesBetween, differences, field, texelOf, unit } from '../../fixtures/fields';
import { hills, steps } from '../../fixtures/filtering';
import { constant, evaluate, fill, projectOf } from '../../fixtures/layers';
import { near } from '../../fixtures/near';

async function saved(context: ReturnType<typeof testContext>, name: string, image: FloatImage) {
  const file = `${context.scratch}/${name}.png`;
  await saveImage(context, file, image, { bits: 16, encoding: 'srgb' });
  return file;
}

/** Tiles with dark joints, cut off mid-tile and lit from the right. */
const PHOTO = field(256, (u, v) => {
  const joints = Math.max(Math.cos(Math.PI * 4.6 * u) ** 20, Math.cos(Math.PI * 5.7 * v) ** 20);
  return [0.5, 0.3, 0.2].map((color) => color * (0.4 + u) * (1 - 0.8 * joints));
});

test('a photo becomes five maps that tile, with its joints deep, shaded and rough', async () => {
  const context = testContext();
  const layer = await layerFromPhoto(context, await saved(context, 'tiles', PHOTO));
  const maps = await evaluate(context, [layer], { size: 256 });
  expect(Object.keys(maps)).toEqual(['diffuse', 'roughness', 'bump', 'normal', 'occlusion']);
  for (const map of Object.values(maps)) expect(steps(map).across).toBeLessThanOrEqual(steps(map).within);

  const brightness = grayPlane(maps.diffuse!).data;
  const order = [...brightness.keys()].sort((a, b) => brightness[a] - brightness[b]);
  const mean = (map: FloatImage, texels: number[]) =>
    texels.reduce((sum, i) => sum + map.data[i], 0) / texels.length;
  const deeperInJoints = (map: FloatImage) => mean(map, order.slice(-9000)) - mean(map, order.slice(0, 3000));
  expect(deeperInJoints(maps.bump!)).toBeGreaterThan(0.3);
  expect(deeperInJoints(maps.occlusion!)).toBeGreaterThan(0.1);
  expect(deeperInJoints(maps.roughness!)).toBeLessThan(-0.1);
});

test('a material from a photo still tiles when its layer repeats', async () => {
  const context = testContext();
  const layer = await layerFromPhoto(context, await saved(context, 'tiles', PHOTO));
  const once = await evaluate(context, [layer], { size: 256, channels: ['bump'] });
  layer.projection.tiling = [2, 2];
  const { bump } = await evaluate(context, [layer], { size: 256, channels: ['bump'] });
  const half = resize(once.bump!, { width: 128, height: 128 }) as FloatImage;
  const expected = field(256, (u, v) =>
    texelOf(half, Math.floor(256 * u) % 128, Math.floor(256 * (1 - v)) % 128),
  );
  expect(differences(bump!, expected).mean).toBeLessThan(1 / 255);
});

test('the stack measures normals from photos', async () => {
  const context = testContext();
  const files = [];
  for (const light of [unit(1, 0, 1), unit(0, 1, 1), unit(-1, 0, 1)]) {
    const shade = (u: number, v: number) =>
      hills.normal(u, v, 0.1).reduce((sum, n, i) => sum + n * light[i], 0);
    files.push(
      await saved(
        context,
        `photo-${files.length}`,
        field(32, (u, v) => 0.7 * shade(u, v)),
      ),
    );
  }
  const photos = [
    { file: files[1], azimuth: 90 },
    { file: files[2], azimuth: 180 },
  ];
  const layer = fill(
    { normal: { source: { kind: 'image', file: files[0] } } },
    { filters: [{ type: 'normals-from-photos', photos }] },
  );
  const { normal } = await evaluate(context, [layer], { size: 32 });
  expect(
    anglesBetween(
      normal!,
      field(32, (u, v) => hills.normal(u, v, 0.1)),
    ).max,
  ).toBeLessThan(0.02);
});

test('a new map tool feeds its channel from the height, and new levels start on the viewed channel', () => {
  const layer = layerSchema.parse(fill({ diffuse: constant(0.1), bump: constant(0.3) }));
  addFilter(layer, 'layer', 'levels', 'bump');
  expect(channelsOpenTo(layer, 0)).toEqual(['diffuse', 'bump']);
  addFilter(layer, 'layer', 'height-to-normal', 'diffuse');
  expect(layer).toMatchObject({
    channels: { normal: constant(0.3) },
    filters: [{ channels: ['bump'] }, { channels: ['normal'] }],
  });
  expect(channelsOpenTo(layer, 0)).toEqual(['diffuse', 'bump', 'normal']);
});

test('levels before height to normal are given the height', async () => {
  const filters = (['invert', 'levels', 'height-to-normal'] as const).map((type) => ({
    type,
    channels: ['normal' as const],
  }));
  const { layer, channel } = layerBeforeFilter(
    layerSchema.parse(fill({ normal: constant(0.3) }, { filters })),
    'layer',
    1,
    'normal',
  );
  expect(texelOf((await evaluate(testContext(), [layer]))[channel]!, 0, 0)).toEqual(near([0.7]));
});

test.for([
  ['a lone map is replaced', 1, ['Fill']],
  ['several are flattened into a new layer', 2, ['Fill', 'Fill', 'Converted normals']],
] as const)("when a material's normals are converted, %s", async ([, count, names]) => {
  const context = testContext();
  const file = await saved(
    context,
    'flat',
    field(4, () => [0.214041, 0.214041, 1]),
  );
  const layers: LayerInput[] = Array.from({ length: count }, () =>
    fill({ normal: { source: { kind: 'image', file } } }),
  );
  const project = projectOf(layers, 'cube');
  const converted = await convertMaterialNormals(context, project, 'm', { from: 'per-pixel', to: 'object' });
  adoptNormalMap(project.materials[0], converted.file, 'object');
  expect(project.materials[0].layers.map(({ name }) => name)).toEqual(names);
  expect((await loadImage(context, converted.file)).data).toBeInstanceOf(Uint16Array);
  const { normal } = await evaluateMaterial(context, materialOnMesh(project, 'm'));
  const directions = Array.from({ length: 256 }, (_, i) =>
    texelOf(normal!, i % 16, i >> 4)
      .map((n) => Math.round(10 * n))
      .join(),
  );
  expect(new Set(directions)).toEqual(
    new Set(['10,0,0', '-10,0,0', '0,10,0', '0,-10,0', '0,0,10', '0,0,-10']),
  );
});
