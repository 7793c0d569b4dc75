import type { ReactNode } from 'react';
import { CHANNEL_INFO, CHANNELS, type Channel } from '@shared/channels/channels';
import { channelsOf } from '@shared/layers/stack/listed-channels';
import type { Color } from '@shared/math/color';
import { Checkbox, Select } from '../controls/choices';
import { ColorField } from '../controls/color-field';
import { NumberField } from '../controls/number-field';
import { useChannelLabel, useListedChannels } from '../store/channels';

interface ValueFieldProps {
  channel: Channel;
  value: number | Color;
  onChange(value: number | Color): void;
}

export function ValueField({ channel, value, onChange }: ValueFieldProps): ReactNode {
  const { label, help, kind } = CHANNEL_INFO[channel];
  const common = { label: `${label} value`, help, onChange };
  return kind === 'scalar' ? (
    <NumberField {...common} min={0} max={1} value={typeof value === 'number' ? value : value[1]} />
  ) : (
    <ColorField {...common} value={typeof value === 'number' ? [value, value, value] : value} />
  );
}

interface ChannelRowsProps {
  channels: readonly Channel[];
  onToggle(channel: Channel, on: boolean): void;
  /** The controls of a channel that is on. */
  children(channel: Channel): ReactNode;
}

const ALWAYS_LISTED: readonly Channel[] = ['diffuse', 'roughness', 'metallic', 'bump'];

/** A switch for each common channel and each that is on, and a list of the rest. */
export function ChannelRows({ channels, onToggle, children }: ChannelRowsProps): ReactNode {
  const listed = CHANNELS.filter((channel) => channels.includes(channel) || ALWAYS_LISTED.includes(channel));
  const labelOf = useChannelLabel();
  const others = channelsOf(useListedChannels('all'))
    .filter((channel) => !listed.includes(channel))
    .map((channel) => [channel, labelOf(channel)]);
  return (
    <>
      {listed.map((channel) => {
        const [label, { help }] = [labelOf(channel), CHANNEL_INFO[channel]];
        const isOn = channels.includes(channel);
        return (
          <div className="field" key={channel}>
            <Checkbox {...{ label, help }} value={isOn} onChange={(on) => onToggle(channel, on)}>
              <span className={isOn ? 'clip' : 'clip muted'}>{label}</span>
            </Checkbox>
            <div className="row">{isOn && children(channel)}</div>
          </div>
        );
      })}
      {others.length > 0 && (
        <div className="field">
          <span />
          <div className="row">
            <Select
              label="Another channel"
              help="Adds a channel to the list."
              value=""
              options={{ '': 'Another channel…', ...Object.fromEntries(others) }}
              onChange={(channel) => onToggle(channel as Channel, true)}
            />
          </div>
        </div>
      )}
    </>
  );
}
