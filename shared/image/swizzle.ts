import { withChannels } from './convert';
import { bitsOf, createImage, whiteOf, type ChannelCount, type Image } from './image';

/**
 * Rearranges channels, as a GPU's texture swizzle does. `pattern` names the source of red, green, blue and alpha:
 * one of `rgba`, or `0` or `1`. A `z` for blue computes a unit normal's Z from the new red and green.
 *
 * @example
 * swizzle(dxt5nm, 'agz1');
 */
export function swizzle(image: Image, pattern: string): Image {
  const { data } = withChannels(image, 4);
  const channels: ChannelCount = pattern[3] === '1' ? 3 : 4;
  const target = createImage(image, channels, bitsOf(image));
  const [to, white] = [target.data, whiteOf(bitsOf(image))];
  for (let channel = 0; channel < channels; channel++) {
    const source = 'rgba'.indexOf(pattern[channel]);
    const constant = pattern[channel] === '1' ? white : 0;
    for (let at = channel, from = source; at < to.length; at += channels, from += 4)
      to[at] = source < 0 ? constant : data[from];
  }
  const [half, rounding] = [white / 2, white === 1 ? 0 : 0.5];
  for (let at = 0; pattern[2] === 'z' && at < to.length; at += channels)
    to[at + 2] =
      half + Math.sqrt(Math.max(half ** 2 - (to[at] - half) ** 2 - (to[at + 1] - half) ** 2, 0)) + rounding;
  return target;
}
