import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '@shared/hosts/desktop-bridge';
import { CHANNELS } from './bridge-channels';

/** The listener gets the value alone, since the event would hand the page all of `ipcRenderer`. */
function listen<Value>(channel: string, listener: (value: Value) => void): void {
  ipcRenderer.on(channel, (_event, value: Value) => listener(value));
}

const bridge: DesktopBridge = {
  choose: (request) => ipcRenderer.invoke(CHANNELS.choose, request),
  // Only a file that the system handed over has a path, so the page cannot grant itself one.
  takeDrop: (files) =>
    ipcRenderer.invoke(
      CHANNELS.grantDrop,
      files.map((file) => webUtils.getPathForFile(file)).filter(Boolean),
    ),
  setMenus: (menus) => ipcRenderer.send(CHANNELS.setMenus, menus),
  setDocument: (state) => ipcRenderer.send(CHANNELS.setDocument, state),
  close: () => ipcRenderer.send(CHANNELS.close),
  onCommand: (listener) => listen(CHANNELS.command, listener),
  onClosing: (listener) => listen(CHANNELS.closing, listener),
  onOpen(listener) {
    listen(CHANNELS.open, listener);
    ipcRenderer.send(CHANNELS.listening);
  },
};

contextBridge.exposeInMainWorld('desktop', bridge);
