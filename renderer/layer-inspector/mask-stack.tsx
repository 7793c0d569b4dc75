import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { maskSchema, type Layer, type Mask, type MaskLayer } from '@shared/layers/stack/layer';
import { projectionSchema, type Projection } from '@shared/layers/stack/projection';
import { Button } from '../controls/button';
import { Checkbox } from '../controls/choices';
import { Field } from '../controls/field';
import { IconMenu, Menu, type MenuEntry } from '../controls/menu';
import { SchemaForm } from '../controls/schema-form';
import { Section } from '../controls/section';
import { FilterList } from '../filters/filter-list';
import { reportError } from '../store/notices';
import { Card } from './card';
import { editFeed, FeedFields, FeedSummary } from './feed-fields';
import { addMaskLayer, editMask } from './mask-edits';
import { GENERATOR_CHOICES, PLAIN_CHOICES, sourceName, type SourceChoice } from './source-choices';

const OWN_PROJECTION_HELP = 'Places this mask layer apart from the layer that it masks.';

function addMenu(layer: Layer): MenuEntry[] {
  const entries = (choices: SourceChoice[]): MenuEntry[] =>
    choices.map(({ id, label, help }) => ({
      label,
      help,
      run: () => void addMaskLayer(layer, id).catch(reportError),
    }));
  const families = GENERATOR_CHOICES.map(({ label, choices }) => ({ label, items: entries(choices) }));
  return [...families.toReversed(), 'separator', ...entries(PLAIN_CHOICES)];
}

function OwnProjection({ layer, index, part }: { layer: Layer; index: number; part: MaskLayer }): ReactNode {
  function change(projection: MaskLayer['projection'], label: string): void {
    editMask(layer, label, ({ layers }) =>
      projection ? (layers[index].projection = projection) : delete layers[index].projection,
    );
  }
  return (
    <div className="feed-part column">
      <Field label="Own projection" help={OWN_PROJECTION_HELP}>
        <Checkbox
          label="Own projection"
          value={part.projection !== undefined}
          onChange={(on) => change(on ? layer.projection : undefined, 'Change projection')}
        />
      </Field>
      {part.projection && (
        <SchemaForm<Projection> schema={projectionSchema} value={part.projection} onChange={change} />
      )}
    </div>
  );
}

function MaskLayers({ layer, mask }: { layer: Layer; mask: Mask }): ReactNode {
  const count = mask.layers.length;
  const [opened, setOpened] = useState<{ count: number; index?: number }>({
    count,
    index: count === 1 ? 0 : undefined,
  });
  // With several mask layers, the cards start collapsed. A newly added one is expanded.
  if (opened.count !== count) setOpened({ count, index: count > opened.count ? count - 1 : undefined });
  const open = opened.index;

  function actionsOf(part: MaskLayer, index: number): MenuEntry[] {
    function move(to: number): void {
      editMask(layer, 'Move mask layer', ({ layers }) => layers.splice(to, 0, ...layers.splice(index, 1)));
      setOpened({ count, index: to });
    }
    const duplicate = ({ layers }: Mask): unknown => layers.splice(index, 0, structuredClone(part));
    return [
      { label: 'Move up', enabled: index < count - 1, run: () => move(index + 1) },
      { label: 'Move down', enabled: index > 0, run: () => move(index - 1) },
      { label: 'Duplicate', run: () => editMask(layer, 'Duplicate mask layer', duplicate) },
      'separator',
      {
        label: 'Remove',
        run: () => editMask(layer, 'Remove mask layer', ({ layers }) => layers.splice(index, 1)),
      },
    ];
  }

  const cards = mask.layers.map((part, index) => (
    <Card
      key={`${count} ${index}`}
      title={sourceName(part.source)}
      help="A layer of the mask. White shows, and black hides."
      enabled={part.enabled}
      open={open === index}
      onToggle={() => setOpened({ count, index: open === index ? undefined : index })}
      actions={actionsOf(part, index)}
      summary={
        <>
          <FeedSummary layer={layer} slot={index} feed={part} />
          <Checkbox
            label={`${sourceName(part.source)} on`}
            help="Switches this mask layer on or off."
            value={part.enabled}
            onChange={(enabled) => editFeed(layer, index, { enabled }, 'Switch mask layer')}
          />
        </>
      }
    >
      <FeedFields layer={layer} slot={index} feed={part} />
      {part.source.kind !== 'paint' && <OwnProjection {...{ layer, index, part }} />}
      <FilterList layerId={layer.id} part={index} />
    </Card>
  ));
  return count > 0 ? (
    cards.toReversed()
  ) : (
    <p className="muted">Add a smart mask, a pattern, an image or paint with the + button.</p>
  );
}

export function MaskStack({ layer }: { layer: Layer }): ReactNode {
  const { mask } = layer;
  if (!mask) {
    return (
      <div className="empty">
        <p>This layer shows everywhere. A mask confines it to edges, hollows, a pattern or what you paint.</p>
        <Menu items={addMenu(layer)}>
          <Button icon={Plus} help="Adds a mask with its first layer.">
            Add a mask
          </Button>
        </Menu>
      </div>
    );
  }
  const change = (next: Partial<Mask>, label: string): void =>
    editMask(layer, label, (draft) => Object.assign(draft, next));
  const add = <IconMenu icon={Plus} label="Add a mask layer" items={() => addMenu(layer)} />;
  return (
    <>
      <div className="layer-basics column">
        <Field label="Mask on" help="Off, the layer shows everywhere, and the mask keeps its settings.">
          <Checkbox
            label="Mask on"
            value={mask.enabled}
            onChange={(enabled) => change({ enabled }, 'Switch mask')}
          />
        </Field>
        <SchemaForm schema={maskSchema} value={mask} onChange={change} />
      </div>
      <Section title="Mask layers" help="They are blended from the bottom of the list up." actions={add}>
        <MaskLayers layer={layer} mask={mask} />
      </Section>
      <FilterList layerId={layer.id} part="mask" />
    </>
  );
}
