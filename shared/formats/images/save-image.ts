import { extensionOf } from '../../files/path-parts';
import { convertBits, isOpaque, sharedImage, withoutAlpha } from '../../image/convert';
import { bitsOf, type Bits, type Image } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { ColorEncoding } from '../../math/color';
import { VeneerError } from '../../problems/problem';
import { WRITABLE_BITS, writableExtension, type WritableExtension } from './extensions';
import { isGpuExtension } from './gpu/codecs';
import type { TextureOptions } from './gpu/encode-with-mips';
import { premultiplied } from './matte';
import { WRITERS } from './writers';

export interface EncodeOptions extends TextureOptions {
  /** By default the image's own, or the nearest that the format stores. In EXR, 16 is half float. */
  bits?: Bits;
  /** The transfer function used between integers and floats. Linear by default, which keeps the values. */
  encoding?: ColorEncoding;
  /** Dithers where bits are lost. */
  dither?: boolean;
  /** From 1 to 100, for JPEG (95 by default) and WebP (100 by default, which is lossless). */
  quality?: number;
}

/** Encodes an image in the format of `extension`. Warns if the format cannot store the image's alpha. */
export async function encodeImage(
  context: Context,
  image: Image,
  extension: string,
  options: EncodeOptions = {},
): Promise<Uint8Array> {
  const format = writableExtension(extension.replace(/^\./, '').toLowerCase());
  if (isGpuExtension(format)) {
    const { encodeWithMips } = await import('./gpu/encode-with-mips');
    return (await encodeWithMips(context, image, format, options)).bytes;
  }
  const { hasAlpha, load } = WRITERS[format];
  if (!hasAlpha && !isOpaque(image)) {
    const message = `A .${format} file has no alpha channel, so it is left out; use PNG, TIFF or EXR to keep it.`;
    context.warn({ code: 'alpha-dropped', message });
  }
  const bits = storedBits(format, image, options.bits);
  const kept = hasAlpha ? image : withoutAlpha(image);
  const stored = await convertBits(
    { ...context, progress() {} },
    kept,
    format === 'exr' ? 32 : bits,
    options,
  );
  const isPremultiplied = format === 'exr' && options.content === 'color' && !isOpaque(stored);
  const write = await load();
  return write(context, sharedImage(isPremultiplied ? premultiplied(stored) : stored), {
    bits,
    quality: options.quality,
  });
}

function storedBits(format: WritableExtension, image: Image, asked?: Bits): Bits {
  const depths: readonly Bits[] = WRITABLE_BITS[format];
  if (asked && !depths.includes(asked)) {
    const message = `A .${format} file stores ${depths.join(' or ')} bits, not ${asked}; choose another depth or format.`;
    throw new VeneerError('usage', message);
  }
  // Half floats have 11 significant bits, too few for 16-bit integers.
  const needed = asked ?? (format === 'exr' && bitsOf(image) === 16 ? 32 : bitsOf(image));
  return depths.find((bits) => bits >= needed) ?? depths[depths.length - 1];
}

/**
 * Encodes an image and writes it. The path's extension decides the format.
 *
 * @example
 * await saveImage(context, '/out/color.png', linearFloats, { bits: 8, encoding: 'srgb' });
 */
export async function saveImage(
  context: Context,
  path: string,
  image: Image,
  options?: EncodeOptions,
): Promise<void> {
  await context.files.write(path, await encodeImage(context, image, extensionOf(path), options));
}
