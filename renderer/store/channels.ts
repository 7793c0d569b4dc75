import { CHANNEL_INFO, type Channel } from '@shared/channels/channels';
import { channelLabel } from '@shared/channels/own-channels';
import { listedChannels, type ChannelLabels } from '@shared/layers/stack/listed-channels';
import { useMaterialSummary } from './selection';

/** The selected material's channels for a list. It also holds `chosen`, which a drop-down must be able to show. */
export function useListedChannels(
  scope: Parameters<typeof listedChannels>[1],
  chosen?: Channel,
): ChannelLabels {
  return useMaterialSummary((material) => ({
    ...listedChannels(material, scope),
    ...(chosen && { [chosen]: channelLabel(material, chosen) }),
  }));
}

/** Gives what the selected material calls a channel. */
export function useChannelLabel(): (channel: Channel) => string {
  const names = useMaterialSummary(({ channelNames }) => ({ ...channelNames }));
  return (channel) => names[channel] ?? CHANNEL_INFO[channel].label;
}
