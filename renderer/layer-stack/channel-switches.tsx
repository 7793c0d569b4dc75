import type { ReactNode } from 'react';
import { CHANNEL_INFO, CHANNELS, type Channel } from '@shared/channels/channels';
import type { Layer } from '@shared/layers/stack/layer';
import { useChannelLabel } from '../store/channels';
import { editLayer } from '../store/selection';
import type { ListedLayer } from './stack-view';

function feeds(layer: Layer, channel: Channel): boolean {
  if (layer.kind === 'group') return layer.layers.some((member) => feeds(member, channel));
  return layer.channels[channel] !== undefined;
}

function isOn(layer: Layer, channel: Channel): boolean {
  return layer.kind === 'group'
    ? !layer.disabledChannels.includes(channel)
    : layer.channels[channel]?.enabled === true;
}

function toggle(layer: Layer, channel: Channel): void {
  if (layer.kind === 'group') {
    layer.disabledChannels = CHANNELS.filter((each) => isOn(layer, each) === (each === channel));
  } else if (layer.channels[channel]) layer.channels[channel].enabled = !isOn(layer, channel);
}

export interface ChannelSwitch {
  channel: Channel;
  on: boolean;
}

/** A toggle for each channel that the layer feeds. */
export function switchesOf(layer: Layer): ChannelSwitch[] {
  return CHANNELS.filter((channel) => feeds(layer, channel)).map((channel) => ({
    channel,
    on: isOn(layer, channel),
  }));
}

export function ChannelSwitches({ layer, tabIndex }: { layer: ListedLayer; tabIndex: number }): ReactNode {
  const labelOf = useChannelLabel();
  return (
    <div className="channel-switches">
      {layer.switches.map(({ channel, on }) => {
        const name = labelOf(channel);
        const action = `Turn ${name.toLowerCase()} ${on ? 'off' : 'on'}`;
        return (
          <button
            key={channel}
            type="button"
            tabIndex={tabIndex}
            aria-label={`${name} of ${layer.name}`}
            aria-pressed={on}
            title={`${action} in this layer.`}
            onClick={() => editLayer(action, (draft) => toggle(draft, channel), layer.id)}
          >
            {CHANNEL_INFO[channel].abbreviation}
          </button>
        );
      })}
    </div>
  );
}
