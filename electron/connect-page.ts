import { app, ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { normalize } from 'node:path';
import { resolve } from '@shared/files/paths';
import type { ChooseRequest, WindowDocumentState, Submenu } from '@shared/hosts/desktop-bridge';
import { CHANNELS } from './bridge-channels';
import { askToReload, askToSave, chooseFiles } from './dialogs';
import type { Service } from './files/service';
import { showMenus } from './menu';
import { isOwnUrl, PAGE_URL } from './scheme';

/** Answers the preload's bridge, and guards unsaved work. It gives the function that has the page open files. */
export function connectPage(window: BrowserWindow, service: Service): (paths: string[]) => Promise<void> {
  const { webContents } = window;
  let document: WindowDocumentState | undefined;
  let isAsking = false;
  const listening = new Promise((heard) => on(CHANNELS.listening, heard));

  const isPage = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    sender === webContents && isOwnUrl(senderFrame?.url);

  function on<Value>(channel: string, listener: (value: Value) => void): void {
    ipcMain.on(channel, (event, value: Value) => isPage(event) && listener(value));
  }

  function handle<Value>(channel: string, listener: (value: Value) => Promise<string[]>): void {
    ipcMain.handle(channel, (event, value: Value) => (isPage(event) ? listener(value) : []));
  }

  async function grant(paths: string[], mode: ChooseRequest['mode'] = 'open-files'): Promise<string[]> {
    await service.choose(paths, mode);
    return paths.map((path) => resolve(path));
  }

  handle(CHANNELS.choose, async (request: ChooseRequest) =>
    grant(await chooseFiles(window, request), request.mode),
  );
  handle(CHANNELS.grantDrop, grant);
  on(CHANNELS.setMenus, (menus: Submenu[]) =>
    showMenus(menus, (id) => webContents.send(CHANNELS.command, id)),
  );
  on(CHANNELS.close, () => window.destroy());
  on(CHANNELS.setDocument, (state: WindowDocumentState) => {
    if (state.path && state.path !== document?.path) app.addRecentDocument(normalize(state.path));
    document = state;
    window.setDocumentEdited(state.dirty);
    window.setRepresentedFilename(state.path ?? '');
  });

  // The app quits with its one window, so a quit that this holds up goes on once the page has closed it.
  window.on('close', (event) => {
    if (!document?.dirty) return;
    event.preventDefault();
    if (isAsking) return;
    isAsking = true;
    void askToSave(window, document.name).then((answer) => {
      isAsking = false;
      if (answer !== 'cancel') webContents.send(CHANNELS.closing, answer);
    });
  });

  webContents.on('render-process-gone', (_event, { reason }) => {
    document = undefined;
    if (reason === 'clean-exit') return;
    void askToReload(window, reason).then((again) => (again ? window.loadURL(PAGE_URL) : window.destroy()));
  });

  return async (paths) => {
    await listening;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (paths.length > 0) webContents.send(CHANNELS.open, await grant(paths));
  };
}
