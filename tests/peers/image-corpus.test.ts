// Every image of the public corpus against an independent reader: OpenImageIO, or another where that one fails.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { DataUtils } from 'three';
import { read } from 'three/addons/libs/ktx-parse.module.js';
import { ZSTDDecoder } from 'three/addons/libs/zstddec.module.js';
import { expect, test, type TestContext } from 'vitest';
import { isImagePath } from '@shared/formats/images/extensions';
import { facesOfCross } from '@shared/formats/images/gpu/cube-cross';
import { upright } from '@shared/formats/images/orientation';
import { withBits } from '@shared/image/convert';
import { bitsOf, type ChannelCount } from '@shared/image/image';
import { temporaryFolder } from '../fixtures/context';
import { ddsFile } from '../fixtures/dds';
import { decodeFile, difference, withBlue } from '../fixtures/images';
import { readWithOiio } from '../fixtures/oiio';
import { testData } from '../fixtures/test-data';
import { transcodeKtx2 } from '../fixtures/transcode-ktx2';

/** Each file belongs to the first group that it matches, so none is left out. */
const GROUPS = {
  sharp: /^(?!.*(cmyk|pngsuite)).*\.(png|jpg|webp)$/,
  chroma: /(b44|_YC)\.exr$/,
  lossyExr: /dwaa/,
  basis: /(basis|uastc_zstd)\.ktx2$/,
  blocks: /(BC1 Pretoria.*|SRGB|BC5_UNORM|bc3_unorm)\.(dds|ktx2)$/,
  half: /16_FLOAT\.dds$/,
  plainKtx2: /\.ktx2$/,
  /** Their colors are widened or interpolated, which readers round differently. */
  rounded: /565\.bmp$|palette.*\.tiff$|BC[134]_UNORM\.dds$/,
  exact: /./,
};

function filesOf(context: TestContext, group: keyof typeof GROUPS) {
  const folder = testData(context, 'corpus');
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(isImagePath);
  const own = paths.filter(
    (path) => Object.values(GROUPS).find((pattern) => pattern.test(path)) === GROUPS[group],
  );
  expect(own).not.toEqual([]);
  return own.map((path) => join(folder, path));
}

test('PNG, JPEG and WebP files have the pixels that libvips reads', async (context) => {
  for (const path of filesOf(context, 'sharp')) {
    const image = await decodeFile(path);
    const space =
      image.channels < 3
        ? bitsOf(image) === 16
          ? 'grey16'
          : 'b-w'
        : bitsOf(image) === 16
          ? 'rgb16'
          : 'srgb';
    const reading = sharp(path, { ignoreIcc: true })
      .autoOrient()
      .toColourspace(image.channels === 2 ? 'srgb' : space);
    const { data, info } = await reading
      .raw({ depth: bitsOf(image) === 16 ? 'ushort' : 'uchar' })
      .toBuffer({ resolveWithObject: true });
    const samples = bitsOf(image) === 16 ? new Uint16Array(new Uint8Array(data).buffer) : data;
    expect.soft(difference(image, { ...info, data: samples }).largest, path).toBe(0);
  }
});

test.for([
  ['exact', 0],
  ['rounded', 1],
] as const)('%s formats have the pixels that OpenImageIO reads', async ([group, steps], context) => {
  const paths = filesOf(context, group);
  const images = await Promise.all(paths.map((path) => decodeFile(path)));
  const expected = readWithOiio(paths.map((path, at) => ({ path, bits: bitsOf(images[at]) })));
  paths.forEach((path, at) => {
    // OpenImageIO takes the unused fourth byte of this file for alpha.
    const channels = path.endsWith('rgb32.bmp') ? 3 : 4;
    expect.soft(difference(images[at], expected[at], channels).largest, path).toBeLessThanOrEqual(steps);
  });
});

test('DWA agrees with OpenImageIO to one step of its half floats', async (context) => {
  const [path] = filesOf(context, 'lossyExr');
  const { data } = await decodeFile(path);
  const [{ data: expected }] = readWithOiio([{ path, bits: 32 }]);
  // A step of the logarithmic scale is at most 2.2 / 256 of a value.
  expect(
    data.findIndex(
      (value, at) => !(Math.abs(value - expected[at]) <= 0.0095 * Math.abs(expected[at]) + 1e-5),
    ),
  ).toBe(-1);
});

test("luminance and chroma agree with OpenEXR's own reader, in ImageMagick", async (context) => {
  for (const path of filesOf(context, 'chroma')) {
    const raw = join(temporaryFolder(), 'texels.rgb');
    execFileSync('convert', [path, '-set', 'colorspace', 'sRGB', '-depth', '16', '-endian', 'LSB', raw]);
    const image = withBits(await decodeFile(path), 16);
    const data = new Uint16Array(new Uint8Array(readFileSync(raw)).buffer);
    // That reader rounds to half floats after each step.
    expect.soft(difference(image, { ...image, channels: 3, data }, 3).rms / 65535, path).toBeLessThan(2e-4);
  }
});

test('ETC1S and UASTC have the pixels that three.js transcodes', async (context) => {
  for (const path of filesOf(context, 'basis')) {
    const [[expected]] = await transcodeKtx2(readFileSync(path));
    expect.soft(difference(await decodeFile(path), expected).largest, path).toBe(0);
  }
});

test('uncompressed KTX2 files have the texels that three.js unpacks, upright', async (context) => {
  const zstd = new ZSTDDecoder();
  await zstd.init();
  for (const path of filesOf(context, 'plainKtx2')) {
    const {
      pixelWidth: width,
      pixelHeight: height,
      supercompressionScheme,
      levels,
      keyValue,
    } = read(readFileSync(path));
    const [{ levelData, uncompressedByteLength }] = levels;
    const stored: Uint8Array = supercompressionScheme
      ? zstd.decode(levelData, uncompressedByteLength)
      : levelData;
    const channels = (stored.length / width / height) as ChannelCount;
    const texels =
      channels === 2
        ? withBlue({ width, height, channels, data: stored })
        : { width, height, channels, data: stored };
    const expected = upright(texels, keyValue.KTXorientation === 'ru' ? 4 : 1);
    expect.soft(difference(await decodeFile(path), expected).largest, path).toBe(0);
  }
});

test('blocks under a header that OpenImageIO refuses agree with it under a plain one', async (context) => {
  const folder = temporaryFolder();
  const cases = [];
  for (const path of filesOf(context, 'blocks')) {
    const [bytes, image] = [readFileSync(path), await decodeFile(path)];
    const data: Uint8Array = path.endsWith('ktx2') ? read(bytes).levels[0].levelData : bytes.subarray(148);
    const format = /BC1/.test(path) ? 'DXT1' : /bc3/.test(path) ? 'DXT5' : /BC5/.test(path) ? 'ATI2' : 98;
    for (const [index, face] of (image.isCube ? facesOfCross(image) : [image]).entries()) {
      const plain = join(folder, `${cases.length}.dds`);
      writeFileSync(plain, ddsFile(format, face, data.subarray((index * data.length) / 6)));
      cases.push({ path: plain, bits: 8 as const, face, name: `${path} ${index}` });
    }
  }
  expect(cases).toHaveLength(9);
  for (const [at, expected] of readWithOiio(cases).entries()) {
    const gap =
      expected.channels === 2
        ? difference(cases[at].face, withBlue(expected), 2)
        : difference(cases[at].face, expected);
    expect.soft(gap.largest, cases[at].name).toBeLessThanOrEqual(1);
  }
});

test('a DDS of half floats has the values that three.js gives its bits', async (context) => {
  const [path] = filesOf(context, 'half');
  const image = await decodeFile(path);
  const halves = new Uint16Array(new Uint8Array(readFileSync(path)).buffer, 148, 129 * 66 * 4);
  const data = Float32Array.from(halves, (half) => DataUtils.fromHalfFloat(half));
  expect(difference(image, { width: 129, height: 66, channels: 4, data }).largest).toBe(0);
});
