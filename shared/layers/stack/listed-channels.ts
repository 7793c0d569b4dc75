// Which channels the editor's lists show for a material, so that those it does not use stay out of the way.
import { CHANNEL_INFO, CHANNELS, type Channel } from '../../channels/channels';
import { channelLabel } from '../../channels/own-channels';
import { walkLayers } from './layer-tree';
import type { Material } from './material';

export type ChannelLabels = Partial<Record<Channel, string>>;

/** Nearly every material has these. */
const COMMON: readonly Channel[] = ['diffuse', 'roughness', 'metallic', 'bump', 'normal'];

/** The channels that any layer has settings for, even one that is hidden or switched off. */
export function fedChannels({ layers }: Pick<Material, 'layers'>): Channel[] {
  const fed = new Set(
    [...walkLayers(layers)].flatMap(({ layer }) =>
      layer.kind === 'fill' ? Object.keys(layer.channels) : [],
    ),
  );
  return CHANNELS.filter((channel) => fed.has(channel));
}

const SCOPES = {
  /** The common channels. */
  used: (channel: Channel): boolean => COMMON.includes(channel),
  /** All but the optional lobes and the artist's own. */
  standard: (channel: Channel): boolean => !CHANNEL_INFO[channel].lobe && !CHANNEL_INFO[channel].isOwn,
  /** All but the empty slots for the artist's own. */
  all: (channel: Channel): boolean => !CHANNEL_INFO[channel].isOwn,
};

/** The labels of the channels that the material feeds, of the rest of their lobes, and of those that `scope` adds. */
export function listedChannels(material: Material, scope: keyof typeof SCOPES): ChannelLabels {
  const fed = fedChannels(material);
  const listed = CHANNELS.filter(
    (channel) =>
      SCOPES[scope](channel) || fed.includes(channel) || fed.includes(CHANNEL_INFO[channel].lobe ?? channel),
  );
  return Object.fromEntries(listed.map((channel) => [channel, channelLabel(material, channel)]));
}

export function channelsOf(labels: ChannelLabels): Channel[] {
  return CHANNELS.filter((channel) => channel in labels);
}
