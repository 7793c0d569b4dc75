import { concatenate, uint32BigEndian } from '../../../files/bytes';
import { bandsOf } from '../../../image/bands';
import { bitsOf, type Image } from '../../../image/image';
import { runTasks, type Context } from '../../../jobs/context';
import { ZLIB_HEADER, zlibTrailer } from '../compression/zlib';
import { pngBandTask } from './png-band.task';
import { pngChunk } from './png-chunk';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const COLOR_TYPE_OF_CHANNELS = { 1: 0, 2: 4, 3: 2, 4: 6 };

/** Writes no color chunk, so that no reader is tempted to change the values. */
export async function writePng(context: Context, image: Image): Promise<Uint8Array> {
  const parts = await runTasks(
    context,
    pngBandTask,
    bandsOf(image).map((band) => ({ image, ...band })),
  );
  const layout = Uint8Array.of(bitsOf(image), COLOR_TYPE_OF_CHANNELS[image.channels], 0, 0, 0);
  return concatenate([
    SIGNATURE,
    pngChunk('IHDR', concatenate([uint32BigEndian(image.width), uint32BigEndian(image.height), layout])),
    pngChunk('IDAT', ZLIB_HEADER),
    ...parts.map((part) => part.bytes),
    pngChunk('IDAT', zlibTrailer(parts)),
    pngChunk('IEND', new Uint8Array()),
  ]);
}
