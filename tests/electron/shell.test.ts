// The built main process against the stand-in, with no page. tests/e2e/desktop.test.ts joins a page to it.
import { existsSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { join } from '@shared/files/paths';
import { createProject } from '@shared/project/project';
import { CHANNELS } from '../../electron/bridge-channels';
import { temporaryFolder } from '../fixtures/context';
import { launchDesktop, PAGE_URL, type Desktop } from './desktop';

const UNSAVED = { id: 'one', name: 'Rock', dirty: true };

async function launch(folder = temporaryFolder(), beforeReady?: (desktop: Desktop) => Promise<unknown>) {
  const desktop = await launchDesktop(folder);
  onTestFinished(() => desktop.stop());
  await beforeReady?.(desktop);
  await desktop.becomeReady();
  const call = async (name: string, input: object) =>
    (await fetch(`${desktop.url}/api/${name}`, { method: 'POST', body: JSON.stringify(input) })).json();
  const send = (channel: string, value?: unknown) => desktop.act('send', PAGE_URL, channel, value);
  return { ...desktop, folder, call, send, sent: async () => (await desktop.act('state')).sent };
}

it('starts in the order that Electron demands, and serves the page to a locked-down window', async () => {
  const { url, act } = await launch();
  expect(await (await fetch(url)).text()).toContain('<div id="root">');
  expect((await act('state')).webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    preload: expect.toSatisfy(existsSync),
  });
  expect(await act('leavePage', 'https://example.invalid/')).toEqual({
    isPrevented: true,
    newWindow: { action: 'deny' },
  });
});

it('opens what the system names before ready, and holds later files back until a page listens', async () => {
  const folder = temporaryFolder();
  const [a, b, c] = ['a', 'b', 'c'].map((name) => join(folder, `${name}.veneer`));
  const { act, answer, call, send, sent } = await launch(folder, (early) => early.act('openFile', a));
  expect((await call('startup', {})).paths).toEqual([a]);
  await act('openFile', b);
  expect(await sent()).toEqual([]);
  await send(CHANNELS.listening);
  await expect.poll(sent).toEqual([[CHANNELS.open, [b]]]);

  await act('crashPage');
  await act('openFile', c);
  await answer('Start again');
  expect(await act('state')).toMatchObject({ loads: 2, sent: { length: 1 } });
  await send(CHANNELS.listening);
  await expect.poll(sent).toContainEqual([CHANNELS.open, [c]]);
});

it("shows dialogs only for its own page, and none in a stranger's share", async () => {
  const { act, answer } = await launch();
  const request = { mode: 'export-folder', title: 'Export', defaultPath: '//stranger.invalid/share/out' };
  expect(await act('invoke', 'https://example.invalid/', CHANNELS.choose, request)).toEqual({
    result: { paths: [] },
  });
  const chosen = act('invoke', PAGE_URL, CHANNELS.choose, request);
  expect(await answer('')).not.toHaveProperty('defaultPath');
  expect(await chosen).toEqual({ result: { paths: [] } });
});

it('shows names as they are in the native menu', async () => {
  const { act, send } = await launch();
  const item = { id: 'recent', label: 'R&D.veneer', shortcut: 'Mod+R', enabled: true };
  await send(CHANNELS.setMenus, [{ label: 'File', items: [item] }]);
  const file = (await act('state')).menus.find(({ label }) => label === '&File');
  expect(file?.submenu?.[0]).toMatchObject({ label: 'R&&D.veneer', accelerator: 'CmdOrCtrl+R' });
});

it('closes a hung page that has nothing to save', async () => {
  const { act, exited } = await launch();
  await act('closeWindow', 'hung');
  expect(await exited).toEqual({ status: 0, output: '' });
});

it('offers to close a hung page that cannot save, and keeps its autosave', async () => {
  const { folder, act, answer, call, send, exited } = await launch();
  await call('autosave', { ...UNSAVED, project: createProject() });
  await send(CHANNELS.setDocument, UNSAVED);
  await act('closeWindow', 'hung');
  await answer('Save');
  expect((await answer('Close anyway')).message).toContain('not responding');
  expect(await exited).toEqual({ status: 0, output: '' });
  expect((await (await launch(folder)).call('startup', {})).recoveries).toMatchObject([{ name: 'Rock' }]);
});
