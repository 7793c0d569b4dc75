// An artist's own channels are slots of the channel table, so that all code which iterates over it handles them.
// A material only gives the slots names.
import * as z from 'zod';
import { CHANNEL_INFO, CHANNELS, type Channel } from './channels';

export const OWN_CHANNELS = CHANNELS.filter((channel) => CHANNEL_INFO[channel].isOwn) as [
  Channel,
  ...Channel[],
];

export const MAX_CHANNEL_NAME = 64;

export const channelNamesSchema = z
  .partialRecord(z.enum(OWN_CHANNELS), z.string().min(1).max(MAX_CHANNEL_NAME))
  .optional();

export interface NamesChannels {
  channelNames?: z.output<typeof channelNamesSchema>;
}

/** What to call a channel of this material: the artist's name for it, or else the table's. */
export function channelLabel({ channelNames }: NamesChannels, channel: Channel): string {
  return channelNames?.[channel] ?? CHANNEL_INFO[channel].label;
}
