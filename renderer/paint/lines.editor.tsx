import { useEffect, useRef, useState, type ReactNode } from 'react';
import { LIMITS } from '@shared/problems/limits';
import type { CustomEditorProps } from '../controls/custom-editor';
import { Field } from '../controls/field';
import { useEarlyTyping } from './early-typing';

/** Text of several lines. It is entered on leaving the field, so that a new text is one undo step. */
export function Editor({ label, help, value, onChange }: CustomEditorProps<string>): ReactNode {
  const [typed, setTyped] = useState<string>();
  const field = useRef<HTMLTextAreaElement>(null);
  const take = useEarlyTyping((early) => early.take);
  useEffect(() => {
    if (!take || !field.current) return;
    const { text: all, isOver } = take();
    const text = all.slice(0, LIMITS.textLength);
    if (isOver) return void (text && onChange(text));
    field.current.focus();
    // The next key may come before React renders.
    if (text) setTyped((field.current.value = text));
    else field.current.select();
  }, [take, onChange]);
  return (
    <Field label={label} help={`${help} Enter applies it, and Shift+Enter begins a line.`}>
      <textarea
        ref={field}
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
