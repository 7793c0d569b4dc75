// Drives the built editor in Chromium, as `veneer edit --browser` serves it. It needs no test runner.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';
import { chromium, type Browser, type Locator, type Page } from 'playwright-core';
import { join, resolve } from '@shared/files/paths';
import type { Project } from '@shared/project/project';
import { findBrowser } from '../../scripts/find-browser';

const TIMEOUT_MS = 120_000;

export const BROWSER_FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Without these the page itself is drawn through SwiftShader too, which is several times slower.
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-accelerated-2d-canvas',
  // Chromium would spend over a second on its address bar's pages while the editor loads. This list replaces
  // Playwright's, so the rest of it names what keeps a browser quiet and its navigation predictable.
  `--disable-features=${[
    ...[
      'WebUIOmniboxPopup',
      'WebUIOmniboxAimPopup',
      'AimEnabled',
      'LensOverlay',
      'MediaRouter',
      'OptimizationHints',
    ],
    ...['NetworkTimeServiceQuerying', 'PreconnectToSearch', 'HttpsUpgrades', 'PaintHolding'],
    ...['AvoidUnnecessaryBeforeUnloadCheckSync', 'DestroyProfileOnBrowserClose'],
  ].join()}`,
  '--disable-quic',
  '--force-color-profile=srgb',
];

/** Tests press Control, which the editor would replace with Command on a Mac. */
const NOT_A_MAC = process.platform === 'darwin' ? { userAgent: 'Mozilla/5.0 Chrome' } : {};

type Point = [number, number];

export interface EditorOptions {
  /** What to open. Without any, the welcome sample opens. */
  paths?: string[];
  width?: number;
  height?: number;
  /** The built command line, where it is not this checkout's. */
  program?: string;
  /** More for the browser. */
  flags?: string[];
  /** Starts what serves the page, in the editor's folder, in place of `veneer edit`. */
  host?(folder: string): Promise<EditorHost>;
}

export interface EditorHost {
  url: string;
  /** Runs before the page loads. */
  prepare?(page: Page): Promise<void>;
  stop(signal: NodeJS.Signals): Promise<void>;
}

async function serveEditor(
  folder: string,
  { paths = [], program = 'out/cli/veneer.js' }: EditorOptions,
): Promise<EditorHost> {
  const args = [resolve(program), 'edit', '--browser', '--no-open', ...paths.map((path) => resolve(path))];
  const env = { ...process.env, VENEER_HOME: join(folder, '.home'), TMPDIR: folder };
  const host = spawn(process.execPath, args, { cwd: folder, env });
  let complaint = '';
  host.stderr.on('data', (text) => (complaint += text));
  const [url] = await Promise.race([once(createInterface(host.stdout), 'line'), once(host, 'close')]);
  if (typeof url !== 'string') throw new Error(complaint);
  return { url, stop: async (signal) => void (host.kill(signal) && (await once(host, 'close'))) };
}

export class Editor {
  /** A temporary folder, in which the editor is started, and which holds its settings. */
  readonly folder = resolve(mkdtempSync(join(tmpdir(), 'veneer-editor-')));
  /** Uncaught exceptions, and errors on the console. */
  readonly errors: string[] = [];
  page!: Page;
  private browser!: Browser;
  private host?: EditorHost;

  /** Resolves once the first document is drawn. */
  static async open(options: EditorOptions = {}) {
    const editor = new Editor();
    try {
      const args = [...BROWSER_FLAGS, ...(options.flags ?? [])];
      editor.browser = await chromium.launch({ executablePath: findBrowser(), args });
      await editor.start(options);
      await editor.settled();
      return editor;
    } catch (error) {
      await editor.close();
      throw new Error(`The editor did not open. ${editor.errors.join('\n')}`, { cause: error });
    }
  }

  /** Starts a host and a page. After `crash`, the settings and autosaves are those of the run before. */
  async start(options: EditorOptions = {}) {
    const { width = 1280, height = 720 } = options;
    this.host = await (options.host?.(this.folder) ?? serveEditor(this.folder, options));
    this.page = await this.browser.newPage({ viewport: { width, height }, ...NOT_A_MAC });
    this.page.setDefaultTimeout(TIMEOUT_MS);
    this.page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
    this.page.on('console', (message) => {
      // The service answers a file that cannot be read with an error status, which the editor then reports.
      if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
        this.errors.push(message.text());
    });
    await this.host.prepare?.(this.page);
    await this.page.goto(this.host.url);
  }

  /** Waits until no work is under way, and the views have drawn. */
  async settled() {
    const handle = await this.page.waitForFunction(async () => {
      for (let idle = 0; idle < 4;) {
        await new Promise(requestAnimationFrame);
        idle = document.querySelector('.status-bar')?.getAttribute('aria-busy') === 'false' ? idle + 1 : 0;
      }
      return true;
    });
    await handle.dispose();
  }

  /** Clicks through the menu bar, as in `menu('Layer', 'Add a mask', 'Black mask')`. It does not wait for the work. */
  async menu(...labels: (string | RegExp)[]) {
    for (const [depth, name] of labels.entries()) {
      const parent =
        depth === 0 ? this.page.getByRole('menubar') : this.page.getByRole('menu').nth(depth - 1);
      await parent.getByRole('menuitem', { name, exact: true }).click();
    }
  }

  /** Brings a panel into view, and gives it. */
  async panel(name: string) {
    await this.page.getByRole('tab', { name, exact: true }).click();
    return this.page.getByRole('tabpanel', { name, exact: true });
  }

  /** Answers the file chooser that is open. */
  choose(path: string) {
    return this.typeInChooser(resolve(path));
  }

  async typeInChooser(text: string) {
    const name = this.page
      .getByRole('dialog')
      .filter({ has: this.page.locator('.chooser-list') })
      .getByLabel('Name', { exact: true });
    await name.fill(text);
    await name.press('Enter');
  }

  async openFile(path: string) {
    await this.menu('File', 'Open…');
    await this.choose(path);
    await this.page.waitForFunction(() => !document.querySelector('.chooser-list'));
    if (await this.page.title().then((title) => title.startsWith('•')))
      await this.button("Don't save").click();
    await this.settled();
  }

  /** Saves under a new name in the editor's folder. It gives the path, and the project as it is written there. */
  async saveAs(name: string) {
    const path = resolve(this.folder, name);
    await this.menu('File', 'Save as…');
    await this.choose(path);
    await this.settled();
    return { path, project: JSON.parse(readFileSync(path, 'utf8')) as Project };
  }

  button(name: string | RegExp, within: Page | Locator = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  /** Types into a number or text field, picks an option by its label, or ticks a box, and waits for the result. */
  async set(label: string, value: string | number | boolean, within: Page | Locator = this.page) {
    const control = within.getByLabel(label, { exact: true }).and(this.page.locator('input, select'));
    if (typeof value === 'boolean') await control.setChecked(value);
    else if (await control.evaluate(({ tagName }) => tagName === 'SELECT'))
      await control.selectOption({ label: String(value) });
    else {
      await control.fill(String(value));
      await this.page.keyboard.press('Enter');
    }
    await this.settled();
  }

  /** `midway` runs at the end of the way, before the button is let go. */
  async drag(
    from: Point,
    to: Point,
    { button, midway }: { button?: 'right'; midway?: () => Promise<unknown> } = {},
  ) {
    const { mouse } = this.page;
    await mouse.move(...from);
    await mouse.down({ button });
    await mouse.move(...to, { steps: 3 });
    await midway?.();
    await mouse.up({ button });
    await this.settled();
  }

  /** From the target's middle. */
  async dragBy(target: Locator, right: number, down: number, options?: Parameters<Editor['drag']>[2]) {
    const { x, y, width, height } = (await target.boundingBox())!;
    const from: Point = [x + width / 2, y + height / 2];
    await this.drag(from, [from[0] + right, from[1] + down], options);
  }

  async press(keys: string) {
    await this.page.keyboard.press(keys);
    await this.settled();
  }

  /** Topmost first. */
  layerNames() {
    return this.page.getByRole('treeitem').evaluateAll((rows) => rows.map((row) => row.ariaLabel));
  }

  /** Ends the host and the page at once, with no chance to clean up. */
  async crash() {
    await this.page.close();
    await this.host?.stop('SIGKILL');
  }

  async close() {
    await this.browser?.close();
    await this.host?.stop('SIGTERM');
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
