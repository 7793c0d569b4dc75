import { withBits, withChannels } from '@shared/image/convert';
import type { Image } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { presetThumbnail } from '@shared/paint/preset-thumbnail';
import type { PresetName } from '@shared/paint/presets';
import { loadStencilImage } from '@shared/paint/stencil-image';

const MAX_SHOWN_SIDE = 1024;

export function thumbnail(context: Context, name: PresetName): Promise<Image<Uint8Array>> {
  return presetThumbnail(context, name);
}

/** A stencil's image as 8-bit sRGB to lay over the view, and its width over its height. */
export async function stencilPicture(
  context: Context,
  file: string,
): Promise<{ picture: Image<Uint8Array>; aspect: number }> {
  const { levels } = await loadStencilImage(context, { file, use: 'colors' });
  const { width, height, channels, data } = levels.find(
    (level) => Math.max(level.width, level.height) <= MAX_SHOWN_SIDE,
  ) as Image;
  const picture = withChannels(
    withBits({ width, height, channels, data }, 8, { encoding: 'srgb' }),
    4,
  ) as Image<Uint8Array>;
  return { picture, aspect: levels[0].width / levels[0].height };
}
