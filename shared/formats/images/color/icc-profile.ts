// ICC.1 profiles of the matrix and curve kind, which all RGB working spaces and nearly all displays have.
import { colorSpaceFromXyz, colorSpaceOf, PRIMARIES, type ToneCurve } from '../../../image/color-space';
import { ByteReader } from '../byte-reader';
import { damaged } from '../errors';
import type { StatedColor } from './stated';

/** Larger profiles hold lookup tables for printers. */
export const MAX_PROFILE_BYTES = 2 ** 22;

export const DAMAGED_PROFILE: StatedColor = { unsupportedColor: 'a damaged color profile' };

const MAX_NAME = 80;

/** Never throws: an image whose profile is damaged still has its pixels. */
export function readIccProfile(bytes: Uint8Array | undefined): StatedColor {
  try {
    return bytes?.length ? interpret(bytes) : {};
  } catch {
    return DAMAGED_PROFILE;
  }
}

function interpret(bytes: Uint8Array): StatedColor {
  const file = new ByteReader(bytes, false);
  if (file.seek(36).ascii(4) !== 'acsp') return DAMAGED_PROFILE;
  const tags = new Map<string, [offset: number, length: number]>();
  for (let left = file.seek(128).uint32(); left > 0; left--)
    tags.set(file.ascii(4), [file.uint32(), file.uint32()]);
  const tag = (signature: string): ByteReader => {
    const [offset, length] = tags.get(signature) ?? [0, 0];
    return new ByteReader(bytes.subarray(offset, offset + length), false);
  };

  const name = readName(tag('desc')) || 'an unnamed profile';
  const model = file.seek(16).ascii(4);
  if (model === 'GRAY' && tags.has('kTRC'))
    return { colorSpace: colorSpaceOf(name, [readCurve(tag('kTRC'))], PRIMARIES.srgb) };
  const components = ['r', 'g', 'b'];
  if (model === 'RGB ' && components.every((each) => tags.has(`${each}XYZ`) && tags.has(`${each}TRC`))) {
    const colorSpace = colorSpaceFromXyz(
      name,
      components.map((each) => readCurve(tag(`${each}TRC`))),
      components.flatMap((each) => readFixed(tag(`${each}XYZ`).seek(8), 3)),
    );
    return colorSpace ? { colorSpace } : DAMAGED_PROFILE;
  }
  // The version 4 profiles of sRGB hold only lookup tables.
  if (model === 'RGB ' && /^sRGB/i.test(name)) return {};
  return { unsupportedColor: `the ${model === 'CMYK' ? 'CMYK' : 'lookup-table'} profile "${name}"` };
}

/** s15Fixed16 numbers. */
function readFixed(reader: ByteReader, count: number): number[] {
  return Array.from({ length: count }, () => reader.int32() / 65536);
}

function readCurve(tag: ByteReader): ToneCurve {
  const type = tag.ascii(4);
  if (type === 'curv') {
    const count = tag.seek(8).uint32();
    if (count < 2) return { gamma: count === 0 ? 1 : tag.uint16() / 256 };
    if (2 * count <= tag.remaining)
      return { samples: Array.from({ length: count }, () => tag.uint16() / 65535) };
  }
  const form = tag.seek(8).uint16();
  if (type !== 'para' || form > 4) throw damaged('a curve is damaged');
  const [gamma, a, b, c, d, e, f] = readFixed(tag.seek(12), [1, 3, 4, 5, 7][form]);
  if (!(gamma > 0 && gamma < 10)) throw damaged('a curve is damaged');
  return form === 2 ? { gamma, a, b, e: c } : { gamma, a, b, c, d, e, f };
}

/** ASCII in version 2, and in version 4 the first of several translations, in UTF-16. */
function readName(tag: ByteReader): string {
  if (tag.remaining < 12) return '';
  const isUnicode = tag.ascii(4) === 'mluc';
  const length = tag.seek(isUnicode ? 20 : 8).uint32() / (isUnicode ? 2 : 1);
  if (isUnicode) tag.seek(tag.uint32());
  const codes = Array.from({ length: Math.min(length, MAX_NAME) }, () =>
    isUnicode ? tag.uint16() : tag.uint8(),
  );
  return String.fromCharCode(...codes)
    .replace(/\p{Cc}/gu, '')
    .trim();
}
