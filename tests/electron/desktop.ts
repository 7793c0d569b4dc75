// Runs the built main process against stand-in.ts, and joins a page in Chromium to it through the built preload.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { transformWithOxc } from 'vite';
import { expect, vi } from 'vitest';
import { join, resolve } from '@shared/files/paths';
import { outcomeOf, thisSystem, type TestSystem } from '../fixtures/system';
import type { StandInActions } from './stand-in';

export const PAGE_URL = 'veneer://app/';

const START_MS = 120_000;

/** Lays out the app in `folder`, with the stand-in as its `electron` package. */
async function install(folder: string) {
  const electron = join(folder, 'node_modules/electron');
  for (const part of ['out/main', 'out/preload']) cpSync(part, join(folder, part), { recursive: true });
  for (const part of ['out/renderer', 'resources'])
    symlinkSync(resolve(part), join(folder, part), 'junction');
  mkdirSync(electron, { recursive: true });
  for (const each of [folder, electron])
    writeFileSync(join(each, 'package.json'), '{"type":"module","main":"index.js"}');
  const source = 'tests/electron/stand-in.ts';
  writeFileSync(
    join(electron, 'index.js'),
    (await transformWithOxc(readFileSync(source, 'utf8'), source)).code,
  );
}

/** Starts the app in `folder`, which keeps its settings from one launch to the next. It is not ready yet. */
export async function launchDesktop(folder: string, paths: string[] = [], system: TestSystem = thisSystem) {
  const [app, portFile] = [join(folder, 'app'), join(folder, 'port')];
  if (!existsSync(app)) await install(app);
  rmSync(portFile, { force: true });
  const start = (...args: string[]) =>
    system.startNode([system.pathOf(join(app, 'out/main/main.js')), ...args], folder, {
      STAND_IN_PORT_FILE: system.pathOf(portFile),
    });
  const main = start(...paths);
  const exited = outcomeOf(main);
  await vi.waitFor(() => expect(existsSync(portFile), main.output()).toBe(true), START_MS);
  const url = `http://127.0.0.1:${readFileSync(portFile, 'utf8')}`;

  async function act<Name extends keyof StandInActions>(
    name: Name,
    ...args: Parameters<StandInActions[Name]>
  ) {
    const response = await fetch(`${url}/stand-in/${name}`, { method: 'POST', body: JSON.stringify(args) });
    return (await response.json()) as Awaited<ReturnType<StandInActions[Name]>>;
  }

  return {
    url,
    act,
    exited,
    async becomeReady() {
      await act('becomeReady');
      await vi.waitFor(async () => expect((await act('state')).loads, main.output()).toBe(1), START_MS);
    },
    /** Waits for a native dialog, answers it with a path or a button's label, and returns what it showed. */
    async answer(answer: string) {
      await expect.poll(async () => (await act('state')).dialog).toBeDefined();
      const { dialog } = await act('state');
      // The answer may end the process before it replies.
      await act('answer', answer).catch(() => undefined);
      return dialog!;
    },
    /** Waits for the item, since the page sends its menus at intervals. */
    menu: (top: string, ...labels: string[]) =>
      expect.poll(() => act('clickMenu', `&${top}`, ...labels)).toBe(true),
    launchAgain: (...args: string[]) => outcomeOf(start(...args)),
    async prepare(page: Page) {
      const preload = readFileSync(join(app, 'out/preload/preload.cjs'), 'utf8');
      await page.addInitScript(
        `((require) => { ${preload} })((${sandboxedRequire})(${JSON.stringify(PAGE_URL)}))`,
      );
    },
    async stop() {
      main.child.kill('SIGKILL');
      await exited;
    },
  };
}

export type Desktop = Awaited<ReturnType<typeof launchDesktop>>;

/** Runs in the page. A sandboxed preload can require nothing but `electron`. */
function sandboxedRequire(pageUrl: string) {
  const listeners = new EventTarget();
  const events = new EventSource('/stand-in/events');
  events.onmessage = ({ data }) => {
    const [channel, value] = JSON.parse(data);
    listeners.dispatchEvent(new MessageEvent(channel, { data: value }));
  };
  // Messages arrive in the order in which they were sent.
  let queue: Promise<unknown> = new Promise((resolve) => (events.onopen = resolve));
  const post = (action: string, channel: string, value: unknown) => {
    const body = JSON.stringify([pageUrl, channel, structuredClone(value)]);
    return queue.then(() => fetch(`/stand-in/${action}`, { method: 'POST', body }));
  };
  const electron = {
    contextBridge: {
      exposeInMainWorld: (key: string, value: object) => Object.assign(window, { [key]: value }),
    },
    // Only a file that the system has handed over has a path.
    webUtils: { getPathForFile: (file: { systemPath?: string }) => file.systemPath ?? '' },
    ipcRenderer: {
      on: (channel: string, listener: (event: object, value: unknown) => void) =>
        listeners.addEventListener(channel, (event) => listener({}, (event as MessageEvent).data)),
      send: (channel: string, value: unknown) =>
        void (queue = post('send', channel, value).catch(() => undefined)),
      async invoke(channel: string, value: unknown) {
        const { result, error } = await (await post('invoke', channel, value)).json();
        if (error) throw new Error(error);
        return result;
      },
    },
  };
  return (name: string) => ({ electron })[name];
}
