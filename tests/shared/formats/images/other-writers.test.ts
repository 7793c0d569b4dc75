// Forms that other programs write, and the corpus lacks.
import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { decodeImage } from '@shared/formats/images/decode-image';
import { loadImage } from '@shared/formats/images/load-image';
import { encodeImage } from '@shared/formats/images/save-image';
import { testContext } from '../../../fixtures/context';
import { bigEndian, bmpFile, bytesFrom, littleEndian, psdFile, tgaFile } from '../../../fixtures/image-files';
import { difference, pattern } from '../../../fixtures/images';

const samplesOf = async (bytes: Uint8Array) => [...(await decodeImage(bytes, 'test')).data];
const fromVips = () => sharp(pattern(75, 50, 3, 8).data, { raw: { width: 75, height: 50, channels: 3 } });

async function expectAsVipsReads(bytes: Buffer) {
  const { data, info } = await sharp(bytes).autoOrient().raw().toBuffer({ resolveWithObject: true });
  expect(difference(await decodeImage(bytes, 'test'), { ...info, data }).largest).toBe(0);
}

test('content decides the format where the extension is wrong', async () => {
  const context = testContext();
  for (const [extension, format] of Object.entries({ jpg: 'JPEG', tga: 'TGA', exr: 'OpenEXR', dds: 'DDS' })) {
    const path = join(context.scratch, `${extension}.png`);
    writeFileSync(path, await encodeImage(context, pattern(4, 4, 3, 8), extension));
    expect((await loadImage(context, path)).format).toBe(format);
  }
});

test.for([2, 3, 4, 5, 6, 7, 8])('a JPEG with EXIF orientation %i is turned upright', async (orientation) => {
  await expectAsVipsReads(
    await fromVips().withMetadata({ orientation }).jpeg({ progressive: true }).toBuffer(),
  );
});

test.for([
  { compression: 'lzw', predictor: 'horizontal' },
  { compression: 'packbits', bigtiff: true },
  { compression: 'deflate', tile: true, tileWidth: 32, tileHeight: 16 },
  { compression: 'jpeg', quality: 80 },
  { compression: 'jpeg', quality: 95, tile: true, tileWidth: 32, tileHeight: 32 },
] as const)('a TIFF with %j reads as in libvips', async (options) => {
  await expectAsVipsReads(await fromVips().tiff(options).toBuffer());
});

test('a TIFF of hundreds of JPEG tiles reads as in libvips', async () => {
  await expectAsVipsReads(
    await fromVips().resize(320, 256).tiff({ tile: true, tileWidth: 16, tileHeight: 16 }).toBuffer(),
  );
});

describe('PSD', () => {
  const texel = { width: 1, height: 1, channels: 4, merged: bytesFrom([0, 0, 244, 224, 214, 51]) };

  test("an alpha channel of the artist's own leaves the color as it is", async () => {
    expect(await samplesOf(psdFile(texel))).toEqual([244, 224, 214, 51]);
  });

  test('transparent layers lose the white that they were merged over', async () => {
    const layers = bytesFrom(bigEndian(4, 2), bigEndian(2, -1), bigEndian(4, 0));
    expect(await samplesOf(psdFile({ ...texel, layers }))).toEqual([200, 100, 50, 51]);
  });

  test('CMYK becomes RGB', async () => {
    expect(
      await samplesOf(psdFile({ ...texel, mode: 4, merged: bytesFrom([0, 0, 255, 100, 0, 51]) })),
    ).toEqual([51, 20, 0]);
  });

  test('a file saved without its merged image says how to save it', async () => {
    const resources = bytesFrom('8BIM', bigEndian(2, 1057, 0), bigEndian(4, 6, 1), [0, 0]);
    await expect(samplesOf(psdFile({ ...texel, resources }))).rejects.toThrow('Maximize Compatibility');
  });
});

test('a fourth byte that is zero throughout is no alpha, in TGA and BMP', async () => {
  expect(await samplesOf(tgaFile(1, 1, 2, 32, [3, 2, 1, 0]))).toEqual([1, 2, 3]);
  expect(await samplesOf(bmpFile(1, 1, 32, 0, [], [3, 2, 1, 0]))).toEqual([1, 2, 3]);
  expect(await samplesOf(tgaFile(1, 1, 2, 32, [3, 2, 1, 9]))).toEqual([1, 2, 3, 9]);
});

test('a BMP with 4-bit runs, bare pixels and a jump', async () => {
  const runs = [3, 0x12, 0, 0, 0, 2, 1, 0, 0, 3, 0x21, 0x20, 0, 1];
  const reds = (await samplesOf(bmpFile(4, 2, 4, 2, [0, 0x10000, 0x20000], runs))).filter(
    (_, at) => at % 3 === 0,
  );
  expect(reds).toEqual([0, 2, 1, 2, 1, 2, 1, 0]);
});

test('a Radiance HDR with CRLF, its bottom row first and the older runs', async () => {
  const pixels = [128, 0, 0, 129, 1, 1, 1, 1, 0, 128, 0, 130, 0, 0, 128, 128];
  const file = bytesFrom('#?RGBE\r\nEXPOSURE=2\r\n\r\n+Y 2 +X 2\r\n', pixels);
  expect(await samplesOf(file)).toEqual([0, 2, 0, 0, 0, 0.5, 1, 0, 0, 1, 0, 0]);
});

test('a TIFF with premultiplied alpha gets straight alpha', async () => {
  const file = Buffer.from(
    await encodeImage(
      testContext(),
      { width: 1, height: 1, channels: 4, data: Uint8Array.of(40, 20, 10, 51) },
      'tif',
    ),
  );
  file[file.indexOf(littleEndian(2, 338, 3, 1, 0)) + 8] = 1;
  expect(await samplesOf(file)).toEqual([200, 100, 50, 51]);
});
