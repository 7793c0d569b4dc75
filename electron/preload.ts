import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '@shared/hosts/desktop-bridge';
import { CHANNELS, type Outcome } from './bridge-channels';

/** The listener gets the value alone, since the event would hand the page all of `ipcRenderer`. */
function listen<Value>(channel: string, listener: (value: Value) => void): void {
  ipcRenderer.on(channel, (_event, value: Value) => listener(value));
}

async function requestPaths(channel: string, value: unknown): Promise<string[]> {
  const outcome: Outcome = await ipcRenderer.invoke(channel, value);
  if ('failure' in outcome) throw new Error(outcome.failure);
  return outcome.paths;
}

const bridge: DesktopBridge = {
  choose: (request) => requestPaths(CHANNELS.choose, request),
  // Only a file that the system handed over has a path, so the page cannot grant itself one.
  takeDrop: (files) =>
    requestPaths(CHANNELS.grantDrop, files.map((file) => webUtils.getPathForFile(file)).filter(Boolean)),
  setMenus: (menus) => ipcRenderer.send(CHANNELS.setMenus, menus),
  setDocument: (state) => ipcRenderer.send(CHANNELS.setDocument, state),
  copyText: (text) => ipcRenderer.send(CHANNELS.copyText, text),
  close: () => ipcRenderer.send(CHANNELS.close),
  onCommand: (listener) => listen(CHANNELS.command, listener),
  onSaveAndClose: (listener) =>
    listen(CHANNELS.saveAndClose, () => {
      ipcRenderer.send(CHANNELS.saving);
      listener();
    }),
  onOpen(listener) {
    listen(CHANNELS.open, listener);
    ipcRenderer.send(CHANNELS.listening);
  },
};

contextBridge.exposeInMainWorld('desktop', bridge);
