import { useState, type ReactNode } from 'react';
import { CHANNEL_INFO, CHANNELS, type Channel } from '@shared/channels/channels';
import { constantFor } from '@shared/layers/edits/source-edits';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import { feedSchema, type FillLayer } from '@shared/layers/stack/layer';
import { Button } from '../controls/button';
import type { MenuEntry } from '../controls/menu';
import { Section } from '../controls/section';
import { memoControl } from '../controls/memo-control';
import { editLayer, selectedMaterial, useSelection } from '../store/selection';
import { Card } from './card';
import { editFeed, FeedFields, FeedSummary } from './feed-fields';

function editChannels(
  { id }: FillLayer,
  label: string,
  recipe: (channels: FillLayer['channels']) => unknown,
): void {
  editLayer(label, (layer) => layer.kind === 'fill' && recipe(layer.channels), id);
}

/** A channel that is switched off keeps its settings. */
function toggle(layer: FillLayer, channel: Channel): void {
  const feed = layer.channels[channel];
  const label = `Turn ${CHANNEL_INFO[channel].label.toLowerCase()} ${feed?.enabled ? 'off' : 'on'}`;
  if (feed) return editFeed(layer, channel, { enabled: !feed.enabled }, label);
  const joinsNormals = channel === 'normal' && channelsInUse(selectedMaterial()).includes(channel);
  const added = feedSchema.parse({
    source: constantFor(channel),
    blend: joinsNormals ? 'reoriented' : 'normal',
  });
  editChannels(layer, label, (channels) => (channels[channel] = added));
}

function actionsOf(layer: FillLayer, channel: Channel): MenuEntry[] {
  const feed = layer.channels[channel];
  const others = (label: string, keeps: boolean): MenuEntry => ({
    label: `${label} to`,
    items: CHANNELS.filter((other) => other !== channel).map((other) => ({
      label: CHANNEL_INFO[other].label,
      run: () =>
        editChannels(layer, `${label} channel`, (channels) => {
          channels[other] = structuredClone(feed);
          if (!keeps) Reflect.deleteProperty(channels, channel);
        }),
    })),
  });
  const remove = (): void =>
    editChannels(layer, 'Remove channel', (channels) => Reflect.deleteProperty(channels, channel));
  return [others('Copy', true), others('Move', false), 'separator', { label: 'Remove', run: remove }];
}

/** The card to open first: the viewed channel's if it has settings, or else the first with settings. */
function firstToOpen({ channels }: FillLayer): Channel | undefined {
  const candidates = [useSelection.getState().channel, ...CHANNELS].filter((channel) => channels[channel]);
  return candidates.find((channel) => channels[channel]?.source.kind !== 'constant') ?? candidates[0];
}

const ChannelChip = memoControl(
  ({ channel, ...rest }: { channel: Channel; pressed: boolean; onClick(): void }) => (
    <Button {...rest} help={`${CHANNEL_INFO[channel].help} Click to switch it in this layer.`}>
      {CHANNEL_INFO[channel].label}
    </Button>
  ),
);

/** One card is open at a time, so that the rest of the layer stays in reach. */
export function ChannelList({ layer }: { layer: FillLayer }): ReactNode {
  const [open, setOpen] = useState(() => firstToOpen(layer));
  const fed = CHANNELS.flatMap((channel) => {
    const feed = layer.channels[channel];
    return feed ? { channel, feed } : [];
  });
  return (
    <Section title="Channels" help="What this layer gives to each channel of the material.">
      <div className="channel-chips" role="group" aria-label="Channels of the layer">
        {CHANNELS.map((channel) => (
          <ChannelChip
            key={channel}
            channel={channel}
            pressed={layer.channels[channel]?.enabled === true}
            onClick={() => {
              if (!layer.channels[channel]) setOpen(channel);
              toggle(layer, channel);
            }}
          />
        ))}
      </div>
      {fed.length === 0 && <p className="muted">Click a channel above to make this layer feed it.</p>}
      {fed.map(({ channel, feed }) => (
        <Card
          key={channel}
          title={CHANNEL_INFO[channel].label}
          help={CHANNEL_INFO[channel].help}
          enabled={feed.enabled}
          open={open === channel}
          onToggle={() => setOpen(open === channel ? undefined : channel)}
          summary={<FeedSummary layer={layer} slot={channel} feed={feed} />}
          actions={actionsOf(layer, channel)}
        >
          <FeedFields layer={layer} slot={channel} feed={feed} />
        </Card>
      ))}
    </Section>
  );
}
