import { Brush } from 'lucide-react';
import type { ReactNode } from 'react';
import { GRAY_RAMP, type SourceSlot } from '@shared/layers/edits/source-edits';
import { planFilters } from '@shared/layers/filters';
import type { ValueKind } from '@shared/layers/filters/filter';
import type { Layer } from '@shared/layers/stack/layer';
import { SOURCE_SCHEMAS, type Source, type SourceOf } from '@shared/layers/stack/source';
import { luminance, type Color } from '@shared/math/color';
import { Button } from '../controls/button';
import { Segmented } from '../controls/choices';
import { ColorField } from '../controls/color-field';
import { Exposable } from '../controls/exposable';
import { Field } from '../controls/field';
import { FileField } from '../controls/file-field';
import { NumberField } from '../controls/number-field';
import { SchemaForm } from '../controls/schema-form';
import { memoControl } from '../controls/memo-control';
import { imageFilesFor } from '../mesh/tiles';
import { showPanel } from '../store/layout';
import { reportError } from '../store/notices';
import { AnchorFields } from './anchor-fields';
import { ChannelField } from './source-channel-field';
import { GeneratorFields } from './generator-fields';
import { GraphFields } from './graph-fields';
import { RampEditor } from './ramp.editor';
import {
  choiceOf,
  createSource,
  GENERATOR_CHOICES,
  PLAIN_CHOICES,
  type SourceChoice,
} from './source-choices';

export interface SourceProps<Kind extends Source = Source> {
  layer: Layer;
  slot: SourceSlot;
  source: Kind;
  onChange(source: Source, label: string): void;
}

/** The kind of value that the source is read as, which a filter may change. */
function kindOf({ layer, slot }: SourceProps): ValueKind {
  return typeof slot === 'number' ? 'scalar' : planFilters(layer.filters, slot).reads;
}

export function ConstantField(
  props: SourceProps<SourceOf<'constant'>> & { label: string; help: string },
): ReactNode {
  const { label, help, source } = props;
  const { value } = source;
  const onChange = (next: typeof value): void =>
    props.onChange({ ...source, value: next }, `Change ${label.toLowerCase()}`);
  if (kindOf(props) !== 'scalar') {
    const color: Color = typeof value === 'number' ? [value, value, value] : value;
    return (
      <Exposable control={{ kind: 'color', label, help }} value={color} onChange={onChange}>
        <ColorField {...{ label, help, onChange }} value={color} />
      </Exposable>
    );
  }
  const gray = typeof value === 'number' ? value : luminance(...value);
  const control = { label, help, min: -100, max: 100, slider: [0, 1] as [number, number] };
  return (
    <Exposable control={{ kind: 'number', ...control }} value={gray} onChange={onChange}>
      <NumberField {...control} onChange={onChange} value={gray} />
    </Exposable>
  );
}

function options(choices: SourceChoice[]): ReactNode {
  return choices.map(({ id, label, help }) => (
    <option key={id} value={id} title={help}>
      {label}
    </option>
  ));
}

const SourceSelect = memoControl(({ value, onChange }: { value: string; onChange(id: string): void }) => {
  const offered = [...PLAIN_CHOICES, ...GENERATOR_CHOICES.flatMap(({ choices }) => choices)];
  const help = offered.find(({ id }) => id === value)?.help;
  return (
    <Field label="Source" help={`Where the values come from. ${help}`}>
      <select
        className="input"
        aria-label="Source"
        value={value}
        onChange={({ target }) => onChange(target.value)}
      >
        {options(PLAIN_CHOICES)}
        {GENERATOR_CHOICES.map(({ label, choices }) => (
          <optgroup key={label} label={label}>
            {options(choices)}
          </optgroup>
        ))}
      </select>
    </Field>
  );
});

const IMAGE_KEYS: Record<ValueKind, string[]> = {
  color: ['component', 'transparent', 'encoding', 'tint', 'strength', 'invert', 'asStored'],
  scalar: ['component', 'transparent', 'encoding', 'strength', 'invert', 'asStored'],
  vector: ['green', 'packing', 'transparent', 'strength', 'invert', 'asStored'],
};

function ImageFields(props: SourceProps<SourceOf<'image'>>): ReactNode {
  const { source, onChange } = props;
  const keys = IMAGE_KEYS[kindOf(props)].filter((key) => key !== 'transparent' || source.component === 'rgb');
  return (
    <>
      <Field label="File" help="The image to read. It is loaded again when it changes on disk.">
        <FileField
          label="Image file"
          accept="image"
          value={source.file}
          onChange={(file) =>
            void imageFilesFor(file).then(
              (files) => onChange({ ...source, ...files, asStored: false }, 'Change image'),
              reportError,
            )
          }
        />
      </Field>
      <SchemaForm schema={SOURCE_SCHEMAS.image} only={keys} value={source} onChange={onChange} />
    </>
  );
}

function MappingFields({ source, onChange }: SourceProps<Extract<Source, { from: unknown }>>): ReactNode {
  const { ramp, ...plain } = source;
  const form = { schema: SOURCE_SCHEMAS[source.kind], value: source, onChange };
  return (
    <div className="feed-part column">
      <SchemaForm {...form} only={['from']} />
      <Field label="Map to" help="Stretches the pattern between two values, or colors it with a ramp.">
        <Segmented
          label="Map to"
          help="Stretches the pattern between two values, or colors it with a ramp."
          options={{ range: 'Range', ramp: 'Ramp' }}
          value={ramp ? 'ramp' : 'range'}
          onChange={(way) =>
            onChange(way === 'ramp' ? { ...plain, ramp: ramp ?? GRAY_RAMP } : plain, 'Change mapping')
          }
        />
      </Field>
      {ramp ? (
        <RampEditor
          label="Ramp"
          value={ramp}
          onChange={(next) => onChange({ ...source, ramp: next }, 'Change ramp')}
        />
      ) : (
        <SchemaForm {...form} only={['to']} />
      )}
    </div>
  );
}

/** The choice of a source, and its settings. The value of a constant is left to the card's heading. */
export function SourceFields(props: SourceProps): ReactNode {
  const { layer, slot, source, onChange } = props;
  function choose(id: string): void {
    createSource(id, slot, layer, source)
      .then((next) => next && onChange(next, 'Change source'))
      .catch(reportError);
  }
  const hasForm = ['baked', 'text', 'geometry'].includes(source.kind);
  return (
    <>
      <SourceSelect value={choiceOf(source)} onChange={choose} />
      {source.kind === 'image' && <ImageFields {...props} source={source} />}
      {source.kind === 'generator' && (
        <GeneratorFields key={source.generator.type} {...props} source={source} />
      )}
      {source.kind === 'anchor' && <AnchorFields {...props} source={source} />}
      {source.kind === 'graph' && <GraphFields {...props} source={source} />}
      {source.kind === 'below' && (
        <ChannelField
          schema={SOURCE_SCHEMAS.below.shape.channel}
          value={source.channel}
          onChange={(channel, label) => onChange({ ...source, channel }, label)}
        />
      )}
      {source.kind === 'anchor' && (
        <ChannelField
          schema={SOURCE_SCHEMAS.anchor.shape.read}
          value={source.read}
          onChange={(read, label) => onChange({ ...source, read }, label)}
        />
      )}
      {hasForm && (
        <SchemaForm
          schema={SOURCE_SCHEMAS[source.kind]}
          omit={['from', 'to']}
          value={source}
          onChange={onChange}
        />
      )}
      {source.kind === 'paint' && (
        <Field label="Strokes" help="They are kept on the mesh, and stay sharp at any size.">
          <Button icon={Brush} help="Shows the brushes." onClick={() => showPanel('inspector', 'paint')}>
            Paint
          </Button>
        </Field>
      )}
      {'from' in source && <MappingFields {...props} source={source} />}
    </>
  );
}
