import { app, dialog } from 'electron';
import { existsSync } from 'node:fs';
import { join, resolve } from '@shared/files/paths';
import { toErrorRecord } from '@shared/problems/problem';
import { connectPage } from './connect-page';
import { homeFolder } from './files/home-folder';
import { createService } from './files/service';
import { typedPath } from './files/typed-path';
import { mountService, PAGE_URL, registerScheme } from './scheme';
import { createWindow } from './window';

/** What the system or a second launch asked to open before the window existed. */
const waiting = namedPaths();
let open = async (paths: string[]): Promise<void> => void waiting.push(...paths);

function namedPaths(): string[] {
  const named = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  // Run from its package, the first argument is that package.
  return named
    .slice(app.isPackaged ? 0 : 1)
    .map((path) => typedPath('.', path))
    .filter((path) => existsSync(path));
}

async function start(): Promise<void> {
  const root = resolve(import.meta.dirname, '../..');
  const devServer = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;
  const service = await createService({
    page: devServer ? { devServer } : { folder: join(root, 'out/renderer') },
    // An installer keeps the resources beside its archive, as ordinary files.
    resources: join(root.replace(/app\.asar$/, 'app.asar.unpacked'), 'resources'),
    home: homeFolder(),
    paths: waiting.splice(0),
    inPageChooser: false,
  });
  app.on('will-quit', () => service.close());
  mountService(service);
  const window = createWindow();
  open = connectPage(window, service);
  if (waiting.length > 0) void open(waiting.splice(0));
  await window.loadURL(PAGE_URL);
}

function fail(error: unknown): void {
  dialog.showErrorBox('Veneer cannot start', toErrorRecord(error).message);
  app.exit(1);
}

// Chromium reorders the arguments of a second launch, so it sends its paths as data.
if (app.requestSingleInstanceLock({ paths: waiting })) {
  registerScheme();
  // Without a GPU, WebGL falls back to software only with this switch.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void open([resolve(path)]);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => void open((data as { paths: string[] }).paths));
  app.on('window-all-closed', () => app.quit());
  // A top-level await would keep the app from ever becoming ready.
  app.whenReady().then(start).catch(fail);
} else {
  app.quit();
}
