import { loadMap, MAP_READINGS } from '../../formats/images/load-map';
import { isCutOut } from '../../image/alpha-coverage';
import type { ImageContent } from '../../image/content';
import { hasAlpha, type Image } from '../../image/image';
import type { MipSettings } from '../../image/mips';
import type { RoughnessChannel } from '../../image/normal-variance';
import { readMapName } from '../../import/map-name';
import { MAP_ROLES } from '../../import/map-roles';
import type { Context } from '../../jobs/context';
import { VeneerError } from '../../problems/problem';
import type { ConvertSettings } from './settings';

/** Completes the mip settings, inferring the omitted ones from the image at `path`. */
export async function mipSettingsOf(
  context: Context,
  { path, image, content }: { path: string; image: Image; content: ImageContent },
  { filter, wrap, alpha, alphaCutoff = 0.5, normals, roughness }: ConvertSettings,
): Promise<MipSettings> {
  const isTested = alpha ? alpha === 'cut-out' : content === 'color' && isCutOut(image);
  return {
    filter,
    wrap,
    alphaCutoff: isTested ? alphaCutoff : undefined,
    roughness:
      normals === undefined
        ? undefined
        : {
            ...roughnessChannel(path, image, roughness),
            normals: await loadMap(context, normals, MAP_READINGS.normal),
          },
  };
}

function roughnessChannel(path: string, image: Image, asked: ConvertSettings['roughness']): RoughnessChannel {
  const { role = 'other' } = readMapName(path);
  const named =
    role === 'other' ? undefined : MAP_ROLES[role].feeds.find(({ channel }) => channel === 'roughness');
  const { component = 'r', invert = false } =
    asked === undefined
      ? (named ?? {})
      : asked === 'smoothness'
        ? { component: 'a', invert: true }
        : { component: asked };
  if (component !== 'a')
    return { channel: image.channels < 3 ? 0 : 'rgb'.indexOf(component), isSmoothness: invert };
  if (hasAlpha(image)) return { channel: image.channels - 1, isSmoothness: invert };
  throw new VeneerError('usage', `${path} has no alpha channel to hold roughness; name another channel.`);
}
