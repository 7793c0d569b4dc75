import type { DesktopBridge } from '@shared/hosts/desktop-bridge';
import { MENUS } from '../commands/command';
import { isModalOpen, isTyping } from '../commands/keyboard';
import { describeCommand, menuTree } from '../commands/menus';
import { runCommand } from '../commands/registry';
import { desktop } from '../host/host';
import { documentName, isDirty, useDocument } from '../store/document';
import { reportError } from '../store/notices';
import { discardAutosave } from './autosave';
import { save } from './save';

/** Any store may change what a command offers, so the native menus look for changes. */
const MENU_POLL_MS = 250;

/** Ties the document to the window around the page: its title, its menus and the prompt on closing. */
export function connectWindow(): void {
  let shown = '';
  function showDocument(): void {
    const state = useDocument.getState();
    const now = { id: state.id, name: documentName(state), path: state.path, dirty: isDirty(state) };
    if (JSON.stringify(now) === shown) return;
    shown = JSON.stringify(now);
    document.title = `${now.dirty ? '• ' : ''}${now.name} – Veneer`;
    desktop?.setDocument(now);
  }
  showDocument();
  useDocument.subscribe(showDocument);

  if (desktop) connectDesktop(desktop);
  else addEventListener('beforeunload', (event) => isDirty(useDocument.getState()) && event.preventDefault());
}

function connectDesktop(bridge: DesktopBridge): void {
  let sent = '';
  function sendMenus(): void {
    const menus = MENUS.map((label) => ({ label, items: menuTree(label, describeCommand) }));
    if (JSON.stringify(menus) !== sent) bridge.setMenus(menus.filter(({ items }) => items.length > 0));
    sent = JSON.stringify(menus);
  }
  sendMenus();
  setInterval(sendMenus, MENU_POLL_MS);

  bridge.onCommand((id) => {
    if (isTyping() && /^edit\.(undo|redo)$/.test(id)) document.execCommand(id.slice('edit.'.length));
    else if (!isModalOpen()) runCommand(id);
  });
  bridge.onSaveAndClose(() => void saveAndClose(bridge).catch(reportError));
}

async function saveAndClose(bridge: DesktopBridge): Promise<void> {
  if (!(await save())) return;
  await discardAutosave(useDocument.getState().id);
  bridge.close();
}
