import {
  BAKE_MAP_INFO,
  isTransferred,
  type BakeMapName,
  type TransferredChannel,
} from '../../channels/baked-maps';
import { CHANNEL_INFO } from '../../channels/channels';
import { createImage, type Image } from '../../image/image';

export const FLAT = [0, 0, 1];

const BACKGROUNDS: Record<Exclude<BakeMapName, TransferredChannel>, readonly number[]> = {
  normal: FLAT,
  'object-normal': FLAT,
  height: [0.5],
  ao: [1],
  'bent-normal': FLAT,
  curvature: [0.5],
  thickness: [1],
  position: [0, 0, 0],
  id: [0, 0, 0],
  'vertex-color': [1, 1, 1],
  lightmap: [0, 0, 0],
};

/** What a map holds outside the islands and their padding. A vector's is signed. */
export function backgroundOf(map: BakeMapName): readonly number[] {
  if (!isTransferred(map)) return BACKGROUNDS[map];
  return CHANNEL_INFO[map].base.slice(0, BAKE_MAP_INFO[map].kind === 'scalar' ? 1 : 3);
}

/** One texel of the background, as a baked map stores it. */
export function blankMap(map: BakeMapName): Image {
  const background = backgroundOf(map);
  const image = createImage({ width: 1, height: 1 }, background.length as 1 | 3, 32);
  image.data.set(
    background.map((value) => (BAKE_MAP_INFO[map].kind === 'vector' ? 0.5 + 0.5 * value : value)),
  );
  return image;
}
