// Presets pack an artist's own channel by its slot, so one name keeps to one slot in all materials of a project.
import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import {
  channelLabel,
  MAX_CHANNEL_NAME,
  OWN_CHANNELS,
  type NamesChannels,
} from '../../channels/own-channels';
import { VeneerError } from '../../problems/problem';
import type { Layer } from '../stack/layer';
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

/** The names that a material gives to those of its own channels which the layers feed. */
export function ownNamesFor({ channelNames }: NamesChannels, layers: Layer[]): NamesChannels['channelNames'] {
  const named = fedChannels({ layers }).flatMap((channel) => {
    const name = channelNames?.[channel];
    return name ? [[channel, name]] : [];
  });
  return named.length > 0 ? Object.fromEntries(named) : undefined;
}

/** The keys under which a stack names channels. Elsewhere a channel is itself a key. */
const NAMING_KEYS = ['channel', 'read', 'channels', 'disabledChannels'];

function withSlots<T>(value: T, slots: Map<unknown, Channel>, isNaming = false): T {
  if (typeof value !== 'object' || value === null) return ((isNaming && slots.get(value)) || value) as T;
  if (Array.isArray(value)) return value.map((member) => withSlots(member, slots, isNaming)) as T;
  const entries = Object.entries(value).map(([key, member]) => [
    slots.get(key) ?? key,
    withSlots(member, slots, NAMING_KEYS.includes(key)),
  ]);
  return Object.fromEntries(entries) as T;
}

/**
 * Layers from elsewhere, with each named channel moved to the slot that has its name in these materials, or else to a
 * free one, which is given the name.
 */
export function adoptOwnChannels(
  materials: Material[],
  layers: Layer[],
  { channelNames }: NamesChannels,
): Layer[] {
  const slots = new Map<unknown, Channel>();
  const unnamed = fedChannels({ layers }).filter((channel) => !channelNames?.[channel]);
  for (const channel of OWN_CHANNELS) {
    const name = channelNames?.[channel];
    if (!name) continue;
    const used = ownChannelsOf(materials);
    const open = [channel, ...OWN_CHANNELS].filter(
      (slot) =>
        CHANNEL_INFO[slot].kind === CHANNEL_INFO[channel].kind &&
        ![...unnamed, ...slots.values()].includes(slot),
    );
    const nameOf = (slot: Channel): string | undefined =>
      materials.map((material) => material.channelNames?.[slot]).find(Boolean);
    const slot =
      open.find((each) => nameOf(each)?.toLowerCase() === name.toLowerCase()) ??
      open.find((each) => !(each in used));
    if (!slot) {
      const message = `There is no room for the channel "${name}"; remove one of your own channels, or give one that name.`;
      throw new VeneerError('too-large', message);
    }
    slots.set(channel, slot);
    nameOwnChannel(materials, slot, name);
  }
  return slots.size > 0 ? withSlots(layers, slots) : layers;
}
