// Forms that other programs write, and the corpus lacks.
import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { decodeImage } from '@shared/formats/images/decode-image';
import { loadImage } from '@shared/formats/images/load-image';
import { encodeImage, saveImage } from '@shared/formats/images/save-image';
import { bitsOf } from '@shared/image/image';
import { temporaryFolder, testContext } from '../../../fixtures/context';
import { bigEndian, bmpFile, bytesFrom, littleEndian, psdFile, tgaFile } from '../../../fixtures/image-files';
import { decodeFile, difference, pattern } from '../../../fixtures/images';
import { readWithOiio, tool } from '../../../fixtures/oiio';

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

test('what OpenImageIO writes, in each compression and layout, reads as it does there', async (context) => {
  const folder = temporaryFolder();
  const source = join(folder, 'source.tif');
  await saveImage(testContext(), source, pattern(83, 70, 4, 32));
  const forms = [
    ...['none', 'rle', 'zips', 'zip', 'piz', 'pxr24', 'b44', 'b44a', 'dwaa', 'dwab'].flatMap(
      (compression) => [
        `exr type=half --compression ${compression}`,
        `exr type=float --compression ${compression}`,
        `exr type=half:tile=32x16 --compression ${compression}`,
      ],
    ),
    ...['uint8', 'uint16', 'float'].flatMap((type) => [
      `tif type=${type}:separate=1 --compression lzw`,
      `tif type=${type}:tile=32x16 --compression zstd`,
    ]),
  ].map((form, at) => {
    const [extension, modifiers, ...steps] = form.split(' ');
    return { form, modifiers, steps, path: join(folder, `${at}.${extension}`) };
  });
  const args = forms.flatMap(({ modifiers, steps, path }) => [source, ...steps, `-o:${modifiers}`, path]);
  tool(context, 'oiiotool')('--no-autopremult', ...args);
  const images = await Promise.all(forms.map(({ path }) => decodeFile(path)));
  const expected = readWithOiio(
    context,
    forms.map(({ path }, at) => ({ path, bits: bitsOf(images[at]) })),
  );
  forms.forEach(({ form }, at) => {
    // The cosine transform may round a half float the other way.
    expect
      .soft(difference(images[at], expected[at]).largest, form)
      .toBeLessThanOrEqual(form.includes('dwa') ? 2e-3 : 0);
  });
});

test('of an EXR with layers or parts, the combined pass or the first part is read', async (context) => {
  const [layers, parts] = ['layers', 'parts'].map((name) => join(temporaryFolder(), `${name}.exr`));
  const names = 'V.AO.R,V.AO.G,V.AO.B,V.Combined.R,V.Combined.G,V.Combined.B';
  const constant = (color: string) => [
    '--pattern',
    `constant:color=${color}`,
    '1x1',
    String(color.split(',').length),
  ];
  tool(context, 'oiiotool')(
    ...constant('1,2,3,4,5,6'),
    '--chnames',
    names,
    '-o',
    layers,
    ...constant('7,8,9'),
    ...constant('0,0,0'),
    '--siappend',
    '-o',
    parts,
  );
  expect([[...(await decodeFile(layers)).data], [...(await decodeFile(parts)).data]]).toEqual([
    [4, 5, 6],
    [7, 8, 9],
  ]);
});

test('PSD, PSB, BMP and big-endian TIFF as ImageMagick writes them give back their pixels', async (context) => {
  const folder = temporaryFolder();
  for (const [name, channels, bits, ...options] of [
    ['rgb.psd', 3, 8, '-compress', 'rle'],
    ['gray.psd', 1, 16, '-compress', 'none'],
    ['large.psb', 3, 16, '-compress', 'rle'],
    ['alpha.bmp', 4, 8],
    ['big-endian.tif', 4, 16, '-define', 'tiff:endian=msb', '-compress', 'lzw'],
  ] as const) {
    const [image, source, path] = [
      pattern(45, 30, channels, bits),
      join(folder, 'source.png'),
      join(folder, name),
    ];
    await saveImage(testContext(), source, image);
    tool(context, 'convert')(source, ...options, path);
    expect.soft(difference(await decodeFile(path), image).largest, name).toBe(0);
  }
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
