import { X } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { curveThrough, MAX_CURVE_POINTS, type CurvePoint } from '@shared/layers/filters/curves';
import type { ToneComponent } from '@shared/layers/filters/tones';
import { IconButton } from '../controls/button';
import type { CustomEditorProps } from '../controls/custom-editor';
import { Field } from '../controls/field';
import { NumberField } from '../controls/number-field';
import { nudgeOf, pointIn, tidy } from './graph-pointer';
import { HistogramShape, useHistogram } from './histogram';

/** The minimum distance between adjacent control points, along the input axis. */
const GAP = 0.005;
const SEGMENTS = 128;

export function Editor({
  label,
  value: points,
  onChange,
  siblings,
}: CustomEditorProps<CurvePoint[]>): ReactNode {
  const component = siblings.component as ToneComponent;
  const counts = useHistogram(component);
  const [chosen, setChosen] = useState(0);
  const selected = Math.min(chosen, points.length - 1);
  const graph = useRef<HTMLDivElement>(null);
  const curve = curveThrough(points);

  function move(index: number, [x, y]: CurvePoint): void {
    const [low, high] = [(points[index - 1]?.[0] ?? -GAP) + GAP, (points[index + 1]?.[0] ?? 1 + GAP) - GAP];
    onChange(points.with(index, [low < high ? tidy(x, low, high) : points[index][0], tidy(y)]));
  }

  function insert([at, y]: CurvePoint): boolean {
    const x = tidy(at);
    if (points.length >= MAX_CURVE_POINTS || points.some(([other]) => Math.abs(other - x) < GAP))
      return false;
    const index = points.filter(([other]) => other < x).length;
    onChange(points.toSpliced(index, 0, [x, tidy(y)]));
    setChosen(index);
    return true;
  }

  function remove(): void {
    if (points.length > 2) onChange(points.toSpliced(selected, 1));
  }

  function press(event: PointerEvent<HTMLDivElement>): void {
    if (event.button !== 0) return;
    const { index } = (event.target as HTMLElement).dataset;
    if (index) setChosen(Number(index));
    if (index || insert(pointIn(event.currentTarget, event)))
      event.currentTarget.setPointerCapture(event.pointerId);
  }

  function type(event: KeyboardEvent): void {
    const [x, y] = points[selected];
    const nudge = nudgeOf(event);
    if (nudge) return move(selected, [x + nudge[0], y + nudge[1]]);
    const between = (x + (points[selected + 1] ?? points[selected - 1])[0]) / 2;
    if (event.key === 'Enter') insert([between, curve(between)]);
    else if (event.key === 'Delete' || event.key === 'Backspace') remove();
    else return;
    // Keeps the key from reaching the shortcut that deletes the layer.
    event.preventDefault();
    graph.current?.focus();
  }

  const line = Array.from({ length: SEGMENTS + 1 }, (_, i) => `${i / SEGMENTS},${1 - curve(i / SEGMENTS)}`);
  return (
    <>
      <div
        ref={graph}
        className="tone-graph curve"
        role="group"
        tabIndex={-1}
        aria-label={label}
        title="Click to add a point, and drag to move it. Arrow keys move it too, Enter adds one and Delete removes it."
        onPointerDown={press}
        onPointerMove={(event) =>
          event.currentTarget.hasPointerCapture(event.pointerId) &&
          move(selected, pointIn(event.currentTarget, event))
        }
        onKeyDown={type}
      >
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
          <HistogramShape {...{ counts, component }} />
          <path className="grid" d="M.25 0V1M.5 0V1M.75 0V1M0 .25H1M0 .5H1M0 .75H1M0 1L1 0" />
          <polyline points={line.join(' ')} />
        </svg>
        {points.map(([x, y], index) => (
          <button
            key={index}
            type="button"
            className="curve-point"
            style={{ left: `${100 * x}%`, bottom: `${100 * y}%` }}
            data-index={index}
            aria-label={`Point ${index + 1}`}
            aria-pressed={index === selected}
            onFocus={() => setChosen(index)}
          />
        ))}
      </div>
      <Field label="Point" help="The input and the output tone of the selected point.">
        {['In', 'Out'].map((name, axis) => (
          <NumberField
            key={name}
            label={`Point ${name.toLowerCase()}`}
            prefix={name}
            min={0}
            max={1}
            value={points[selected][axis]}
            onChange={(tone) => move(selected, points[selected].with(axis, tone) as CurvePoint)}
          />
        ))}
        <IconButton icon={X} label="Remove the point" disabled={points.length <= 2} onClick={remove} />
      </Field>
    </>
  );
}
