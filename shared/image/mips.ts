import { step, type Context } from '../jobs/context';
import { holdCoverage, coverageOf } from './alpha-coverage';
import { encodingOf, renormalize, type ImageContent } from './content';
import { convertBits } from './convert';
import { bitsOf, createImage, hasAlpha, type FloatImage, type Image, type Size } from './image';
import { slopeMoments, widenRoughness, type RoughnessChannel } from './normal-variance';
import { resizeImage } from './resize';
import type { ResizeFilter } from './resize-filters';
import type { WrapMode } from './wrap';

export interface MipSettings {
  /** Box by default. */
  filter?: ResizeFilter;
  /** What the Kaiser filter reads past an edge. Clamp by default. */
  wrap?: WrapMode;
  /** A cut-out's alpha test threshold. Every level keeps the first level's alpha coverage. */
  alphaCutoff?: number;
  /** Widens roughness by the spread of the tangent-space normals that each texel of a level covers. */
  roughness?: RoughnessChannel & { normals: Image };
}

export function mipSize({ width, height }: Size, level: number): Size {
  return { width: Math.max(width >> level, 1), height: Math.max(height >> level, 1) };
}

/** The number of levels in a full chain, down to 1 x 1. */
export function mipCount({ width, height }: Size): number {
  return 32 - Math.clz32(Math.max(width, height));
}

/**
 * The image itself and each smaller level, at the image's depth. The chain is filtered in float, and each level is
 * corrected in a copy, so that neither rounding nor corrections add up.
 */
export async function buildMips(
  context: Context,
  image: Image,
  content: ImageContent,
  { filter, wrap, alphaCutoff, roughness }: MipSettings = {},
): Promise<Image[]> {
  const quiet = { ...context, progress() {} };
  const isTested = alphaCutoff !== undefined && hasAlpha(image);
  const coverage = isTested ? coverageOf(image, alphaCutoff) : 0;
  const isCorrected = content === 'normal' || isTested || roughness !== undefined;
  const averaged = content === 'normal' ? 'data' : content;
  let moments: Image | undefined = roughness && slopeMoments(roughness.normals);
  let filtered = image;
  const levels = [image];
  for (let index = 1; index < mipCount(image); index++) {
    const size = mipSize(image, index);
    const part = step(context, 1 - 4 ** (1 - index), 1 - 4 ** -index);
    filtered = await resizeImage(part, filtered, size, { content: averaged, filter, wrap, bits: 32 });
    const level = isCorrected ? createImage(size, image.channels, 32) : (filtered as FloatImage);
    if (isCorrected) level.data.set(filtered.data);
    if (content === 'normal') renormalize(level.data, level.channels);
    if (isTested) holdCoverage(level, alphaCutoff, coverage);
    if (roughness && moments && (size.width < moments.width || size.height < moments.height)) {
      moments = await resizeImage(quiet, moments, size);
      widenRoughness(level, roughness, moments as FloatImage);
    }
    levels.push(await convertBits(quiet, level, bitsOf(image), { encoding: encodingOf(content) }));
  }
  return levels;
}
