import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { createDefaultContainer, write } from 'ktx-parse';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { expandZlib } from '@shared/formats/images/compression/zlib';
import { expandZstd } from '@shared/formats/images/compression/zstd';
import { decodeImage } from '@shared/formats/images/decode-image';
import { encodeImage, type EncodeOptions } from '@shared/formats/images/save-image';
import { VeneerError } from '@shared/problems/problem';
import { testContext } from '../../../fixtures/context';
import { ddsFile } from '../../../fixtures/dds';
import {
  bigEndian,
  bmpFile,
  bytesFrom,
  littleEndian,
  pngFile,
  psdFile,
  tgaFile,
} from '../../../fixtures/image-files';
import { pattern, seeded } from '../../../fixtures/images';

const MUTATIONS = Number(process.env.VENEER_FUZZ_RUNS ?? 120);

async function written(extension: string, options?: EncodeOptions, channels = 4) {
  return Buffer.from(await encodeImage(testContext(), pattern(21, 18, channels, 8), extension, options));
}

function ktx2File(side: number, levelData: Uint8Array<ArrayBuffer>, supercompressionScheme: 0 | 2 = 0) {
  const levels = [{ levelData, uncompressedByteLength: 0 }];
  const file = write({
    ...createDefaultContainer(),
    vkFormat: 37,
    pixelWidth: 2,
    pixelHeight: 2,
    levelCount: 1,
    levels,
    supercompressionScheme,
  });
  return patched(Buffer.from(file), 'KTX 20', 19, littleEndian(4, side, side));
}

function patched(file: Buffer, marker: string | Buffer, offset: number, bytes: Buffer) {
  bytes.copy(file, file.indexOf(marker, 0, 'latin1') + offset);
  return file;
}

/** Small files whose headers claim a square of this side. */
async function claiming(side: number) {
  const tiff = patched(await written('tif'), littleEndian(2, 256, 4, 1, 0), 8, littleEndian(4, side));
  return {
    png: pngFile(side, side, [16, 6], Array(64).fill(0)),
    jpeg: patched(await written('jpg'), '\xff\xc0', 5, bigEndian(2, side, side)),
    tga: tgaFile(side, side, 10, 32, [255, 1, 2, 3, 4]),
    bmp: bmpFile(side, side, 8, 1, [0], [0, 1]),
    tiff: patched(tiff, littleEndian(2, 257, 4, 1, 0), 8, littleEndian(4, side)),
    webp: bytesFrom(
      'RIFF',
      littleEndian(4, 22),
      'WEBPVP8X',
      littleEndian(4, 10, 0),
      littleEndian(3, side - 1, side - 1),
    ),
    psd: psdFile({ width: side, height: side, channels: 4, bits: 32, merged: bytesFrom([0, 1]) }),
    hdr: bytesFrom(`#?RADIANCE\n\n-Y ${side} +X ${side}\n`, [2, 2]),
    exr: patched(await written('exr'), 'box2i', 18, littleEndian(4, side - 1, side - 1)),
    dds: ddsFile(2, { width: side, height: side }, new Uint8Array(16)),
    ktx2: ktx2File(side, new Uint8Array(16)),
    uastc: patched(await written('ktx2'), 'KTX 20', 19, littleEndian(4, side, side)),
  };
}

describe('a small file', () => {
  test.for([
    [60000, 'too-large'],
    [16384, 'damaged-file'],
  ] as const)(
    'that claims a side of %i is refused as %s before its texels are allocated',
    async ([side, code]) => {
      for (const [format, bytes] of Object.entries(await claiming(side))) {
        const before = process.memoryUsage().arrayBuffers;
        const outcome = await decodeImage(bytes, format).then(
          () => 'read',
          (error: VeneerError) => error.code,
        );
        expect.soft(outcome, format).toBe(code);
        expect.soft(process.memoryUsage().arrayBuffers - before, format).toBeLessThan(2 ** 25);
      }
    },
  );

  test('whose stream expands past its image is read only as far as the image', async () => {
    const zeros = Buffer.alloc(2 ** 24);
    expect((await decodeImage(pngFile(2, 2, [8, 0], zeros), 'bomb')).data).toHaveLength(4);
    expect(expandZlib(deflateSync(zeros), 100).buffer.byteLength).toBe(100);
    // Each block of four bytes repeats one byte 128 KB times: 12 GB in all.
    const blocks = Buffer.alloc(400_000, bytesFrom([2, 0, 16, 7]));
    expect(expandZstd(bytesFrom([0x28, 0xb5, 0x2f, 0xfd, 0, 0x38], blocks, [3, 0, 16, 7]), 100)).toEqual(
      new Uint8Array(100).fill(7),
    );
  });

  test('that floods Zstandard with blocks of one byte is refused', () => {
    const stream = bytesFrom(
      [0x28, 0xb5, 0x2f, 0xfd, 0, 0x38],
      Buffer.alloc(4000, bytesFrom([10, 0, 0, 7])),
      [11, 0, 0, 7],
    );
    expect(() => expandZstd(stream, 1000)).toThrow('damaged');
  });

  test('that asks for a Zstandard window of 2 GB is refused', async () => {
    const stream = new Uint8Array([0x28, 0xb5, 0x2f, 0xfd, 0, 0xa7, 0x23, 0, 0, 7]);
    await expect(decodeImage(ktx2File(1, stream, 2), 'window')).rejects.toMatchObject({
      code: 'damaged-file',
    });
  });
});

test.for([
  ['', 'the file is empty'],
  ['version https://git-lfs.github.com/spec/v1', 'git lfs pull'],
  ['<!doctype html>', 'not an image that Veneer reads'],
  ['GIF89a', 'GIF is not supported'],
  ['\0\0\0\x1cftypavif', 'AVIF or HEIF is not supported'],
])('a file that begins %j is refused with its cause', async ([start, cause]) => {
  await expect(decodeImage(bytesFrom(start), 'a.png')).rejects.toThrow(
    new RegExp(`^Cannot read a.png: .*${cause}.*\\.$`),
  );
});

/** Cuts the file short, or changes a few bytes, most often in its header. */
function mutate(file: Uint8Array, random: () => number) {
  if (random() < 0.15) return file.subarray(0, random() * file.length);
  const bytes = new Uint8Array(file);
  for (let count = 1 + 3 * random() ** 2; count >= 1; count--) {
    const place = Math.floor(random() ** 3 * bytes.length);
    bytes[random() < 0.75 ? place : bytes.length - 1 - place] = [
      0,
      1,
      127,
      128,
      255,
      256 * random(),
      256 * random(),
    ][Math.floor(7 * random())];
  }
  return bytes;
}

/** An error of the runtime would be wrapped as damage, and so is told by its cause. */
async function fuzz(name: string, file: Uint8Array, runs = MUTATIONS) {
  await decodeImage(file, name);
  const random = seeded(file.length);
  for (let run = 0; run < runs; run++) {
    const outcome = await decodeImage(mutate(file, random), name).catch((error: Error) => error);
    if (outcome instanceof Error)
      expect.soft(outcome.cause, `${name}, run ${run}`).toBeInstanceOf(VeneerError);
    else
      expect(outcome.data.length, `${name}, run ${run}`).toBe(
        outcome.width * outcome.height * outcome.channels,
      );
  }
}

describe('a damaged file gives an image or a named error', () => {
  test.for(['png', 'jpg', 'tga', 'tif', 'webp', 'hdr', 'exr'])('in %s', async (extension) => {
    await fuzz(extension, await written(extension));
  });

  test.for(['bc1', 'bc7', 'half', 'rgba8'] as const)('in DDS with %s', async (codec) => {
    await fuzz(codec, await written('dds', { codec, mips: {} }));
  });

  test.for(['etc1s', 'uastc'] as const)('in KTX2 with %s', async (codec) => {
    await fuzz(codec, await written('ktx2', { codec }));
  });

  test('in forms that Veneer only reads', async () => {
    const vips = async () => sharp(await written('png', {}, 3));
    const runs = bytesFrom(bigEndian(2, 1, 2, 2, 4, 4), [254, 9, 254, 8, 2, 1, 2, 3, 2, 4, 5, 6]);
    const files = {
      interlaced: await (await vips()).png({ progressive: true, palette: true, colors: 16 }).toBuffer(),
      lzw: await (
        await vips()
      )
        .tiff({ compression: 'lzw', tile: true, tileWidth: 16, tileHeight: 16 })
        .toBuffer(),
      jpegInTiff: await (await vips()).tiff({ compression: 'jpeg' }).toBuffer(),
      bmp: bmpFile(4, 2, 4, 2, [0, 1, 2], [3, 0x12, 0, 0, 0, 2, 1, 0, 0, 3, 0x21, 0x20, 0, 1]),
      tga: tgaFile(3, 2, 10, 24, [131, 1, 2, 3, 1, 4, 5, 6, 7, 8, 9]),
      psd: psdFile({
        width: 3,
        height: 2,
        channels: 2,
        mode: 1,
        layers: bytesFrom(bigEndian(4, 0, 0), '8BIMMt16', bigEndian(4, 0)),
        merged: runs,
      }),
      ktx2: ktx2File(2, new Uint8Array([0x28, 0xb5, 0x2f, 0xfd, 0x20, 16, 0x83, 0, 0, 7]), 2),
    };
    for (const [name, file] of Object.entries(files)) await fuzz(name, file);
  });

  test.for([
    'rle.exr',
    'piz.exr',
    'pxr24.exr',
    'b44a.exr',
    'dwaa.exr',
    'chroma.exr',
    'bc6h.dds',
    'dxt5nm.dds',
  ])('in %s', async (name) => {
    await fuzz(name, readFileSync(`tests/fixtures/files/images/${name}`));
  });

  test.for(['png', 'jpeg', 'tiff'] as const)('in %s with a profile', async (format) => {
    await fuzz(
      format,
      await sharp(await written('png', {}, 3))
        .withIccProfile('p3')
        .toFormat(format)
        .toBuffer(),
    );
  });
});
