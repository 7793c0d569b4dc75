// What the Electron preload offers the page, as `window.desktop`.

export interface FileFilter {
  name: string;
  /** Without the dot. */
  extensions: readonly string[];
}

export const CHOOSE_MODES = [
  'open-file',
  'open-files',
  'open-folder',
  'save-file',
  'export-folder',
  'shelf-folder',
] as const;

export interface ChooseRequest {
  /** `export-folder` is a folder to write into, and `shelf-folder` one to read. Both stay granted in later runs. */
  mode: (typeof CHOOSE_MODES)[number];
  title: string;
  /** The folder to begin in, or for saving, the suggested file. */
  defaultPath?: string;
  filters?: FileFilter[];
}

export interface MenuCommand {
  id: string;
  label: string;
  shortcut?: string;
  enabled: boolean;
  checked?: boolean;
}

export interface Submenu {
  label: string;
  items: MenuItem[];
}

export type MenuItem = MenuCommand | Submenu | 'separator';

export interface WindowDocumentState {
  /** The name of its autosave. */
  id: string;
  name: string;
  path?: string;
  dirty: boolean;
}

export interface DesktopBridge {
  /** Shows a native dialog, and grants the page what the artist chose. Canceling gives no paths. */
  choose(request: ChooseRequest): Promise<string[]>;
  /** Grants the page dropped files, and gives their paths. */
  takeDrop(files: File[]): Promise<string[]>;
  setMenus(menus: Submenu[]): void;
  setDocument(state: WindowDocumentState): void;
  copyText(text: string): void;
  /** Closes the window without asking again. */
  close(): void;
  onCommand(listener: (id: string) => void): void;
  /** Files that the system asks to open. */
  onOpen(listener: (paths: string[]) => void): void;
  /** The window is closing with unsaved work, and the artist chose Save in the native prompt. */
  onSaveAndClose(listener: () => void): void;
}
