import { convertFile } from '@shared/convert/convert-file';
import { guessContent } from '@shared/convert/guess-content';
import type { ConvertSettings } from '@shared/convert/settings';
import { loadImage } from '@shared/formats/images/load-image';
import type { Content } from '@shared/image/content';
import { bitsOf, type Bits, type ChannelCount, type Size } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';

export interface ImageFacts extends Size {
  format: string;
  channels: ChannelCount;
  bits: Bits;
  content: Content;
}

export async function describe(context: Context, path: string): Promise<ImageFacts> {
  const image = await loadImage(context, path);
  const { width, height, format, channels, isHalf } = image;
  return {
    width,
    height,
    format,
    channels,
    bits: isHalf ? 16 : bitsOf(image),
    content: guessContent(path, image),
  };
}

export async function convert(
  context: Context,
  { input, output, settings }: { input: string; output: string; settings: ConvertSettings },
): Promise<void> {
  await convertFile(context, input, output, settings);
}
