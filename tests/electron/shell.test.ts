// Runs the built main process and preload against a stand-in for Electron.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { EventEmitter } from 'node:events';
import { runInNewContext } from 'node:vm';
import { join } from 'pathe';
import { expect, it, onTestFinished, vi } from 'vitest';
import type { DesktopBridge } from '@shared/hosts/desktop-bridge';
import { createProject } from '@shared/project/project';
import { temporaryFolder } from '../fixtures/context';
import { fakeElectron } from '../fixtures/fake-electron';

/** Copies the app to a folder with an `electron` package that hands out the stand-in. */
async function importMain(folder: string, electron: object) {
  for (const part of ['out/main', 'out/preload', 'out/renderer/index.html'])
    cpSync(part, join(folder, part), { recursive: true });
  const fake = join(folder, 'node_modules/electron');
  mkdirSync(fake, { recursive: true });
  for (const each of [folder, fake])
    writeFileSync(join(each, 'package.json'), '{"type":"module","main":"index.js"}');
  writeFileSync(
    join(fake, 'index.js'),
    `export const { ${Object.keys(electron)} } = globalThis.fakeElectron;`,
  );
  vi.stubGlobal('fakeElectron', electron);
  vi.stubEnv('VENEER_HOME', join(folder, 'home'));
  onTestFinished(() => void vi.unstubAllGlobals().unstubAllEnvs());
  await import(/* @vite-ignore */ join(folder, 'out/main/main.js'));
}

async function launch(beforeReady = (_app: EventEmitter, _folder: string) => {}) {
  const folder = temporaryFolder();
  const { electron, windows, handlers, becomeReady } = fakeElectron();
  await importMain(folder, electron);
  beforeReady(electron.app, folder);
  becomeReady();
  await vi.waitFor(() => expect(windows[0].loadURL).toHaveBeenCalledWith('veneer://app/'), 30_000);
  onTestFinished(() => void electron.app.emit('will-quit'));
  const [window] = windows;

  // A sandboxed preload is a plain script that can require nothing but electron.
  const event = { sender: window.webContents, senderFrame: { url: 'veneer://app/' } };
  const ipcRenderer = Object.assign(new EventEmitter(), {
    send: (channel: string, value: unknown) => electron.ipcMain.emit(channel, event, value),
    invoke: async (channel: string, value: unknown) => handlers.get(channel)!(event, value),
  });
  window.webContents.send.mockImplementation((channel, value) => ipcRenderer.emit(channel, {}, value));
  const exposeInMainWorld = vi.fn();
  const webUtils = { getPathForFile: (file: { systemPath?: string }) => file.systemPath ?? '' };
  runInNewContext(readFileSync(window.options.webPreferences.preload as string, 'utf8'), {
    require: (name: string) =>
      ({ electron: { contextBridge: { exposeInMainWorld }, ipcRenderer, webUtils } })[name],
  });

  const request = (route: string, init?: RequestInit) =>
    electron.protocol.handle.mock.calls[0][1](new Request(`veneer://app${route}`, init));
  const call = async (name: string, input: object) =>
    (await request(`/api/${name}`, { method: 'POST', body: JSON.stringify(input) })).json();
  return {
    ...electron,
    folder,
    window,
    event,
    request,
    call,
    bridge: exposeInMainWorld.mock.calls[0][1] as DesktopBridge,
  };
}

it('starts in the order that Electron demands, and serves the page to a locked-down window', async () => {
  const { window, dialog, request } = await launch();
  expect(dialog.showErrorBox).not.toHaveBeenCalled();
  expect(await (await request('/')).text()).toContain('<div id="root">');
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  const preventDefault = vi.fn();
  window.webContents.emit('will-navigate', { url: 'https://example.invalid/', preventDefault });
  expect(preventDefault).toHaveBeenCalled();
});

it('opens what the system names, before ready and from a second launch', async () => {
  const { app, folder, call, bridge } = await launch((early, at) =>
    early.emit('open-file', { preventDefault() {} }, join(at, 'a.veneer')),
  );
  expect((await call('startup', {})).paths).toEqual([join(folder, 'a.veneer')]);
  app.emit('second-instance', {}, [], '', { paths: [join(folder, 'b.veneer')] });
  expect(await new Promise((opened) => bridge.onOpen(opened))).toEqual([join(folder, 'b.veneer')]);
});

it('saves where the native dialog says, with the extension, and only for its own page', async () => {
  const { folder, dialog, call, bridge, event } = await launch();
  dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(folder, 'rock') });
  const choose = () =>
    bridge.choose({
      mode: 'save-file',
      title: 'Save',
      filters: [{ name: 'Projects', extensions: ['veneer'] }],
    });
  const [path] = await choose();
  await call('save', { path, project: createProject() });
  expect(existsSync(join(folder, 'rock.veneer'))).toBe(true);

  event.senderFrame.url = 'https://example.invalid/';
  expect(await choose()).toEqual([]);
  expect(dialog.showSaveDialog).toHaveBeenCalledOnce();
});

it('grants a dropped file, and not one that the page made', async () => {
  const { folder, bridge, request } = await launch();
  const path = join(folder, 'package.json');
  const status = async () => (await request(`/api/file?path=${path}`)).status;
  expect([await bridge.takeDrop([{ name: path }] as never), await status()]).toEqual([[], 403]);
  expect([await bridge.takeDrop([{ systemPath: path }] as never), await status()]).toEqual([[path], 200]);
});

it('shows names as they are in the native menu, and runs their commands', async () => {
  const { Menu, bridge } = await launch();
  bridge.setMenus([
    { label: 'File', items: [{ id: 'recent', label: 'R&D.veneer', shortcut: 'Mod+R', enabled: true }] },
  ]);
  const [item] = Menu.setApplicationMenu.mock.calls[0][0].find(
    ({ label }: { label: string }) => label === '&File',
  ).submenu;
  expect(item).toMatchObject({ label: 'R&&D.veneer', accelerator: 'CmdOrCtrl+R' });
  const ran = new Promise((run) => bridge.onCommand(run));
  item.click();
  expect(await ran).toBe('recent');
});

it('holds a window with unsaved work open until the page has saved', async () => {
  const { window, dialog, bridge } = await launch();
  const preventDefault = vi.fn();
  window.emit('close', { preventDefault });
  expect(preventDefault).not.toHaveBeenCalled();

  bridge.setDocument({ name: 'Rock', dirty: true });
  dialog.showMessageBox.mockResolvedValue({ response: 0 });
  window.emit('close', { preventDefault });
  expect(preventDefault).toHaveBeenCalledOnce();
  expect(await new Promise((answered) => bridge.onClosing(answered))).toBe('save');
  expect(window.destroy).not.toHaveBeenCalled();
  bridge.close();
  expect(window.destroy).toHaveBeenCalled();
});
