// What a file states about its samples, as a layer and `convert` apply it.
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import * as ktx from 'ktx-parse';
import { join } from 'pathe';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import type { Channel } from '@shared/channels/channels';
import { findProblems } from '@shared/diagnostics/find-problems';
import { readIccProfile } from '@shared/formats/images/color/icc-profile';
import { decodeImage } from '@shared/formats/images/decode-image';
import { loadImage } from '@shared/formats/images/load-image';
import { loadMap, MAP_READINGS } from '@shared/formats/images/load-map';
import { encodeImage } from '@shared/formats/images/save-image';
import { withBits } from '@shared/image/convert';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { convertFile } from '@shared/map-tools/convert-image/convert-file';
import { srgbFromLinear } from '@shared/math/color';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { migrate } from '@shared/project/migrations/migrate';
import { createProject } from '@shared/project/project';
import { loadEnvironment } from '@shared/shading/environment/load-environment';
import { testContext } from '../../../fixtures/context';
import { ddsFile } from '../../../fixtures/dds';
import {
  bigEndian,
  bytesFrom,
  iccProfile,
  littleEndian,
  pngFile,
  psdFile,
  SRGB_CURVE,
  tgaFile,
} from '../../../fixtures/image-files';
import { decodeFile, difference, paint, pattern } from '../../../fixtures/images';
import { writeFiles } from '../../../fixtures/meshes';

const fileOf = (bytes: Uint8Array, name = 'image') => join(writeFiles({ [name]: bytes }), name);

/** The first texel that a layer gives, as the bytes that an export would hold. */
async function texelOf(
  bytes: Uint8Array,
  channel: Channel = 'diffuse',
  options: object = {},
  version?: number,
) {
  const source = { kind: 'image', file: fileOf(bytes), transparent: false, ...options } as const;
  const layers = [{ kind: 'fill' as const, id: 'a', name: 'a', channels: { [channel]: { source } } }];
  if (version) migrate({ version, materials: [{ layers }] }, 'project');
  const project = createProject({
    materials: [{ id: 'm', name: 'm', slot: 'm', width: 1, height: 1, layers }],
  });
  const image = (await evaluateMaterial(testContext(), materialOnMesh(project, 'm')))[channel]!;
  const encode =
    channel === 'diffuse' ? srgbFromLinear : channel === 'normal' ? (x: number) => (x + 1) / 2 : Number;
  return Array.from(image.data.subarray(0, Math.min(image.channels, 3)), (value) => 255 * encode(value));
}

const about = (values: number[], by = 1) =>
  values.map((value) => expect.closeTo(value, -Math.log10(2 * by)) as number);

const png = (texel: number[], chunks = {}) =>
  pngFile(1, 1, [8, [0, 4, 2, 6][texel.length - 1]], [0, ...texel], chunks);
const iCCP = (profile: Buffer) => ({ iCCP: bytesFrom('name\0\0', deflateSync(profile)) });
const floats = (texel: number[], extension = 'exr') =>
  encodeImage(
    testContext(),
    paint(1, 1, 32, () => texel),
    extension,
  );

async function exrWith(texel: number[], name: string, type: string, value: Uint8Array) {
  const plain = Buffer.from(await floats(texel));
  const attribute = bytesFrom(`${name}\0${type}\0`, littleEndian(4, value.length), value);
  const table = plain.length - 8 - 8 - 4 * texel.length;
  plain.writeUInt32LE(plain.readUInt32LE(table) + attribute.length, table);
  return bytesFrom(plain.subarray(0, 8), attribute, plain.subarray(8));
}

function ktx2(texel: number[], descriptor: Partial<ktx.KTX2DataFormatDescriptorBasicFormat>, keyValue = {}) {
  const container = ktx.createDefaultContainer();
  const levels = [{ levelData: Uint8Array.from(texel), uncompressedByteLength: 4 }];
  Object.assign(container.dataFormatDescriptor[0], descriptor);
  return ktx.write({
    ...container,
    vkFormat: ktx.VK_FORMAT_R8G8B8A8_SRGB,
    pixelWidth: 1,
    pixelHeight: 1,
    levels,
    keyValue,
  });
}

/** One flat DXT5 block. Its color components must be 0 or 255, but for green. */
function dxt5(
  code: string,
  [red, green, blue, alpha]: number[],
  words: Record<number, number | string> = {},
) {
  const color = ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
  const file = ddsFile(
    code,
    { width: 1, height: 1 },
    bytesFrom([alpha, alpha], Buffer.alloc(6), littleEndian(2, color, color, 0, 0)),
  );
  for (const [at, word] of Object.entries(words))
    file.set(typeof word === 'string' ? bytesFrom(word) : littleEndian(4, word), Number(at));
  return file;
}

const BRICK = [200, 100, 50];
const BRICK_FROM_P3 = [215, 93, 31];
const P3 = iccProfile(SRGB_CURVE);
const AP1 = [0.713, 0.293, 0.165, 0.83, 0.128, 0.044, 0.32168, 0.33767];

describe('a stated color space', () => {
  const profileResource = bytesFrom('8BIM', bigEndian(2, 1039, 0), bigEndian(4, P3.length), P3);
  const bmpHeader = [
    littleEndian(4, 124, 1, 1),
    littleEndian(2, 1, 24),
    Buffer.alloc(40),
    'DEBM',
    Buffer.alloc(52),
    littleEndian(4, 128, P3.length, 0),
  ];
  test.for(
    Object.entries({
      'PNG with a profile': png(BRICK, iCCP(P3)),
      'PNG with cICP': png(BRICK, { cICP: [12, 13, 0, 1] }),
      'PNG with cHRM': png(BRICK, {
        gAMA: bigEndian(4, 45455),
        cHRM: bigEndian(4, 31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000),
      }),
      PSD: psdFile({
        width: 1,
        height: 1,
        channels: 3,
        resources: profileResource,
        merged: bytesFrom([0, 0], BRICK),
      }),
      BMP: bytesFrom('BM', littleEndian(4, 0, 0, 138), ...bmpHeader, BRICK.toReversed(), [0], P3),
      KTX2: ktx2([...BRICK, 255], { colorPrimaries: ktx.KHR_DF_PRIMARIES_DISPLAYP3 }),
    }),
  )('converts the color of a %s, but not its data, and not in format 1', async ([, file]) => {
    expect(await texelOf(file)).toEqual(about(BRICK_FROM_P3));
    expect(await texelOf(file, 'roughness', { component: 'r' })).toEqual(about([200], 0.01));
    expect(await texelOf(file, 'diffuse', {}, 1)).toEqual(about(BRICK, 0.01));
    expect(await texelOf(file, 'diffuse', { encoding: 'srgb' })).toEqual(about(BRICK, 0.01));
  });

  test.for(['png', 'jpeg', 'webp', 'tiff'] as const)('converts a %s as Little CMS does', async (format) => {
    const source = sharp(pattern(40, 30, 3, 8).data, { raw: { width: 40, height: 30, channels: 3 } });
    const file = await source.withIccProfile('p3').toFormat(format, { compression: 'lzw' }).toBuffer();
    const { data, info } = await sharp(file).raw().toBuffer({ resolveWithObject: true });
    const converted = withBits(await loadMap(testContext(), fileOf(file), MAP_READINGS.color), 8);
    expect(difference(converted, { ...info, data }).largest).toBeLessThanOrEqual(1);
    expect(difference(await decodeImage(file, format), { ...info, data }).largest).toBeGreaterThan(10);
  });

  test('keeps the very samples of an image that is tagged as sRGB', async () => {
    const context = testContext();
    const tagged = await sharp(png(BRICK)).withIccProfile('srgb').png().toBuffer();
    const gamma = {
      gAMA: bigEndian(4, 45455),
      cHRM: bigEndian(4, 31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000),
    };
    for (const file of [tagged, png(BRICK, gamma), png(BRICK, { sRGB: [0], gAMA: bigEndian(4, 100000) })].map(
      (each) => fileOf(each),
    ))
      expect(await loadMap(context, file, MAP_READINGS.color)).toBe(await loadImage(context, file));
  });

  test.for(
    Object.entries({
      'a PNG gamma of 1': png([128], { gAMA: bigEndian(4, 100000) }),
      'a gray profile with a table': png(
        [128],
        iCCP(iccProfile(bytesFrom('curv', bigEndian(4, 0, 2), bigEndian(2, 0, 65535)), 'GRAY')),
      ),
      'a linear KTX2': ktx2([128, 128, 128, 255], { transferFunction: ktx.KHR_DF_TRANSFER_LINEAR }),
    }),
  )('follows the curve of %s', async ([, file]) => {
    expect(await texelOf(file)).toEqual(about([188, 188, 188]));
  });

  test('converts ACEScg by the published matrix, whether it is stated or chosen', async () => {
    const texel = [0.4, 0.2, 0.1];
    const rows = [
      [1.70505, -0.62179, -0.08326],
      [-0.13026, 1.1408, -0.01055],
      [-0.024, -0.12897, 1.15297],
    ];
    const expected = about(
      rows.map((row) => 255 * srgbFromLinear(row.reduce((sum, factor, at) => sum + factor * texel[at], 0))),
      0.05,
    );
    expect(
      await texelOf(
        await exrWith(
          texel,
          'chromaticities',
          'chromaticities',
          new Uint8Array(Float32Array.from(AP1).buffer),
        ),
      ),
    ).toEqual(expected);
    expect(
      await texelOf(await exrWith(texel, 'colorInteropID', 'string', bytesFrom('lin_ap1_scene'))),
    ).toEqual(expected);
    expect(await texelOf(await floats(texel), 'diffuse', { encoding: 'acescg' })).toEqual(expected);
    const radiance = bytesFrom(`#?RADIANCE\nPRIMARIES= ${AP1.join(' ')}\n\n-Y 1 +X 1\n`, [205, 102, 51, 127]);
    expect(await texelOf(radiance)).toEqual(about([195.4, 115.9, 79.9]));
  });

  test("reads OpenEXR's XYZ without adapting its white", async () => {
    const xyz = new Uint8Array(Float32Array.of(1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3).buffer);
    const halfOfD65 = [0.4752, 0.5, 0.5445];
    expect(await texelOf(await exrWith(halfOfD65, 'chromaticities', 'chromaticities', xyz))).toEqual(
      about([187.5, 187.5, 187.5], 0.1),
    );
  });

  test('convert writes sRGB at the same depth, leaves data alone, and names a profile that it cannot apply', async () => {
    const context = testContext();
    const converted = async (bytes: Uint8Array, name: string, settings = {}) => {
      await convertFile(context, fileOf(bytes, name), join(context.scratch, 'out.png'), settings);
      return [...(await decodeFile(join(context.scratch, 'out.png'))).data];
    };
    expect(await converted(png(BRICK, iCCP(P3)), 'a_color.png')).toEqual(BRICK_FROM_P3);
    expect(await converted(png(BRICK), 'a.png', { colorSpace: 'display-p3' })).toEqual(BRICK_FROM_P3);
    expect(await converted(png(BRICK, iCCP(P3)), 'a_orm.png')).toEqual(BRICK);
    expect(await converted(png(BRICK, { gAMA: bigEndian(4, 100000) }), 'a.png')).toEqual(BRICK);
    expect(context.warnings).toEqual([]);
    expect(await converted(png(BRICK, { iCCP: bytesFrom('x\0\0junk') }), 'a_color.png')).toEqual(BRICK);
    expect(context.warnings).toMatchObject([{ code: 'unsupported-color-profile' }]);
  });

  test('a damaged profile gives a finite color space or none', () => {
    const edits = fc.array(fc.tuple(fc.nat(P3.length - 1), fc.nat(255)), { maxLength: 6 });
    fc.assert(
      fc.property(edits, fc.nat(2 * P3.length), (changes, length) => {
        const bytes = Uint8Array.from(P3);
        for (const [at, byte] of changes) bytes[at] = byte;
        const { colorSpace } = readIccProfile(bytes.subarray(0, length));
        expect(colorSpace?.srgbFromRgb?.every(Number.isFinite) ?? true).toBe(true);
      }),
      { numRuns: 500 },
    );
  });
});

describe('premultiplied alpha', () => {
  const HALF = [100, 50, 25, 128];
  const tgaExtension = bytesFrom(
    littleEndian(2, 495),
    Buffer.alloc(492),
    [4],
    littleEndian(4, 22, 0),
    'TRUEVISION-XFILE.\0',
  );
  const dx10 = ddsFile(28, { width: 1, height: 1 }, Uint8Array.from(HALF)).fill(2, 144, 145);
  test.for(
    Object.entries({
      TGA: bytesFrom(tgaFile(1, 1, 2, 32, [25, 50, 100, 128]), tgaExtension),
      DDS: dx10,
      KTX2: ktx2(HALF, { flags: ktx.KHR_DF_FLAG_ALPHA_PREMULTIPLIED }),
    }),
  )('is divided out of the color of a %s, but not of data, and not in format 1', async ([, file]) => {
    expect(await texelOf(file)).toEqual(about(BRICK, 1.5));
    expect(await texelOf(file, 'roughness', { component: 'r' })).toEqual(about([100], 0.01));
    expect(await texelOf(file, 'diffuse', {}, 1)).toEqual(about(HALF.slice(0, 3), 0.01));
  });

  test('is divided out of DXT4, and in linear light where color exceeds alpha', async () => {
    expect(await texelOf(dxt5('DXT4', [0, 65, 0, 128]))).toEqual(about([0, 129.5, 0]));
    expect(await texelOf(ktx2([146, 71, 34, 128], { flags: ktx.KHR_DF_FLAG_ALPHA_PREMULTIPLIED }))).toEqual(
      about(BRICK),
    );
  });

  test('is how OpenEXR stores color, both ways', async () => {
    const context = testContext();
    const [exr, back] = ['a_color.exr', 'b.png'].map((name) => join(context.scratch, name));
    await convertFile(context, fileOf(png([255, 188, 0, 51]), 'a_color.png'), exr, {});
    expect([...(await decodeFile(exr)).data]).toEqual(about([0.2, 0.1, 0, 0.2], 0.001));
    await convertFile(context, exr, back, { bits: 8 });
    expect([...(await decodeFile(back)).data]).toEqual([255, 188, 0, 51]);
    expect(await texelOf(await floats([0.2, 0.1, 0, 0.2]))).toEqual(about([255, 187.5, 0]));
  });
});

test("a KTX2's swizzle and a PNG's orientation are applied, but not in format 1", async () => {
  const swizzled = ktx2([...BRICK, 0], {}, { KTXswizzle: 'bgr1' });
  expect(await texelOf(swizzled)).toEqual(about(BRICK.toReversed(), 0.01));
  expect(await texelOf(swizzled, 'diffuse', {}, 1)).toEqual(about(BRICK, 0.01));
  const eXIf = bytesFrom('MM\0*', bigEndian(4, 8), bigEndian(2, 1, 274, 3, 0, 1, 8, 0));
  const turned = pngFile(2, 1, [8, 0], [0, 1, 2], { eXIf });
  expect(await decodeImage(turned, '')).toMatchObject({ width: 1, height: 2, data: Uint8Array.of(2, 1) });
  expect(await loadMap(testContext(), fileOf(turned), { asStored: true })).toMatchObject({ width: 2 });
});

test('an environment is converted from what its file states, but not in format 1, where a problem says so', async () => {
  // Gray 128 with a gamma of 1.
  const file = fileOf(
    pngFile(2, 1, [8, 2], [0, ...Array<number>(6).fill(128)], { gAMA: bigEndian(4, 100000) }),
  );
  const readAs = async (version: number) => {
    const document = { version, scene: { environment: { source: 'file' as const, file } } };
    migrate(document, 'project');
    const project = createProject({ scene: document.scene });
    const { radiance } = (await loadEnvironment(testContext(), project.scene.environment))!;
    return [radiance.data[0], (await findProblems(testContext(), project)).map(({ code }) => code)];
  };
  expect(await readAs(2)).toEqual([expect.closeTo(0.502), ['color-converted']]);
  expect(await readAs(1)).toEqual([expect.closeTo(0.216), ['color-profile-ignored']]);
});

describe('a normal map without Z', () => {
  // (0.6, -0.36, 0.71)
  const WHOLE = [204, 81, 218];
  test.for(
    Object.entries({
      'an empty blue': png([204, 81, 0]),
      'a mid-gray blue': png([204, 81, 128]),
      'gray and alpha': png([204, 81]),
      "DXT5nm with Unity's white red": png([255, 81, 81, 204]),
      'DXT5nm with Y in all colors': png([81, 81, 81, 204]),
      'DXT5nm that does not say so': dxt5('DXT5', [0, 81, 0, 204]),
      "DXT5nm with NVIDIA's flag": dxt5('DXT5', [255, 81, 0, 204], { 80: 0x80000004 }),
      "DXT5nm with AMD's code": dxt5('DXT5', [0, 81, 0, 204], { 88: 'xGxR' }),
      "KTX2's normal mode": ktx2([204, 204, 204, 81], {}),
      'an R8G8 DDS': ddsFile(49, { width: 1, height: 1 }, Uint8Array.of(204, 81)),
    }),
  )('gets it from %s', async ([, file]) => {
    expect(await texelOf(file, 'normal')).toEqual(about(WHOLE, 1.5));
  });

  test("reads Doom 3's RXGB, and follows the artist where the texels do not tell", async () => {
    expect([...(await decodeImage(dxt5('RXGB', [0, 81, 255, 204]), '')).data]).toEqual([204, 81, 255]);
    expect(await texelOf(png([204, 81, 255]), 'normal', { packing: 'rg' })).toEqual(about(WHOLE, 1.5));
  });

  test('is told from a whole one with alpha, and stays as it was in format 1', async () => {
    expect(await texelOf(png([...WHOLE, 128]), 'normal')).toEqual(about(WHOLE));
    const flat = png([128, 128, 0]);
    expect(await texelOf(flat, 'normal', {}, 1)).toEqual(about([128, 128, 0]));
  });
});
