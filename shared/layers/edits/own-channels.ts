// Presets pack an artist's own channel by its slot, so one name keeps to one slot in all materials of a project.
import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import { channelLabel, MAX_CHANNEL_NAME, OWN_CHANNELS } from '../../channels/own-channels';
import { fedChannels, type ChannelLabels } from '../stack/listed-channels';
import type { Material } from '../stack/material';

/** The artist's own channels in any of the materials, each by the name that the first gives it. */
export function ownChannelsOf(materials: readonly Material[]): ChannelLabels {
  const labels: ChannelLabels = {};
  for (const material of materials) {
    for (const channel of fedChannels(material))
      if (CHANNEL_INFO[channel].isOwn) labels[channel] ??= channelLabel(material, channel);
  }
  return labels;
}

/** The first slot of this kind that no material feeds. */
export function freeOwnChannel(
  materials: readonly Material[],
  kind: 'scalar' | 'color',
): Channel | undefined {
  const taken = ownChannelsOf(materials);
  return OWN_CHANNELS.find((channel) => CHANNEL_INFO[channel].kind === kind && !(channel in taken));
}

/** Names the slot in every material. An empty name brings back the slot's own. */
export function nameOwnChannel(materials: Material[], channel: Channel, name: string): void {
  const trimmed = name.trim().slice(0, MAX_CHANNEL_NAME);
  for (const material of materials) {
    if (trimmed) material.channelNames = { ...material.channelNames, [channel]: trimmed };
    else if (material.channelNames) Reflect.deleteProperty(material.channelNames, channel);
  }
}
