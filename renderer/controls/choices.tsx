import type { ReactNode } from 'react';
import { Button } from './button';

interface Labeled<Value> {
  label: string;
  /** The tooltip, where no Field around it gives one. */
  help?: string;
  value: Value;
  onChange(value: Value): void;
  disabled?: boolean;
}

interface ChoiceProps<Value extends string> extends Labeled<Value> {
  /** Each value's label. */
  options: Readonly<Partial<Record<Value, string>>>;
}

export function Select<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { label, help, value, options, onChange, disabled } = props;
  return (
    <select
      className="input"
      aria-label={label}
      title={help}
      value={value}
      disabled={disabled}
      onChange={({ target }) => onChange(target.value as Value)}
    >
      {Object.entries<string | undefined>(options).map(([key, text]) => (
        <option key={key} value={key}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** A row of buttons, for a few options that should all be visible. */
export function Segmented<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { label, help = label, value, options, onChange, disabled } = props;
  return (
    <div className="segmented" role="group" aria-label={label}>
      {Object.entries<string | undefined>(options).map(([key, text]) => (
        <Button
          key={key}
          help={help}
          pressed={key === value}
          disabled={disabled}
          onClick={() => onChange(key as Value)}
        >
          {text}
        </Button>
      ))}
    </div>
  );
}

/** `children` is text beside the box, for use outside a Field. */
export function Checkbox(props: Labeled<boolean> & { children?: ReactNode }): ReactNode {
  const { label, help, value, onChange, disabled, children } = props;
  return (
    <label className="row" title={help}>
      <input
        type="checkbox"
        aria-label={label}
        checked={value}
        disabled={disabled}
        onChange={({ target }) => onChange(target.checked)}
      />
      {children}
    </label>
  );
}
