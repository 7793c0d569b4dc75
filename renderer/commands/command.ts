import { useCustomKeys } from './custom-keys';

export const MENUS = ['File', 'Edit', 'Layer', 'Mesh', 'Paint', 'Tools', 'View', 'Help'] as const;

type MenuName = (typeof MENUS)[number];

/** One action, which the menus, the keys and the palette share. A file `NAME.commands.ts` exports `commands`. */
export interface Command {
  id: string;
  label: string | (() => string);
  /** A menu, or `Menu/Submenu`. Without one, it is only in the palette. */
  menu?: MenuName | `${MenuName}/${string}`;
  /** Its position in the menu. A separator goes between 1-9, 10-19 and so on. */
  order?: number;
  /** Such as `Mod+Shift+S`, where Mod is Command on a Mac and Ctrl elsewhere. The first of several is shown. */
  shortcut?: string | string[];
  enabled?(): boolean;
  checked?(): boolean;
  /** A failure, thrown or rejected, is shown to the artist. */
  run(): unknown;
}

/** A function serves where the commands themselves change, as for recent files. */
export type Commands = Command[] | (() => Command[]);

export function labelOf({ label }: Command): string {
  return typeof label === 'string' ? label : label();
}

/** The artist's own keys for it, or else the default ones. */
export function shortcutsOf({ id, shortcut }: Command): string[] {
  return useCustomKeys.getState().byCommand[id] ?? [shortcut ?? []].flat();
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}
