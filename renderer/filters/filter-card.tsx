import { Ellipsis } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import * as z from 'zod';
import { CHANNELS, type Channel } from '@shared/channels/channels';
import { channelsOpenTo, filtersIn, type FilterPart } from '@shared/layers/edits/filter-edits';
import { filterOf, filterSchema, type FilterSettings } from '@shared/layers/filters';
import type { Layer } from '@shared/layers/stack/layer';
import { Button } from '../controls/button';
import { Checkbox } from '../controls/choices';
import { Field } from '../controls/field';
import { IconMenu, type MenuEntry } from '../controls/menu';
import { SchemaForm } from '../controls/schema-form';
import { SectionToggle } from '../controls/section';
import { useChannelLabel } from '../store/channels';
import { editLayer, useSelection } from '../store/selection';
import { FilterInput } from './histogram';
import { LevelsGraph } from './levels-graph';

interface FilterCardProps {
  layer: Layer;
  part: FilterPart;
  filters: FilterSettings[];
  index: number;
  closed: boolean;
}

export function FilterCard({ layer, part, filters, index, closed }: FilterCardProps): ReactNode {
  const settings = filters[index];
  const { label, help, parameters } = filterOf(settings);
  const schema = useMemo(() => z.object(parameters), [parameters]);
  const [open, setOpen] = useState(!closed);
  const labelOf = useChannelLabel();
  const viewed = useSelection(({ channel }) => channel);
  const offered = part === 'layer' ? channelsOpenTo(layer, index) : [];
  const active = offered.filter((channel) => settings.channels.includes(channel));
  const channel = active.includes(viewed) ? viewed : (active[0] ?? viewed);

  function editList(name: string, recipe: (list: FilterSettings[]) => unknown): void {
    editLayer(name, (draft) => recipe(filtersIn(draft, part) ?? []), layer.id);
  }
  function change(next: Partial<FilterSettings>, name: string): void {
    editList(name, (list) => Object.assign(list[index], next));
  }
  function move(to: number): void {
    editList('Move filter', (list) => list.splice(to, 0, ...list.splice(index, 1)));
  }

  const { type, enabled, channels } = settings;
  const actions: MenuEntry[] = [
    { label: 'Move up', enabled: index > 0, run: () => move(index - 1) },
    { label: 'Move down', enabled: index < filters.length - 1, run: () => move(index + 1) },
    {
      label: 'Duplicate',
      run: () => editList('Duplicate filter', (list) => list.splice(index, 0, structuredClone(settings))),
    },
    { label: 'Reset', run: () => change(filterSchema.parse({ type, enabled, channels }), 'Reset filter') },
    'separator',
    { label: 'Remove', run: () => editList('Remove filter', (list) => list.splice(index, 1)) },
  ];
  return (
    <section className="filter" aria-label={label} data-enabled={enabled}>
      <header className="row">
        <SectionToggle
          title={label}
          note={open ? undefined : active.map((each) => labelOf(each)).join(', ')}
          {...{ help, open }}
          onToggle={() => setOpen(!open)}
        />
        <Checkbox
          label={`${label} on`}
          help="Switches the filter on or off."
          value={enabled}
          onChange={(on) => change({ enabled: on }, 'Switch filter')}
        />
        <IconMenu
          icon={Ellipsis}
          label={`${label} actions`}
          help="Move, duplicate, reset or remove"
          items={() => actions}
        />
      </header>
      {open && (
        <div className="column">
          {part === 'layer' && (
            <ChannelChips
              offered={offered}
              chosen={channels}
              onChange={(next) => change({ channels: next }, 'Change filter channels')}
            />
          )}
          <FilterInput value={{ layerId: layer.id, part, index, channel }}>
            {settings.type === 'levels' && (
              <LevelsGraph levels={settings} onChange={(next) => change(next, 'Change levels')} />
            )}
            <SchemaForm schema={schema} value={settings} onChange={change} />
          </FilterInput>
        </div>
      )}
    </section>
  );
}

function ChannelChips(props: {
  offered: Channel[];
  chosen: Channel[];
  onChange(chosen: Channel[]): void;
}): ReactNode {
  const { offered, chosen, onChange } = props;
  const labelOf = useChannelLabel();
  if (offered.length === 0)
    return <p className="warning">The layer feeds no channel that this filter fits.</p>;
  return (
    <Field label="Acts on" help="The channels of this layer that the filter changes.">
      <div className="filter-chips">
        {offered.map((channel) => (
          <Button
            key={channel}
            help={`Filters the ${labelOf(channel).toLowerCase()} channel.`}
            pressed={chosen.includes(channel)}
            onClick={() => onChange(CHANNELS.filter((each) => chosen.includes(each) !== (each === channel)))}
          >
            {labelOf(channel)}
          </Button>
        ))}
      </div>
    </Field>
  );
}
