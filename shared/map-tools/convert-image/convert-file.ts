import { checkIsNoInput } from '../../files/check-is-no-input';
import { extensionOf } from '../../files/path-parts';
import type { DecodedImage } from '../../formats/images/decode-image';
import { decodeImageTask } from '../../formats/images/decode-image.task';
import { hasQuality, writableExtension } from '../../formats/images/extensions';
import { isGpuExtension } from '../../formats/images/gpu/codecs';
import type { MeasuredLevel } from '../../formats/images/gpu/measure-compression';
import { loadImage } from '../../formats/images/load-image';
import { interpretImage, MAP_READINGS, unsupportedColorProblem } from '../../formats/images/load-map';
import { encodeImage, type EncodeOptions } from '../../formats/images/save-image';
import { encodingOf } from '../../image/content';
import { bitsOf, type Bits, type Image } from '../../image/image';
import { resizeImage } from '../../image/resize';
import { runTask, step, type Context } from '../../jobs/context';
import { VeneerError } from '../../problems/problem';
import { guessContent } from './guess-content';
import { mipSettingsOf } from './mip-settings';
import type { ConvertSettings } from './settings';
import { warnOfLosses } from './warn-of-losses';

/** Converts an image file. With `measure`, returns the compression error of each of a GPU texture's mip levels. */
export async function convertFile(
  context: Context,
  input: string,
  output: string,
  settings: ConvertSettings,
  measure = false,
): Promise<MeasuredLevel[]> {
  const extension = writableExtension(extensionOf(output));
  checkFitsFormat(extension, settings, measure);
  await checkIsNoInput(context.files, output, [input, settings.normals ?? input]);
  const { image, options } = await prepareConversion(
    step(context, 0, 0.3, 'Reading'),
    input,
    extension,
    settings,
  );
  warnOfLosses(context, input, image, extension, options);
  const writing = step(context, 0.3, 1, 'Writing');
  if (measure && isGpuExtension(extension)) {
    const { measureCompression } = await import('../../formats/images/gpu/measure-compression');
    const { bytes, levels } = await measureCompression(writing, image, extension, options);
    await context.files.write(output, bytes);
    return levels;
  }
  await context.files.write(output, await encodeImage(writing, image, extension, options));
  return [];
}

function checkFitsFormat(
  extension: string,
  { mips, codec, quality, normals }: ConvertSettings,
  measure: boolean,
): void {
  if (!isGpuExtension(extension) && (mips || codec || measure)) {
    throw new VeneerError(
      'usage',
      `A .${extension} file has no mip levels and no GPU codec; write a .dds or .ktx2 file.`,
    );
  }
  if (quality !== undefined && !hasQuality(extension)) {
    throw new VeneerError(
      'usage',
      `A .${extension} file has no quality setting; leave it out, or write JPEG or WebP.`,
    );
  }
  if (normals !== undefined && !mips) {
    throw new VeneerError('usage', 'A normal map widens roughness only in mip levels; ask for them too.');
  }
}

/** The image at its final size, and how it is to be encoded. */
export async function prepareConversion(
  context: Context,
  path: string,
  extension: string,
  settings: ConvertSettings,
): Promise<{ image: Image; options: EncodeOptions }> {
  const stored = await loadLevel(step(context, 0, 0.5), path, settings.level ?? 0);
  const { size = stored, colorSpace, filter, wrap, quality, codec } = settings;
  const { content = colorSpace ? 'color' : guessContent(path, stored) } = settings;
  if (colorSpace && content !== 'color')
    throw new VeneerError(
      'usage',
      'Only color has a color space; leave it out, or convert the image as color.',
    );
  const problem = content === 'color' && !colorSpace && unsupportedColorProblem(path, stored);
  if (problem) context.warn(problem);
  const isResized = size.width !== stored.width || size.height !== stored.height;
  // Dividing by alpha and multiplying again would change the last bits.
  const staysPremultiplied =
    stored.isPremultiplied && stored.format === 'OpenEXR' && extension === 'exr' && !isResized;
  const source = await interpretImage(context, stored, {
    ...MAP_READINGS[content],
    ...(colorSpace && { colorSpace }),
    ...(staysPremultiplied && { unpremultiply: false }),
  });
  const { bits = defaultBits(stored, source, extension) } = settings;
  const working = Math.max(bitsOf(source), bits ?? 0) as Bits;
  const image = isResized
    ? await resizeImage(step(context, 0.5, 1), source, size, { content, filter, wrap, bits: working })
    : source;
  const mips = settings.mips ? await mipSettingsOf(context, { path, image, content }, settings) : undefined;
  const options = { bits, quality, encoding: encodingOf(content), codec, mips, isCube: stored.isCube };
  return { image, options: { ...options, content: staysPremultiplied ? 'data' : content } };
}

/** The output keeps the depth of the input, also where a color conversion has widened it. */
function defaultBits(stored: DecodedImage, converted: Image, extension: string): Bits | undefined {
  const isWidened = bitsOf(converted) > bitsOf(stored);
  if (extension === 'exr') return stored.isHalf || isWidened ? 16 : undefined;
  return isWidened && extension !== 'hdr' ? 8 : undefined;
}

async function loadLevel(context: Context, path: string, level: number): Promise<DecodedImage> {
  const first = await loadImage(context, path);
  if (level === 0) return first;
  const { levels = 1 } = first;
  if (level >= levels)
    throw new VeneerError('usage', `${path} has no mip level ${level}; its last is ${levels - 1}.`);
  return runTask(context, decodeImageTask, { bytes: await context.files.read(path), name: path, level });
}
