import { viewOf } from '../../../files/bytes';
import { PRIMARIES, type Chromaticities, type ColorSpace } from '../../../image/color-space';
import type { ByteReader } from '../byte-reader';
import { statedPrimaries, type StatedColor } from '../color/stated';

// The parts of a Color Interop Forum ID, such as `lin_ap1_scene`, which Blender writes in place of chromaticities.
const TRANSFERS = new Map<string, ColorSpace['transfer']>([
  ['lin', 'linear'],
  ['srgb', 'srgb'],
  ['g18', [{ gamma: 1.8 }]],
  ['g22', [{ gamma: 2.2 }]],
  ['g24', [{ gamma: 2.4 }]],
]);
const GAMUTS = new Map<string, Chromaticities>([
  ['rec709', PRIMARIES.srgb],
  ['p3d65', PRIMARIES.displayP3],
  ['adobergb', PRIMARIES.adobeRgb],
  ['rec2020', PRIMARIES.rec2020],
  ['ap1', PRIMARIES.ap1],
  ['ap0', PRIMARIES.ap0],
]);

export function exrColor(attributes: ReadonlyMap<string, ByteReader>): StatedColor {
  const id = String.fromCharCode(...(attributes.get('colorInteropID')?.bytes.subarray(0, 64) ?? []));
  const [transfer, gamut] = [TRANSFERS.get(id.split('_')[0]), GAMUTS.get(id.split('_')[1])];
  if (transfer && gamut) return statedPrimaries(transfer, gamut);
  const stored = attributes.get('chromaticities')?.bytes;
  if (stored?.length === 32)
    return statedPrimaries(
      'linear',
      Array.from({ length: 8 }, (_, at) => viewOf(stored).getFloat32(4 * at, true)),
    );
  return ['', 'data', 'unknown'].includes(id) ? {} : { unsupportedColor: `the color space "${id}"` };
}
