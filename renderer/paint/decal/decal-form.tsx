import type { ReactNode } from 'react';
import { baseConstantOf, CHANNEL_INFO, CHANNELS, type Channel } from '@shared/channels/channels';
import { feedSchema, maskSchema, type FillLayer, type Layer, type Source } from '@shared/layers/stack/layer';
import { projectionSchema } from '@shared/layers/stack/projection';
import { SOURCE_SCHEMAS } from '@shared/layers/stack/source';
import { Segmented } from '../../controls/choices';
import { SchemaForm } from '../../controls/schema-form';
import { Section } from '../../controls/section';
import { editLayer } from '../../store/selection';
import { ChannelRows, ValueField } from '../channel-rows';
import { usePaint, valueOf } from '../paint-store';

function editFill(label: string, recipe: (layer: FillLayer) => unknown): void {
  editLayer(label, (layer) => layer.kind === 'fill' && recipe(layer));
}

function imageOf({ channels, mask }: FillLayer): string | undefined {
  const sources = [...Object.values(channels), ...(mask?.layers ?? [])].map(({ source }) => source);
  return sources.find((source) => source.kind === 'image')?.file;
}

/** A constant would fill the decal's whole box, so an image decal that gets one is masked by its image's alpha. */
function feed(layer: FillLayer, channel: Channel, kind: 'image' | 'constant'): void {
  const file = imageOf(layer);
  const value =
    channel === 'diffuse' ? baseConstantOf(channel) : valueOf(usePaint.getState().values, channel);
  const source = kind === 'image' ? { kind, file } : { kind, value };
  layer.channels[channel] = feedSchema.parse({ ...layer.channels[channel], enabled: true, source });
  if (kind === 'constant' && file)
    layer.mask ??= maskSchema.parse({ layers: [{ source: { kind: 'image', file, component: 'a' } }] });
}

function toggle(layer: FillLayer, channel: Channel, enabled: boolean): void {
  const existing = layer.channels[channel];
  if (existing) existing.enabled = enabled;
  else feed(layer, channel, imageOf(layer) ? 'image' : 'constant');
}

function SourceControls({ layer, channel }: { layer: FillLayer; channel: Channel }): ReactNode {
  const source = layer.channels[channel]?.source as Source;
  if (source.kind !== 'image' && source.kind !== 'constant')
    return <span className="muted">Set in the Layer panel</span>;
  return (
    <>
      {imageOf(layer) && (
        <Segmented
          label={`${CHANNEL_INFO[channel].label} source`}
          help="Feeds the channel from the image, or with one value inside its outline."
          options={{ image: 'Image', constant: 'Value' }}
          value={source.kind}
          onChange={(kind) => editFill('Change source', (draft) => feed(draft, channel, kind))}
        />
      )}
      {source.kind === 'constant' && (
        <ValueField
          channel={channel}
          value={source.value}
          onChange={(value) =>
            editFill('Change value', ({ channels }) =>
              Object.assign(channels[channel]?.source ?? {}, { value }),
            )
          }
        />
      )}
    </>
  );
}

/** What is most often changed about a decal. The Layer panel has the rest. */
export function DecalForm({ layer }: { layer: Layer }): ReactNode {
  const parts = layer.mask?.layers ?? [];
  const textAt = parts.findIndex(({ source }) => source.kind === 'text');
  return (
    <>
      {textAt >= 0 && (
        <div className="column padded">
          <SchemaForm
            schema={SOURCE_SCHEMAS.text}
            only={['text', 'font', 'file', 'align']}
            value={parts[textAt].source}
            onChange={(source, label) =>
              editLayer(label, ({ mask }) => mask && (mask.layers[textAt].source = source))
            }
          />
        </div>
      )}
      <Section
        title="Decal"
        help="Drag it in the 3D view to move it, a square to scale it, and the dot to turn it."
      >
        <SchemaForm
          schema={projectionSchema}
          only={['size', 'depth', 'angleLimit']}
          value={layer.projection}
          onChange={(projection, label) => editLayer(label, (draft) => (draft.projection = projection))}
        />
      </Section>
      {layer.kind === 'fill' && (
        <Section title="Channels" help="What the decal feeds.">
          <ChannelRows
            channels={CHANNELS.filter((channel) => layer.channels[channel]?.enabled)}
            onToggle={(channel, on) => editFill('Switch channel', (draft) => toggle(draft, channel, on))}
          >
            {(channel) => <SourceControls {...{ layer, channel }} />}
          </ChannelRows>
        </Section>
      )}
    </>
  );
}
