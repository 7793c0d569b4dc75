import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from '@shared/files/paths';
import { report } from './terminal';

const INSTALL_TIMEOUT_MS = 300_000;

type ElectronSearch = { binary: string } | { reason: string };

interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
}

/**
 * Electron's binary for the package in `folder`. The electron package fetches it on first use, and this lets it.
 * It is never imported, since that would start the download with no way to handle a failure.
 */
export function findElectron(folder: string, { platform, env }: Machine = process): ElectronSearch {
  if (platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return { reason: 'There is no display' };
  const electron = electronPackage(folder);
  if (!electron) return { reason: 'Electron is not installed' };
  // Inside the package, so that a new version of it, or `npm ci`, gets a new attempt.
  const failure = join(electron, 'download-failed.txt');
  let cause = existsSync(failure) ? readFileSync(failure, 'utf8') : undefined;
  if (!installedBinary(electron) && cause === undefined) cause = download(electron, failure);
  const binary = installedBinary(electron);
  if (binary) return { binary };
  return { reason: `Electron cannot be installed here (${cause}; \`npx install-electron\` tries again)` };
}

/** Runs Electron's installer. If that fails, it returns the cause and keeps it in the file `failure`. */
function download(electron: string, failure: string): string | undefined {
  report(
    'Downloading Electron, which happens once and may take a few minutes. `--browser` works without it.',
  );
  const { stderr, error } = spawnSync(process.execPath, [join(electron, 'install.js')], {
    stdio: ['ignore', 2, 'pipe'],
    encoding: 'utf8',
    timeout: INSTALL_TIMEOUT_MS,
  });
  if (installedBinary(electron)) return undefined;
  const cause = error?.message ?? /^\w*Error\b.*/m.exec(stderr)?.[0] ?? 'its installer failed';
  try {
    writeFileSync(failure, cause);
  } catch {
    // In a read-only installation, the next start tries again.
  }
  return cause;
}

export function electronPackage(folder: string): string | undefined {
  try {
    return dirname(createRequire(join(folder, 'package.json')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

export function installedBinary(electron: string): string | undefined {
  const pointer = join(electron, 'path.txt');
  const binary = existsSync(pointer) && join(electron, 'dist', readFileSync(pointer, 'utf8').trim());
  return binary && existsSync(binary) ? binary : undefined;
}
