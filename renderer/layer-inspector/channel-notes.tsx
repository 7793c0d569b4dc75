import type { ReactNode } from 'react';
import { CHANNEL_INFO, type Channel } from '@shared/channels/channels';
import { nameOwnChannel } from '@shared/layers/edits/own-channels';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import type { Material } from '@shared/layers/stack/material';
import { lobesOf } from '@shared/shading/lobes';
import { Field } from '../controls/field';
import { TextField } from '../controls/text-field';
import { useChannelLabel } from '../store/channels';
import { edit } from '../store/document';
import { useMaterialSummary } from '../store/selection';

function whyIdle(material: Material, channel: Channel): string | undefined {
  const { lobe } = CHANNEL_INFO[channel];
  const inUse = channelsInUse(material);
  if (!lobe || !inUse.includes(channel) || lobesOf(material.shading, inUse)[lobe]) return undefined;
  if (!inUse.includes(lobe)) return `It shows only once a layer feeds ${CHANNEL_INFO[lobe].label}.`;
  return material.shading.combine === 'replace'
    ? "It does not show while the material's Combine is Replace."
    : 'It shows only while the material is lit once per pixel.';
}

/** The top of a channel's card: the name of an artist's own channel, or why a lobe's channel has no effect. */
export function ChannelNotes({ channel }: { channel: Channel }): ReactNode {
  const label = useChannelLabel()(channel);
  const idle = useMaterialSummary((material) => whyIdle(material, channel));
  if (!CHANNEL_INFO[channel].isOwn) return idle && <p className="warning">{idle}</p>;
  return (
    <Field
      label="Name"
      help={`What this project calls the channel. An export preset packs it as "${channel}".`}
    >
      <TextField
        label="Channel name"
        value={label}
        onChange={(name) =>
          edit('Rename channel', ({ materials }) => nameOwnChannel(materials, channel, name))
        }
      />
    </Field>
  );
}
