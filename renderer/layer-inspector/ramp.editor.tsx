import { Ellipsis, Trash2 } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import { MAX_RAMP_STOPS, rampColor, rampSchema, type Ramp } from '@shared/appearance/ramp';
import { hexFromColor, type Color } from '@shared/math/color';
import { IconButton } from '../controls/button';
import { ColorField } from '../controls/color-field';
import type { CustomEditorProps } from '../controls/custom-editor';
import { Exposable } from '../controls/exposable';
import { Field } from '../controls/field';
import { IconMenu, type MenuEntry } from '../controls/menu';
import { NumberField } from '../controls/number-field';
import { SchemaForm } from '../controls/schema-form';
import { memoControl } from '../controls/memo-control';
import { nudgeOf, pointIn, tidy } from '../filters/graph-pointer';
import { RAMP_PRESETS, rampBackground, reversed, spacedEvenly } from './ramp-stops';
import './layer-inspector.css';

type RampProps = Pick<CustomEditorProps<Ramp>, 'label' | 'value' | 'onChange'> & { help?: string };

const RAMP_COLOR = { kind: 'color', label: 'Color', help: 'Tints the whole ramp.' } as const;

/** Stops keep their places in the list as they are dragged past each other, so the chosen one stays chosen. */
export const RampEditor = memoControl(({ label, help = '', value, onChange }: RampProps) => {
  const { stops } = value;
  const [chosen, setChosen] = useState(0);
  const index = Math.min(chosen, stops.length - 1);
  const grip = useRef<number>(undefined);
  const setStops = (next: Ramp['stops']): void => onChange({ ...value, stops: next });
  const changeStop = (change: Partial<Ramp['stops'][number]>): void =>
    setStops(stops.with(index, { ...stops[index], ...change }));
  const changeColor = (next: Color): void => changeStop({ color: next });
  const remove = (): void => void (stops.length > 1 && setStops(stops.toSpliced(index, 1)));

  function add(position: number): void {
    if (stops.length >= MAX_RAMP_STOPS) return;
    setStops([...stops, { position, color: rampColor(value, position) }]);
    setChosen(stops.length);
  }

  function press(event: PointerEvent<HTMLElement>): void {
    if (event.button !== 0) return;
    const [at] = pointIn(event.currentTarget, event);
    const held = (event.target as HTMLElement).dataset.stop;
    if (held === undefined) add(tidy(at));
    else setChosen(Number(held));
    grip.current = held === undefined ? 0 : at - stops[Number(held)].position;
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent<HTMLElement>): void {
    if (grip.current !== undefined)
      changeStop({ position: tidy(pointIn(event.currentTarget, event)[0] - grip.current) });
  }

  function key(event: KeyboardEvent): void {
    const nudge = nudgeOf(event);
    if (nudge) changeStop({ position: tidy(stops[index].position + nudge[0]) });
    if (event.key !== 'Delete' && event.key !== 'Backspace') return;
    // Keeps the key from reaching the shortcut that deletes the layer.
    event.preventDefault();
    remove();
  }

  const { position, color } = stops[index];
  const actions: MenuEntry[] = [
    { label: 'Add a stop', run: () => add(tidy(position + (position > 0.8 ? -0.15 : 0.15))) },
    { label: 'Reverse', run: () => setStops(reversed(stops)) },
    { label: 'Space evenly', run: () => setStops(spacedEvenly(stops)) },
    {
      label: 'Presets',
      items: RAMP_PRESETS.map((preset) => ({ label: preset.label, run: () => setStops(preset.stops) })),
    },
  ];
  return (
    <div className="column" role="group" aria-label={label}>
      <div
        className="ramp"
        title={`${help} Click to add a stop, and drag one to move it.`.trim()}
        style={{ background: rampBackground(value) }}
        onPointerDown={press}
        onPointerMove={drag}
        onLostPointerCapture={() => (grip.current = undefined)}
        onKeyDown={key}
      >
        {stops.map((stop, at) => (
          <button
            key={at}
            type="button"
            data-stop={at}
            aria-label={`Stop ${at + 1}`}
            aria-pressed={at === index}
            style={{ left: `${100 * stop.position}%`, background: hexFromColor(stop.color) }}
            onFocus={() => setChosen(at)}
          />
        ))}
      </div>
      <Field label="Stop" help="The color and the position of the chosen stop.">
        <Exposable control={RAMP_COLOR} value={color} onChange={changeColor}>
          <ColorField label="Stop color" value={color} onChange={changeColor} />
        </Exposable>
        <NumberField
          label="Stop position"
          min={0}
          max={1}
          value={position}
          onChange={(next) => changeStop({ position: next })}
        />
        <IconButton icon={Trash2} label="Remove the stop" disabled={stops.length < 2} onClick={remove} />
        <IconMenu
          items={() => actions}
          icon={Ellipsis}
          label="Ramp actions"
          help="Add a stop, reverse, space evenly or take a preset"
        />
      </Field>
      <SchemaForm schema={rampSchema} value={value} onChange={onChange} />
    </div>
  );
});

export { RampEditor as Editor };
