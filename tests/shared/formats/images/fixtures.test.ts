// Files that other programs wrote, against the pixels that they read. scripts/fixtures/images.mjs makes both.
import { statSync } from 'node:fs';
import { resolve } from 'pathe';
import { expect, test } from 'vitest';
import { loadMap, MAP_READINGS } from '@shared/formats/images/load-map';
import { withBits } from '@shared/image/convert';
import { testContext } from '../../../fixtures/context';
import { stored } from '../../../fixtures/fields';
import { decodeFile, difference, paint } from '../../../fixtures/images';

const pathOf = (name: string) => resolve('tests/fixtures/files/images', name);
const read = (name: string) => decodeFile(pathOf(name));

test.for(['rle.exr', 'zips.exr', 'piz.exr', 'piz-tiled-float.exr', 'pxr24.exr'])(
  '%s gives back every sample',
  async (name) => {
    const [image, source] = [await read(name), await read('expected/bright.exr')];
    expect(difference(image, source).largest).toBe(0);
    // OpenEXR stores a chunk raw if it does not shrink, which would test nothing.
    expect(statSync(pathOf(name)).size).toBeLessThan(source.data.length * (image.isHalf ? 2 : 4));
  },
);

test.for([
  ['zstd-tiled-float.tif', 'bright.exr', 4],
  ['lzw-planar.tif', 'picture.png', 4],
  ['rle.tga', 'picture.png', 4],
  ['alpha.bmp', 'picture.png', 4],
  ['rle.psd', 'picture.png', 3],
  ['b44.exr', 'b44.exr.exr', 4],
  ['b44a.exr', 'b44a.exr.exr', 4],
  ['radiance.hdr', 'radiance.hdr.exr', 4],
  ['bc6h.dds', 'bc6h.dds.exr', 4],
  ['bc6h-signed.dds', 'bc6h-signed.dds.exr', 4],
  ['bc7.dds', 'bc7.dds.png', 4],
] as const)('%s has exactly the pixels of %s', async ([name, expected, channels]) => {
  expect(difference(await read(name), await read(`expected/${expected}`), channels).largest).toBe(0);
});

test.for([
  ['16-bit.psb', 3],
  ['big-endian.tif', 4],
] as const)('%s has the picture in 16 bits', async ([name, channels]) => {
  expect(
    difference(await read(name), withBits(await read('expected/picture.png'), 16), channels).largest,
  ).toBe(0);
});

test.for(['bc1', 'bc2', 'bc3', 'bc4'])(
  '%s agrees to the one step that its rounding leaves open',
  async (codec) => {
    expect(
      difference(await read(`${codec}.dds`), await read(`expected/${codec}.dds.png`)).largest,
    ).toBeLessThanOrEqual(1);
  },
);

test.for(['dwaa.exr', 'dwab.exr'])('%s agrees to one step of its logarithmic scale', async (name) => {
  const [{ data }, expected] = [await read(name), await read(`expected/${name}.exr`)];
  expect(difference(expected, await read('expected/bright.exr')).largest).toBeGreaterThan(0.1);
  // A step is at most 2.2 / 256 of a value.
  expect(expected.data.findIndex((value, at) => !(Math.abs(data[at] - value) <= 0.0095 * value + 1e-5))).toBe(
    -1,
  );
});

test("luminance with chroma agrees with OpenEXR's reader, which rounds to half floats at each step", async () => {
  const image = withBits(await read('chroma.exr'), 16);
  expect(difference(image, await read('expected/chroma.exr.png')).rms / 65535).toBeLessThan(2e-4);
});

test('of an EXR with layers or parts, the combined pass or the first part is read', async () => {
  expect([...(await read('layers.exr')).data, ...(await read('parts.exr')).data]).toEqual([4, 5, 6, 7, 8, 9]);
});

test.for(['dxt5nm.dds', 'bc5.dds'])("NVIDIA's %s gives back whole normals", async (name) => {
  const { data } = await read('expected/leans.png');
  const expected = paint(32, 32, 8, (x, y) => {
    const [alongU, alongV] = [0, 1].map((axis) => data[3 * (32 * y + x) + axis] / 127.5 - 1);
    return stored(alongU, alongV, 1);
  });
  // Green has 6 bits in DXT5.
  expect(
    difference(await loadMap(testContext(), pathOf(name), MAP_READINGS.normal), expected).largest,
  ).toBeLessThanOrEqual(4);
});
