import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { CHANNEL_INFO, CHANNELS, type Channel } from '@shared/channels/channels';
import { channelLabel } from '@shared/channels/own-channels';
import { feedFromOutput, readersOf } from '@shared/layers/edits/node-graph/graph-layers';
import { walkLayers } from '@shared/layers/stack/layer-tree';
import { portName } from '@shared/layers/stack/node-graph/graph';
import { portsOf } from '@shared/layers/stack/node-graph/ports';
import type { Source } from '@shared/layers/stack/source';
import { Button } from '../controls/button';
import { Field } from '../controls/field';
import { Menu, type MenuEntry } from '../controls/menu';
import { editLayer, useSelectedLayer, useSelectedMaterial } from '../store/selection';
import type { NodeProps } from './node-fields';

/** What reads an output of a layer's graph, and a menu that adds to it. */
export function OutputFields({ open: { holder, graph }, node }: NodeProps): ReactNode {
  const material = useSelectedMaterial();
  const selected = useSelectedLayer();
  const name = portName(node);
  const readers = new Set<Source | undefined>(readersOf(holder, name));
  const inReach = [...walkLayers([holder])].map(({ layer }) => layer);
  const places = inReach.flatMap((layer) => {
    const channels = CHANNELS.filter(
      (channel) => layer.kind === 'fill' && readers.has(layer.channels[channel]?.source),
    );
    const isMask = layer.mask?.layers.some(({ source }) => readers.has(source));
    const labels = [
      ...channels.map((channel) => channelLabel(material, channel)),
      ...(isMask ? ['Mask'] : []),
    ];
    return labels.map((label) => (layer === holder ? label : `${label} of ${layer.name}`));
  });

  const target = selected && inReach.includes(selected) ? selected : holder;
  const kind = portsOf(graph).get(node.id)?.outputs[0].kind;
  const feed = (slot: Channel | 'mask', label: string): MenuEntry => ({
    label,
    run: () =>
      editLayer(`Feed ${label.toLowerCase()}`, (layer) => feedFromOutput(layer, slot, name), target.id),
  });
  const fitting =
    target.kind === 'fill' ? CHANNELS.filter((channel) => CHANNEL_INFO[channel].kind === kind) : [];
  const items = [
    feed('mask', 'Mask'),
    ...fitting.map((channel) => feed(channel, channelLabel(material, channel))),
  ];
  return (
    <Field label="Feeds" help="The channels and masks that read this output.">
      <span className={places.length > 0 ? 'grow prose' : 'grow warning'}>
        {places.join(', ') || 'Nothing yet'}
      </span>
      <Menu items={items}>
        <Button icon={Plus} help={`Feeds a channel or the mask of ${target.name} from this output.`}>
          Feed
        </Button>
      </Menu>
    </Field>
  );
}
