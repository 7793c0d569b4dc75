import { colorSpaceOf, PRIMARIES, type Chromaticities, type ColorSpace } from '../../../image/color-space';

/** What a file states about its color. Both are absent if it states nothing. */
export interface StatedColor {
  colorSpace?: ColorSpace;
  /** Describes a statement that Veneer cannot apply, such as "the CMYK profile SWOP". */
  unsupportedColor?: string;
}

const PRIMARY_NAMES: Record<keyof typeof PRIMARIES, string> = {
  srgb: 'sRGB',
  displayP3: 'Display P3',
  adobeRgb: 'Adobe RGB',
  proPhoto: 'ProPhoto RGB',
  rec2020: 'Rec. 2020',
  ap1: 'ACEScg',
  ap0: 'ACES2065-1',
};

/** For formats that state a transfer function and primaries, and have no name for the two. */
export function statedPrimaries(
  transfer: ColorSpace['transfer'],
  chromaticities: Chromaticities = PRIMARIES.srgb,
): StatedColor {
  const known = (Object.keys(PRIMARIES) as (keyof typeof PRIMARIES)[]).find((key) =>
    PRIMARIES[key].every((value, at) => Math.abs(value - chromaticities[at]) < 0.001),
  );
  const primaries = known ? PRIMARY_NAMES[known] : 'custom primaries';
  const isImplied = transfer === (known === 'ap0' || known === 'ap1' ? 'linear' : 'srgb');
  const name = isImplied
    ? primaries
    : `${primaries} (${typeof transfer === 'string' ? transfer : 'own gamma'})`;
  const colorSpace = chromaticities.length === 8 ? colorSpaceOf(name, transfer, chromaticities) : undefined;
  return colorSpace ? { colorSpace } : { unsupportedColor: 'primaries that span no gamut' };
}

/** Floats hold linear light whatever curve their profile has, as Photoshop reads them. */
export function inLinearLight(stated: StatedColor): StatedColor {
  return stated.colorSpace ? { colorSpace: { ...stated.colorSpace, transfer: 'linear' } } : stated;
}
