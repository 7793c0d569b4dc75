// TIFF 6.0, with Adobe's technical notes 2 and 3, and BigTIFF.
import { ByteReader } from '../byte-reader';
import { cutShort } from '../errors';
import { ORIENTATION_TAG } from '../orientation';

export const TAGS = {
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  orientation: ORIENTATION_TAG,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planarConfiguration: 284,
  predictor: 317,
  whitePoint: 318,
  primaryChromaticities: 319,
  colorMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  iccProfile: 34675,
} as const;

export type Tags = Partial<Record<keyof typeof TAGS, number[]>>;

export const PHOTOMETRIC = { whiteIsZero: 0, gray: 1, rgb: 2, palette: 3, cmyk: 5, yCbCr: 6 } as const;
export const SAMPLE_FORMAT = { unsigned: 1, signed: 2, float: 3 } as const;
export const PREDICTOR = { none: 1, difference: 2, float: 3 } as const;

/** Bytes per value, for the unsigned field types. */
const BYTES_OF_TYPE: Record<number, number | undefined> = { 1: 1, 3: 2, 4: 4, 5: 8, 7: 1, 16: 8 };
const RATIONAL = 5;
/** The pixels can be read without these. */
const COLOR_TAGS: (keyof Tags)[] = ['whitePoint', 'primaryChromaticities', 'iccProfile'];
const NAMES = new Map(Object.entries(TAGS).map(([name, tag]) => [tag as number, name as keyof Tags]));

/** Reads the tags of the file's first image. */
export function readTags(file: ByteReader): Tags {
  const offsetBytes = file.seek(2).uint16() === 43 ? 8 : 4;
  const next = (bytes: number): number =>
    bytes === 1 ? file.uint8() : bytes === 2 ? file.uint16() : bytes === 4 ? file.uint32() : file.uint64();
  file.seek(offsetBytes);
  file.seek(next(offsetBytes));
  const tags: Tags = {};
  for (let left = next(offsetBytes === 8 ? 8 : 2), entry = file.position; left > 0; left--) {
    const name = NAMES.get(file.seek(entry).uint16());
    const type = file.uint16();
    const valueBytes = BYTES_OF_TYPE[type];
    const length = next(offsetBytes);
    entry = file.position + offsetBytes;
    if (!name || !valueBytes || tags[name]) continue;
    const start = length * valueBytes > offsetBytes ? next(offsetBytes) : file.position;
    if (start + length * valueBytes > file.bytes.length) {
      if (COLOR_TAGS.includes(name)) continue;
      throw cutShort();
    }
    file.seek(start);
    if (type === RATIONAL && !COLOR_TAGS.includes(name)) continue;
    tags[name] = Array.from({ length }, () => (type === RATIONAL ? next(4) / next(4) : next(valueBytes)));
  }
  return tags;
}
