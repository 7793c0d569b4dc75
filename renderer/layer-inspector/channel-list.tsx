import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { CHANNEL_INFO, CHANNELS, type Channel } from '@shared/channels/channels';
import { channelLabel } from '@shared/channels/own-channels';
import { freeOwnChannel, nameOwnChannel, ownChannelsOf } from '@shared/layers/edits/own-channels';
import { constantFor } from '@shared/layers/edits/source-edits';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import { feedSchema, type FillLayer } from '@shared/layers/stack/layer';
import { findLayer } from '@shared/layers/stack/layer-tree';
import { channelsOf, listedChannels } from '@shared/layers/stack/listed-channels';
import { Button } from '../controls/button';
import { Menu, type MenuEntry } from '../controls/menu';
import { Section } from '../controls/section';
import { memoControl } from '../controls/memo-control';
import { useListedChannels } from '../store/channels';
import { currentProject, edit } from '../store/document';
import { editLayer, selectedMaterial, useSelection } from '../store/selection';
import { Card } from './card';
import { ChannelNotes } from './channel-notes';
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
  const label = `Turn ${channelLabel(selectedMaterial(), channel).toLowerCase()} ${feed?.enabled ? 'off' : 'on'}`;
  if (feed) return editFeed(layer, channel, { enabled: !feed.enabled }, label);
  const joinsNormals =
    CHANNEL_INFO[channel].kind === 'vector' && channelsInUse(selectedMaterial()).includes(channel);
  const added = feedSchema.parse({
    source: constantFor(channel),
    blend: joinsNormals ? 'reoriented' : 'normal',
  });
  editChannels(layer, label, (channels) => (channels[channel] = added));
}

/** Feeds a channel of the artist's own, under one name in all materials. */
function addOwn({ id }: FillLayer, channel: Channel, name: string): void {
  edit('Add channel', (project) => {
    const layer = findLayer(selectedMaterial(project).layers, id)?.layer;
    if (layer?.kind === 'fill') layer.channels[channel] = feedSchema.parse({ source: constantFor(channel) });
    nameOwnChannel(project.materials, channel, name);
  });
}

/** The channels that the material does not list yet. */
function moreChannels(layer: FillLayer, onAdd: (channel: Channel) => void): MenuEntry[] {
  const [material, { materials }] = [selectedMaterial(), currentProject()];
  const [listed, own] = [listedChannels(material, 'used'), ownChannelsOf(materials)];
  const entry = (label: string, channel: Channel | undefined, name = label): MenuEntry => ({
    label,
    enabled: channel !== undefined,
    run() {
      if (!channel) return;
      if (CHANNEL_INFO[channel].isOwn) addOwn(layer, channel, name);
      else toggle(layer, channel);
      onAdd(channel);
    },
  });
  // A lobe's other channels are listed once its main one is.
  const unlisted = (channel: Channel): boolean =>
    !listed[channel] && (CHANNEL_INFO[channel].lobe ?? channel) === channel;
  const labels = { ...listedChannels(material, 'all'), ...own };
  return [
    ...channelsOf(labels)
      .filter(unlisted)
      .map((channel) => entry(labels[channel] ?? '', channel)),
    'separator',
    entry('New gray channel', freeOwnChannel(materials, 'scalar'), ''),
    entry('New color channel', freeOwnChannel(materials, 'color'), ''),
  ];
}

function actionsOf(layer: FillLayer, channel: Channel): MenuEntry[] {
  const feed = layer.channels[channel];
  const labels = listedChannels(selectedMaterial(), 'standard');
  const others = (label: string, keeps: boolean): MenuEntry => ({
    label: `${label} to`,
    items: channelsOf(labels)
      .filter((other) => other !== channel)
      .map((other) => ({
        label: labels[other] ?? '',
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
  ({ channel, label, ...rest }: { channel: Channel; label?: string; pressed: boolean; onClick(): void }) => (
    <Button {...rest} help={`${CHANNEL_INFO[channel].help} Click to switch it in this layer.`}>
      {label}
    </Button>
  ),
);

/** One card is open at a time, so that the rest of the layer stays in reach. */
export function ChannelList({ layer }: { layer: FillLayer }): ReactNode {
  const [open, setOpen] = useState(() => firstToOpen(layer));
  const labels = useListedChannels('used');
  const fed = CHANNELS.flatMap((channel) => {
    const feed = layer.channels[channel];
    return feed ? { channel, feed } : [];
  });
  return (
    <Section title="Channels" help="What this layer gives to each channel of the material.">
      <div className="channel-chips" role="group" aria-label="Channels of the layer">
        {channelsOf(labels).map((channel) => (
          <ChannelChip
            key={channel}
            channel={channel}
            label={labels[channel]}
            pressed={layer.channels[channel]?.enabled === true}
            onClick={() => {
              if (!layer.channels[channel]) setOpen(channel);
              toggle(layer, channel);
            }}
          />
        ))}
        <Menu items={() => moreChannels(layer, setOpen)}>
          <Button
            icon={Plus}
            help="Adds a channel that the material does not use yet, such as glow, a clear coat or one of your own."
          >
            More
          </Button>
        </Menu>
      </div>
      {fed.length === 0 && <p className="muted">Click a channel above to make this layer feed it.</p>}
      {fed.map(({ channel, feed }) => (
        <Card
          key={channel}
          title={labels[channel] ?? CHANNEL_INFO[channel].label}
          help={CHANNEL_INFO[channel].help}
          enabled={feed.enabled}
          open={open === channel}
          onToggle={() => setOpen(open === channel ? undefined : channel)}
          summary={<FeedSummary layer={layer} slot={channel} feed={feed} />}
          actions={actionsOf(layer, channel)}
        >
          <ChannelNotes channel={channel} />
          <FeedFields layer={layer} slot={channel} feed={feed} />
        </Card>
      ))}
    </Section>
  );
}
