import { createContext, use, type ReactNode } from 'react';
import type { Control } from '@shared/parameters/parameters';
import { ContextMenu, type MenuEntry } from './menu';

/** A field, as its context menu sees it. */
export interface ExposedField {
  control: Control;
  value: unknown;
  onChange(value: never): void;
}

/** A panel that provides it gives each of its fields a context menu. */
export const FieldMenuContext = createContext<((field: ExposedField) => MenuEntry[]) | undefined>(undefined);

export function Exposable({ children, ...field }: ExposedField & { children: ReactNode }): ReactNode {
  const menuOf = use(FieldMenuContext);
  if (!menuOf || field.control.kind === 'file') return children;
  return (
    <ContextMenu items={() => menuOf(field)}>
      <div className="exposable">{children}</div>
    </ContextMenu>
  );
}
