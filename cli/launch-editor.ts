import { spawn } from 'node:child_process';
import { once } from 'node:events';
import open from 'open';
import { join, toSystemPath } from '@shared/files/paths';
import { homeFolder } from '../electron/files/home-folder';
import type { PageSource } from '../electron/files/serve-page';
import { createService } from '../electron/files/service';
import { serveOnLoopback } from './loopback-host';
import { packageFolder } from './package-folder';
import { print, report } from './terminal';

/** An Electron that fails sooner than this never showed its window. */
const START_MS = 5000;

/** Runs the desktop window until it closes. False if it could not start. */
export async function editInElectron(binary: string, paths: string[]): Promise<boolean> {
  const started = Date.now();
  // A terminal inside another Electron app may set this, which would turn Electron into plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const child = spawn(
    binary,
    [packageFolder, ...paths].map((path) => toSystemPath(path)),
    { stdio: 'inherit', env },
  );
  const [status] = await once(child, 'exit').catch(() => [1]);
  if (status !== 0 && Date.now() - started < START_MS) return false;
  process.exitCode = status === 0 ? 0 : 1;
  return true;
}

interface BrowserOptions {
  port?: number;
  open: boolean;
  page?: PageSource;
}

/** Serves the editor until the process is told to stop. */
export async function editInBrowser(paths: string[], options: BrowserOptions): Promise<void> {
  const service = await createService({
    page: options.page ?? { folder: join(packageFolder, 'out/renderer') },
    resources: join(packageFolder, 'resources'),
    home: homeFolder(),
    paths,
    inPageChooser: true,
  });
  try {
    const host = await serveOnLoopback(service, options.port ?? 0);
    const stopped = Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));
    print(host.url);
    report('Veneer is running at that address. Press Ctrl+C to stop.');
    if (options.open)
      await open(host.url).catch(() => report('No browser could be started; open it yourself.'));
    await stopped;
    host.close();
  } finally {
    service.close();
  }
}
