import { stemOf } from '../files/path-parts';
import { loadImage } from '../formats/images/load-image';
import { encodeImage } from '../formats/images/save-image';
import type { ModelMap } from '../formats/meshes/model';
import { withBits, withChannels } from '../image/convert';
import { createImage } from '../image/image';
import type { Context } from '../jobs/context';
import { storeAsset } from '../jobs/store-asset';

/**
 * A map of directions as a map of their angles in turns, which becomes a new asset. Any other map is given back.
 * Nothing can be made of a missing image, which is reported where it also feeds the strength.
 */
export async function withAngles(context: Context, { directions, ...map }: ModelMap): Promise<ModelMap[]> {
  const { file = '', missing } = map.image;
  if (!directions) return [map];
  if (missing) return [];
  const { data, ...size } = withBits(withChannels(await loadImage(context, file), 3), 32);
  const angles = createImage({ width: size.width, height: size.height }, 1, 16);
  for (let texel = 0; texel < angles.data.length; texel++) {
    const turns =
      directions.turns + Math.atan2(data[3 * texel + 1] - 0.5, data[3 * texel] - 0.5) / (2 * Math.PI);
    angles.data[texel] = Math.round(65535 * (turns - Math.floor(turns)));
  }
  const name = `${stemOf(file).slice(0, 36)}_AnisotropyAngle.png`;
  const stored = await storeAsset(context, name, await encodeImage(context, angles, 'png'));
  return [{ ...map, image: { reference: name, file: stored } }];
}
