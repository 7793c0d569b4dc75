import * as ktx from 'ktx-parse';
import { PRIMARIES, type Chromaticities } from '../../../image/color-space';
import { statedPrimaries } from '../color/stated';
import type { ImageMetadata } from '../readers';

/** By their numbers in the Khronos Data Format Specification. */
const GAMUTS: Record<number, Chromaticities | undefined> = {
  [ktx.KHR_DF_PRIMARIES_UNSPECIFIED]: PRIMARIES.srgb,
  [ktx.KHR_DF_PRIMARIES_BT709]: PRIMARIES.srgb,
  [ktx.KHR_DF_PRIMARIES_BT2020]: PRIMARIES.rec2020,
  [ktx.KHR_DF_PRIMARIES_ACES]: PRIMARIES.ap0,
  [ktx.KHR_DF_PRIMARIES_ACESCC]: PRIMARIES.ap1,
  [ktx.KHR_DF_PRIMARIES_DISPLAYP3]: PRIMARIES.displayP3,
  [ktx.KHR_DF_PRIMARIES_ADOBERGB]: PRIMARIES.adobeRgb,
};

const TRANSFERS: Record<number, 'srgb' | 'linear' | undefined> = {
  [ktx.KHR_DF_TRANSFER_SRGB]: 'srgb',
  [ktx.KHR_DF_TRANSFER_LINEAR]: 'linear',
};

export function ktx2Metadata({ dataFormatDescriptor, keyValue }: ktx.KTX2Container): ImageMetadata {
  const { colorPrimaries, transferFunction, flags } = dataFormatDescriptor[0];
  const [gamut, transfer] = [GAMUTS[colorPrimaries], TRANSFERS[transferFunction]];
  const color =
    gamut && transfer
      ? statedPrimaries(transfer, gamut)
      : transferFunction !== ktx.KHR_DF_TRANSFER_UNSPECIFIED && {
          unsupportedColor: `Khronos primaries ${colorPrimaries} with transfer function ${transferFunction}`,
        };
  const { KTXswizzle: stated = '' } = keyValue;
  const swizzle = typeof stated === 'string' ? stated : String.fromCharCode(...stated.subarray(0, 4));
  return {
    ...color,
    isPremultiplied: Boolean(flags & ktx.KHR_DF_FLAG_ALPHA_PREMULTIPLIED),
    swizzle: /^[rgba01]{4}$/.test(swizzle) ? swizzle : undefined,
  };
}
