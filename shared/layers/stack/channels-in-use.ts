import { CHANNELS, type Channel } from '../../channels/channels';
import type { Layer } from './layer';

function feeds(layer: Layer, channel: Channel): boolean {
  if (!layer.visible) return false;
  if (layer.kind === 'fill') return layer.channels[channel]?.enabled === true;
  return !layer.disabledChannels.includes(channel) && layer.layers.some((member) => feeds(member, channel));
}

/** The channels that `evaluateMaterial` gives, without evaluating them. */
export function channelsInUse({ layers }: { layers: readonly Layer[] }): Channel[] {
  return CHANNELS.filter((channel) => layers.some((layer) => feeds(layer, channel)));
}
