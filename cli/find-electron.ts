import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from '@shared/files/paths';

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
  if (!installedBinary(electron)) {
    spawnSync(process.execPath, [join(electron, 'install.js')], {
      stdio: ['ignore', 'inherit', 'ignore'],
      timeout: INSTALL_TIMEOUT_MS,
    });
  }
  const binary = installedBinary(electron);
  return binary ? { binary } : { reason: 'Electron cannot be installed here' };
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
