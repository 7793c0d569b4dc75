import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuItem, Submenu } from '@shared/hosts/desktop-bridge';

const isMac = process.platform === 'darwin';
const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

/** What the system adds to the page's menus. The `undo` and `viewMenu` roles would bypass the document. */
const NATIVE_ITEMS: Record<string, MenuItemConstructorOptions[]> = {
  File: [SEPARATOR, { role: isMac ? 'close' : 'quit' }],
  // Text fields on macOS get their clipboard keys only from the menu.
  Edit: isMac ? [SEPARATOR, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }] : [],
  View: [SEPARATOR, { role: 'togglefullscreen' }],
};

function acceleratorOf(shortcut: string | undefined): string | undefined {
  // macOS always registers an accelerator, so it gets none that typing needs.
  if (isMac && !/^(Mod\+(?!([ACVX]|Backspace)$)|F\d)/.test(shortcut ?? '')) return undefined;
  return shortcut?.replace('Mod', 'CmdOrCtrl');
}

function itemOf(item: MenuItem, run: (id: string) => void): MenuItemConstructorOptions {
  if (item === 'separator') return SEPARATOR;
  // A single ampersand would mark an access key, and vanish from a file's name.
  const label = item.label.replaceAll('&', '&&');
  if ('items' in item) return { label, submenu: item.items.map((each) => itemOf(each, run)) };
  const { id, enabled, checked, shortcut } = item;
  return {
    ...{ id, label, enabled, checked },
    type: checked === undefined ? 'normal' : 'checkbox',
    accelerator: acceleratorOf(shortcut),
    // The page handles keys in both hosts.
    registerAccelerator: false,
    click(clicked) {
      // Electron has flipped the check mark. The page decides, and sends new menus only if something changes.
      if (checked !== undefined) clicked.checked = checked;
      run(id);
    },
  };
}

export function showMenus(menus: Submenu[], run: (id: string) => void): void {
  const template: MenuItemConstructorOptions[] = menus.map(({ label, items }) => ({
    label: `&${label}`,
    submenu: [...items.map((item) => itemOf(item, run)), ...(NATIVE_ITEMS[label] ?? [])],
  }));
  if (isMac) {
    template.splice(-1, 0, { role: 'windowMenu' });
    template.unshift({ role: 'appMenu' });
  }
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
