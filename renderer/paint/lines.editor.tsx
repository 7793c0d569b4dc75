import { useState, type ReactNode } from 'react';
import { LIMITS } from '@shared/problems/limits';
import type { CustomEditorProps } from '../controls/custom-editor';
import { Field } from '../controls/field';

/** Text of several lines. It is entered on leaving the field, so that a new text is one undo step. */
export function Editor({ label, help, value, onChange }: CustomEditorProps<string>): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <Field label={label} help={`${help} Enter applies it, and Shift+Enter begins a line.`}>
      <textarea
        className="input lines"
        aria-label={label}
        spellCheck={false}
        maxLength={LIMITS.textLength}
        data-typing={typed !== undefined}
        value={typed ?? value}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={() => {
          if (typed !== undefined && typed !== value) onChange(typed);
          setTyped(undefined);
        }}
        onKeyDown={(event) => {
          const { key, shiftKey, currentTarget, nativeEvent } = event;
          if (key === 'Escape') setTyped(undefined);
          else if (key !== 'Enter' || shiftKey || nativeEvent.isComposing) return;
          event.preventDefault();
          // Runs after React has discarded the typed text.
          setTimeout(() => currentTarget.blur());
        }}
      />
    </Field>
  );
}
