import type { ReactNode } from 'react';

interface SearchFieldProps {
  label: string;
  help: string;
  value: string;
  /** Called at each key, unlike a text field's. */
  onChange(value: string): void;
}

export function SearchField({ label, help, value, onChange }: SearchFieldProps): ReactNode {
  return (
    <input
      className="input"
      type="search"
      aria-label={label}
      title={help}
      placeholder="Search"
      spellCheck={false}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
