import type { ReactNode } from 'react';
import { PAINTED_MAPS, type PaintedMap } from '@shared/bake/settings/painted-map-names';
import type { StrokeDestination } from '@shared/project/place-stroke';
import { Select } from '../controls/choices';
import { Field } from '../controls/field';
import { NumberField } from '../controls/number-field';
import { Section } from '../controls/section';
import type { Panel } from '../shell/panel';
import { useSelectedLayer } from '../store/selection';
import { BrushForm, CloneForm, FillForm } from './brush-form';
import { ChannelRows, ValueField } from './channel-rows';
import { DecalForm } from './decal/decal-form';
import { isGray, paintMap, setValues, usePaint, usePlace, valueOf } from './paint-store';
import { PathForm } from './path/path-form';
import { placeLabel, ToolButtons } from './toolbar';

const MAP_OPTIONS = Object.fromEntries(
  Object.entries(PAINTED_MAPS).map(([map, { label }]) => [map, `${label} for the baker`]),
);

const MASK_HINT = 'White shows the layer, and black hides it. X swaps them.';

function Target({ place }: { place: StrokeDestination }): ReactNode {
  const isMap = place.kind === 'bake';
  const hint = isMap ? PAINTED_MAPS[place.map].help : place.kind === 'mask' && MASK_HINT;
  return (
    <div className="column padded">
      <Field
        label="Paint on"
        help="The paint layer or mask that is selected in the stack, or one of the baker's maps. Above any other layer, a new one is made."
      >
        <Select
          label="Paint on"
          options={{ selection: isMap ? 'The selected layer' : placeLabel(place), ...MAP_OPTIONS }}
          value={isMap ? place.map : 'selection'}
          onChange={(choice) => paintMap(choice === 'selection' ? undefined : (choice as PaintedMap))}
        />
      </Field>
      {hint && <p className="muted">{hint}</p>}
    </div>
  );
}

function ValuesForm({ place }: { place: StrokeDestination }): ReactNode {
  const { channels, values } = usePaint();
  return (
    <Section title="Values" help="What a stroke lays down.">
      {isGray(place) ? (
        <Field label="Gray" help="0 is black, and 1 is white. X inverts it.">
          <NumberField
            label="Gray"
            min={0}
            max={1}
            value={valueOf(values, 'value') as number}
            onChange={(value) => setValues({ value })}
          />
        </Field>
      ) : (
        <ChannelRows
          channels={channels}
          onToggle={(channel, on) =>
            usePaint.setState({
              channels: on ? [...channels, channel] : channels.filter((each) => each !== channel),
            })
          }
        >
          {(channel) => (
            <ValueField
              channel={channel}
              value={valueOf(values, channel)}
              onChange={(value) => setValues({ [channel]: value })}
            />
          )}
        </ChannelRows>
      )}
    </Section>
  );
}

function PaintPanel(): ReactNode {
  const tool = usePaint((paint) => paint.tool);
  const [place, layer] = [usePlace(), useSelectedLayer()];
  return (
    <>
      <div className="toolbar paint-tools">
        <ToolButtons />
      </div>
      <div className="grow scroll">
        {tool === 'none' && layer?.projection.mode === 'decal' ? (
          <DecalForm layer={layer} />
        ) : (
          <>
            <Target place={place} />
            {tool === 'path' && <PathForm />}
            {tool === 'clone' ? <CloneForm /> : tool !== 'eraser' && <ValuesForm place={place} />}
            {tool === 'fill' ? <FillForm /> : <BrushForm />}
          </>
        )}
      </div>
    </>
  );
}

export const panel: Panel = {
  id: 'paint',
  label: 'Paint',
  help: 'The brush, fills, paths and decals.',
  dock: 'inspector',
  order: 50,
  gestures: {
    'Line from the last stroke': 'Shift+click',
    'Level or upright stroke': 'Shift+drag',
    'Orbit while painting': 'Alt+drag',
    'Set the source of a clone': 'Ctrl+click',
    'Make a corner of a path': 'Double-click its point',
    'Begin a path on another': 'Shift+click',
    'Place a decal': 'Drop an image on the mesh',
    'Turn a decal in steps': 'Shift+drag its dot',
  },
  Component: PaintPanel,
};
