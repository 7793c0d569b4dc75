import { bytesOf, concatenate } from '../../../files/bytes';
import { bandsOf } from '../../../image/bands';
import { bitsOf, hasAlpha, type Image } from '../../../image/image';
import { runTasks, type Context } from '../../../jobs/context';
import { PHOTOMETRIC, PREDICTOR, SAMPLE_FORMAT, TAGS } from './tags';
import { tiffStripTask } from './tiff-strip.task';

const HEADER_BYTES = 8;
const DEFLATE = 8;
const STRAIGHT_ALPHA = 2;
const SHORT = 3;
const LONG = 4;

type TiffEntry = [tag: number, values: Uint16Array | Uint32Array];

/** Little-endian, in deflated strips. */
export async function writeTiff(context: Context, image: Image): Promise<Uint8Array> {
  const bands = bandsOf(image).map((band) => ({ image, ...band }));
  const strips = await runTasks(context, tiffStripTask, bands);
  let end = HEADER_BYTES;
  const offsets = strips.map((strip) => (end += strip.length) - strip.length);
  const padding = new Uint8Array(end % 2);
  const isFloat = bitsOf(image) === 32;
  const forEachChannel = (value: number): Uint16Array => new Uint16Array(image.channels).fill(value);
  const entries: TiffEntry[] = [
    [TAGS.width, Uint32Array.of(image.width)],
    [TAGS.height, Uint32Array.of(image.height)],
    [TAGS.bitsPerSample, forEachChannel(bitsOf(image))],
    [TAGS.compression, Uint16Array.of(DEFLATE)],
    [TAGS.photometric, Uint16Array.of(image.channels < 3 ? PHOTOMETRIC.gray : PHOTOMETRIC.rgb)],
    [TAGS.stripOffsets, Uint32Array.from(offsets)],
    [TAGS.samplesPerPixel, Uint16Array.of(image.channels)],
    [TAGS.rowsPerStrip, Uint32Array.of(bands[0].bottom)],
    [TAGS.stripByteCounts, Uint32Array.from(strips, (strip) => strip.length)],
    [TAGS.planarConfiguration, Uint16Array.of(1)],
    [TAGS.predictor, Uint16Array.of(isFloat ? PREDICTOR.float : PREDICTOR.difference)],
    ...(hasAlpha(image) ? [[TAGS.extraSamples, Uint16Array.of(STRAIGHT_ALPHA)] satisfies TiffEntry] : []),
    [TAGS.sampleFormat, forEachChannel(isFloat ? SAMPLE_FORMAT.float : SAMPLE_FORMAT.unsigned)],
  ];
  const directory = end + padding.length;
  const header = Uint32Array.of(0x002a4949, directory);
  return concatenate([bytesOf(header), ...strips, padding, ...directoryOf(entries, directory)]);
}

/** Values that do not fit their entry follow the directory. */
function directoryOf(entries: TiffEntry[], start: number): Uint8Array[] {
  const outside: Uint8Array[] = [];
  let end = start + 2 + 12 * entries.length + 4;
  const records = entries.map(([tag, values]) => {
    const record = bytesOf(
      Uint32Array.of(tag + 65536 * (values instanceof Uint16Array ? SHORT : LONG), values.length, 0),
    );
    const fits = values.byteLength <= 4;
    record.set(bytesOf(fits ? values : Uint32Array.of(end)), 8);
    if (!fits) {
      outside.push(bytesOf(values));
      end += values.byteLength;
    }
    return record;
  });
  return [bytesOf(Uint16Array.of(entries.length)), ...records, new Uint8Array(4), ...outside];
}
