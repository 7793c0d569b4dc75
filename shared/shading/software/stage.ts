import { tiltHeightOf } from '../../appearance/shading';
import { CHANNEL_INFO, CHANNELS, type Channel } from '../../channels/channels';
import type { EvaluatedChannels } from '../../channels/evaluated';
import type { FloatImage, Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { Mesh } from '../../mesh/mesh';
import {
  baseTexel,
  borderTexel,
  isBlended,
  toonRampImage,
  usesLean,
  type Appearance,
  type Texel,
} from '../appearance';
import type { PlacedCamera } from '../camera';
import type { GroundShadow } from '../ground-shadow';
import type { PlacedLight } from '../light';
import type { StagedEnvironment } from '../load-stage';
import { dielectricF0Of, lobesOf, type Lobes } from '../lobes';
import type { Scene } from '../scene';
import type { ShadowPlan } from '../shadow-plan';
import { leanMapsOf, packImage } from '../texels';
import { withMips, type SoftwareTexture } from './texture';

export interface ChannelMap {
  /** Undefined where no layer feeds the channel. */
  texture?: SoftwareTexture;
  base: Texel;
  border: Texel;
  onSecondUvs: boolean;
}

export interface TexturedMaterial extends Appearance {
  maps: Record<Channel, ChannelMap>;
  lean?: { moments: ChannelMap; products: ChannelMap };
  toonRamp?: FloatImage;
  blended: boolean;
  lobes: Lobes;
  dielectricF0: number;
}

export interface ShadowMaps extends ShadowPlan {
  /** For each tile, from -1 to 1, top row first. */
  depths: Float32Array[];
}

/** Everything that a task needs to draw a part of the picture, with its arrays in shared memory. */
export interface Stage {
  size: Size;
  scene: Scene;
  mesh: Mesh;
  /** As `projectVertices` gives them. */
  projected: Float64Array;
  camera: PlacedCamera;
  /** The mesh is laid out by its UVs, and the camera only says where the eye is. */
  unwrapped: boolean;
  /** For each slot; undefined for one that is not drawn. */
  materials: (TexturedMaterial | undefined)[];
  lights: PlacedLight[];
  shadows: ShadowMaps;
  environment?: StagedEnvironment;
  ground: GroundShadow;
  /** What shows through transmissive surfaces: the picture without them, premultiplied. */
  backdrop?: SoftwareTexture;
  /** It is that picture which is being drawn. */
  isBackdrop?: boolean;
}

export async function textureMaterial(
  context: Context,
  { shading, sampling, normalSpace, secondUvChannels }: Appearance,
  channels: EvaluatedChannels,
): Promise<TexturedMaterial> {
  const appearance = { shading, sampling, normalSpace, secondUvChannels };
  const quiet = { ...context, progress() {} };
  const maps = {} as Record<Channel, ChannelMap>;
  for (const channel of CHANNELS) {
    const { isHeight, isAngle, isOwn } = CHANNEL_INFO[channel];
    const image = isOwn ? undefined : channels[channel];
    const needsPacking = image?.channels === 4 || isHeight || isAngle;
    maps[channel] = {
      texture: image && (await withMips(quiet, needsPacking ? packImage(channel, image, sampling) : image)),
      base: baseTexel(channel, shading),
      border: borderTexel(channel, appearance),
      onSecondUvs: secondUvChannels.includes(channel),
    };
  }
  const lean = usesLean(appearance, channels)
    ? leanMapsOf(channels, tiltHeightOf(shading), sampling)
    : undefined;
  const mapOf = async (image: FloatImage): Promise<ChannelMap> => ({
    ...maps.normal,
    border: [0, 0, 0, 0],
    texture: await withMips(quiet, image),
  });
  return {
    ...appearance,
    maps,
    lean: lean && { moments: await mapOf(lean.moments), products: await mapOf(lean.products) },
    toonRamp: shading.toon ? toonRampImage(shading.toonRamp) : undefined,
    blended: isBlended(shading, channels),
    lobes: lobesOf(
      shading,
      CHANNELS.filter((channel) => channels[channel]),
    ),
    dielectricF0: dielectricF0Of(shading),
  };
}
