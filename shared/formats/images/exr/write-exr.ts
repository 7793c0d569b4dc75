import { bytesOf, concatenate } from '../../../files/bytes';
import { encodeText } from '../../../files/text';
import { bandsOf } from '../../../image/bands';
import type { Image } from '../../../image/image';
import { runTasks, type Context } from '../../../jobs/context';
import type { WriteOptions } from '../writers';
import { exrBandTask, ZIP_LINES } from './exr-band.task';
import { FLOAT, HALF } from './exr-header';

const SIGNATURE_AND_VERSION = Int32Array.of(20000630, 2);
const ZIP = 3;
const CHANNEL_NAMES = { 1: 'Y', 2: 'AY', 3: 'BGR', 4: 'ABGR' };
const END = Uint8Array.of(0);

/** Scan lines with ZIP, which is lossless. */
export async function writeExr(context: Context, image: Image, { bits }: WriteOptions): Promise<Uint8Array> {
  const bands = bandsOf(image, { multiple: ZIP_LINES }).map((band) => ({
    image,
    isHalf: bits === 16,
    ...band,
  }));
  const chunks = (await runTasks(context, exrBandTask, bands)).flat();
  const header = headerOf(image, bits === 16 ? HALF : FLOAT);
  let end = header.length + 8 * chunks.length;
  const offsets = BigUint64Array.from(chunks, (chunk) => BigInt((end += chunk.length) - chunk.length));
  return concatenate([header, bytesOf(offsets), ...chunks]);
}

function headerOf({ width, height, channels }: Image, type: number): Uint8Array {
  const list = [...CHANNEL_NAMES[channels]].flatMap((name) => [
    encodeText(name),
    END,
    bytesOf(Int32Array.of(type, 0, 1, 1)),
  ]);
  const area = Int32Array.of(0, 0, width - 1, height - 1);
  const attributes: [string, string, ArrayBufferView][] = [
    ['channels', 'chlist', concatenate([...list, END])],
    ['compression', 'compression', Uint8Array.of(ZIP)],
    ['dataWindow', 'box2i', area],
    ['displayWindow', 'box2i', area],
    ['lineOrder', 'lineOrder', Uint8Array.of(0)],
    ['pixelAspectRatio', 'float', Float32Array.of(1)],
    ['screenWindowCenter', 'v2f', Float32Array.of(0, 0)],
    ['screenWindowWidth', 'float', Float32Array.of(1)],
  ];
  const parts = attributes.flatMap(([name, kind, value]) => [
    encodeText(`${name}\0${kind}\0`),
    Int32Array.of(value.byteLength),
    value,
  ]);
  return concatenate([SIGNATURE_AND_VERSION, ...parts, END].map(bytesOf));
}
