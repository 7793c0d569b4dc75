import { loadImage } from '@shared/formats/images/load-image';
import type { ImageContent } from '@shared/image/content';
import { bitsOf, type Bits, type ChannelCount, type Size } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { convertFile } from '@shared/map-tools/convert-image/convert-file';
import { guessContent } from '@shared/map-tools/convert-image/guess-content';
import type { ConvertSettings } from '@shared/map-tools/convert-image/settings';

export interface ImageFacts extends Size {
  format: string;
  channels: ChannelCount;
  bits: Bits;
  content: ImageContent;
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
