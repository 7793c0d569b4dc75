// Takes the place of the `electron` package, so that the built main process runs in plain Node. It is as awkward as
// Electron where Veneer has to cope, and desktop.ts drives it over HTTP. It may import only Node's own modules.
import { EventEmitter, once } from 'node:events';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer, request as httpRequest, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface NativeMenuItem {
  label?: string;
  type?: string;
  checked?: boolean;
  enabled?: boolean;
  accelerator?: string;
  submenu?: NativeMenuItem[];
  click?(item: NativeMenuItem): void;
}

interface DialogOptions {
  title?: string;
  message?: string;
  buttons?: string[];
  defaultPath?: string;
}

/** What a person would see of the app. */
const state = {
  menus: [] as NativeMenuItem[],
  dialog: undefined as DialogOptions | undefined,
  clipboard: '',
  recentDocuments: [] as string[],
  isEdited: false,
  loads: 0,
  webPreferences: {} as Record<string, unknown>,
  /** The messages to the page. */
  sent: [] as unknown[][],
};

let isReady = false;
let becomeReady = () => {};
const ready = new Promise<void>((resolve) => (becomeReady = resolve));

function onlyWhen(whenReady: boolean, what: string) {
  if (isReady !== whenReady) throw new Error(`${what} must come ${whenReady ? 'after' : 'before'} ready`);
}

/** Emits an event, and tells whether a listener prevented its default. */
function isPrevented(target: EventEmitter, name: string, fields = {}, ...args: unknown[]) {
  let prevented = false;
  target.emit(name, { ...fields, preventDefault: () => (prevented = true) }, ...args);
  return prevented;
}

const portFile = process.env.STAND_IN_PORT_FILE!;
let handedOver: Promise<unknown> = Promise.resolve();

export const app = Object.assign(new EventEmitter(), {
  isPackaged: false,
  whenReady: () => ready,
  commandLine: { appendSwitch: () => onlyWhen(false, 'A switch') },
  addRecentDocument: (path: string) => state.recentDocuments.push(path),
  exit: (code: number) => process.exit(code),
  quit() {
    app.emit('will-quit');
    void handedOver.then(() => process.exit(0));
  },
  requestSingleInstanceLock(data: unknown) {
    if (!existsSync(portFile)) return Boolean(listen());
    const url = `http://127.0.0.1:${readFileSync(portFile, 'utf8')}/stand-in/secondInstance`;
    // Node's `fetch` cannot connect under Wine.
    handedOver = once(
      httpRequest(url, { method: 'POST', agent: false }).end(JSON.stringify([data])),
      'response',
    );
    return false;
  },
});

let window: BrowserWindow;
let pageEvents: ServerResponse | undefined;
let openWindow = (): unknown => ({ action: 'allow' });

export class BrowserWindow extends EventEmitter {
  private destroyed = false;
  webContents = Object.assign(new EventEmitter(), {
    // As in Electron, a message is lost if the page is not listening yet.
    send: this.whileAlive((...message: unknown[]) => {
      state.sent.push(message);
      pageEvents?.write(`data: ${JSON.stringify(message)}\n\n`);
    }),
    setWindowOpenHandler: (handler: () => unknown) => (openWindow = handler),
    session: { setPermissionRequestHandler() {}, setPermissionCheckHandler() {} },
  });
  loadURL = this.whileAlive(async () => void state.loads++);
  focus = this.whileAlive(() => {});
  isMinimized = this.whileAlive(() => false);
  setDocumentEdited = this.whileAlive((isEdited: boolean) => (state.isEdited = isEdited));
  setRepresentedFilename = this.whileAlive(() => {});
  isDestroyed = () => this.destroyed;
  destroy = this.whileAlive(() => {
    this.destroyed = true;
    app.emit('window-all-closed');
  });

  constructor({ webPreferences }: Pick<typeof state, 'webPreferences'>) {
    super();
    onlyWhen(true, 'A window');
    [window, state.webPreferences] = [this, webPreferences];
  }

  private whileAlive<Args extends unknown[], Result>(method: (...args: Args) => Result) {
    return (...args: Args) => {
      if (this.destroyed) throw new Error('Object has been destroyed');
      return method(...args);
    };
  }
}

let serve: (request: Request) => Promise<Response> | Response;

export const protocol = {
  registerSchemesAsPrivileged: () => onlyWhen(false, 'A scheme'),
  handle(_scheme: string, handler: typeof serve) {
    onlyWhen(true, 'A handler');
    serve = handler;
  },
};

const handlers = new Map<string, (event: unknown, value: unknown) => unknown>();
export const ipcMain = Object.assign(new EventEmitter(), { handle: handlers.set.bind(handlers) });

let answerDialog = (_answer: string) => {};

function show(options: DialogOptions) {
  if (state.dialog) throw new Error('Two dialogs are open at once');
  state.dialog = options;
  return new Promise<string>((resolve) => (answerDialog = resolve));
}

export const dialog = {
  showOpenDialog: (_: unknown, options: DialogOptions) =>
    show(options).then((path) => ({ canceled: !path, filePaths: path ? [path] : [] })),
  showSaveDialog: (_: unknown, options: DialogOptions) =>
    show(options).then((filePath) => ({ canceled: !filePath, filePath })),
  showMessageBox: (_: unknown, options: DialogOptions) =>
    show(options).then((button) => ({ response: options.buttons!.indexOf(button) })),
  showErrorBox: console.error,
};

export const Menu = {
  buildFromTemplate: (template: NativeMenuItem[]) => template,
  setApplicationMenu: (menus: NativeMenuItem[]) => (state.menus = menus),
};
export const clipboard = { writeText: async (text: string) => void (state.clipboard = text) };
export const nativeTheme = {};

const fromPage = (url: string) => ({ sender: window.webContents, senderFrame: { url } });

const actions = {
  state: () => state,
  becomeReady() {
    isReady = true;
    becomeReady();
  },
  openFile: (path: string) => isPrevented(app, 'open-file', {}, path),
  // Chromium reorders and adds to the arguments of a second launch.
  secondInstance: (data: unknown) => app.emit('second-instance', {}, ['--reordered'], '', data),
  send: (url: string, channel: string, value?: unknown) => ipcMain.emit(channel, fromPage(url), value),
  async invoke(url: string, channel: string, value: unknown) {
    try {
      return { result: await handlers.get(channel)!(fromPage(url), value) };
    } catch (error) {
      return { error: `Error invoking remote method '${channel}': ${error}` };
    }
  },
  answer(answer: string) {
    state.dialog = undefined;
    answerDialog(answer);
  },
  /** False if there is no such item, or it is disabled. */
  clickMenu(...labels: string[]) {
    const item = labels.reduce<NativeMenuItem | undefined>(
      (parent, label) => parent?.submenu?.find((each) => each.label === label),
      { submenu: state.menus },
    );
    if (!item?.enabled) return false;
    if (item.type === 'checkbox') item.checked = !item.checked;
    item.click?.(item);
    return true;
  },
  /** A hung page never unloads, and so its window does not close by itself. */
  closeWindow(page: 'hung' | 'running') {
    if (!isPrevented(window, 'close') && page === 'running') setImmediate(window.destroy);
  },
  crashPage: () => window.webContents.emit('render-process-gone', {}, { reason: 'oom' }),
  leavePage: (url: string) => ({
    isPrevented: isPrevented(window.webContents, 'will-navigate', { url }),
    newWindow: openWindow(),
  }),
};

export type StandInActions = typeof actions;

/** It is unproven that a worker can start workers on a custom scheme, so here it cannot. */
const NO_NESTED_WORKERS = `self.Worker = class extends Worker { constructor(_, options) { super('/absent.js', options); } };`;

async function respond(request: IncomingMessage, response: ServerResponse) {
  const { url = '', method } = request;
  const body = await buffer(request);
  if (url === '/stand-in/events') {
    pageEvents = response.writeHead(200, { 'Content-Type': 'text/event-stream' });
    return pageEvents.flushHeaders();
  }
  if (url.startsWith('/stand-in/')) {
    const action = actions[url.slice('/stand-in/'.length) as keyof StandInActions];
    const result = await Reflect.apply(action, undefined, JSON.parse(String(body)));
    return response.end(JSON.stringify(result ?? null));
  }
  const answer = await serve(
    new Request(`veneer://app${url}`, { method, body: method === 'GET' ? null : body }),
  );
  response.writeHead(answer.status, Object.fromEntries(answer.headers));
  if (url.includes('engine.worker')) response.write(NO_NESTED_WORKERS);
  response.end(Buffer.from(await answer.arrayBuffer()));
}

function listen() {
  const server = createServer((request, response) => void respond(request, response));
  server.keepAliveTimeout = 0;
  return server.listen(0, '127.0.0.1', () => {
    writeFileSync(`${portFile}.partial`, String((server.address() as AddressInfo).port));
    renameSync(`${portFile}.partial`, portFile);
  });
}
