import { useState, type ComponentProps, type ReactNode } from 'react';

interface TextFieldProps extends Pick<ComponentProps<'input'>, 'placeholder' | 'autoFocus'> {
  label: string;
  help?: string;
  value: string;
  /** Called when the artist presses Enter or leaves the field, so that a new text is one undo step. */
  onChange(value: string): void;
  onLeave?(): void;
}

export function TextField({ label, help, value, onChange, onLeave, ...rest }: TextFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      {...rest}
      className="input"
      aria-label={label}
      title={help}
      spellCheck={false}
      data-typing={typed !== undefined}
      value={typed ?? value}
      onChange={({ target }) => setTyped(target.value)}
      onFocus={({ target }) => rest.autoFocus && target.select()}
      onBlur={() => {
        if (typed !== undefined && typed !== value) onChange(typed);
        setTyped(undefined);
        onLeave?.();
      }}
      onKeyDown={({ key, currentTarget, nativeEvent }) => {
        if (key === 'Enter' && !nativeEvent.isComposing) currentTarget.blur();
        if (key !== 'Escape') return;
        setTyped(undefined);
        // Runs after React has discarded the typed text.
        setTimeout(() => currentTarget.blur());
      }}
    />
  );
}
