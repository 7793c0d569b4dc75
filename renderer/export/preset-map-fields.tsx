import { Contrast, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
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

const PLACES = ['Red', 'Green', 'Blue', 'Alpha'];
const ZERO: SignalComponent = { part: 0, invert: false };

const SOURCES = Object.fromEntries(
  ['0', '1', ...SIGNALS.flatMap(componentsOfSignal).map(formatComponent)].map((text) => [text, text]),
);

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
              options={at === 0 ? SOURCES : { none: 'nothing', ...SOURCES }}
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
