import { BrowserWindow, nativeTheme } from 'electron';
import { join } from 'node:path';
import { PAGE_URL } from './scheme';

/** A window that shows the editor, and can go nowhere else. */
export function createWindow(): BrowserWindow {
  nativeTheme.themeSource = 'dark';
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    title: 'Veneer',
    backgroundColor: '#1b1b1c',
    icon: join(import.meta.dirname, '../../resources/icon.png'),
    webPreferences: {
      preload: join(import.meta.dirname, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // The spell checker would download its dictionaries.
      spellcheck: false,
      // A bake goes on while the window is hidden.
      backgroundThrottling: false,
    },
  });
  const { webContents } = window;
  webContents.on('will-navigate', (event) => {
    // The development server reloads the page.
    if (event.url !== PAGE_URL) event.preventDefault();
  });
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  webContents.session.setPermissionCheckHandler(() => false);
  return window;
}
