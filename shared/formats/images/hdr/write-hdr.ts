import { concatenate } from '../../../files/bytes';
import { encodeText } from '../../../files/text';
import { bandsOf } from '../../../image/bands';
import type { Image } from '../../../image/image';
import { runTasks, type Context } from '../../../jobs/context';
import { hdrBandTask } from './hdr-band.task';

export async function writeHdr(context: Context, image: Image): Promise<Uint8Array> {
  const header = `#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${image.height} +X ${image.width}\n`;
  const bands = bandsOf(image).map((band) => ({ image, ...band }));
  return concatenate([encodeText(header), ...(await runTasks(context, hdrBandTask, bands))]);
}
