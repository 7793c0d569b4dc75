import { useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { saturate, clamp } from '@shared/math/scalar';
import {
  constrain,
  formatNumber,
  parseNumber,
  fractionOf,
  stepped,
  valueAt,
  type NumberRange,
} from './number-scale';

const DRAG_THRESHOLD_PX = 3;
const MIN_DRAG_SPAN_PX = 160;

interface NumberFieldProps extends NumberRange {
  label: string;
  /** The tooltip, where no Field around it gives one. */
  help?: string;
  value: number;
  onChange(value: number): void;
  /** Emptying the field returns to it. */
  default?: number;
  /** Shown inside, at the left, such as an axis. */
  prefix?: string;
  unit?: string;
}

/** A number to type, drag (finely with Shift) or step with the arrow keys. */
export function NumberField(props: NumberFieldProps): ReactNode {
  const { label, help, value, onChange, prefix, unit } = props;
  const input = useRef<HTMLInputElement>(null);
  const drag = useRef<{ x: number; fraction: number; moved: boolean }>(undefined);
  const [typed, setTyped] = useState<string>();

  function change(next: number | undefined): void {
    if (next !== undefined && !Number.isNaN(next) && next !== value) onChange(next);
  }

  function commit(): void {
    if (typed !== undefined) change(typed.trim() ? constrain(parseNumber(typed), props) : props.default);
    setTyped(undefined);
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0 || document.activeElement === input.current) return;
    event.preventDefault();
    (document.activeElement as HTMLElement | null)?.blur();
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { x: event.clientX, fraction: fractionOf(value, props), moved: false };
  }

  function move({ clientX, shiftKey, currentTarget }: PointerEvent): void {
    const held = drag.current;
    if (!held || (!held.moved && Math.abs(clientX - held.x) < DRAG_THRESHOLD_PX)) return;
    const span = Math.max(currentTarget.clientWidth, MIN_DRAG_SPAN_PX) * (shiftKey ? 10 : 1);
    const [lowest, highest] = [props.min, props.max].map((end) => fractionOf(end, props));
    const fraction = clamp(held.fraction + (clientX - held.x) / span, lowest, highest);
    drag.current = { x: clientX, fraction, moved: true };
    change(valueAt(fraction, props));
  }

  function release(): void {
    if (drag.current?.moved === false) input.current?.focus();
    drag.current = undefined;
  }

  function key(event: KeyboardEvent): void {
    if (event.key === 'Enter') input.current?.blur();
    else if (event.key === 'Escape') setTyped(undefined);
    else if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      event.preventDefault();
      setTyped(undefined);
      change(stepped(value, (event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1), props));
    }
  }

  const fill = { backgroundSize: `${100 * saturate(fractionOf(value, props))}%` };
  return (
    <div
      className="number"
      title={help}
      style={fill}
      onPointerDown={press}
      onPointerMove={move}
      onLostPointerCapture={release}
    >
      {prefix && <span>{prefix}</span>}
      <input
        ref={input}
        role="spinbutton"
        inputMode="decimal"
        aria-label={label}
        aria-valuenow={value}
        aria-valuemin={props.min}
        aria-valuemax={props.max}
        data-typing={typed !== undefined}
        value={typed ?? formatNumber(value)}
        onChange={({ target }) => setTyped(target.value)}
        onFocus={({ target }) => target.select()}
        onBlur={commit}
        onKeyDown={key}
      />
      {unit && <span>{unit}</span>}
    </div>
  );
}
