import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { decodeImage } from '@shared/formats/images/decode-image';
import { encodeImage, type EncodeOptions } from '@shared/formats/images/save-image';
import { halfFromFloat, halfTable } from '@shared/image/half';
import { bitsOf, type Image } from '@shared/image/image';
import { testContext } from '../../../fixtures/context';
import { bigEndian, bytesFrom, pngFile } from '../../../fixtures/image-files';
import { difference, paint, pattern, psnr, seeded } from '../../../fixtures/images';

const LOSSLESS = [
  ['png', 8],
  ['png', 16],
  ['tga', 8],
  ['tif', 8],
  ['tif', 16],
  ['tif', 32],
  ['webp', 8],
  ['exr', 32],
] as const;

async function roundTrip(image: Image, extension: string, options?: EncodeOptions) {
  return decodeImage(await encodeImage(testContext(), image, extension, options), extension);
}

test.for(LOSSLESS)('%s at %i bits gives back every sample, at any size', async ([extension, bits]) => {
  const context = testContext();
  const side = fc.integer({ min: 1, max: 40 });
  const property = fc.asyncProperty(
    side,
    side,
    fc.integer({ min: 1, max: 4 }),
    async (width, height, channels) => {
      const image = pattern(width, height, channels, bits);
      const decoded = await decodeImage(await encodeImage(context, image, extension), extension);
      expect([bitsOf(decoded), difference(image, decoded).largest]).toEqual([bits, 0]);
    },
  );
  await fc.assert(property, {
    numRuns: 10,
    examples: [
      [1, 1, 3],
      [600, 581, 2],
    ],
  });
});

test.for(['png', 'tif', 'exr'])(
  'a 16-bit ramp from 30000 to 31023 keeps its 1,024 values in %s',
  async (extension) => {
    const ramp = Array.from({ length: 1024 }, (_, at) => 30000 + at);
    const image = await decodeImage(pngFile(1024, 1, [16, 0], bytesFrom([0], bigEndian(2, ...ramp))), 'ramp');
    const back = await roundTrip(await roundTrip(image, extension), 'png');
    expect([...back.data]).toEqual(ramp);
  },
);

test.for(['png', 'tga', 'tif', 'webp', 'exr'])(
  '(200, 100, 50, 0) keeps its color in %s',
  async (extension) => {
    const image = await decodeImage(pngFile(1, 1, [8, 6], [0, 200, 100, 50, 0]), 'invisible');
    expect([...(await roundTrip(await roundTrip(image, extension), 'png', { bits: 8 })).data]).toEqual([
      200, 100, 50, 0,
    ]);
  },
);

test('a flat normal map stays flat with or without a gamma or ICC chunk', async () => {
  const { icc } = await sharp(
    await sharp(pngFile(1, 1, [8, 2], [0, 0, 0, 0]))
      .withIccProfile('p3')
      .toBuffer(),
  ).metadata();
  const chunks: Record<string, ArrayLike<number>>[] = [
    {},
    { gAMA: bigEndian(4, 100000) },
    { gAMA: bigEndian(4, 45455), sRGB: [0] },
    { iCCP: bytesFrom('P3\0\0', deflateSync(icc!)) },
  ];
  for (const each of chunks) {
    expect([...(await decodeImage(pngFile(1, 1, [8, 2], [0, 128, 128, 255], each), 'flat')).data]).toEqual([
      128, 128, 255,
    ]);
  }
});

test.for([
  ['noise', seeded(1)],
  ['one value', () => 0.25],
] as const)('libvips reads a 16-bit PNG of %s that is written in bands', async ([, sample]) => {
  const image = paint(700, 400, 16, () => [sample(), sample(), sample()]);
  const bytes = await sharp(await encodeImage(testContext(), image, 'png'))
    .toColourspace('rgb16')
    .raw({ depth: 'ushort' })
    .toBuffer();
  expect(bytes.equals(new Uint8Array(image.data.buffer))).toBe(true);
});

test('JPEG keeps unrelated channels apart, and says that it drops alpha', async () => {
  const context = testContext();
  const stripes = paint(32, 32, 8, (x, y) => [x % 2, y % 2, 0.5, 0.5]);
  expect(
    psnr(stripes, await decodeImage(await encodeImage(context, stripes, 'jpg'), 'jpg'), 3),
  ).toBeGreaterThan(28);
  expect(context.warnings.map(({ code }) => code)).toEqual(['alpha-dropped']);
});

test.for([1, 7, 8, 300])(
  'Radiance HDR of width %i keeps each color to half a step of its largest component',
  async (width) => {
    const image = paint(width, 3, 32, (x, y) => [1.37 ** ((x % 150 < 140 ? x % 150 : 0) - 40), y / 2, 0]);
    const { data } = await roundTrip(image, 'hdr');
    for (let at = 0; at < data.length; at++) {
      const texel = image.data.subarray(at - (at % 3), at - (at % 3) + 3);
      expect(Math.abs(data[at] - image.data[at])).toBeLessThanOrEqual(Math.max(...texel) / 255);
    }
  },
);

test('every half float converts back to itself, ties go to even, and a sun stays finite', () => {
  expect(halfTable().findIndex((value, half) => !Number.isNaN(value) && halfFromFloat(value) !== half)).toBe(
    -1,
  );
  expect([1, 1 + 2 ** -11, 1 + 3 * 2 ** -11, 2 ** -25, 3 * 2 ** -25, 1e6].map(halfFromFloat)).toEqual([
    0x3c00, 0x3c00, 0x3c02, 0, 2, 0x7bff,
  ]);
});
