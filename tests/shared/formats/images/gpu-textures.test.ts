import { DataUtils } from 'three';
import { read } from 'three/addons/libs/ktx-parse.module.js';
import { DDSLoader } from 'three/addons/loaders/DDSLoader.js';
import { describe, expect, test } from 'vitest';
import { decodeImage } from '@shared/formats/images/decode-image';
import { defaultCodec, GPU_CODECS, type GpuCodec } from '@shared/formats/images/gpu/codecs';
import { facesOfCross } from '@shared/formats/images/gpu/cube-cross';
import { encodeGpuTexture } from '@shared/formats/images/gpu/encode-gpu-texture';
import { measureCompression } from '@shared/formats/images/gpu/measure-compression';
import { encodeImage } from '@shared/formats/images/save-image';
import { coverageOf } from '@shared/image/alpha-coverage';
import { isOpaque } from '@shared/image/convert';
import type { Image } from '@shared/image/image';
import { buildMips } from '@shared/image/mips';
import { testContext } from '../../../fixtures/context';
import { difference, grass, paint, pattern, psnr, seeded } from '../../../fixtures/images';
import { transcodeKtx2 } from '../../../fixtures/transcode-ktx2';

function encode(image: Image, codec: GpuCodec, options = {}) {
  return encodeImage(testContext(), image, GPU_CODECS[codec].extension, {
    codec,
    content: 'color',
    ...options,
  });
}

async function roundTrip(image: Image, codec: GpuCodec, options = {}) {
  return decodeImage(await encode(image, codec, options), codec);
}

/** Codec, the channels of the image, those compared, and the least PSNR. */
const DDS_CASES = [
  ['bc1', 3, 3, 37],
  ['bc3', 4, 4, 38],
  ['bc4', 1, 1, 43],
  ['bc5', 3, 2, 45],
  ['bc7', 3, 3, 46],
  ['bc7', 4, 4, 45],
  ['rgba8', 4, 4, Infinity],
] as const;

describe('DDS', () => {
  test.for(DDS_CASES)(
    '%s stays close to an image of %i channels',
    async ([codec, channels, compared, least]) => {
      const image = pattern(150, 70, channels, 8);
      expect(psnr(image, await roundTrip(image, codec), compared)).toBeGreaterThanOrEqual(least);
    },
  );

  test.for([
    ['bc1', 1],
    ['bc3', 1],
    ['bc7', 0],
  ] as const)('%s keeps flat colors to within %i', async ([codec, steps]) => {
    const swatches = paint(1024, 4, 8, (x) =>
      [x >> 2, (7 * (x >> 2)) % 256, 255 - (x >> 2)].map((value) => value / 255),
    );
    expect(difference(swatches, await roundTrip(swatches, codec)).largest).toBeLessThanOrEqual(steps);
  });

  test.for(['bc1', 'bc3', 'bc7'] as const)('%s leaves an opaque image opaque', async (codec) => {
    const random = seeded(5);
    expect(
      isOpaque(
        await roundTrip(
          paint(64, 64, 8, () => [random(), random(), random()]),
          codec,
        ),
      ),
    ).toBe(true);
  });

  test('BC5 gives back the Z of a normal', async () => {
    const tilted = paint(4, 4, 8, () => [0.8, 0.5, 0.9]);
    expect([...(await roundTrip(tilted, 'bc5', { content: 'normal' })).data.subarray(0, 3)]).toEqual([
      204, 128, 229,
    ]);
  });

  test('half floats keep light above 1, face after face with all their levels', async () => {
    const levels = [2, 1].map((side, level) =>
      [0, 1, 2, 3, 4, 5].map((face) => paint(side, side, 32, () => [100 * face, level, 0.5])),
    );
    const bytes = new Uint8Array(
      await encodeGpuTexture(testContext(), levels, { codec: 'half', content: 'color' }),
    );
    const header = new Uint32Array(bytes.buffer, 0, 32);
    expect([header[7], header[21], header[28]]).toEqual([2, 113, 0xfe00]);
    const expected = levels[0].flatMap((_, face) =>
      [0, 0, 0, 0, 1].flatMap((level) => [100 * face, level, 0.5, 1]),
    );
    expect(Array.from(new Uint16Array(bytes.buffer, 128), (half) => DataUtils.fromHalfFloat(half))).toEqual(
      expected,
    );
    expect(facesOfCross(await decodeImage(bytes, 'cube', 1)).map(({ data }) => data[0])).toEqual([
      0, 100, 200, 300, 400, 500,
    ]);
  });

  test('three.js finds the faces and levels of a compressed cube', async () => {
    const bytes = await encode(pattern(64, 48, 3, 8), 'bc1', { isCube: true, mips: {} });
    const { isCubemap, mipmapCount, mipmaps } = new DDSLoader().parse(new Uint8Array(bytes).buffer, true);
    expect([isCubemap, mipmapCount, mipmaps.length]).toEqual([true, 5, 30]);
    expect(Buffer.concat(mipmaps.map(({ data }: Image) => data))).toEqual(Buffer.from(bytes.subarray(128)));
  });
});

describe('KTX2', () => {
  // An ETC1S block has one hue, and the pattern changes hue inside its blocks.
  test.for([
    ['etc1s', 3, 23],
    ['etc1s', 4, 23],
    ['uastc', 3, 42],
    ['uastc', 4, 40],
  ] as const)('three.js transcodes each level of %s with %i channels', async ([codec, channels, least]) => {
    const image = pattern(300, 114, channels, 8);
    const expected = await buildMips(testContext(), image, 'color');
    const bytes = await encode(image, codec, { mips: {} });
    const levels = await transcodeKtx2(bytes);
    expect(levels).toHaveLength(9);
    expect(psnr(image, levels[0][0])).toBeGreaterThan(least);
    for (const [level, [face]] of levels.entries()) expect(psnr(expected[level], face)).toBeGreaterThan(20);
    expect(difference(await decodeImage(bytes, codec, 2), levels[2][0]).largest).toBe(0);
  });

  test.for(['etc1s', 'uastc'] as const)('a cube in %s keeps its faces in order', async (codec) => {
    const levels = [8, 4].map((side, level) =>
      [0, 1, 2, 3, 4, 5].map((face) => paint(side, side, 8, () => [face / 5, level, 0.5])),
    );
    const decoded = await transcodeKtx2(
      await encodeGpuTexture(testContext(), levels, { codec, content: 'data' }),
    );
    for (const [at, face] of decoded.flat().entries())
      expect(difference(face, levels.flat()[at]).largest).toBeLessThan(12);
  });

  test('color is marked as sRGB, and normals as linear', async () => {
    const transferOf = async (content: string) =>
      read(await encode(pattern(4, 4, 3, 8), 'uastc', { content })).dataFormatDescriptor[0].transferFunction;
    expect([await transferOf('color'), await transferOf('normal')]).toEqual([2, 1]);
  });
});

test.for(Object.keys(GPU_CODECS) as GpuCodec[])('%s holds a single texel', async (codec) => {
  const { width, height, levels, data } = await roundTrip(
    paint(1, 1, 8, () => [1, 1, 1]),
    codec,
    { mips: {} },
  );
  expect([width, height, levels, data[0]]).toEqual([1, 1, 1, codec === 'half' ? 1 : 255]);
});

test.for(['bc1', 'bc3', 'bc7', 'uastc'] as const)(
  'grass in %s keeps its coverage within 2 percent down to 16 x 16',
  async (codec) => {
    const image = grass(256);
    const bytes = await encode(image, codec, { mips: { alphaCutoff: 0.5 } });
    for (let level = 0; level <= 4; level++) {
      const coverage = coverageOf(await decodeImage(bytes, codec, level), 0.5);
      expect.soft(Math.abs(coverage / coverageOf(image, 0.5) - 1), `level ${level}`).toBeLessThan(0.02);
    }
  },
);

test('a codec says what it cannot keep', async () => {
  const context = testContext();
  await encodeImage(context, pattern(6, 4, 4, 8), 'dds', { codec: 'bc5' });
  expect(context.warnings.map(({ code }) => code)).toEqual(['alpha-dropped', 'size-not-in-blocks']);
});

test('the measured error is that of the file', async () => {
  const image = pattern(64, 32, 3, 8);
  const { bytes, levels } = await measureCompression(testContext(), image, 'dds', { codec: 'bc1', mips: {} });
  const decoded = await decodeImage(bytes, 'measured');
  expect(levels).toHaveLength(7);
  expect(levels[0].psnr).toBeCloseTo(psnr(image, decoded, 3), 6);
  expect(Math.max(...levels[0].error.data)).toBe(257 * difference(image, decoded).largest);
});

test.for([
  ['bc7', 'color', [0.1, 0.2, 0.3]],
  ['half', 'color', [4, 0.2, 0.3]],
  ['bc4', 'data', [0.3]],
  ['bc5', 'normal', [0.5, 0.5, 1]],
  ['bc7', 'normal', [0.5, 0.5, 0]],
] as const)('DDS chooses %s for %s of %j', ([codec, content, texel]) => {
  expect(
    defaultCodec(
      'dds',
      paint(1, 1, 32, () => [...texel]),
      content,
    ),
  ).toBe(codec);
});
