import { memo, type ReactNode } from 'react';
import type { Ramp } from '@shared/appearance/ramp';
import { CHANNEL_INFO } from '@shared/channels/channels';
import type { SourceSlot } from '@shared/layers/edits/source-edits';
import { BLEND_MODES, blendModesFor } from '@shared/layers/stack/blend-modes';
import type { Feed, Layer } from '@shared/layers/stack/layer';
import { Select } from '../controls/choices';
import { Exposable } from '../controls/exposable';
import { Field } from '../controls/field';
import { FileName } from '../controls/file-name';
import { NumberField } from '../controls/number-field';
import { memoControl } from '../controls/memo-control';
import { editLayer } from '../store/selection';
import { rampBackground } from './ramp-stops';
import { provideFor, sourceName } from './source-choices';
import { ConstantField, SourceFields, type SourceProps } from './source-fields';

interface FeedProps {
  layer: Layer;
  slot: SourceSlot;
  feed: Feed;
}

export function editFeed({ id }: Layer, slot: SourceSlot, change: Partial<Feed>, label: string): void {
  const feedIn = (layer: Layer): Feed | undefined =>
    typeof slot === 'number'
      ? layer.mask?.layers[slot]
      : layer.kind === 'fill'
        ? layer.channels[slot]
        : undefined;
  editLayer(
    label,
    (layer) => {
      Object.assign(feedIn(layer) ?? {}, change);
      provideFor(layer, change.source);
    },
    id,
  );
}

function sourceProps({ layer, slot, feed }: FeedProps): SourceProps {
  return {
    layer,
    slot,
    source: feed.source,
    onChange: (source, label) => editFeed(layer, slot, { source }, label),
  };
}

const RampChip = memo(({ ramp }: { ramp: Ramp }) => (
  <span className="ramp-chip" style={{ background: rampBackground(ramp) }} />
));

/** What a closed card shows. A constant can be changed right there. */
export function FeedSummary(props: FeedProps): ReactNode {
  const { slot, feed } = props;
  const { source, blend, opacity } = feed;
  const { label, help } =
    typeof slot === 'number' ? { label: 'Value', help: 'White shows the layer.' } : CHANNEL_INFO[slot];
  const mixing = [blend !== 'normal' && BLEND_MODES[blend], opacity < 1 && `${Math.round(100 * opacity)}%`];
  const named = [typeof slot === 'string' && source.kind !== 'constant' && sourceName(source), ...mixing];
  const text = named.filter(Boolean).join(' · ');
  return (
    <>
      {source.kind === 'constant' && <ConstantField {...sourceProps(props)} {...{ source, label, help }} />}
      {'ramp' in source && source.ramp && <RampChip ramp={source.ramp} />}
      {text && (
        <span className="row muted" title={text}>
          {source.kind === 'image' ? <FileName name={text} /> : <span className="clip">{text}</span>}
        </span>
      )}
    </>
  );
}

interface BlendProps extends Pick<Feed, 'blend' | 'opacity'> {
  slot: SourceSlot;
  onChange(change: Partial<Feed>, label: string): void;
}

const BLEND_OPACITY = {
  kind: 'number',
  label: 'Blend opacity',
  help: 'How much of it shows.',
  min: 0,
  max: 1,
} as const;

const BlendField = memoControl(({ slot, blend, opacity, onChange }: BlendProps) => {
  const modes = new Set([
    ...blendModesFor(typeof slot === 'number' ? 'scalar' : CHANNEL_INFO[slot].kind),
    blend,
  ]);
  const changeOpacity = (next: number): void => onChange({ opacity: next }, 'Change opacity');
  return (
    <Field label="Blend" help="How it mixes with what lies below, and how much of it shows.">
      <Select
        label="Blend"
        options={Object.fromEntries([...modes].map((mode) => [mode, BLEND_MODES[mode]]))}
        value={blend}
        onChange={(next) => onChange({ blend: next }, 'Change blend mode')}
      />
      <Exposable control={BLEND_OPACITY} value={opacity} onChange={changeOpacity}>
        <NumberField {...BLEND_OPACITY} default={1} value={opacity} onChange={changeOpacity} />
      </Exposable>
    </Field>
  );
});

export function FeedFields(props: FeedProps): ReactNode {
  const { layer, slot, feed } = props;
  return (
    <>
      <BlendField
        slot={slot}
        blend={feed.blend}
        opacity={feed.opacity}
        onChange={(change, label) => editFeed(layer, slot, change, label)}
      />
      <SourceFields {...sourceProps(props)} />
    </>
  );
}
