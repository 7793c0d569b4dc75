import type { ReactNode } from 'react';
import { PAINTED_MAPS, type PaintedMap } from '@shared/bake/settings/painted-map-names';
import { brushSchema, FILL_REGIONS, type Brush } from '@shared/paint/paint';
import type { StrokeDestination } from '@shared/project/place-stroke';
import { Checkbox, Segmented, Select } from '../controls/choices';
import { Field } from '../controls/field';
import { NumberField } from '../controls/number-field';
import { SchemaForm } from '../controls/schema-form';
import { Section } from '../controls/section';
import type { Panel } from '../shell/panel';
import { useSelectedLayer } from '../store/selection';
import { ChannelRows, ValueField } from './channel-rows';
import { DecalForm } from './decal/decal-form';
import {
  isGray,
  paintMap,
  setBrush,
  setValues,
  setVisibleOnly,
  usePaint,
  usePlace,
  valueOf,
} from './paint-store';
import { placeLabel, ToolButtons } from './toolbar';

const MAP_OPTIONS = Object.fromEntries(
  Object.entries(PAINTED_MAPS).map(([map, { label }]) => [map, `${label} for the baker`]),
);

const HINTS = {
  layer: undefined,
  mask: 'White shows the layer, and black hides it. X swaps them.',
  'new-layer': 'Select a paint layer or a mask to paint on that instead.',
};

function Target({ place }: { place: StrokeDestination }): ReactNode {
  const isMap = place.kind === 'bake';
  const hint = isMap ? PAINTED_MAPS[place.map].help : HINTS[place.kind];
  return (
    <div className="column padded">
      <Field
        label="Paint on"
        help="The layer or mask that is selected in the stack, or one of the baker's maps."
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

function ToolForm(): ReactNode {
  const { tool, brush, region, visibleOnly } = usePaint();
  const form = {
    schema: brushSchema,
    value: brush,
    onChange: (next: Brush) => setBrush({ file: undefined, ...next }),
  };
  if (tool !== 'fill') {
    return (
      <Section title="Brush" help="The shape of the brush and of the eraser.">
        <Field
          label="Visible only"
          help="In the 3D view, paints only what the camera sees. Off, the brush also reaches behind nearby parts."
        >
          <Checkbox label="Visible only" value={visibleOnly} onChange={setVisibleOnly} />
        </Field>
        <SchemaForm {...form} omit={brush.file ? ['hardness'] : ['angle', 'scatter']} />
      </Section>
    );
  }
  return (
    <Section title="Fill" help="Click or drag over what is to be filled.">
      <Segmented
        label="Fill by"
        help="What one click fills."
        options={FILL_REGIONS}
        value={region}
        onChange={(next) => usePaint.setState({ region: next })}
      />
      <SchemaForm {...form} only={['opacity', 'mirror']} />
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
            {tool !== 'eraser' && <ValuesForm place={place} />}
            <ToolForm />
          </>
        )}
      </div>
    </>
  );
}

export const panel: Panel = {
  id: 'paint',
  label: 'Paint',
  help: 'The brush, fills and decals.',
  dock: 'inspector',
  order: 50,
  gestures: {
    'Line from the last stroke': 'Shift+click',
    'Level or upright stroke': 'Shift+drag',
    'Orbit while painting': 'Alt+drag',
    'Place a decal': 'Drop an image on the mesh',
    'Turn a decal in steps': 'Shift+drag its dot',
  },
  Component: PaintPanel,
};
