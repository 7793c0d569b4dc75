import { colorSpaceOf, PRIMARIES, type ColorSpaceName } from '../../image/color-space';
import { linearFromSrgb } from '../../math/color';
import { add, component, constant, fixedValue, math, multiply, type Term } from './terms';

interface DeclaredSpace {
  /** sRGB's curve, or a gamma. */
  curve: 'srgb' | number;
  primaries: keyof typeof PRIMARIES;
  /** The name under which an image source converts it. */
  name?: ColorSpaceName;
}

const LINEAR: DeclaredSpace = { curve: 1, primaries: 'srgb', name: 'linear' };

/** The names of MaterialX 1.38 and 1.39, and of the Color Interop Forum without their `_scene`. */
const SPACES: [names: string, DeclaredSpace][] = [
  ['lin_rec709 lin_srgb linear none raw data', LINEAR],
  ['srgb_texture srgb_rec709 srgb_tx srgb', { curve: 'srgb', primaries: 'srgb', name: 'srgb' }],
  ['g18_rec709 gamma18', { curve: 1.8, primaries: 'srgb' }],
  ['g22_rec709 gamma22', { curve: 2.2, primaries: 'srgb' }],
  ['g24_rec709 gamma24 rec709_display', { curve: 2.4, primaries: 'srgb' }],
  ['acescg lin_ap1', { curve: 1, primaries: 'ap1', name: 'acescg' }],
  ['g22_ap1', { curve: 2.2, primaries: 'ap1' }],
  ['srgb_ap1', { curve: 'srgb', primaries: 'ap1' }],
  ['lin_ap0 aces2065-1', { curve: 1, primaries: 'ap0', name: 'aces2065-1' }],
  ['adobergb g22_adobergb', { curve: 563 / 256, primaries: 'adobeRgb', name: 'adobe-rgb' }],
  ['lin_adobergb', { curve: 1, primaries: 'adobeRgb' }],
  ['srgb_displayp3 srgb_p3d65', { curve: 'srgb', primaries: 'displayP3', name: 'display-p3' }],
  ['lin_displayp3 lin_p3d65', { curve: 1, primaries: 'displayP3' }],
  ['lin_rec2020', { curve: 1, primaries: 'rec2020', name: 'linear-rec2020' }],
];

export function spaceNamed(name: string): DeclaredSpace | undefined {
  const wanted = name.toLowerCase().replace(/_scene$/, '');
  return SPACES.find(([names]) => names.split(' ').includes(wanted))?.[1];
}

/** In linear light with sRGB's primaries. Only a constant is decoded from sRGB's curve here, since an image source does that. */
export function inWorkingSpace(color: Term, { curve, primaries }: DeclaredSpace): Term {
  const fixed = fixedValue(color);
  const linear =
    curve !== 'srgb' ? math('power', color, curve) : fixed ? constant(fixed.map(linearFromSrgb)) : color;
  const matrix = colorSpaceOf('', 'linear', PRIMARIES[primaries])?.srgbFromRgb;
  if (!matrix || linear.isScalar) return linear;
  return [0, 1, 2]
    .map((at) => multiply(component(linear, at), constant(matrix.slice(3 * at, 3 * at + 3))))
    .reduce(add);
}
