import {
  app,
  clipboard,
  ipcMain,
  type BrowserWindow,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
} from 'electron';
import { EventEmitter, once } from 'node:events';
import { resolve, toSystemPath } from '@shared/files/paths';
import type { ChooseRequest, WindowDocumentState, Submenu } from '@shared/hosts/desktop-bridge';
import { toErrorRecord } from '@shared/problems/problem';
import { CHANNELS, type Outcome } from './bridge-channels';
import { askToReload, chooseFiles } from './dialogs';
import type { Service } from './files/service';
import { guardClosing } from './guard-closing';
import { showMenus } from './menu';
import { isOwnUrl, PAGE_URL } from './scheme';

/** Answers the preload's bridge, and guards unsaved work. It returns a function that has the page open files. */
export function connectPage(window: BrowserWindow, service: Service): (paths: string[]) => Promise<void> {
  const { webContents } = window;
  const page = new EventEmitter();
  let document: WindowDocumentState | undefined;
  let listening = once(page, 'listening');

  const isPage = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    sender === webContents && isOwnUrl(senderFrame?.url);

  function on<Value>(channel: string, listener: (value: Value) => void): void {
    ipcMain.on(channel, (event, value: Value) => isPage(event) && listener(value));
  }

  function handle<Value>(channel: string, listener: (value: Value) => Promise<string[]>): void {
    ipcMain.handle(channel, async (event, value: Value): Promise<Outcome> => {
      try {
        return { paths: isPage(event) ? await listener(value) : [] };
      } catch (error) {
        return { failure: toErrorRecord(error).message };
      }
    });
  }

  async function grant(paths: string[], mode: ChooseRequest['mode'] = 'open-files'): Promise<string[]> {
    await service.choose(paths, mode);
    return paths.map((path) => resolve(path));
  }

  handle(CHANNELS.choose, async (request: ChooseRequest) =>
    grant(await chooseFiles(window, request), request.mode),
  );
  handle(CHANNELS.grantDrop, grant);
  on(CHANNELS.listening, () => page.emit('listening'));
  on(CHANNELS.saving, () => page.emit('saving'));
  on(CHANNELS.copyText, (text: string) => void clipboard.writeText(text));
  on(CHANNELS.setMenus, (menus: Submenu[]) =>
    showMenus(menus, (id) => webContents.send(CHANNELS.command, id)),
  );
  on(CHANNELS.close, () => window.destroy());
  on(CHANNELS.setDocument, (state: WindowDocumentState) => {
    if (state.path && state.path !== document?.path) app.addRecentDocument(toSystemPath(state.path));
    document = state;
    window.setDocumentEdited(state.dirty);
    window.setRepresentedFilename(state.path ?? '');
  });

  guardClosing(window, {
    document: () => document,
    discardAutosave: service.discardAutosave,
    saveAndClose() {
      webContents.send(CHANNELS.saveAndClose);
      return once(page, 'saving');
    },
  });

  webContents.on('render-process-gone', (_event, { reason }) => {
    document = undefined;
    listening = once(page, 'listening');
    if (reason === 'clean-exit') return;
    void askToReload(window, reason).then((again) => (again ? window.loadURL(PAGE_URL) : window.destroy()));
  });

  return async (paths) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    await listening;
    if (paths.length > 0) webContents.send(CHANNELS.open, await grant(paths));
  };
}
