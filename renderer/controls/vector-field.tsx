import { Link2, Link2Off } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { toDigits } from '@shared/math/rounding';
import { clamp } from '@shared/math/scalar';
import type { Control } from '@shared/parameters/parameters';
import { preference, setPreference } from '../host/preferences';
import { IconButton } from './button';
import { NumberField } from './number-field';

interface VectorFieldProps {
  control: Extract<Control, { kind: 'vector' }>;
  value: number[];
  initial: number[];
  onChange(value: number[]): void;
}

/** A scale or a size has proportions to keep. An offset, which starts at 0, and a range have none. */
function hasProportions({ control: { axes }, initial }: VectorFieldProps): boolean {
  return axes.length === 2 && axes[0].length === 1 && !initial.includes(0);
}

/** A number for each axis. A pair can be locked, so that one follows the other in proportion. */
export function VectorField(props: VectorFieldProps): ReactNode {
  const { control, value, initial, onChange } = props;
  const { label, axes } = control;
  const [locked, setLocked] = useState(
    () => hasProportions(props) && preference<boolean>(`lock.${label}`, false),
  );
  // Kept while this field makes the changes, so that rounding, a limit or a drag through 0 does not bend them.
  const held = useRef<{ proportions: number[]; result: string }>(undefined);

  function change(axis: number, component: number): void {
    if (!locked) return onChange(value.with(axis, component));
    const proportions = held.current?.result === value.join() ? held.current.proportions : value;
    const ratio = proportions[axis] === 0 ? 1 : proportions[1 - axis] / proportions[axis];
    const other = clamp(toDigits(component * ratio, 6), control.min, control.max);
    const next = axis === 0 ? [component, other] : [other, component];
    held.current = { proportions, result: next.join() };
    onChange(next);
  }

  const fields = axes.map((axis, index) => (
    <NumberField
      {...control}
      key={axis}
      label={`${label} ${axis}`}
      prefix={axis.length === 1 ? axis : undefined}
      unit={value.length > 2 ? undefined : control.unit}
      value={value[index]}
      default={initial[index]}
      onChange={(component) => change(index, component)}
    />
  ));
  if (!hasProportions(props)) return fields;
  return fields.toSpliced(
    1,
    0,
    <span key="lock" className="axis-lock row">
      <IconButton
        icon={locked ? Link2 : Link2Off}
        label={`Lock the proportions of ${label}`}
        help={`Changes ${axes.join(' and ')} together.`}
        pressed={locked}
        onClick={() => {
          setLocked(!locked);
          setPreference(`lock.${label}`, !locked);
        }}
      />
    </span>,
  );
}
