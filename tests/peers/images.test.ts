// Veneer's readers and writers against OpenImageIO's.
import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { decodeImage } from '@shared/formats/images/decode-image';
import { encodeImage, saveImage } from '@shared/formats/images/save-image';
import { bitsOf } from '@shared/image/image';
import { convertFile } from '@shared/map-tools/convert-image/convert-file';
import { temporaryFolder, testContext } from '../fixtures/context';
import { ddsFile } from '../fixtures/dds';
import { exported, oneMaterial } from '../fixtures/export';
import { decodeFile, difference, pattern, seeded, withBlue } from '../fixtures/images';
import { constant, fill } from '../fixtures/layers';
import { oiiotool, readWithOiio } from '../fixtures/oiio';

const WRITTEN_DEPTHS = [
  ['png', 8],
  ['png', 16],
  ['tga', 8],
  ['tif', 8],
  ['tif', 16],
  ['tif', 32],
  ['webp', 8],
  ['exr', 16],
  ['exr', 32],
  ['hdr', 32],
  ['jpg', 8],
] as const;

/** The codec, the channels of the image, and those compared. */
const DDS_CODECS = [
  ['bc1', 3, 3],
  ['bc3', 4, 4],
  ['bc4', 1, 1],
  ['bc5', 3, 2],
  ['bc7', 3, 3],
  ['bc7', 4, 4],
  ['rgba8', 4, 4],
] as const;

test('OpenImageIO reads what Veneer writes', async () => {
  const folder = temporaryFolder();
  const cases = [];
  for (const [extension, bits] of WRITTEN_DEPTHS) {
    for (const channels of extension === 'webp' ? [3] : [1, 3, 4]) {
      const path = join(folder, `${bits}-${channels}.${extension}`);
      // The gray one is several bands.
      const image = channels === 1 ? pattern(600, 581, 1, bits) : pattern(61, 37, channels, bits);
      const bytes = await encodeImage(testContext(), image, extension, { bits });
      writeFileSync(path, bytes);
      const own = await decodeImage(bytes, path);
      cases.push({ path, own, bits: bitsOf(own) });
    }
  }
  for (const [at, image] of readWithOiio(cases).entries()) {
    expect.soft(difference(cases[at].own, image).largest, cases[at].path).toBe(0);
  }
});

test('what OpenImageIO writes, in each compression and layout, reads as it does there', async () => {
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
  oiiotool('--no-autopremult', ...args);
  const images = await Promise.all(forms.map(({ path }) => decodeFile(path)));
  const expected = readWithOiio(forms.map(({ path }, at) => ({ path, bits: bitsOf(images[at]) })));
  forms.forEach(({ form }, at) => {
    // The cosine transform may round a half float the other way.
    expect
      .soft(difference(images[at], expected[at]).largest, form)
      .toBeLessThanOrEqual(form.includes('dwa') ? 2e-3 : 0);
  });
});

test('OpenImageIO reads each level of an odd size as Veneer does', async () => {
  const folder = temporaryFolder();
  const cases = [];
  for (const [codec, channels, compared] of DDS_CODECS) {
    const path = join(folder, `${codec}-${channels}.dds`);
    const bytes = await encodeImage(testContext(), pattern(75, 34, channels, 8), 'dds', {
      codec,
      content: 'color',
      mips: {},
    });
    writeFileSync(path, bytes);
    for (let level = 0; level < 7; level++) {
      const own = await decodeImage(bytes, path, level);
      cases.push({ path, bits: 8 as const, steps: ['--selectmip', String(level)], own, compared });
    }
  }
  for (const [at, image] of readWithOiio(cases).entries()) {
    const { path, steps, own, compared } = cases[at];
    expect
      .soft(difference(own, compared === 2 ? withBlue(image) : image, compared).largest, `${path} ${steps}`)
      .toBeLessThanOrEqual(1);
  }
});

test('random blocks of each format decode as in OpenImageIO', async () => {
  const folder = temporaryFolder();
  const random = seeded(3);
  const cases = [];
  for (const format of ['DXT1', 'DXT3', 'DXT5', 'ATI1', 95, 96, 98]) {
    const blocks = new Uint8Array(256 * 256).map(() => 256 * random());
    // Each of BC7's modes, which are told by the lowest set bit, as often as the others.
    for (let at = 0; format === 98 && at < blocks.length; at += 16)
      blocks[at] = (2 * blocks[at] + 1) << ((at / 16) % 8);
    const path = join(folder, `${format}.dds`);
    const bytes = ddsFile(format, { width: 256, height: 256 }, blocks);
    writeFileSync(path, bytes);
    cases.push({
      path,
      format,
      bits: format === 95 || format === 96 ? (32 as const) : (8 as const),
      own: await decodeImage(bytes, path),
    });
  }
  for (const [at, image] of readWithOiio(cases).entries()) {
    const { format, own } = cases[at];
    // Only BC6H and BC7 specify their rounding.
    expect
      .soft(difference(own, image).largest, String(format))
      .toBeLessThanOrEqual(typeof format === 'number' ? 0 : 1);
  }
});

test('a color map with alpha, converted to OpenEXR, is what OpenImageIO makes of it', async () => {
  const folder = temporaryFolder();
  const [source, ours, theirs] = ['a_color.png', 'ours.exr', 'theirs.exr'].map((name) => join(folder, name));
  await saveImage(testContext(), source, pattern(20, 10, 4, 16));
  await convertFile(testContext(), source, ours, {});
  oiiotool(
    '--no-autopremult',
    source,
    '--colorconvert:unpremult=0',
    'sRGB',
    'linear',
    '--premult',
    '-o:type=float',
    theirs,
  );
  expect(difference(await decodeFile(ours), await decodeFile(theirs)).largest).toBeLessThan(1e-4);
});

test('OpenImageIO decodes the last level of an exported DDS', async () => {
  const project = oneMaterial([
    fill({ occlusion: constant(0.2), roughness: constant(0.4), metallic: constant(0.8) }),
  ]);
  const { folder } = await exported(testContext(), project, { preset: 'unreal', format: 'dds' });
  const [orm] = readWithOiio([{ path: join(folder, 'm_orm.dds'), bits: 8, steps: ['--selectmip', '4'] }]);
  expect(orm.width).toBe(1);
  [51, 102, 204].forEach((value, at) => expect(Math.abs(orm.data[at] - value)).toBeLessThanOrEqual(1));
});
