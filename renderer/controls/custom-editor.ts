import type { ComponentType } from 'react';

export interface CustomEditorProps<Value> {
  label: string;
  help: string;
  value: Value;
  onChange(value: Value): void;
  /** The object that the parameter belongs to. */
  siblings: Readonly<Record<string, unknown>>;
}

/** A file `NAME.editor.tsx` exports one as `Editor`, and serves the parameters declared with `editor: 'NAME'`. */
type CustomEditor = ComponentType<CustomEditorProps<unknown>>;

const modules = import.meta.glob<{ Editor: CustomEditor }>('../**/*.editor.tsx', { eager: true });

export function customEditor(name: string): CustomEditor {
  const found = Object.entries(modules).find(([path]) => path.endsWith(`/${name}.editor.tsx`));
  if (!found) throw new Error(`There is no ${name}.editor.tsx.`);
  return found[1].Editor;
}
