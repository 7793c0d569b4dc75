import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { addFilter, filtersIn, type FilterPart } from '@shared/layers/edits/filter-edits';
import { FILTERS, type FilterSettings } from '@shared/layers/filters';
import type { Filter } from '@shared/layers/filters/filter';
import { findLayer } from '@shared/layers/stack/layer-tree';
import { IconMenu, type MenuEntry } from '../controls/menu';
import { Section } from '../controls/section';
import { editLayer, useSelectedMaterial, useSelection } from '../store/selection';
import { FilterCard } from './filter-card';
import './filters.css';

/** More filters than this start out closed. */
const MOST_OPEN = 2;

/** The filters of a layer of the selected material, of its whole mask, or of one mask layer. */
export function FilterList({ layerId, part }: { layerId: string; part: FilterPart }): ReactNode {
  const layer = findLayer(useSelectedMaterial().layers, layerId)?.layer;
  const [added, setAdded] = useState<number>();
  const filters = layer && filtersIn(layer, part);
  if (!layer || !filters) return null;

  function add({ type, label }: Filter): void {
    const { channel } = useSelection.getState();
    setAdded(filters?.length);
    editLayer(
      `Add ${label.toLowerCase()}`,
      (draft) => addFilter(draft, part, type as FilterSettings['type'], channel),
      layerId,
    );
  }

  const entriesOf = (group: Filter['group']): MenuEntry[] =>
    FILTERS.filter(
      (filter) => filter.group === group && (part === 'layer' || filter.kinds.includes('scalar')),
    ).map((filter) => ({ label: filter.label, help: filter.help, run: () => add(filter) }));
  const menu = (
    <IconMenu
      icon={Plus}
      label={part === 'mask' ? 'Add a mask filter' : 'Add a filter'}
      items={() => [
        ...entriesOf('Adjust'),
        'separator',
        { label: 'Maps from pictures', items: entriesOf('Maps from pictures') },
      ]}
    />
  );
  return (
    <Section
      title={part === 'mask' ? 'Mask filters' : 'Filters'}
      help="They run from the top of the list down."
      actions={menu}
    >
      {filters.length === 0 && <p className="muted">Add levels, a blur or a map tool with the + button.</p>}
      {filters.map(({ type }, index) => (
        <FilterCard
          key={`${layerId} ${type} ${filters.slice(0, index).filter((each) => each.type === type).length}`}
          {...{ layer, part, filters, index }}
          closed={filters.length > MOST_OPEN && index !== added}
        />
      ))}
    </Section>
  );
}
