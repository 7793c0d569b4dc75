import { Contrast, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { channelLabel, OWN_CHANNELS } from '@shared/channels/own-channels';
import type { Material } from '@shared/layers/stack/material';
import type { PresetMap } from '@shared/project/settings/export-preset';
import {
  componentsOfSignal,
  formatComponent,
  formatComponents,
  parseComponents,
  SIGNALS,
  type SignalComponent,
} from '@shared/project/settings/export-signals';
import { IconButton } from '../controls/button';
import { Checkbox, Select } from '../controls/choices';
import { TextField } from '../controls/text-field';
import { useProject } from '../store/document';

const PLACES = ['Red', 'Green', 'Blue', 'Alpha'];
const ZERO: SignalComponent = { part: 0, invert: false };

/** A channel of the artist's own also shows the name that a material gives it. */
function sourcesOf(materials: readonly Material[]): Record<string, string> {
  const entries = SIGNALS.flatMap(componentsOfSignal).map((component) => {
    const text = formatComponent(component);
    const own = OWN_CHANNELS.find((channel) => channel === component.signal);
    const naming = own && materials.find(({ channelNames }) => channelNames?.[own]);
    return [text, naming ? `${text} (${channelLabel(naming, own)})` : text];
  });
  return { 0: '0', 1: '1', ...Object.fromEntries(entries) };
}

/** An empty component ends the map. A color or a normal in red also fills green and blue. */
function withSource(components: SignalComponent[], at: number, text: string): SignalComponent[] {
  const [chosen] = parseComponents(text);
  if (!chosen) return components.slice(0, at);
  const run = at === 0 && chosen.signal && chosen.part === 0 ? componentsOfSignal(chosen.signal) : [chosen];
  const before = Array.from({ length: at }, (_, index) => components[index] ?? ZERO);
  return [...before, ...run, ...components.slice(at + run.length)];
}

interface Props {
  map: PresetMap;
  onChange(map: PresetMap): void;
  onRemove?: () => void;
}

export function PresetMapFields({ map, onChange, onRemove }: Props): ReactNode {
  const components = map.channels.flatMap(parseComponents);
  const sources = sourcesOf(useProject((project) => project.materials));
  const change = (next: SignalComponent[]): void => onChange({ ...map, channels: formatComponents(next) });
  return (
    <div className="preset-map" role="group" aria-label={`Map ${map.name}`}>
      <header className="row">
        <TextField
          label="Map name"
          help="The {map} of its file name"
          value={map.name}
          onChange={(name) => onChange({ ...map, name })}
        />
        <Checkbox
          label="Always"
          help="Write it even if the material uses none of its channels"
          value={map.always ?? false}
          onChange={(always) => onChange({ ...map, always })}
        >
          Always
        </Checkbox>
        <IconButton icon={Trash2} label="Remove the map" disabled={!onRemove} onClick={onRemove} />
      </header>
      {PLACES.map((place, at) => {
        const component: SignalComponent | undefined = components[at];
        return (
          <div key={place} className="row">
            <span className="muted">{place[0]}</span>
            <Select
              label={place}
              help={
                at === 0
                  ? 'What goes in red. With nothing else, the file is gray.'
                  : `What goes in ${place.toLowerCase()}`
              }
              options={at === 0 ? sources : { none: 'nothing', ...sources }}
              value={
                component
                  ? formatComponent({ ...component, invert: component.invert && !component.signal })
                  : 'none'
              }
              onChange={(text) => change(withSource(components, at, text))}
            />
            <IconButton
              icon={Contrast}
              label={`Invert ${place.toLowerCase()}`}
              help="1 minus the value, as for smoothness from roughness"
              disabled={!component?.signal}
              pressed={!!component?.signal && component.invert}
              onClick={() =>
                change(components.with(at, { ...components[at], invert: !components[at].invert }))
              }
            />
          </div>
        );
      })}
    </div>
  );
}
